/* The empirical attainment functions of two sets of runs, A and B: for each point of objective
 * space, how many of a set's runs match or dominate it. Once made it is only read, by any thread.
 */
#ifndef PARETOP_FRONT_EAF_H
#define PARETOP_FRONT_EAF_H

#include "front/point.h"

typedef enum { SIDE_A, SIDE_B, SIDE_BOTH } Side;

/* How many runs of each side attain something, and how many there are. */
typedef struct {
    size_t attained[2];
    size_t runs[2];
} Attainment;

/* A rectangle with one attainment throughout. It holds its low edges but not its high ones, which
 * may be at infinity. */
typedef struct {
    Box box;
    Attainment attainment;
    double least_f1; /* that any run reaches just below box.high.f2 */
} Region;

typedef struct {
    double from_f2, to_f2; /* regions are cut to this range, which may be infinite */
    bool even_least_f1;    /* cut them further, so that `least_f1` holds all over each */
    void (*visit)(void *context, const Region *region);
    void *context;
} RegionWalk;

typedef struct Eaf Eaf;

/* Copies the fronts: `runs[SIDE_A]` of A, then those of B. Fronts may be empty.
 * NULL if memory runs out. */
Eaf *eaf_create(const Front *fronts, const size_t runs[2]);
void eaf_free(Eaf *eaf);

Attainment eaf_at(const Eaf *eaf, Point point);

/* The front of the points that at least `level` runs of a side attain, for a level from 1 to their
 * number. The caller frees its points. False if memory runs out. */
bool eaf_surface(const Eaf *eaf, Side side, size_t level, Front *surface);

/* Visits disjoint regions that cover exactly the places where the two sides' fractions differ.
 * False if memory runs out, before any visit. */
bool eaf_walk(const Eaf *eaf, const RegionWalk *walk);

/* A's fraction minus B's, times both run counts, so that it is exact. */
static inline long long attainment_lead(Attainment attainment)
{
    return (long long)(attainment.attained[SIDE_A] * attainment.runs[SIDE_B]) -
           (long long)(attainment.attained[SIDE_B] * attainment.runs[SIDE_A]);
}

/* A's fraction minus B's. */
static inline double attainment_difference(Attainment attainment)
{
    return (double)attainment_lead(attainment) /
           (double)(attainment.runs[SIDE_A] * attainment.runs[SIDE_B]);
}

#endif
