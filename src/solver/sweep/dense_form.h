/* The form for many terms a bit: one replica, whose gains are stored and follow each flip. */
#ifndef PARETOP_SOLVER_SWEEP_DENSE_FORM_H
#define PARETOP_SOLVER_SWEEP_DENSE_FORM_H

#include "solver/sweep/replicas.h"

SweepMatrix *dense_matrix_create(SweepMatrix base, Arena *arena);

#endif
