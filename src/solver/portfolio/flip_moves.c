#include "solver/portfolio/flip_moves.h"

#include <math.h>
#include <string.h>

#include "problem/portfolio/random_portfolio.h"
#include "solver/portfolio/typical_changes.h"

enum { STEPS_PER_HELD_BIT = 12 };

/* The candidates are one row of assets for each digit, the selection bits first, and then one
 * row of slack bits: those of the count, and those of the limits. */
typedef struct {
    Landscape landscape;
    const Encoding *encoding;
    MoveSizes sizes;
    size_t columns;
    float *covariances; /* over the largest variance */
    float risk;
    float penalty;
    float *return_fields; /* with the scores, which are linear too */
    float per_holding;
    float *curvatures;
} Flip;

typedef struct {
    Walk walk;
    const Flip *flip;
    Holding *start;
    unsigned char *start_bits;
    float *signs; /* laid out as the candidates are */
    float *deltas;
    float *fields;
    uint16_t *lots;
    float *unselected;     /* for each asset: 1 - z, which is what setting a lot bit adds to G */
    float *minus_lot_bits; /* minus its set lot bits, which is what setting z adds to G */
    long *limit_excesses;  /* for each of the equations */
    int64_t *totals;       /* room for a start */
    long excess_lots;
    long excess_count;
    long stray_bits; /* set lot bits of assets that are not selected */
} FlipWalk;

static size_t slack_row(const Flip *flip)
{
    return flip->encoding->asset_bits * flip->columns;
}

static void weigh(Landscape *landscape)
{
    Flip *flip = (Flip *)landscape;
    const Market *market = landscape->problem->market;
    Weighting weighting = landscape->weighting;
    double lot = 1 / (double)flip->encoding->limits.total_lots;
    landscape->unit = fmax(move_sizes_energy(flip->sizes.coarse, weighting, 1), landscape->penalty);
    flip->penalty = (float)(landscape->penalty / landscape->unit);
    flip->risk = (float)(weighting.f1 * flip->sizes.largest_variance * lot * lot / landscape->unit);
    for (size_t i = 0; i < market->count; i++) {
        flip->return_fields[i] = (float)(-weighting.f2 * market->means[i] * lot / landscape->unit);
        flip->curvatures[i] = flip->risk * flip->covariances[i * flip->columns + i];
    }
    flip->per_holding = 0;
    for (size_t k = 2; k < landscape->problem->summary.objective_count; k++) {
        const FurtherTerms *terms = &landscape->problem->further[k];
        double weight = weighting.f[k] / landscape->unit;
        flip->per_holding += terms->counts_holdings ? (float)weight : 0;
        for (size_t i = 0; i < market->count; i++)
            flip->return_fields[i] += (float)(weight * terms->per_unit *
                                              (double)(terms->sum.slopes[i] + terms->sum.origin));
    }
}

/* The unit is the penalty, unless that is tiny. Hot, the walk can break a constraint or two and so
 * change its assets. Cold, the offset lifts it out by one lot and the objective picks the lot. */
static Temperatures temperatures(const Landscape *landscape, uint64_t restart)
{
    const Flip *flip = (const Flip *)landscape;
    (void)restart;
    double hot = 0.5;
    double fine = move_sizes_energy(flip->sizes.fine, landscape->weighting, 1) / landscape->unit;
    return (Temperatures){hot, fmin(hot, fmax(fine, 1e-12))};
}

static Walk *create_walk(const Landscape *landscape, Arena *arena)
{
    const Flip *flip = (const Flip *)landscape;
    FlipWalk *walk = arena_array(arena, 1, sizeof(FlipWalk));
    if (!walk)
        return NULL;
    *walk = (FlipWalk){
        .flip = flip,
        .start = arena_array(arena, flip->encoding->limits.hold.most, sizeof(Holding)),
        .start_bits = arena_array(arena, bits_size(flip->encoding->bits), 1),
        .signs = arena_array(arena, landscape->max_candidates, sizeof(float)),
        .deltas = arena_array(arena, landscape->max_candidates, sizeof(float)),
        .fields = arena_array(arena, flip->columns, sizeof(float)),
        .lots = arena_array(arena, flip->columns, sizeof(uint16_t)),
        .limit_excesses = arena_array(arena, flip->encoding->equation_count, sizeof(long)),
        .totals = arena_array(arena, flip->encoding->limits.total_count, sizeof(int64_t)),
        .unselected = arena_array(arena, flip->columns, sizeof(float)),
        .minus_lot_bits = arena_array(arena, flip->columns, sizeof(float)),
    };
    return &walk->walk;
}

static float price_slack(const FlipWalk *walk)
{
    const Flip *flip = walk->flip;
    float least = INFINITY;
    for (size_t bit = 0; bit < flip->encoding->slack_bits; bit++) {
        size_t candidate = slack_row(flip) + bit;
        float change = -walk->signs[candidate] * (float)flip->encoding->slack_worth[bit];
        walk->deltas[candidate] = flip->penalty * change * (2 * (float)walk->excess_count + change);
        least = fminf(least, walk->deltas[candidate]);
    }
    return least;
}

