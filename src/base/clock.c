#include "base/clock.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

#define CHECK_SECONDS 0.01

/* SIGCONT is kept blocked, and so waits as a flag for whichever thread reads the clock next.
 * A handler would run too late for the threads that wake beside it. */
static struct {
    pthread_mutex_t lock;
    _Atomic double checked_at; /* 0 while suspensions count as time */
    _Atomic double suspended;
} suspensions = {.lock = PTHREAD_MUTEX_INITIALIZER};

static double system_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static sigset_t only_sigcont(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCONT);
    return signals;
}

/* Readings of up to CHECK_SECONDS past the last check may have been given out, and must stand. */
static void check_for_suspension(void)
{
    pthread_mutex_lock(&suspensions.lock);
    double now = system_time();
    double unseen = now - suspensions.checked_at - CHECK_SECONDS;
    if (unseen > 0) {
        sigset_t pending;
        sigset_t wanted = only_sigcont();
        int taken;
        if (sigpending(&pending) == 0 && sigismember(&pending, SIGCONT) == 1 &&
            sigwait(&wanted, &taken) == 0)
            suspensions.suspended = suspensions.suspended + unseen;
        suspensions.checked_at = now;
    }
    pthread_mutex_unlock(&suspensions.lock);
}

double clock_now(void)
{
    for (;;) {
        double checked_at = suspensions.checked_at;
        double suspended = suspensions.suspended;
        double now = system_time();
        if (checked_at == 0 || now - checked_at <= CHECK_SECONDS)
            return now - suspended;
        check_for_suspension();
    }
}

/* Some systems discard a blocked signal that has no handler. */
static void keep_pending(int number)
{
    (void)number;
}

void clock_skip_suspensions(void)
{
    sigset_t signals = only_sigcont();
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    sigaction(SIGCONT, &(struct sigaction){.sa_handler = keep_pending}, NULL);
    suspensions.checked_at = system_time();
}
