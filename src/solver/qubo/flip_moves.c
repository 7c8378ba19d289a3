#include "solver/qubo/flip_moves.h"

#include <math.h>
#include <string.h>

enum { STEPS_PER_BIT = 20 };

typedef struct {
    Landscape landscape;
    const Qubo *qubo;
    size_t columns;
    Point flip_size;  /* a typical change of each objective by one flip from a random state */
    float *couplings; /* Q, with a diagonal of zeroes */
    float *linear;    /* that diagonal */
} QuboFlips;

typedef struct {
    Walk walk;
    const QuboFlips *flips;
    unsigned char *bits;
    float *signs;
    float *deltas;
    double energy;
    uint32_t *set_bits; /* from here on, kept only under a constraint, to follow G exactly */
    size_t set_count;
    int64_t violation_units;
} QuboFlipWalk;

static double least_penalty(const Landscape *landscape)
{
    return landscape->penalty * landscape->problem->least_violation;
}

static void weigh(Landscape *landscape)
{
    QuboFlips *flips = (QuboFlips *)landscape;
    const Qubo *qubo = flips->qubo;
    const QuboMatrix *parts = qubo->parts;
    double unit =
        fmax(point_weighted(flips->flip_size, landscape->weighting), least_penalty(landscape));
    landscape->unit = unit > 0 ? unit : 1;
    double first = landscape->weighting.f1 / parts[QUBO_B].per_value / landscape->unit;
    double second = landscape->weighting.f2 / parts[QUBO_D].per_value / landscape->unit;
    const int64_t *constraint = parts[QUBO_G].units;
    double third = constraint ? landscape->penalty / parts[QUBO_G].per_value / landscape->unit : 0;
    for (size_t i = 0; i < qubo->bits; i++) {
        float *row = flips->couplings + i * flips->columns;
        for (size_t j = 0, at = i * qubo->bits; j < qubo->bits; j++, at++)
            row[j] = (float)(first * (double)parts[QUBO_B].units[at] +
                             second * (double)parts[QUBO_D].units[at] +
                             (constraint ? third * (double)constraint[at] : 0));
        flips->linear[i] = row[i];
        row[i] = 0;
    }
}

/* Hot enough to break a constraint now and then; cold on the scale of the objective alone. */
static Temperatures temperatures(const Landscape *landscape, uint64_t restart)
{
    (void)restart;
    double objective =
        point_weighted(((const QuboFlips *)landscape)->flip_size, landscape->weighting);
    return (Temperatures){0.25, fmax(0.02 * objective / landscape->unit, 1e-9)};
}

static Walk *create_walk(const Landscape *landscape, Arena *arena)
{
    const QuboFlips *flips = (const QuboFlips *)landscape;
    QuboFlipWalk *walk = arena_array(arena, 1, sizeof(QuboFlipWalk));
    if (!walk)
        return NULL;
    *walk = (QuboFlipWalk){
        .flips = flips,
        .bits = arena_array(arena, bits_size(flips->qubo->bits), 1),
        .signs = arena_array(arena, flips->columns, sizeof(float)),
        .deltas = arena_array(arena, flips->columns, sizeof(float)),
        .set_bits = arena_array(arena, flips->qubo->bits, sizeof(uint32_t)),
    };
    return &walk->walk;
}

static void follow_constraint(QuboFlipWalk *walk, size_t bit, bool setting)
{
    const Qubo *qubo = walk->flips->qubo;
    const int64_t *row = qubo->parts[QUBO_G].units + bit * qubo->bits;
    if (setting)
        walk->set_bits[walk->set_count++] = (uint32_t)bit;
    int64_t gain = 0;
    size_t place = 0;
    for (size_t i = 0; i < walk->set_count; i++) {
        gain += row[walk->set_bits[i]];
        place = walk->set_bits[i] == bit ? i : place;
    }
    if (!setting)
        walk->set_bits[place] = walk->set_bits[--walk->set_count];
    walk->violation_units += setting ? gain : -gain;
}

