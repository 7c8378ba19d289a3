#include "solver/qubo/constraint_repair.h"

#include <stdlib.h>

enum { MOST_KICKS = 4, MOST_FLIPS = 16 };

typedef struct {
    size_t bits[MOST_FLIPS];
    size_t count;
} Flipped;

static bool was_flipped(const Flipped *flipped, size_t bit)
{
    for (size_t i = 0; i < flipped->count; i++)
        if (flipped->bits[i] == bit)
            return true;
    return false;
}

static void flip(LocalFields *fields, Flipped *flipped, size_t bit)
{
    fields_flip(fields, bit);
    flipped->bits[flipped->count++] = bit;
}

/* Ties go to the better objective if `greedy`, and otherwise by lot. */
static size_t best_repair(const LocalFields *fields, const Flipped *flipped, Weighting weighting,
                          bool greedy, Random *random)
{
    size_t best = 0;
    int64_t least = INT64_MAX;
    double lowest = 0;
    for (size_t bit = 0; bit < fields->qubo->bits; bit++) {
        int64_t violation = llabs(fields->values[QUBO_G] + fields_change(fields, QUBO_G, bit));
        if (violation > least || was_flipped(flipped, bit))
            continue;
        double cost = greedy ? point_weighted(fields_point_after(fields, bit), weighting)
                             : random_uniform(random);
        if (violation < least || cost < lowest) {
            best = bit;
            least = violation;
            lowest = cost;
        }
    }
    return best;
}

bool constraint_repair_after_kick(LocalFields *fields, Weighting weighting, Random *random)
{
    Flipped flipped = {.count = 0};
    bool greedy = random_below(random, 2) == 0;
    /* Mostly one kick, since the nearest states are the likeliest to be good. */
    for (size_t kicks = 1 + random_below(random, 2) * random_below(random, MOST_KICKS); kicks > 0;
         kicks--)
        flip(fields, &flipped, random_below(random, fields->qubo->bits));
    while (fields->values[QUBO_G] != 0 && flipped.count < MOST_FLIPS)
        flip(fields, &flipped, best_repair(fields, &flipped, weighting, greedy, random));
    return fields->values[QUBO_G] == 0;
}
