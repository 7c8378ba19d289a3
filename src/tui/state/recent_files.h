/* The files opened lately, kept in the state folder. Losing the list is no error. */
#ifndef PARETOP_TUI_STATE_RECENT_FILES_H
#define PARETOP_TUI_STATE_RECENT_FILES_H

void recent_add(const char *path);

/* Calls `visit` with each that still exists, newest first. */
void recent_visit(void (*visit)(void *context, const char *path), void *context);

#endif
