/* What commands say on standard error. All of it is cleaned for the terminal and the locale. */
#ifndef PARETOP_CLI_CONSOLE_H
#define PARETOP_CLI_CONSOLE_H

#include "base/notes.h"

/* One line, after the program's name. */
void console_say(const char *format, ...) PRINTF_LIKE(1, 2);

/* Says the warnings among the notes. */
void console_warn(const Notes *notes);

/* Draws a progress bar over the last one, if standard error is a terminal. */
void console_progress(double fraction, const char *label);
void console_clear_progress(void);

#endif
