/* The order in which a sweep tries the bits of a sparse QUBO. */
#ifndef PARETOP_SOLVER_SWEEP_SWEEP_ORDER_H
#define PARETOP_SOLVER_SWEEP_SWEEP_ORDER_H

#include "problem/qubo/scalarise.h"
#include "solver/sweep/sweep_kernel.h"

/* Goes on to the next bit that shares a term with `bit`, in any part. */
bool next_neighbour(JointRow *row, size_t bit);

/* Sets the bit and the degree of every row, and returns the sum of the degrees. */
size_t sweep_order(const Qubo *qubo, SparseRow *rows);

#endif
