/* The interactive explorer, from the first frame to the last. For the main thread. */
#ifndef PARETOP_TUI_EXPLORER_H
#define PARETOP_TUI_EXPLORER_H

#include <stdio.h>

#include "base/notes.h"
#include "tui/explorer_options.h"

typedef struct {
    int signal;  /* that ended it, or 0 */
    Notes notes; /* to be said now that the terminal is back; the caller clears them */
} ExplorerEnd;

bool explorer_run(const ExplorerStart *start, ExplorerEnd *end, Error *error);

#endif
