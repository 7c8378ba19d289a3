/* Runs of one problem with one setting: what users save and compare.
 * It belongs to one thread at a time. */
#ifndef PARETOP_RESULTS_RUN_ARCHIVE_H
#define PARETOP_RESULTS_RUN_ARCHIVE_H

#include "problem/summary.h"
#include "results/input_record.h"
#include "results/run.h"
#include "results/settings.h"

/* Owns all its members. */
typedef struct {
    char *label;
    ProblemSummary summary;
    Settings settings;
    InputRecord input; /* its maker fills this in */
    bool foreign;      /* found by another solver, so the settings say nothing of the search */
    Run **runs;
    size_t count;
    size_t capacity;
} Archive;

/* Copies its arguments. A NULL label means the method's name. */
Archive *archive_create(const ProblemSummary *summary, const Settings *settings, const char *label,
                        Error *error);

/* Not archive_free, which is libarchive's. */
void archive_destroy(Archive *archive);

/* Takes the run, and frees it on failure. A NULL run is reported as a lack of memory. */
bool archive_add(Archive *archive, Run *run, Error *error);

/* Adds the points of every run to a set without solutions. False if memory runs out. */
bool archive_unite_points(const Archive *archive, Nondominated *all);

/* Of one objective, in the user's sense. It is infinitely bad for a run that found nothing. */
double archive_best_value(const Archive *archive, size_t run);

bool archive_rename(Archive *archive, const char *label, Error *error);

#endif
