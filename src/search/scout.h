/* One thread's share of a round of the fill: it expands solutions and keeps those neighbours that
 * are new and near the front. It changes nothing that is shared. */
#ifndef PARETOP_SEARCH_SCOUT_H
#define PARETOP_SEARCH_SCOUT_H

#include "anneal/neighbours.h"
#include "search/backlog.h"

enum { SURVEY_BINS = 8192 };

/* What all scouts read in a round. */
typedef struct {
    const Archive *front; /* not empty */
    const Backlog *backlog;
    size_t deepest;

    /* A bound for the vector kernel: in each bin of f2, a point with a greater f1 is too deep. */
    Point origin;
    double bins_per_f2;
    float heights[SURVEY_BINS];
} Survey;

typedef struct {
    const Kernel *kernel;
    Neighbours *neighbours;
    uint32_t *hopeful;
    Pile found;
    bool failed; /* memory ran out */
} Scout;

/* Works out the bound from the survey's first three members. */
void survey_prepare(Survey *survey, Point unit);

/* NULL if memory runs out. Its owner clears `found`. */
Scout *scout_create(const Landscape *landscape, Arena *arena);

/* These add to `found`. A jump starts from the front point at `index`. */
void scout_jump(Scout *scout, const Survey *survey, size_t index, uint64_t seed);
void scout_expand(Scout *scout, const Survey *survey, Point point, const void *solution);

#endif
