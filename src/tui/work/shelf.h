/* The archives in hand. For the main thread. */
#ifndef PARETOP_TUI_WORK_SHELF_H
#define PARETOP_TUI_WORK_SHELF_H

#include "results/archive.h"

#define ENTRY_LATEST_RUN SIZE_MAX

/* One archive, with what the explorer knows about it. Owns its members. */
typedef struct {
    Archive *archive;
    size_t serial;    /* never used twice */
    size_t revision;  /* rises when a run ends or the label changes */
    size_t pending;   /* runs yet to start */
    size_t shown_run; /* or ENTRY_LATEST_RUN */
    bool unsaved;
    bool overlaid;
    bool stepped;  /* its next run starts in step mode */
    bool lesson;   /* made by the tour, and so not worth asking about */
    char *input;   /* the words of a command line that name its instance; NULL if unknown */
    char *rescued; /* the file that keeps it until it is saved or dropped, or NULL */
} Entry;

/* Empty when zeroed. */
typedef struct {
    Entry **entries;
    size_t count, capacity;
    size_t serials;
    Entry *shown;    /* NULL only if there are none */
    Entry *marks[2]; /* A and B, or NULL */
} Shelf;

/* Takes the set, and frees it on failure. A label that is in use gets a number. */
Entry *shelf_add(Shelf *shelf, Archive *archive, Error *error);

/* Also deletes its rescue file. */
void shelf_drop(Shelf *shelf, Entry *entry);
void shelf_clear(Shelf *shelf);

/* NULL if it has been dropped. */
Entry *shelf_find(const Shelf *shelf, size_t serial);
size_t shelf_index(const Shelf *shelf, const Entry *entry);
size_t shelf_unsaved_runs(const Shelf *shelf);

/* Marks an entry as A (0) or B (1), or takes that mark off it. */
void shelf_mark(Shelf *shelf, Entry *entry, size_t side);

/* What to compare: the marks, and the newest other entries for any that is not set. False if there
 * are not two. */
bool shelf_pair(const Shelf *shelf, Entry *pair[2]);

/* The run on show, and its index; NULL if there is none or `entry` is NULL. */
const Run *entry_run(const Entry *entry);
size_t entry_run_index(const Entry *entry);

bool entry_needs_saving(const Entry *entry);

/* Notes that the entry needs no keeping, and so deletes its rescue file. */
void entry_set_saved(Entry *entry);

/* The same, unless the file that it was saved to is its rescue file. */
void entry_set_saved_as(Entry *entry, const char *path);

#endif
