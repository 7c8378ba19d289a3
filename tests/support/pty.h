/* The real program on a pseudo-terminal, for when the bytes and their timing matter. */
#ifndef PARETOP_TESTS_SUPPORT_PTY_H
#define PARETOP_TESTS_SUPPORT_PTY_H

#include <sys/types.h>

#include "support/support.h"

typedef struct {
    int fd;
    pid_t pid;
    bool ended;         /* the program has closed the terminal */
    size_t received;    /* bytes so far */
    size_t high_bytes;  /* of those, the ones outside ASCII */
    char text[1 << 16]; /* what has come since the last pty_send, or the end of that */
    size_t length;
} Pty;

/* Runs `env WORDS` on a terminal of 80 x 24, with the scratch folder as its folder and home. */
void pty_start(Pty *pty, const char *format, ...) PRINTF_LIKE(2, 3);

void pty_send(Pty *pty, const char *bytes);
void pty_resize(const Pty *pty, int width, int height);

/* Takes what comes first, waiting for it no longer than `seconds`. Returns whether anything did. */
bool pty_read(Pty *pty, double seconds);

/* Takes all that comes in that time. */
void pty_listen(Pty *pty, double seconds);

/* Reads until the text has come, and fails the test if it does not. Since curses sends only
 * what has changed, a lull makes it ask for the whole screen. */
void pty_await(Pty *pty, const char *text);

/* Reads to the end. Returns the exit status, or 128 + the signal that killed it. */
int pty_finish(Pty *pty);

#endif
