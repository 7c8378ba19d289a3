/* Warnings of one kind, of which a large market could raise thousands. The first few are warnings
 * and the rest are facts, so that all are on record and none floods the screen. */
#ifndef PARETOP_MODEL_TALLY_H
#define PARETOP_MODEL_TALLY_H

#include "base/notes.h"

enum { TALLY_SHOWN = 4 };

/* Counts one more, and gives the level for its note. */
static inline NoteLevel tally_next(size_t *tally)
{
    return ++*tally <= TALLY_SHOWN ? NOTE_WARNING : NOTE_FACT;
}

/* `what` is a plural: "short histories". */
static inline void tally_close(size_t tally, const char *what, Notes *notes)
{
    if (tally > TALLY_SHOWN)
        notes_add(notes, NOTE_WARNING, "%zu %s in all; paretop info lists them", tally, what);
}

#endif
