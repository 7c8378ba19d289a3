/* Files waiting to be read, one at a time and in the background. For the main thread. */
#ifndef PARETOP_TUI_STATE_FILE_LOADER_H
#define PARETOP_TUI_STATE_FILE_LOADER_H

#include "io/load.h"
#include "tui/state/background_task.h"

typedef enum {
    PURPOSE_START, /* named on the command line */
    PURPOSE_BROWSE,
    PURPOSE_RESCUE,
    PURPOSE_TOUR,
    PURPOSE_CHANGE_AND_RUN, /* the open data, with other reading options */
    PURPOSE_CHANGE,
    PURPOSE_RESUME, /* the data of a saved run */
} LoadPurpose;

typedef struct {
    char *path; /* NULL when the options name the input */
    ReadOptions reading;
    LoadPurpose purpose;
    size_t serial; /* of that saved run */
    bool asked;    /* the user named those data, so they open even if they have changed */
} LoadRequest;

/* Empty when zeroed. */
typedef struct {
    LoadRequest *waiting;
    size_t count, capacity;
    LoadRequest current; /* being read, or last read */
    LoadRequest opened;  /* that gave the open instance */
    Loaded loaded;       /* the caller takes what it wants from here once the task is collected */
    char *demo_attributes;
    Task task;
} Loader;

/* Copies the path. */
bool loader_add(Loader *loader, const char *path, const ReadOptions *reading, LoadPurpose purpose,
                Error *error);
bool loader_add_demo(Loader *loader, const ReadOptions *reading, LoadPurpose purpose, Error *error);

/* Starts on the next request, if it is idle and there is one. */
void loader_advance(Loader *loader, int wake_fd);

/* Reads the current request again, after its options have been changed. */
void loader_retry(Loader *loader, int wake_fd);

/* Notes that the current request gave the open instance. */
void loader_note_opened(Loader *loader);

/* Whether the open instance can be read a second time, as a pipe cannot. */
bool loader_can_reread(const Loader *loader);

/* Drops the waiting requests and cancels the current one. */
void loader_cancel(Loader *loader);
void loader_clear(Loader *loader);

bool loader_is_demo(const char *path);

/* The words of a command line that read an input in this way, for the caller to free. */
char *loader_words(const Loader *loader, const char *path, ReadOptions reading);

#endif
