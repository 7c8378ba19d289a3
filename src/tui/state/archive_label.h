/* The name of a new archive: what sets it apart from the last one of the same data. */
#ifndef PARETOP_TUI_STATE_ARCHIVE_LABEL_H
#define PARETOP_TUI_STATE_ARCHIVE_LABEL_H

#include "tui/state/open_archives.h"

typedef struct {
    char text[64];
} ArchiveLabel;

/* `entry` is the last of the list. */
ArchiveLabel archive_label_for(const ArchiveList *list, const ArchiveEntry *entry);

#endif
