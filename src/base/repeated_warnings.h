/* Warnings of one kind, of which a large market could raise thousands. The first few are warnings
 * and the rest are facts, so that all are on record and none floods the screen. */
#ifndef PARETOP_BASE_REPEATED_WARNINGS_H
#define PARETOP_BASE_REPEATED_WARNINGS_H

#include "base/notes.h"

enum { REPEATED_WARNINGS_SHOWN = 4 };

/* Counts one more, and gives the level for its note. */
static inline NoteLevel repeated_warning_level(size_t *tally)
{
    return ++*tally <= REPEATED_WARNINGS_SHOWN ? NOTE_WARNING : NOTE_FACT;
}

/* `what` is a plural: "short histories". */
static inline void repeated_warning_total(size_t tally, const char *what, Notes *notes)
{
    if (tally > REPEATED_WARNINGS_SHOWN)
        notes_add(notes, NOTE_WARNING, "%zu %s in all; paretop info lists them", tally, what);
}

#endif
