/* Reopening the data that a saved run was made from, with its reading options and settings. */
#ifndef PARETOP_TUI_SAVED_RUN_DATA_H
#define PARETOP_TUI_SAVED_RUN_DATA_H

#include "tui/app_state.h"

/* Asks for the data of an archive, if its files are still there. */
void saved_run_data_request(App *app, const ArchiveEntry *entry);

/* If a plain request names the file of the saved run on show, makes it one for that run's data. */
void saved_run_data_recognise(App *app, LoadRequest *request);

/* Whether an instance is still what the archive was made from. */
bool saved_run_data_match(const ArchiveEntry *entry, const Instance *instance);

/* Makes the archive's settings those of the next run, but for what the command line changed. A
 * solver command is never taken from a file. */
void saved_run_data_adopt(App *app, ArchiveEntry *entry);

#endif
