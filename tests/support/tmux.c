#include "support/tmux.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/clock.h"
#include "base/text.h"

#define TMUX "LC_ALL=C.UTF-8 tmux -u -f /dev/null -S tmux.socket "

static const double PATIENCE_SECONDS = 40;

Screen tmux_do(const char *format, ...)
{
    char words[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    Outcome outcome = support_shell(TMUX "%s", words);
    Screen screen;
    text_format(screen.text, sizeof screen.text, "%s", outcome.out);
    int status = outcome.status;
    if (status != 0)
        print_error("tmux %s: %s", words, outcome.err);
    support_outcome_free(&outcome);
    require(status == 0);
    return screen;
}

void tmux_start(const char *command)
{
    support_need("command -v tmux");
    tmux_stop(NULL);
    char script[2048];
    text_format(script, sizeof script,
                "export TERM=screen-256color TMPDIR=\"$PWD\"; unset NO_COLOR\n"
                "until [ -e sized ]; do sleep 0.01; done; rm sized\n%s\nexec cat\n",
                command);
    support_write("pane.sh", script);
    /* Older versions of tmux take the status line off the height that is asked for. */
    tmux_do("new-session -d -x 80 -y 24 sh pane.sh \\; set -g status off \\; "
            "resize-window -x 80 -y 24 && touch sized");
}

int tmux_stop(void **state)
{
    (void)state;
    Outcome outcome =
        support_shell("[ ! -e tmux.socket ] || " TMUX "kill-server; rm -f tmux.socket");
    support_outcome_free(&outcome);
    return 0;
}

void tmux_kill(void)
{
    Outcome outcome =
        support_shell("[ -e tmux.socket ] && pane=$(" TMUX "display -p '#{pane_pid}') && "
                      "[ \"$pane\" -gt 1 ] && kill -s KILL -- \"-$pane\"");
    support_outcome_free(&outcome);
    tmux_stop(NULL);
}

Screen tmux_screen(void)
{
    return tmux_do("capture-pane -p");
}

/* Each look starts two processes, so a long wait looks less often and leaves the program the CPU.
 */
static bool keep_waiting(double since)
{
    double pause = fmin(0.01 + (clock_now() - since) / 2, 0.25);
    nanosleep(&(struct timespec){.tv_nsec = (long)(1e9 * pause)}, NULL);
    return clock_now() - since < PATIENCE_SECONDS;
}

Screen tmux_await(bool (*holds)(const char *screen, const void *context), const void *context)
{
    double since = clock_now();
    Screen screen = tmux_screen();
    while (!holds(screen.text, context)) {
        bool in_time = keep_waiting(since);
        if (!in_time)
            fprintf(stderr, "The screen stayed like this:\n%s", screen.text);
        require(in_time);
        screen = tmux_screen();
    }
    return screen;
}

static bool shows(const char *screen, const void *text)
{
    return strstr(screen, text) != NULL;
}

static bool lacks(const char *screen, const void *text)
{
    return !shows(screen, text);
}

Screen tmux_await_text(const char *text)
{
    print_message("awaiting \"%s\"\n", text);
    return tmux_await(shows, text);
}

Screen tmux_await_gone(const char *text)
{
    print_message("awaiting the end of \"%s\"\n", text);
    return tmux_await(lacks, text);
}

Screen tmux_press(const char *keys, const char *text)
{
    tmux_do("send-keys %s", keys);
    return tmux_await_text(text);
}

void tmux_await_shell(const char *command)
{
    print_message("awaiting: %s\n", command);
    for (double since = clock_now();;) {
        Outcome outcome = support_shell("%s", command);
        support_outcome_free(&outcome);
        if (outcome.status == 0)
            return;
        require(keep_waiting(since));
    }
}
