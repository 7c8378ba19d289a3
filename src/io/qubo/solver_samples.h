/* Another solver's answers: a file of samples, as sample_parser reads them. */
#ifndef PARETOP_IO_QUBO_SOLVER_SAMPLES_H
#define PARETOP_IO_QUBO_SOLVER_SAMPLES_H

#include "problem/problem.h"
#include "results/run_archive.h"

typedef struct {
    size_t total;
    size_t infeasible;
} SampleCounts;

/* One foreign run, with the front of the feasible samples, which may be empty. It is labelled with
 * the file's name. The settings are kept for their constraints. */
Archive *samples_read(const char *path, const Problem *problem, const Settings *settings,
                      SampleCounts *counts, Error *error);

#endif
