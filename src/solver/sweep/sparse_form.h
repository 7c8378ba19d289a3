/* The form for few terms a bit: 64 replicas in the lanes of vectors, whose gains are summed afresh
 * at each trial. */
#ifndef PARETOP_SOLVER_SWEEP_SPARSE_FORM_H
#define PARETOP_SOLVER_SWEEP_SPARSE_FORM_H

#include "solver/sweep/replicas.h"

SweepMatrix *sparse_matrix_create(SweepMatrix base, Arena *arena);

#endif
