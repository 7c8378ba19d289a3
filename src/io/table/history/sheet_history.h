/* Takes a sheet through the stages from its layout to a raw history. */
#ifndef PARETOP_IO_TABLE_HISTORY_SHEET_HISTORY_H
#define PARETOP_IO_TABLE_HISTORY_SHEET_HISTORY_H

#include "io/table/history/raw_history.h"

/* May turn the sheet. `one_asset` says that it is expected to hold one, as a file in a folder does.
 */
bool sheet_history_add(RawHistory *raw, Sheet *sheet, bool one_asset, Reading reading,
                       Error *error);

/* Passes on notes of one of many files or blocks, which mostly say the same, unless they have been
 * said. `where` names it, and `warnings` counts them across the calls. */
void notes_pass_on_once(const Notes *own, const char *where, Notes *notes, size_t *warnings);

#endif
