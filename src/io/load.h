/* Opening a file of any kind that the program reads, told apart by its content. Nothing here
 * keeps state, so a load may run on any thread. */
#ifndef PARETOP_IO_LOAD_H
#define PARETOP_IO_LOAD_H

#include "base/progress.h"
#include "io/read_options.h"
#include "problem/instance.h"
#include "results/run_archive.h"

/* The bundled file that opens when none is named, for paths_bundled. */
#define LOAD_DEMO "data/synthetic-demo.csv"

/* Exactly one is set, and is the caller's to free. */
typedef struct {
    Instance *instance;
    Archive *runs;
} Loaded;

/* `path` is a file, a folder, or "-" for standard input. It is NULL when the options name the
 * input. The monitor may be NULL. */
bool load_any(const char *path, const ReadOptions *options, const ProgressMonitor *monitor,
              Loaded *loaded, Error *error);
Instance *load_instance(const char *path, const ReadOptions *options,
                        const ProgressMonitor *monitor, Error *error);

/* A saved run or a `sets` file. */
Archive *load_archive(const char *path, const ReadOptions *options, Error *error);

/* A reference frontier, as a front in minimised objectives: lines of return and variance, or a
 * table with columns of those names. The caller frees `*points`. */
bool load_frontier(const char *path, Point **points, size_t *count, Error *error);

/* The same for a QUBO: the front of all the points of a saved run or a `sets` file. */
bool load_united_front(const char *path, Point **points, size_t *count, Error *error);

#endif
