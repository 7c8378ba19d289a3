#include "tui/signals.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/output_file.h"
#include "base/portable.h"

static volatile sig_atomic_t wake_fd = -1;
static volatile sig_atomic_t ending;
static volatile sig_atomic_t resized;
static volatile sig_atomic_t suspending;

static void note_signal(int number)
{
    int saved = errno;
    if (number == SIGWINCH || number == SIGCONT)
        resized = 1;
    else if (number == SIGTSTP)
        suspending = 1;
    else
        ending = number;
    /* A full pipe has woken the loop already. */
    (void)!write(wake_fd, "", 1);
    errno = saved;
}

static void handle(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(number, &action, NULL);
}

/* As under nohup. */
static bool is_ignored(int number)
{
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

static void die_tidily(int number)
{
    output_remove_temporaries();
    handle(number, SIG_DFL);
    raise(number);
}

bool signals_open(Signals *signals, Error *error)
{
    static const int endings[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    int ends[2];
    if (!portable_pipe(ends, true))
        return error_set(error, "cannot make a pipe: %s", strerror(errno));
    *signals = (Signals){ends[0], ends[1]};
    wake_fd = ends[1];
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (!is_ignored(endings[i]))
            handle(endings[i], note_signal);
    handle(SIGWINCH, note_signal);
    handle(SIGCONT, note_signal);
    handle(SIGTSTP, note_signal);
    /* An export that meets a closed pipe or a size limit must fail, not end the program. */
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
    return true;
}

void signals_release(void)
{
    if (!is_ignored(SIGINT))
        handle(SIGINT, die_tidily);
    handle(SIGTSTP, SIG_DFL);
}

void signals_close(Signals *signals)
{
    wake_fd = -1;
    close(signals->listen_fd);
    close(signals->wake_fd);
    *signals = (Signals){-1, -1};
}

void signals_drain(const Signals *signals)
{
    char bytes[256];
    ssize_t count = sizeof bytes;
    while (count == sizeof bytes)
        count = read(signals->listen_fd, bytes, sizeof bytes);
}

int signals_ending(void)
{
    return ending;
}

static bool take(volatile sig_atomic_t *flag)
{
    if (!*flag)
        return false;
    *flag = 0;
    return true;
}

bool signals_take_resize(void)
{
    return take(&resized);
}

bool signals_take_suspend(void)
{
    return take(&suspending);
}

void signals_suspend(void)
{
    handle(SIGTSTP, SIG_DFL);
    kill(0, SIGTSTP);
    handle(SIGTSTP, note_signal);
}
