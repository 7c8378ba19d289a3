/* Signals as events. The handlers only note a signal and wake the event loop through a pipe, which
 * background work writes to as well. For the main thread. */
#ifndef PARETOP_TUI_SIGNALS_H
#define PARETOP_TUI_SIGNALS_H

#include "base/error.h"

typedef struct {
    int listen_fd, wake_fd; /* both non-blocking */
} Signals;

bool signals_open(Signals *signals, Error *error);

/* Lets Ctrl-C end the program again, in case closing has to wait for a file that never comes. */
void signals_release(void);
void signals_close(Signals *signals);

/* Empties the pipe. Do this before looking for what woke it. */
void signals_drain(const Signals *signals);

/* The signal that asked the program to end, or 0. */
int signals_ending(void);

/* Whether each has come since it was last asked about. */
bool signals_take_resize(void);
bool signals_take_suspend(void);

/* Stops the program's process group, as Ctrl-Z does, and returns when it is continued. */
void signals_suspend(void);

#endif
