/* A range for each objective, which narrows the front on show in every plot and in exports. */
#ifndef PARETOP_TUI_STATE_RANGE_FILTER_H
#define PARETOP_TUI_STATE_RANGE_FILTER_H

#include "tui/state/open_archives.h"

/* Empty when zeroed. */
typedef struct {
    uint64_t fingerprint;             /* of the problem that it is for */
    char ranges[MOST_OBJECTIVES][48]; /* as typed; empty for none */
    Box bounds;                       /* in minimised objectives, where there is a range */

    Nondominated passed; /* what it lets through of the run that follows */
    const Run *run;
    size_t serial, revision, count;
} RangeFilter;

/* Whether it narrows this entry, which may be NULL. */
bool range_filter_applies(const RangeFilter *filter, const ArchiveEntry *entry);

/* An empty text takes the range away. Ranges for another problem are dropped. */
void range_filter_set(RangeFilter *filter, const ArchiveEntry *entry, size_t objective,
                      const char *text, double low, double high);

/* Makes `passed` that of the entry's run on show. */
void range_filter_update(RangeFilter *filter, const ArchiveEntry *entry);

/* NULL unless it applies and is up to date. */
const Nondominated *range_filter_front(const RangeFilter *filter, const ArchiveEntry *entry);

/* A copy in which every run is narrowed. */
Archive *range_filter_archive(const RangeFilter *filter, const Archive *archive, Error *error);

#endif
