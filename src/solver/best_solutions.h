/* A solver's answer: distinct feasible solutions with their exact objectives, lowest energy first.
 * It belongs to one thread. */
#ifndef PARETOP_SOLVER_BEST_SOLUTIONS_H
#define PARETOP_SOLVER_BEST_SOLUTIONS_H

#include "problem/problem.h"
#include "solver/top_solutions.h"

/* Running energies are rounded, so solvers keep this many more and the exact ones decide. */
enum { BEST_SPARE_SOLUTIONS = 16 };

typedef struct {
    size_t count;
    Point *points;
    unsigned char *solutions;
    TopSolutions offered; /* reset it, offer to it, and then rank */
    struct ExactEnergy *energies;
} BestSolutions;

/* Check the arena afterwards. */
void best_init(BestSolutions *best, const Problem *problem, size_t most_top, Arena *arena);

/* Keeps the best `top` of those offered. False if memory runs out. */
bool best_rank(BestSolutions *best, const Problem *problem, Weighting weighting, size_t top);

#endif
