/* Things that the user should be told, collected where they arise and shown by the front end. */
#ifndef PARETOP_BASE_NOTES_H
#define PARETOP_BASE_NOTES_H

#include <stddef.h>

#include "base/error.h"

typedef enum {
    NOTE_FACT,    /* how something was read; shown on request */
    NOTE_WARNING, /* something was assumed, changed or looks wrong; always shown */
} NoteLevel;

typedef struct {
    NoteLevel level;
    char *text;
} Note;

/* Empty when zeroed. */
typedef struct {
    Note *items;
    size_t count;
    size_t capacity;
    size_t lost; /* notes for which there was no memory */
} Notes;

/* `notes` may be NULL, for a caller that does not want them. */
void notes_add(Notes *notes, NoteLevel level, const char *format, ...) PRINTF_LIKE(3, 4);
void notes_clear(Notes *notes);

#endif
