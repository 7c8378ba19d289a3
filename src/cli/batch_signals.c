#include "cli/batch.h"

#include <signal.h>

#include "base/memory.h"

static volatile sig_atomic_t caught_signal;

static void catch_signal(int number)
{
    caught_signal = number;
}

void batch_catch_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction action = {.sa_handler = catch_signal, .sa_flags = SA_RESTART};
        struct sigaction before;
        sigaction(numbers[i], &action, &before);
        /* Under nohup a hang-up is ignored, and must stay so. */
        if (numbers[i] == SIGHUP && before.sa_handler == SIG_IGN)
            sigaction(numbers[i], &before, NULL);
    }
}

int batch_signal(void)
{
    return caught_signal;
}
