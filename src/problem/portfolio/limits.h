/* What a feasible portfolio is. Moves, starts, the encoding and the fill all ask here. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_LIMITS_H
#define PARETOP_PROBLEM_PORTFOLIO_LIMITS_H

#include "problem/summary.h"

typedef struct {
    size_t least, most;
} Range;

/* Every count in `hold` has a feasible portfolio, and some portfolio reaches `lots.most`. */
typedef struct {
    Range hold;
    Range lots; /* of one held asset */
    size_t total_lots;
} Limits;

/* The lots that a holding can still take, or give up and still be held. */
static inline size_t limits_room(const Limits *limits, Holding holding)
{
    return limits->lots.most - holding.lots;
}

static inline size_t limits_spare(const Limits *limits, Holding holding)
{
    return holding.lots - limits->lots.least;
}

static inline bool limits_admit_count(const Limits *limits, size_t held)
{
    return held >= limits->hold.least && held <= limits->hold.most;
}

#endif