static void report(QuboFlipWalk *walk)
{
    const Landscape *landscape = &walk->flips->landscape;
    if (qubo_is_constrained(walk->flips->qubo))
        walk->walk.violation = qubo_value(walk->flips->qubo, QUBO_G, walk->violation_units);
    walk->walk.objective = walk->energy - landscape->penalty * walk->walk.violation;
}

static void apply(Walk *base, size_t bit)
{
    QuboFlipWalk *walk = (QuboFlipWalk *)base;
    const QuboFlips *flips = walk->flips;
    float sign = walk->signs[bit];
    walk->energy += walk->deltas[bit] * flips->landscape.unit;
    walk->deltas[bit] = -walk->deltas[bit];
    walk->signs[bit] = -sign;
    base->candidates.least = flips->landscape.kernel->couple(
        walk->deltas, flips->couplings + bit * flips->columns, walk->signs, sign, flips->columns);
    base->hash ^= problem_hash_key(bit);
    bits_flip(walk->bits, bit);
    if (qubo_is_constrained(flips->qubo))
        follow_constraint(walk, bit, sign > 0);
    report(walk);
}

static void clear_bits(QuboFlipWalk *walk)
{
    const QuboFlips *flips = walk->flips;
    const Landscape *landscape = &flips->landscape;
    walk->walk = (Walk){.candidates = {walk->deltas, flips->columns, INFINITY}};
    for (size_t i = 0; i < flips->columns; i++) {
        walk->signs[i] = 1;
        walk->deltas[i] = i < flips->qubo->bits ? flips->linear[i] : INFINITY;
        walk->walk.candidates.least = fminf(walk->walk.candidates.least, walk->deltas[i]);
    }
    memset(walk->bits, 0, bits_size(flips->qubo->bits));
    walk->set_count = 0;
    walk->violation_units = flips->qubo->parts[QUBO_G].offset;
    Point constants = {problem_constant(landscape->problem, QUBO_B),
                       problem_constant(landscape->problem, QUBO_D)};
    walk->energy = point_weighted(constants, landscape->weighting) +
                   landscape->penalty * problem_constant(landscape->problem, QUBO_G);
    report(walk);
}

/* Constraints mostly ask for few set bits, so under one the walk starts with none. */
static void start_at_random(Walk *base, Random *random)
{
    QuboFlipWalk *walk = (QuboFlipWalk *)base;
    clear_bits(walk);
    if (qubo_is_constrained(walk->flips->qubo))
        return;
    for (size_t bit = 0; bit < walk->flips->qubo->bits; bit++)
        if (random_next(random) >> 63)
            apply(base, bit);
}

static void read_solution(const Walk *base, void *solution)
{
    const QuboFlipWalk *walk = (const QuboFlipWalk *)base;
    memcpy(solution, walk->bits, bits_size(walk->flips->qubo->bits));
}

static const MoveSet qubo_flip_moves = {weigh,           temperatures, create_walk,
                                        start_at_random, apply,        read_solution};

/* The deviation of a flip's change over all states, when the terms have mean 0. */
static double flip_size(const Qubo *qubo, QuboPart part)
{
    const int64_t *units = qubo->parts[part].units;
    double squares = 0;
    for (size_t at = 0; at < qubo->bits * qubo->bits; at++)
        squares += (double)units[at] * (double)units[at];
    return sqrt(squares / (double)qubo->bits) / 2 / qubo->parts[part].per_value;
}

Landscape *qubo_flip_landscape_create(Landscape base, Arena *arena)
{
    const Qubo *qubo = base.problem->qubo;
    size_t columns = kernel_padded(qubo->bits);
    QuboFlips *flips = arena_array(arena, 1, sizeof(QuboFlips));
    if (!flips)
        return NULL;
    base.moves = &qubo_flip_moves;
    base.max_candidates = columns;
    base.restart_steps = STEPS_PER_BIT * qubo->bits;
    *flips = (QuboFlips){
        .landscape = base,
        .qubo = qubo,
        .columns = columns,
        .flip_size = {flip_size(qubo, QUBO_B), flip_size(qubo, QUBO_D)},
        .couplings = arena_array(arena, qubo->bits * columns, sizeof(float)),
        .linear = arena_array(arena, columns, sizeof(float)),
    };
    return arena->failed ? NULL : &flips->landscape;
}
