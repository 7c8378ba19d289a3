#include "solver/qubo/flip_moves.h"

#include <math.h>
#include <string.h>

#include "problem/qubo/scalarise.h"

enum { STEPS_PER_BIT = 20 };

typedef struct {
    Landscape landscape;
    const Qubo *qubo;
    size_t columns;
    Point flip_size;       /* a typical change of each objective by one flip from a random state */
    float *couplings;      /* Q, with a diagonal of zeroes */
    float *linear;         /* that diagonal */
    size_t *starts;        /* from here on, only if Q is sparse: where each row begins */
    uint32_t *neighbours;  /* the column of each coupling */
    float *zeroes;         /* a row of them */
    uint32_t *row_columns; /* room for weighing one row */
    double *row_values;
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

static void weigh_row(QuboFlips *flips, const QuboFactors *factors, size_t bit)
{
    size_t start = flips->starts ? flips->starts[bit] : bit * flips->columns;
    uint32_t *columns = flips->starts ? flips->neighbours + start : flips->row_columns;
    size_t count = qubo_weighted_row(flips->qubo, factors, bit, columns, flips->row_values);
    for (size_t at = 0; at < count; at++) {
        float value = (float)flips->row_values[at];
        flips->couplings[start + at] = columns[at] == bit ? 0 : value;
        if (columns[at] == bit)
            flips->linear[bit] = value;
    }
    if (flips->starts)
        flips->starts[bit + 1] = start + count;
}

static void weigh(Landscape *landscape)
{
    QuboFlips *flips = (QuboFlips *)landscape;
    double unit =
        fmax(point_weighted(flips->flip_size, landscape->weighting), least_penalty(landscape));
    landscape->unit = unit > 0 ? unit : 1;
    QuboFactors factors =
        qubo_factors(flips->qubo, landscape->weighting, landscape->penalty, landscape->unit);
    for (size_t bit = 0; bit < flips->qubo->bits; bit++)
        weigh_row(flips, &factors, bit);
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

/* The sum of a bit's terms with itself and with the set bits. */
static int64_t sparse_gain(const QuboFlipWalk *walk, QuboRow row, size_t bit)
{
    int64_t gain = 0;
    for (size_t at = 0; at < row.count; at++)
        gain += (row.columns[at] == bit || bits_get(walk->bits, row.columns[at])) * row.units[at];
    return gain;
}

/* The same from the list of set bits, which it keeps up. */
static int64_t dense_gain(QuboFlipWalk *walk, size_t bit, bool setting)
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
    return gain;
}

static void follow_constraint(QuboFlipWalk *walk, size_t bit, bool setting)
{
    QuboRow row = qubo_row(walk->flips->qubo, QUBO_G, bit);
    int64_t gain = row.columns ? sparse_gain(walk, row, bit) : dense_gain(walk, bit, setting);
    walk->violation_units += setting ? gain : -gain;
}

static void report(QuboFlipWalk *walk)
{
    const Landscape *landscape = &walk->flips->landscape;
    if (qubo_is_constrained(walk->flips->qubo))
        walk->walk.violation = qubo_value(walk->flips->qubo, QUBO_G, walk->violation_units);
    walk->walk.objective = walk->energy - landscape->penalty * walk->walk.violation;
}

static float couple_row(QuboFlipWalk *walk, const float *row, float sign)
{
    const QuboFlips *flips = walk->flips;
    return flips->landscape.kernel->couple(walk->deltas, row, walk->signs, sign, flips->columns);
}

/* If Q is sparse, this leaves the least delta to find_least. */
static void flip(QuboFlipWalk *walk, size_t bit)
{
    const QuboFlips *flips = walk->flips;
    float sign = walk->signs[bit];
    walk->energy += walk->deltas[bit] * flips->landscape.unit;
    walk->deltas[bit] = -walk->deltas[bit];
    walk->signs[bit] = -sign;
    if (flips->starts) {
        for (size_t at = flips->starts[bit]; at < flips->starts[bit + 1]; at++)
            walk->deltas[flips->neighbours[at]] +=
                sign * walk->signs[flips->neighbours[at]] * flips->couplings[at];
    } else {
        walk->walk.candidates.least =
            couple_row(walk, flips->couplings + bit * flips->columns, sign);
    }
    walk->walk.hash ^= problem_hash_key(bit);
    bits_flip(walk->bits, bit);
    if (qubo_is_constrained(flips->qubo))
        follow_constraint(walk, bit, sign > 0);
    report(walk);
}

static void find_least(QuboFlipWalk *walk)
{
    if (walk->flips->starts)
        walk->walk.candidates.least = couple_row(walk, walk->flips->zeroes, 1);
}

static void apply(Walk *base, size_t bit)
{
    flip((QuboFlipWalk *)base, bit);
    find_least((QuboFlipWalk *)base);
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
    int64_t constants[QUBO_MAX_PARTS];
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++)
        constants[part] = flips->qubo->parts[part].offset;
    walk->energy = point_weighted(qubo_point(flips->qubo, constants), landscape->weighting) +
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
            flip(walk, bit);
    find_least(walk);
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
    double squares = 0;
    for (size_t bit = 0; bit < qubo->bits; bit++) {
        QuboRow row = qubo_row(qubo, part, bit);
        for (size_t at = 0; at < row.count; at++)
            squares += (double)row.units[at] * (double)row.units[at];
    }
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
        .linear = arena_array(arena, columns, sizeof(float)),
        .row_columns = arena_array(arena, qubo->bits, sizeof(uint32_t)),
        .row_values = arena_array(arena, qubo->bits, sizeof(double)),
    };
    for (size_t i = 0; i < qubo->objective_count; i++)
        flips->flip_size.f[i] = flip_size(qubo, qubo_objective(i));
    size_t size = qubo_is_dense(qubo) ? qubo->bits * columns : qubo_weighted_size(qubo);
    flips->couplings = arena_array(arena, size, sizeof(float));
    if (!qubo_is_dense(qubo)) {
        flips->starts = arena_array(arena, qubo->bits + 1, sizeof(size_t));
        flips->neighbours = arena_array(arena, size, sizeof(uint32_t));
        flips->zeroes = arena_array(arena, columns, sizeof(float));
    }
    return arena->failed ? NULL : &flips->landscape;
}
