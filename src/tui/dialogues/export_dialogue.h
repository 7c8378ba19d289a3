/* Writing the archive on show, the portfolio at the cursor or the comparison to a file. */
#ifndef PARETOP_TUI_DIALOGUES_EXPORT_DIALOGUE_H
#define PARETOP_TUI_DIALOGUES_EXPORT_DIALOGUE_H

#include "report/output_format.h"
#include "tui/app_state.h"

/* Starts on the archive in that format. With FORMAT_AUTO, it starts on what the view shows. */
void exporter_open(App *app, Format format);

#endif
