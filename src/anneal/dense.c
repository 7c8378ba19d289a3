#include "anneal/dense.h"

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
} Dense;

typedef struct {
    Walk walk;
    const Dense *dense;
    unsigned char *bits;
    float *signs;
    float *deltas;
    double energy;
    uint32_t *set_bits; /* from here on, kept only under a constraint, to follow G exactly */
    size_t set_count;
    int64_t violation_units;
} DenseWalk;

static double least_penalty(const Landscape *landscape)
{
    return landscape->penalty * landscape->problem->least_violation;
}

static void weigh(Landscape *landscape)
{
    Dense *dense = (Dense *)landscape;
    const Qubo *qubo = dense->qubo;
    const QuboMatrix *parts = qubo->parts;
    double unit =
        fmax(point_weighted(dense->flip_size, landscape->weighting), least_penalty(landscape));
    landscape->unit = unit > 0 ? unit : 1;
    double first = landscape->weighting.f1 / parts[QUBO_B].per_value / landscape->unit;
    double second = landscape->weighting.f2 / parts[QUBO_D].per_value / landscape->unit;
    const int64_t *constraint = parts[QUBO_G].units;
    double third = constraint ? landscape->penalty / parts[QUBO_G].per_value / landscape->unit : 0;
    for (size_t i = 0; i < qubo->bits; i++) {
        float *row = dense->couplings + i * dense->columns;
        for (size_t j = 0, at = i * qubo->bits; j < qubo->bits; j++, at++)
            row[j] = (float)(first * (double)parts[QUBO_B].units[at] +
                             second * (double)parts[QUBO_D].units[at] +
                             (constraint ? third * (double)constraint[at] : 0));
        dense->linear[i] = row[i];
        row[i] = 0;
    }
}

/* Hot enough to break a constraint now and then; cold on the scale of the objective alone. */
static Temperatures temperatures(const Landscape *landscape, uint64_t restart)
{
    (void)restart;
    double objective = point_weighted(((const Dense *)landscape)->flip_size, landscape->weighting);
    return (Temperatures){0.25, fmax(0.02 * objective / landscape->unit, 1e-9)};
}

static Walk *create_walk(const Landscape *landscape, Arena *arena)
{
    const Dense *dense = (const Dense *)landscape;
    DenseWalk *walk = arena_array(arena, 1, sizeof(DenseWalk));
    if (!walk)
        return NULL;
    *walk = (DenseWalk){
        .dense = dense,
        .bits = arena_array(arena, bits_size(dense->qubo->bits), 1),
        .signs = arena_array(arena, dense->columns, sizeof(float)),
        .deltas = arena_array(arena, dense->columns, sizeof(float)),
        .set_bits = arena_array(arena, dense->qubo->bits, sizeof(uint32_t)),
    };
    return &walk->walk;
}

static void follow_constraint(DenseWalk *walk, size_t bit, bool setting)
{
    const Qubo *qubo = walk->dense->qubo;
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

static void report(DenseWalk *walk)
{
    const Landscape *landscape = &walk->dense->landscape;
    if (qubo_is_constrained(walk->dense->qubo))
        walk->walk.violation = qubo_value(walk->dense->qubo, QUBO_G, walk->violation_units);
    walk->walk.objective = walk->energy - landscape->penalty * walk->walk.violation;
}

static void apply(Walk *base, size_t bit)
{
    DenseWalk *walk = (DenseWalk *)base;
    const Dense *dense = walk->dense;
    float sign = walk->signs[bit];
    walk->energy += walk->deltas[bit] * dense->landscape.unit;
    walk->deltas[bit] = -walk->deltas[bit];
    walk->signs[bit] = -sign;
    base->candidates.least = dense->landscape.kernel->couple(
        walk->deltas, dense->couplings + bit * dense->columns, walk->signs, sign, dense->columns);
    base->hash ^= landscape_key(bit);
    bits_flip(walk->bits, bit);
    if (qubo_is_constrained(dense->qubo))
        follow_constraint(walk, bit, sign > 0);
    report(walk);
}

static void clear_bits(DenseWalk *walk)
{
    const Dense *dense = walk->dense;
    const Landscape *landscape = &dense->landscape;
    walk->walk = (Walk){.candidates = {walk->deltas, dense->columns, INFINITY}};
    for (size_t i = 0; i < dense->columns; i++) {
        walk->signs[i] = 1;
        walk->deltas[i] = i < dense->qubo->bits ? dense->linear[i] : INFINITY;
        walk->walk.candidates.least = fminf(walk->walk.candidates.least, walk->deltas[i]);
    }
    memset(walk->bits, 0, bits_size(dense->qubo->bits));
    walk->set_count = 0;
    walk->violation_units = dense->qubo->parts[QUBO_G].offset;
    Point constants = {problem_constant(landscape->problem, QUBO_B),
                       problem_constant(landscape->problem, QUBO_D)};
    walk->energy = point_weighted(constants, landscape->weighting) +
                   landscape->penalty * problem_constant(landscape->problem, QUBO_G);
    report(walk);
}

/* Constraints mostly ask for few set bits, so under one the walk starts with none. */
static void scatter(Walk *base, Random *random)
{
    DenseWalk *walk = (DenseWalk *)base;
    clear_bits(walk);
    if (qubo_is_constrained(walk->dense->qubo))
        return;
    for (size_t bit = 0; bit < walk->dense->qubo->bits; bit++)
        if (random_next(random) >> 63)
            apply(base, bit);
}

static void read_solution(const Walk *base, void *solution)
{
    const DenseWalk *walk = (const DenseWalk *)base;
    memcpy(solution, walk->bits, bits_size(walk->dense->qubo->bits));
}

static const MoveSet dense_moves = {weigh,   temperatures, create_walk,
                                    scatter, apply,        read_solution};

/* The deviation of a flip's change over all states, when the terms have mean 0. */
static double flip_size(const Qubo *qubo, QuboPart part)
{
    const int64_t *units = qubo->parts[part].units;
    double squares = 0;
    for (size_t at = 0; at < qubo->bits * qubo->bits; at++)
        squares += (double)units[at] * (double)units[at];
    return sqrt(squares / (double)qubo->bits) / 2 / qubo->parts[part].per_value;
}

Landscape *dense_create(Landscape base, Arena *arena)
{
    const Qubo *qubo = base.problem->qubo;
    size_t columns = kernel_padded(qubo->bits);
    Dense *dense = arena_array(arena, 1, sizeof(Dense));
    if (!dense)
        return NULL;
    base.moves = &dense_moves;
    base.max_candidates = columns;
    base.restart_steps = STEPS_PER_BIT * qubo->bits;
    *dense = (Dense){
        .landscape = base,
        .qubo = qubo,
        .columns = columns,
        .flip_size = {flip_size(qubo, QUBO_B), flip_size(qubo, QUBO_D)},
        .couplings = arena_array(arena, qubo->bits * columns, sizeof(float)),
        .linear = arena_array(arena, columns, sizeof(float)),
    };
    return arena->failed ? NULL : &dense->landscape;
}
