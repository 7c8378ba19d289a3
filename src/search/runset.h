/* Runs of one problem with one setting: what users save and compare, and call an archive.
 * It belongs to one thread at a time. */
#ifndef PARETOP_SEARCH_RUNSET_H
#define PARETOP_SEARCH_RUNSET_H

#include "model/subject.h"
#include "search/run.h"
#include "search/settings.h"

/* Owns all its members. */
typedef struct {
    char *label;
    Subject subject;
    Settings settings;
    bool foreign; /* found by another solver, so the settings say nothing of the search */
    Run **runs;
    size_t count;
    size_t capacity;
} RunSet;

/* Copies its arguments. A NULL label means the method's name. */
RunSet *runset_create(const Subject *subject, const Settings *settings, const char *label,
                      Error *error);
void runset_free(RunSet *set);

/* Takes the run, and frees it on failure. A NULL run is reported as a lack of memory. */
bool runset_add(RunSet *set, Run *run, Error *error);

bool runset_rename(RunSet *set, const char *label, Error *error);

#endif
