#include "search/runset.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

RunSet *runset_create(const Subject *subject, const Settings *settings, const char *label,
                      Error *error)
{
    RunSet *set = memory_array(1, sizeof(RunSet));
    if (set && subject_copy(&set->subject, subject) &&
        runset_rename(set, label ? label : METHOD_NAMES[settings->method], error)) {
        set->settings = *settings;
        return set;
    }
    runset_free(set);
    (void)error_no_memory(error);
    return NULL;
}

void runset_free(RunSet *set)
{
    if (!set)
        return;
    for (size_t i = 0; i < set->count; i++)
        run_free(set->runs[i]);
    free(set->runs);
    subject_clear(&set->subject);
    free(set->label);
    free(set);
}

bool runset_add(RunSet *set, Run *run, Error *error)
{
    if (!run || !memory_reserve(&set->runs, &set->capacity, set->count + 1, sizeof(Run *))) {
        run_free(run);
        return error_no_memory(error);
    }
    set->runs[set->count++] = run;
    return true;
}

bool runset_rename(RunSet *set, const char *label, Error *error)
{
    char *copy = strdup(label);
    if (!copy)
        return error_no_memory(error);
    free(set->label);
    set->label = copy;
    return true;
}
