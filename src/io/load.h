/* Opening a file of any kind that the program reads, told apart by its content. Nothing here
 * keeps state, so a load may run on any thread. */
#ifndef PARETOP_IO_LOAD_H
#define PARETOP_IO_LOAD_H

#include "io/read_options.h"
#include "model/instance.h"
#include "model/monitor.h"
#include "search/runset.h"

/* The bundled file that opens when none is named, for paths_bundled. */
#define LOAD_DEMO "data/synthetic-demo.csv"

typedef Monitor LoadMonitor;

/* Exactly one is set, and is the caller's to free. */
typedef struct {
    Instance *instance;
    RunSet *runs;
} Loaded;

/* `path` is a file, a folder, or "-" for standard input. It is NULL when the options name the
 * input. The monitor may be NULL. */
bool load_any(const char *path, const ReadOptions *options, const LoadMonitor *monitor,
              Loaded *loaded, Error *error);
Instance *load_instance(const char *path, const ReadOptions *options, const LoadMonitor *monitor,
                        Error *error);

/* A saved run or a `sets` file. */
RunSet *load_runs(const char *path, const ReadOptions *options, Error *error);

/* A reference frontier, as a front in minimised objectives: lines of return and variance, or a
 * table with columns of those names. The caller frees `*points`. */
bool load_frontier(const char *path, Point **points, size_t *count, Error *error);

#endif
