#include "solver/command/child_process.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/portable.h"

#define SECONDS_TO_END 0.3

enum { EXIT_NOT_RUN = 127, POLL_MILLISECONDS = 10 };

#ifndef __linux__
extern char **environ;
#endif

/* Leaves a watcher on the lifeline, and becomes the shell that runs the command, which is $0. */
#define LAUNCHER                                                                                   \
    "( (trap '' TERM; read -r _ <&3; kill -TERM 0; sleep 0.3; kill -KILL 0) >/dev/null 2>&1 & )\n" \
    "exec /bin/sh -c \"$0\" 3<&-"

static bool is_replaced(const char *entry, char *const *variables)
{
    for (; *variables; variables++)
        if (strncmp(entry, *variables, strcspn(*variables, "=") + 1) == 0)
            return true;
    return false;
}

/* The texts are borrowed. */
static char **environment_with(char *const *variables)
{
    size_t count = 1;
    for (char *const *entry = environ; entry && *entry; entry++)
        count++;
    for (char *const *entry = variables; *entry; entry++)
        count++;
    char **environment = memory_array(count, sizeof(char *));
    char **next = environment;
    for (char *const *entry = environ; next && entry && *entry; entry++)
        if (!is_replaced(*entry, variables))
            *next++ = *entry;
    while (next && *variables)
        *next++ = *variables++;
    return environment;
}

/* Other threads may hold locks, so this calls only what a signal handler may. */
static _Noreturn void become_child(const char *command, int *ends, char **environment)
{
    static const int ignored_here[] = {SIGPIPE, SIGXFSZ, SIGTERM};
    setsid();
    for (int i = 0; i < CHILD_PIPES; i++)
        ends[i] = fcntl(ends[i], F_DUPFD_CLOEXEC, CHILD_PIPES);
    for (int i = 0; i < CHILD_PIPES; i++)
        if (dup2(ends[i], i) < 0)
            _Exit(EXIT_NOT_RUN);
    for (size_t i = 0; i < COUNT_OF(ignored_here); i++)
        signal(ignored_here[i], SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    execle("/bin/sh", "sh", "-c", LAUNCHER, command, (char *)NULL, environment);
    _Exit(EXIT_NOT_RUN);
}

static bool open_pipes(Child *child, int *theirs)
{
    for (int i = 0; i < CHILD_PIPES; i++) {
        int ends[2];
        if (!portable_pipe(ends, false))
            return false;
        bool they_write = i == CHILD_OUTPUT || i == CHILD_ERRORS;
        theirs[i] = ends[they_write];
        child->pipes[i] = ends[!they_write];
        fcntl(child->pipes[i], F_SETFL, O_NONBLOCK);
    }
    return true;
}

void child_close_pipe(Child *child, ChildPipe pipe)
{
    if (child->pipes[pipe] >= 0)
        close(child->pipes[pipe]);
    child->pipes[pipe] = -1;
}

static void close_pipes(Child *child)
{
    for (ChildPipe pipe = CHILD_INPUT; pipe < CHILD_PIPES; pipe++)
        child_close_pipe(child, pipe);
    child->pid = 0;
}

bool child_start(Child *child, const char *command, char *const *variables, Error *error)
{
    Child theirs = *child = (Child){0, {-1, -1, -1, -1}};
    char **environment = environment_with(variables);
    child->pid = environment && open_pipes(child, theirs.pipes) ? fork() : -1;
    if (child->pid == 0)
        become_child(command, theirs.pipes, environment);
    bool started = child->pid > 0 || error_set(error, "could not start: %s", strerror(errno));
    free(environment);
    close_pipes(&theirs);
    if (!started)
        close_pipes(child);
    return started;
}

/* It stays unreaped, so that its number cannot pass to a process that child_end would hit. */
ChildState child_state(const Child *child)
{
    siginfo_t info = {0};
    if (waitid(P_PID, (id_t)child->pid, &info, WEXITED | WNOHANG | WNOWAIT) != 0)
        return (ChildState){.ended = errno == ECHILD};
    bool exited = info.si_code == CLD_EXITED;
    return (ChildState){info.si_pid != 0, exited ? info.si_status : 0, exited ? 0 : info.si_status};
}

/* Programs such as timeout(1) leave the process group, and only /proc can show them. */
static void signal_session(pid_t session, int number)
{
    if (kill(-session, number) != 0)
        kill(session, number);
#ifndef FORCE_FALLBACKS
    glob_t processes = {0};
    size_t count =
        glob("/proc/[1-9]*", GLOB_NOSORT, NULL, &processes) == 0 ? processes.gl_pathc : 0;
    for (size_t i = 0; i < count; i++) {
        pid_t pid = (pid_t)strtol(processes.gl_pathv[i] + strlen("/proc/"), NULL, 10);
        if (getsid(pid) == session && getpgid(pid) != session)
            kill(pid, number);
    }
    globfree(&processes);
#endif
}

/* Every process of the command holds this pipe, unless it has put it aside. */
static void await_closing(int pipe)
{
    char dropped[4096];
    for (double end = clock_now() + SECONDS_TO_END; pipe >= 0 && clock_now() < end;) {
        poll(&(struct pollfd){pipe, POLLIN, 0}, 1, POLL_MILLISECONDS);
        if (read(pipe, dropped, sizeof dropped) == 0)
            return;
    }
}

void child_end(Child *child)
{
    if (child->pid <= 0)
        return;
    signal_session(child->pid, SIGTERM);
    await_closing(child->pipes[CHILD_ERRORS]);
    signal_session(child->pid, SIGKILL);
    for (bool interrupted = true; interrupted;)
        interrupted = waitpid(child->pid, NULL, 0) < 0 && errno == EINTR;
    close_pipes(child);
}
