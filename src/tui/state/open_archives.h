/* The archives in hand. For the main thread. */
#ifndef PARETOP_TUI_STATE_OPEN_ARCHIVES_H
#define PARETOP_TUI_STATE_OPEN_ARCHIVES_H

#include "io/read_options.h"
#include "results/run_archive.h"

#define ENTRY_LATEST_RUN SIZE_MAX

enum { ENTRY_HISTORY_SIZE = 256 };

/* With one objective: how the best value of the latest run fell. It is not saved. */
typedef struct {
    double seconds[ENTRY_HISTORY_SIZE];
    double values[ENTRY_HISTORY_SIZE];
    size_t count;
    size_t run;
} BestHistory;

/* One archive, with what the explorer knows about it. Owns its members. */
typedef struct {
    Archive *archive;
    size_t serial;    /* never used twice */
    size_t revision;  /* rises when a run ends or the label changes */
    size_t pending;   /* runs yet to start */
    size_t shown_run; /* or ENTRY_LATEST_RUN */
    bool unsaved;
    bool overlaid;
    bool stepped;        /* its next run starts in step mode */
    bool from_tour;      /* made by the tour, and so not worth asking about */
    char *input;         /* the words of a command line that name its instance; NULL if unknown */
    char *rescued;       /* the file that keeps it until it is saved or dropped, or NULL */
    ReadOptions reading; /* of its instance, with borrowed strings */
    bool loaded;         /* from a file, and its data may be there to reopen */
    BestHistory history;
} ArchiveEntry;

/* Empty when zeroed. */
typedef struct {
    ArchiveEntry **entries;
    size_t count, capacity;
    size_t serials;
    ArchiveEntry *shown;    /* NULL only if there are none */
    ArchiveEntry *marks[2]; /* A and B, or NULL */
} ArchiveList;

/* Takes the archive, and frees it on failure. A label that is in use gets a number. */
ArchiveEntry *archives_add(ArchiveList *list, Archive *archive, Error *error);

/* Also deletes its rescue file. */
void archives_drop(ArchiveList *list, ArchiveEntry *entry);
void archives_clear(ArchiveList *list);

/* NULL if it has been dropped. */
ArchiveEntry *archives_find(const ArchiveList *list, size_t serial);
bool archives_have_label(const ArchiveList *list, const char *label);
size_t archives_index(const ArchiveList *list, const ArchiveEntry *entry);
size_t archives_unsaved_runs(const ArchiveList *list);

/* Marks an entry as A (0) or B (1), or takes that mark off it. */
void archives_mark(ArchiveList *list, ArchiveEntry *entry, size_t side);

/* What to compare: the marks, and the newest other entries for any that is not set. False if there
 * are not two. */
bool archives_pair(const ArchiveList *list, ArchiveEntry *pair[2]);

/* For two objectives: the box around the front of all runs of one problem, and a run's hypervolume
 * scaled to it. */
Box archives_frame(const ArchiveList *list, const ProblemSummary *summary);
double archives_hypervolume(const ArchiveList *list, const ArchiveEntry *entry, const Run *run);

/* The run on show, and its index; NULL if there is none or `entry` is NULL. */
const Run *entry_run(const ArchiveEntry *entry);
size_t entry_run_index(const ArchiveEntry *entry);

bool entry_needs_saving(const ArchiveEntry *entry);

/* Notes that the entry needs no keeping, and so deletes its rescue file. */
void entry_set_saved(ArchiveEntry *entry);

/* The same, unless the file that it was saved to is its rescue file. */
void entry_set_saved_as(ArchiveEntry *entry, const char *path);

typedef struct {
    char text[96];
} FileStem;

/* A file's name without its ending: that of the data, and then `content` or else the label. */
FileStem entry_file_stem(const ArchiveEntry *entry, const char *content);

#endif
