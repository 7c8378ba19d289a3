#include "cli/batch.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/output_file.h"

static volatile sig_atomic_t caught_signal;

static void handle(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(number, &action, NULL);
}

/* Under nohup, or in a script's background, a signal comes ignored and must stay so. */
static void handle_unless_ignored(int number, void (*handler)(int))
{
    struct sigaction before;
    if (sigaction(number, NULL, &before) == 0 && before.sa_handler != SIG_IGN)
        handle(number, handler);
}

/* timeout(1) and a closing terminal both signal twice, so a second signal must not cost a save
 * that is going well. It gives up only on a reader that has stopped reading, now or later. */
static void die_once_blocked(int number)
{
    (void)number;
    int saved = errno;
    if (output_is_blocked())
        output_die_by(caught_signal);
    handle(SIGALRM, die_once_blocked);
    alarm(1);
    errno = saved;
}

static void catch_signal(int number)
{
    bool repeated = caught_signal != 0;
    caught_signal = number;
    if (repeated)
        die_once_blocked(number);
}

void batch_catch_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        handle_unless_ignored(numbers[i], catch_signal);
    clock_skip_suspensions();
}

int batch_signal(void)
{
    return caught_signal;
}
