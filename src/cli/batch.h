/* Searching without the explorer: a progress bar, notices, and a clean stop on a signal. */
#ifndef PARETOP_CLI_BATCH_H
#define PARETOP_CLI_BATCH_H

#include "cli/command.h"
#include "problem/problem.h"
#include "results/run_archive.h"

/* From now on SIGINT, SIGTERM and SIGHUP stop the search instead of the program, unless they are
 * ignored, and time spent suspended is not counted. */
void batch_catch_signals(void);

/* The signal caught, or 0. main exits with 128 plus this. */
int batch_signal(void);

/* Loads `path`, or the demo if it is NULL and no option names an input, and says the warnings. */
Instance *batch_load(const char *path, const ReadOptions *options, Error *error);

/* As problem_create, and says the warnings. */
Problem *batch_problem(const Instance *instance, const Settings *settings, Error *error);

/* Where one run stands among those that the progress bar covers. */
typedef struct {
    size_t index, count;
} BatchPlace;

/* Adds a run with the set's settings. After a signal or a failure, that run is partial. */
bool batch_search(const Problem *problem, Archive *archive, uint64_t seed, BatchPlace place,
                  Error *error);

/* The whole of `paretop run`, which the explorer falls back on when it has no terminal. */
bool batch_run(const Invocation *invocation, Error *error);

#endif
