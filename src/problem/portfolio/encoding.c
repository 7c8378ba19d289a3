#include "problem/portfolio/encoding.h"

#include <string.h>

#include "base/memory.h"

/* 1, 2, 4 and so on, with the last cut so that they sum to `largest`. */
static size_t expand(size_t largest, size_t *worth)
{
    size_t digits = 0;
    for (size_t sum = 0; sum < largest; sum += worth[digits++])
        worth[digits] = size_min(sum + 1, largest - sum);
    return digits;
}

static uint32_t add_equation(Encoding *encoding, LimitEquation equation, size_t most_slack)
{
    equation.first_bit = encoding->bits;
    equation.slack_bits = expand(most_slack, equation.slack_worth);
    encoding->limit_bits += equation.slack_bits;
    encoding->bits += equation.slack_bits;
    encoding->equations[encoding->equation_count] = equation;
    return (uint32_t)encoding->equation_count++;
}

static uint32_t add_asset_equation(Encoding *encoding, size_t asset)
{
    const Limits *limits = &encoding->limits;
    Range range = limits->asset_lots[asset];
    bool required = limits->required[asset];
    if (!required && range.least == limits->lots.least && range.most == limits->lots.most)
        return ENCODING_NO_EQUATION;
    size_t least = range.least <= range.most ? range.least : 0;
    LimitEquation equation = {NULL, asset, required ? 0 : least, .target = required ? least : 0};
    return add_equation(encoding, equation, least > 0 ? range.most - least : 0);
}

static void add_group_equations(Encoding *encoding, size_t index)
{
    const Limits *limits = &encoding->limits;
    const Grouping *grouping = &limits->groupings[index];
    for (size_t total = grouping->first_total; total < grouping->first_total + grouping->count;
         total++) {
        TotalBounds bounds = limits->bounds[total];
        if (bounds.least == 0 && bounds.most == (int64_t)limits->total_lots)
            continue;
        uint32_t equation =
            add_equation(encoding, (LimitEquation){grouping, total, .target = (size_t)bounds.least},
                         (size_t)(bounds.most - bounds.least));
        for (size_t asset = 0; asset < encoding->assets; asset++)
            if (grouping->total_of[asset] == total)
                encoding->equations_of_asset[asset * encoding->equations_per_asset + 1 + index] =
                    equation;
    }
}

Encoding encoding_make(Limits limits, Arena *arena)
{
    Encoding encoding = {.limits = limits, .assets = limits.assets, .worth = {limits.lots.least}};
    encoding.asset_bits = 1 + expand(limits.lots.most - limits.lots.least, encoding.worth + 1);
    encoding.slack_bits = expand(limits.hold.most - limits.hold.least, encoding.slack_worth);
    encoding.bits = limits.assets * encoding.asset_bits + encoding.slack_bits;
    size_t per_asset = encoding.equations_per_asset = 1 + limits.grouping_count;
    encoding.equations =
        arena_array(arena, limits.assets + limits.total_count, sizeof(LimitEquation));
    encoding.equations_of_asset = arena_array(arena, limits.assets * per_asset, sizeof(uint32_t));
    if (arena->failed)
        return encoding;
    for (size_t at = 0; at < limits.assets * per_asset; at++)
        encoding.equations_of_asset[at] = at % per_asset == 0
                                              ? add_asset_equation(&encoding, at / per_asset)
                                              : ENCODING_NO_EQUATION;
    for (size_t i = 0; i < limits.grouping_count; i++)
        add_group_equations(&encoding, i);
    return encoding;
}

static size_t first_slack_bit(const Encoding *encoding)
{
    return encoding->assets * encoding->asset_bits;
}

static BitMeaning limit_bit_meaning(const Encoding *encoding, size_t bit)
{
    const LimitEquation *equation = encoding->equations;
    for (size_t count = encoding->equation_count; count > 1; count -= count / 2)
        equation += equation[count / 2].first_bit <= bit ? count / 2 : 0;
    return (BitMeaning){BIT_SLACK, 0, equation->slack_worth[bit - equation->first_bit], equation};
}

BitMeaning encoding_meaning(const Encoding *encoding, size_t bit)
{
    if (bit >= encoding->bits - encoding->limit_bits)
        return limit_bit_meaning(encoding, bit);
    if (bit >= first_slack_bit(encoding))
        return (BitMeaning){BIT_SLACK, 0, encoding->slack_worth[bit - first_slack_bit(encoding)],
                            NULL};
    size_t digit = bit % encoding->asset_bits;
    return (BitMeaning){digit == 0 ? BIT_SELECTION : BIT_LOTS, bit / encoding->asset_bits,
                        encoding->worth[digit], NULL};
}

static void write_digits(size_t value, const size_t *worth, size_t digits, void *bits, size_t first)
{
    for (size_t digit = digits; digit-- > 0;) {
        if (value >= worth[digit]) {
            value -= worth[digit];
            bits_flip(bits, first + digit);
        }
    }
}

static size_t read_digits(const size_t *worth, size_t digits, const void *bits, size_t first)
{
    size_t value = 0;
    for (size_t digit = 0; digit < digits; digit++)
        value += bits_get(bits, first + digit) ? worth[digit] : 0;
    return value;
}

