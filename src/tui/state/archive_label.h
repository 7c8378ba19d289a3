/* The name of a new archive: what sets it apart from the last one of the same data. */
#ifndef PARETOP_TUI_STATE_ARCHIVE_LABEL_H
#define PARETOP_TUI_STATE_ARCHIVE_LABEL_H

#include "tui/state/open_archives.h"

/* `entry` is the last of the list. If the one before it is the first and has no name of its own
 * yet, that is named for the difference too. A lack of memory leaves the names as they are. */
void archive_label_apply(ArchiveList *list, ArchiveEntry *entry);

#endif
