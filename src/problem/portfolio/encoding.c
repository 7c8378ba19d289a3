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

Encoding encoding_make(Limits limits, size_t assets)
{
    Encoding encoding = {.limits = limits, .assets = assets, .worth = {limits.lots.least}};
    encoding.asset_bits = 1 + expand(limits.lots.most - limits.lots.least, encoding.worth + 1);
    encoding.slack_bits = expand(limits.hold.most - limits.hold.least, encoding.slack_worth);
    encoding.bits = assets * encoding.asset_bits + encoding.slack_bits;
    return encoding;
}

static size_t first_slack_bit(const Encoding *encoding)
{
    return encoding->assets * encoding->asset_bits;
}

BitMeaning encoding_meaning(const Encoding *encoding, size_t bit)
{
    if (bit >= first_slack_bit(encoding))
        return (BitMeaning){BIT_SLACK, 0, encoding->slack_worth[bit - first_slack_bit(encoding)]};
    size_t digit = bit % encoding->asset_bits;
    return (BitMeaning){digit == 0 ? BIT_SELECTION : BIT_LOTS, bit / encoding->asset_bits,
                        encoding->worth[digit]};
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
}

bool encoding_decode(const Encoding *encoding, const void *bits, Holding *holdings)
{
    const Limits *limits = &encoding->limits;
    memset(holdings, 0, limits->hold.most * sizeof(Holding));
    size_t held = 0;
    size_t total = 0;
    for (size_t asset = 0; asset < encoding->assets; asset++) {
        size_t first = asset * encoding->asset_bits;
        size_t lots = read_digits(encoding->worth, encoding->asset_bits, bits, first);
        if (lots == 0)
            continue;
        if (!bits_get(bits, first) || held == limits->hold.most)
            return false;
        holdings[held++] = (Holding){(uint16_t)asset, (uint16_t)lots};
        total += lots;
    }
    size_t slack =
        read_digits(encoding->slack_worth, encoding->slack_bits, bits, first_slack_bit(encoding));
    return total == limits->total_lots && held == limits->hold.least + slack;
}

static double lots_added(BitMeaning bit)
{
    return bit.role == BIT_SLACK ? 0 : (double)bit.worth;
}

static double count_added(BitMeaning bit)
{
    return bit.role == BIT_SLACK ? -(double)bit.worth : bit.role == BIT_SELECTION;
}

/* G = (lots - total)^2 + (selected - slack - least count)^2 + the sum of x (1 - z). */
double encoding_constraint_term(const Encoding *encoding, size_t i, size_t j)
{
    BitMeaning a = encoding_meaning(encoding, i);
    BitMeaning b = encoding_meaning(encoding, j);
    double product = lots_added(a) * lots_added(b) + count_added(a) * count_added(b);
    if (i != j)
        return 2 * product - (a.role == BIT_SELECTION && b.role == BIT_LOTS && a.asset == b.asset);
    return product - 2 * lots_added(a) * (double)encoding->limits.total_lots -
           2 * count_added(a) * (double)encoding->limits.hold.least + (a.role == BIT_LOTS);
}

double encoding_constraint_constant(const Encoding *encoding)
{
    double lots = (double)encoding->limits.total_lots;
    double count = (double)encoding->limits.hold.least;
    return lots * lots + count * count;
}
