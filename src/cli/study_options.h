/* The options that only `paretop study` has. */
#ifndef PARETOP_CLI_STUDY_OPTIONS_H
#define PARETOP_CLI_STUDY_OPTIONS_H

#include "results/reference_point.h"
#include "results/settings.h"

typedef struct {
    Method items[METHOD_COUNT]; /* distinct */
    size_t count;
} Methods;

/* Number 0 is another name for the last, so that schedulers may count from 0 or from 1. */
typedef struct {
    uint64_t number, count;
} Shard;

typedef struct {
    Methods methods;
    const char *folder; /* NULL to save nothing */
    Shard shard;
    Reference reference;
} StudyOptions;

extern const Option STUDY_OPTIONS[];
extern const StudyOptions STUDY_DEFAULTS;

#endif
