/* Runs kept when the program ended before they were saved, to be offered at the next start.
 * They go to the state folder or, if that cannot be written, to a private temporary one. */
#ifndef PARETOP_TUI_STATE_RESCUED_RUNS_H
#define PARETOP_TUI_STATE_RESCUED_RUNS_H

#include "base/notes.h"
#include "tui/state/open_archives.h"

/* Writes every archive that has a run, or only the unsaved ones, and notes where. One failure does
 * not stop the others. */
bool rescue_save(const ArchiveList *archives, bool all, Notes *notes, Error *error);

/* Calls `visit`, which may be NULL, with each file that is waiting, oldest first. Returns their
 * number. */
size_t rescue_visit(void (*visit)(void *context, const char *path), void *context);

#endif
