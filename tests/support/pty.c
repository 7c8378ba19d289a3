#include "support/pty.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/text.h"

static const double PATIENCE_SECONDS = 40;
static const double QUIET_SECONDS = 0.1;

static _Noreturn void become(const char *terminal, const char *script)
{
    setsid();
    int fd = open(terminal, O_RDWR);
    ioctl(fd, TIOCSCTTY, 0);
    for (int standard = 0; standard < 3; standard++)
        dup2(fd, standard);
    execl("/bin/sh", "sh", "-c", script, (char *)NULL);
    _exit(127);
}

void pty_start(Pty *pty, const char *format, ...)
{
    char words[2 * PATH_MAX];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    char script[4 * PATH_MAX];
    text_format(script, sizeof script,
                "cd '%s' || exit; unset XDG_CONFIG_HOME XDG_STATE_HOME NO_COLOR LINES COLUMNS\n"
                "export HOME=\"$PWD\" TMPDIR=\"$PWD\" PATH=\"${PARETOP_PROGRAM%%/*}:$PATH\"\n"
                "export TERM=xterm-256color LC_ALL=C.UTF-8; exec env %s",
                support_scratch("").text, words);
    *pty = (Pty){.fd = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)};
    require(pty->fd >= 0 && grantpt(pty->fd) == 0 && unlockpt(pty->fd) == 0);
    pty_resize(pty, 80, 24);
    /* Held open across the fork, so that the terminal never looks hung up before the child runs. */
    int held = open(ptsname(pty->fd), O_RDWR | O_NOCTTY | O_CLOEXEC);
    pty->pid = fork();
    require(held >= 0 && pty->pid >= 0);
    if (pty->pid == 0)
        become(ptsname(pty->fd), script);
    close(held);
}

void pty_send(Pty *pty, const char *bytes)
{
    pty->length = 0;
    pty->text[0] = '\0';
    require(write(pty->fd, bytes, strlen(bytes)) == (ssize_t)strlen(bytes));
}

void pty_resize(const Pty *pty, int width, int height)
{
    struct winsize size = {.ws_row = (unsigned short)height, .ws_col = (unsigned short)width};
    require(ioctl(pty->fd, TIOCSWINSZ, &size) == 0);
}

bool pty_read(Pty *pty, double seconds)
{
    const size_t half = sizeof pty->text / 2;
    if (pty->ended || poll(&(struct pollfd){pty->fd, POLLIN, 0}, 1, (int)(1000 * seconds)) <= 0)
        return false;
    if (pty->length > half) {
        memmove(pty->text, pty->text + pty->length - half, half + 1);
        pty->length = half;
    }
    char *fresh = pty->text + pty->length;
    ssize_t count = read(pty->fd, fresh, half - 1);
    pty->ended = count <= 0;
    for (ssize_t i = 0; i < count; i++, pty->received++) {
        pty->high_bytes += (unsigned char)fresh[i] >= 0x80;
        if (fresh[i] != '\0') /* padding */
            pty->text[pty->length++] = fresh[i];
    }
    pty->text[pty->length] = '\0';
    return count > 0;
}

void pty_listen(Pty *pty, double seconds)
{
    double end = clock_now() + seconds;
    for (double now; !pty->ended && (now = clock_now()) < end;)
        pty_read(pty, end - now);
}

void pty_await(Pty *pty, const char *text)
{
    double end = clock_now() + PATIENCE_SECONDS;
    while (!strstr(pty->text, text) && !pty->ended && clock_now() < end)
        if (!pty_read(pty, QUIET_SECONDS))
            kill(pty->pid, SIGWINCH);
    if (!strstr(pty->text, text))
        kill(pty->pid, SIGKILL);
    assert_contains(pty->text, text);
}

int pty_finish(Pty *pty)
{
    pty_listen(pty, PATIENCE_SECONDS);
    if (!pty->ended)
        kill(pty->pid, SIGKILL);
    int status;
    require(waitpid(pty->pid, &status, 0) == pty->pid);
    close(pty->fd);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