static size_t candidate_of_bit(const Flip *flip, size_t bit)
{
    const Encoding *encoding = flip->encoding;
    size_t asset = bit / encoding->asset_bits;
    if (asset >= encoding->assets)
        return slack_row(flip) + bit - encoding->assets * encoding->asset_bits;
    return bit % encoding->asset_bits * flip->columns + asset;
}

static float limit_penalty(const FlipWalk *walk, size_t equation, size_t candidate, BitRole role,
                           size_t worth)
{
    const Flip *flip = walk->flip;
    long change = (long)walk->signs[candidate] *
                  encoding_coefficient(&flip->encoding->equations[equation], role, worth);
    return flip->penalty * (float)(change * (2 * walk->limit_excesses[equation] + change));
}

/* Adds the limits' part of G and the cost of a holding to every flip, and returns the least delta
 * of all. */
static float price_limits(FlipWalk *walk)
{
    const Flip *flip = walk->flip;
    const Encoding *encoding = flip->encoding;
    for (size_t asset = 0; asset < encoding->assets; asset++) {
        walk->deltas[asset] += walk->signs[asset] * flip->per_holding;
        const uint32_t *equations = encoding_equations_of(encoding, asset);
        for (size_t i = 0; i < encoding->equations_per_asset; i++)
            for (size_t digit = 0;
                 equations[i] != ENCODING_NO_EQUATION && digit < encoding->asset_bits; digit++)
                walk->deltas[digit * flip->columns + asset] +=
                    limit_penalty(walk, equations[i], digit * flip->columns + asset,
                                  digit == 0 ? BIT_SELECTION : BIT_LOTS, encoding->worth[digit]);
    }
    for (size_t i = 0; i < encoding->equation_count; i++) {
        const LimitEquation *equation = &encoding->equations[i];
        size_t first =
            slack_row(flip) + equation->first_bit - encoding->assets * encoding->asset_bits;
        for (size_t digit = 0; digit < equation->slack_bits; digit++)
            walk->deltas[first + digit] =
                limit_penalty(walk, i, first + digit, BIT_SLACK, equation->slack_worth[digit]);
        walk->walk.violation += (double)(walk->limit_excesses[i] * walk->limit_excesses[i]);
    }
    float least = INFINITY;
    for (size_t i = 0; i < flip->landscape.max_candidates; i++)
        least = walk->deltas[i] < least ? walk->deltas[i] : least;
    return least;
}

static void price(FlipWalk *walk)
{
    const Flip *flip = walk->flip;
    float least = price_slack(walk);
    for (size_t index = 0; index < flip->encoding->asset_bits; index++) {
        bool selection = index == 0;
        float worth = (float)flip->encoding->worth[index];
        Digit digit = {
            .signs = walk->signs + index * flip->columns,
            .fields = walk->fields,
            .curvatures = flip->curvatures,
            .links = selection ? walk->minus_lot_bits : walk->unselected,
            .columns = flip->columns,
            .worth = worth,
            .penalty = flip->penalty,
            .excess = 2 * (float)walk->excess_lots,
            .link_shift = selection ? 2 * (float)walk->excess_count : 0,
            .fixed = worth * worth + (selection ? 1.0F : 0.0F),
        };
        float digit_least =
            flip->landscape.kernel->price_digit(&digit, walk->deltas + index * flip->columns);
        least = digit_least < least ? digit_least : least;
    }
    walk->walk.candidates = (Candidates){walk->deltas, flip->landscape.max_candidates, least};
    walk->walk.violation = (double)(walk->excess_lots * walk->excess_lots +
                                    walk->excess_count * walk->excess_count + walk->stray_bits);
    if (flip->encoding->equation_count > 0 || flip->per_holding > 0)
        walk->walk.candidates.least = price_limits(walk);
}

static void move_lots(FlipWalk *walk, size_t asset, long lots)
{
    const Flip *flip = walk->flip;
    double change = (double)lots * (walk->fields[asset] + (double)lots * flip->curvatures[asset]);
    walk->walk.objective += change * flip->landscape.unit;
    walk->walk.hash += (uint64_t)lots * problem_hash_key(asset);
    walk->lots[asset] = (uint16_t)(walk->lots[asset] + lots);
    walk->excess_lots += lots;
    flip->landscape.kernel->add_row(walk->fields, flip->covariances + asset * flip->columns,
                                    2 * flip->risk * (float)lots, flip->columns);
}

static void follow_limits(FlipWalk *walk, BitMeaning bit, long sign)
{
    const Encoding *encoding = walk->flip->encoding;
    const uint32_t *equations = encoding_equations_of(encoding, bit.asset);
    for (size_t i = 0; i < encoding->equations_per_asset; i++)
        if (equations[i] != ENCODING_NO_EQUATION)
            walk->limit_excesses[equations[i]] +=
                sign *
                encoding_coefficient(&encoding->equations[equations[i]], bit.role, bit.worth);
}