/* Of a feasible portfolio. */
static size_t slack_of(const Limits *limits, const LimitEquation *equation, const Holding *holdings,
                       size_t held)
{
    if (equation->grouping)
        return (size_t)limits_group_total(limits, equation->grouping, equation->index, holdings) -
               equation->target;
    size_t slot = holdings_find(holdings, held, equation->index);
    return slot < held ? holdings[slot].lots - equation->per_selection - equation->target : 0;
}

void encoding_encode(const Encoding *encoding, const Holding *holdings, void *bits)
{
    memset(bits, 0, bits_size(encoding->bits));
    size_t held = 0;
    for (; held < encoding->limits.hold.most && holdings[held].lots > 0; held++) {
        size_t first = holdings[held].asset * encoding->asset_bits;
        bits_flip(bits, first);
        write_digits(holdings[held].lots - encoding->worth[0], encoding->worth + 1,
                     encoding->asset_bits - 1, bits, first + 1);
    }
    write_digits(held - encoding->limits.hold.least, encoding->slack_worth, encoding->slack_bits,
                 bits, first_slack_bit(encoding));
    for (size_t i = 0; i < encoding->equation_count; i++) {
        const LimitEquation *equation = &encoding->equations[i];
        write_digits(slack_of(&encoding->limits, equation, holdings, held), equation->slack_worth,
                     equation->slack_bits, bits, equation->first_bit);
    }
}

bool encoding_decode(const Encoding *encoding, const void *bits, Holding *holdings)
{
    const Limits *limits = &encoding->limits;
    memset(holdings, 0, limits->hold.most * sizeof(Holding));
    size_t held = 0;
    for (size_t asset = 0; asset < encoding->assets; asset++) {
        size_t first = asset * encoding->asset_bits;
        size_t lots = read_digits(encoding->worth, encoding->asset_bits, bits, first);
        if (lots == 0)
            continue;
        if (!bits_get(bits, first) || held == limits->hold.most)
            return false;
        holdings[held++] = (Holding){(uint16_t)asset, (uint16_t)lots};
    }
    size_t slack =
        read_digits(encoding->slack_worth, encoding->slack_bits, bits, first_slack_bit(encoding));
    bool feasible = limits_admit(limits, holdings) && held == limits->hold.least + slack;
    for (size_t i = 0; feasible && i < encoding->equation_count; i++) {
        const LimitEquation *equation = &encoding->equations[i];
        feasible =
            slack_of(limits, equation, holdings, held) ==
            read_digits(equation->slack_worth, equation->slack_bits, bits, equation->first_bit);
    }
    return feasible;
}

static double lots_added(BitMeaning bit)
{
    return bit.role == BIT_SLACK ? 0 : (double)bit.worth;
}

static double count_added(BitMeaning bit)
{
    if (bit.equation)
        return 0;
    return bit.role == BIT_SLACK ? -(double)bit.worth : bit.role == BIT_SELECTION;
}

static double equation_term(const LimitEquation *equation, BitMeaning a, BitMeaning b,
                            bool same_bit)
{
    double first = (double)encoding_coefficient(equation, a.role, a.worth);
    return same_bit ? first * (first - 2 * (double)equation->target)
                    : 2 * first * (double)encoding_coefficient(equation, b.role, b.worth);
}

/* Over the equations that hold both bits, of which `a` is not the later. */
static double limits_term(const Encoding *encoding, BitMeaning a, BitMeaning b, bool same_bit)
{
    if (a.role == BIT_SLACK)
        return a.equation && a.equation == b.equation ? equation_term(a.equation, a, b, same_bit)
                                                      : 0;
    const uint32_t *of_a = encoding_equations_of(encoding, a.asset);
    const uint32_t *of_b = encoding_equations_of(encoding, b.asset);
    double term = 0;
    for (size_t i = 0; i < encoding->equations_per_asset; i++)
        if (of_a[i] != ENCODING_NO_EQUATION &&
            (b.role == BIT_SLACK ? b.equation == &encoding->equations[of_a[i]]
                                 : of_a[i] == of_b[i]))
            term += equation_term(&encoding->equations[of_a[i]], a, b, same_bit);
    return term;
}

/* G = (lots - total)^2 + (selected - slack - least count)^2 + the sum of x (1 - z) + the squares of
 * the limits' equations. */
double encoding_constraint_term(const Encoding *encoding, size_t i, size_t j)
{
    BitMeaning a = encoding_meaning(encoding, i);
    BitMeaning b = encoding_meaning(encoding, j);
    double product = lots_added(a) * lots_added(b) + count_added(a) * count_added(b);
    double limits = limits_term(encoding, a, b, i == j);
    if (i != j)
        return limits + 2 * product -
               (a.role == BIT_SELECTION && b.role == BIT_LOTS && a.asset == b.asset);
    return limits + product - 2 * lots_added(a) * (double)encoding->limits.total_lots -
           2 * count_added(a) * (double)encoding->limits.hold.least + (a.role == BIT_LOTS);
}

double encoding_constraint_constant(const Encoding *encoding)
{
    double lots = (double)encoding->limits.total_lots;
    double count = (double)encoding->limits.hold.least;
    double constant = lots * lots + count * count;
    for (size_t i = 0; i < encoding->equation_count; i++)
        constant += (double)(encoding->equations[i].target * encoding->equations[i].target);
    return constant;
}
