/* The real program in a tmux pane, on a server of the test's own. Whatever waits, waits for a
 * condition, and fails the test with a picture of the screen if that does not come. */
#ifndef PARETOP_TESTS_SUPPORT_TMUX_H
#define PARETOP_TESTS_SUPPORT_TMUX_H

#include "support/support.h"

typedef struct {
    char text[1 << 15];
} Screen;

/* Runs a shell command in a new pane of 80 x 24, in the scratch folder and a UTF-8 locale. Skips
 * the test if tmux is missing. */
void tmux_start(const char *command);

/* A cmocka teardown. It ends the server, and so hangs up on the program. */
int tmux_stop(void **state);

/* The same, but the program gets no chance to rescue its runs into a later test. */
void tmux_kill(void);

/* Words for a shell, as in "send-keys 3 n Enter". Returns what tmux printed. */
Screen tmux_do(const char *format, ...) PRINTF_LIKE(1, 2);

Screen tmux_screen(void);
Screen tmux_await(bool (*holds)(const char *screen, const void *context), const void *context);
Screen tmux_await_text(const char *text);
Screen tmux_await_gone(const char *text);

/* Sends keys, and then waits for a text. */
Screen tmux_press(const char *keys, const char *text);

/* Until a shell command succeeds. */
void tmux_await_shell(const char *command);

#endif