static void toggle(FlipWalk *walk, size_t candidate)
{
    const Encoding *encoding = walk->flip->encoding;
    size_t digit = candidate / walk->flip->columns;
    size_t column = candidate % walk->flip->columns;
    float sign = walk->signs[candidate];
    walk->signs[candidate] = -sign;
    if (digit == encoding->asset_bits) {
        BitMeaning slack =
            encoding_meaning(encoding, encoding->assets * encoding->asset_bits + column);
        long *excess = slack.equation ? &walk->limit_excesses[slack.equation - encoding->equations]
                                      : &walk->excess_count;
        *excess -= (long)sign * (long)slack.worth;
        return;
    }
    follow_limits(
        walk,
        (BitMeaning){digit == 0 ? BIT_SELECTION : BIT_LOTS, column, encoding->worth[digit], NULL},
        (long)sign);
    move_lots(walk, column, (long)sign * (long)encoding->worth[digit]);
    if (digit == 0) {
        walk->walk.objective += sign * walk->flip->per_holding * walk->flip->landscape.unit;
        walk->excess_count += (long)sign;
        walk->stray_bits += (long)(sign * walk->minus_lot_bits[column]);
        walk->unselected[column] -= sign;
    } else {
        walk->stray_bits += (long)(sign * walk->unselected[column]);
        walk->minus_lot_bits[column] -= sign;
    }
}

static void clear_bits(FlipWalk *walk)
{
    const Flip *flip = walk->flip;
    for (size_t i = 0; i < flip->landscape.max_candidates; i++) {
        walk->signs[i] = 1;
        walk->deltas[i] = INFINITY;
    }
    for (size_t i = 0; i < flip->columns; i++) {
        walk->fields[i] = flip->return_fields[i];
        walk->lots[i] = 0;
        walk->unselected[i] = 1;
        walk->minus_lot_bits[i] = 0;
    }
    walk->walk = (Walk){0};
    walk->excess_lots = -(long)flip->encoding->limits.total_lots;
    walk->excess_count = -(long)flip->encoding->limits.hold.least;
    walk->stray_bits = 0;
    for (size_t i = 0; i < flip->encoding->equation_count; i++)
        walk->limit_excesses[i] = -(long)flip->encoding->equations[i].target;
}

static void start_at_random(Walk *base, Random *random)
{
    FlipWalk *walk = (FlipWalk *)base;
    const Flip *flip = walk->flip;
    random_portfolio(&flip->encoding->limits, random, walk->start, walk->totals);
    encoding_encode(flip->encoding, walk->start, walk->start_bits);
    clear_bits(walk);
    for (size_t bit = 0; bit < flip->encoding->bits; bit++)
        if (bits_get(walk->start_bits, bit))
            toggle(walk, candidate_of_bit(flip, bit));
    price(walk);
}

static void apply(Walk *base, size_t candidate)
{
    toggle((FlipWalk *)base, candidate);
    price((FlipWalk *)base);
}

static void read_solution(const Walk *base, void *solution)
{
    const FlipWalk *walk = (const FlipWalk *)base;
    const Encoding *encoding = walk->flip->encoding;
    Holding *holding = memset(solution, 0, encoding->limits.hold.most * sizeof(Holding));
    for (size_t asset = 0; asset < encoding->assets; asset++)
        if (walk->lots[asset] > 0)
            *holding++ = (Holding){(uint16_t)asset, walk->lots[asset]};
}

static const MoveSet flip_moves = {weigh,           temperatures, create_walk,
                                   start_at_random, apply,        read_solution};

Landscape *flip_landscape_create(Landscape base, Arena *arena)
{
    const Market *market = base.problem->market;
    const Encoding *encoding = &base.problem->encoding;
    size_t columns = kernel_padded(market->count);
    Flip *flip = arena_array(arena, 1, sizeof(Flip));
    if (!flip)
        return NULL;
    base.moves = &flip_moves;
    base.max_candidates =
        encoding->asset_bits * columns + kernel_padded(encoding->slack_bits + encoding->limit_bits);
    base.restart_steps = STEPS_PER_HELD_BIT * encoding->limits.hold.most * encoding->asset_bits;
    *flip = (Flip){
        .landscape = base,
        .encoding = encoding,
        .sizes = move_sizes_measure(base.problem),
        .columns = columns,
        .covariances = arena_array(arena, market->count * columns, sizeof(float)),
        .return_fields = arena_array(arena, columns, sizeof(float)),
        .curvatures = arena_array(arena, columns, sizeof(float)),
    };
    if (arena->failed)
        return NULL;
    for (size_t i = 0; i < market->count; i++)
        for (size_t j = 0; j < market->count; j++)
            flip->covariances[i * columns + j] =
                (float)(market_row(market, i)[j] / flip->sizes.largest_variance);
    for (size_t i = market->count; i < columns; i++)
        flip->curvatures[i] = INFINITY;
    return &flip->landscape;
}
