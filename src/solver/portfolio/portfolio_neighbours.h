/* A portfolio's neighbours by one transfer of lots, for neighbours_create. */
#ifndef PARETOP_SOLVER_PORTFOLIO_PORTFOLIO_NEIGHBOURS_H
#define PARETOP_SOLVER_PORTFOLIO_PORTFOLIO_NEIGHBOURS_H

#include "solver/neighbours.h"

Neighbours *portfolio_neighbours_create(const Problem *problem, const Kernel *kernel,
                                        const Neighbours *first, Arena *arena);

#endif
