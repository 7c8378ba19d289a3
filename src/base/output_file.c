#include "base/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/paths.h"
#include "base/random.h"

enum { MOST_LINKS = 40, MOST_OPEN = 16, NO_DESCRIPTOR = -1, STILL_OPENING = -2 };

/* What a signal handler needs to know of the outputs that are open. */
static _Atomic(const char *) temporaries[MOST_OPEN];
static atomic_int descriptor_in_place = NO_DESCRIPTOR;

static void replace_temporary(const char *before, const char *after)
{
    for (size_t i = 0; before != after && i < MOST_OPEN; i++) {
        const char *expected = before;
        if (atomic_compare_exchange_strong(&temporaries[i], &expected, after))
            return;
    }
}

void output_remove_temporaries(void)
{
    for (size_t i = 0; i < MOST_OPEN; i++) {
        const char *path = temporaries[i];
        if (path)
            unlink(path);
    }
}

void output_die_by(int number)
{
    output_remove_temporaries();
    signal(number, SIG_DFL);
    raise(number);
}

/* Those that are caught or ignored end nothing, and stay as they are. */
static void guard_against_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction before;
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            sigaction(numbers[i], &(struct sigaction){.sa_handler = output_die_by}, NULL);
    }
}

bool output_is_blocked(void)
{
    const int descriptors[] = {STDOUT_FILENO, STDERR_FILENO, descriptor_in_place};
    for (size_t i = 0; i < COUNT_OF(descriptors); i++)
        if (descriptors[i] >= 0 && poll(&(struct pollfd){descriptors[i], POLLOUT, 0}, 1, 0) == 0)
            return true;
    return descriptor_in_place == STILL_OPENING;
}

static bool cannot_write(const char *path, Error *error)
{
    int cause = errno ? errno : EIO;
    error_format(error, cause == EPIPE ? ERROR_UNREAD : ERROR_FAILURE, "cannot write %s: %s", path,
                 strerror(cause));
    return false;
}

static bool is_standard_output(const char *path)
{
    return !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

static void release(Output *output)
{
    replace_temporary(output->temporary, NULL);
    descriptor_in_place = NO_DESCRIPTOR;
    free(output->path);
    free(output->temporary);
    *output = (Output){0};
}

/* `name` in the folder of `path`. */
static char *beside(const char *path, const char *name)
{
    int length = *name == '/' ? 0 : (int)(paths_base_name(path) - path);
    char *joined;
    return asprintf(&joined, "%.*s%s", length, path, name) < 0 ? NULL : joined;
}

static int descriptor_named(const char *path)
{
    static const char *const folders[] = {"/dev/fd", "/proc/self/fd"};
    uint64_t number;
    if (!number_parse_whole(paths_base_name(path), &number) || number > INT_MAX)
        return NO_DESCRIPTOR;
    char *folder = beside(path, ".");
    bool found = false;
    for (size_t i = 0; folder && i < COUNT_OF(folders); i++) {
        struct stat a;
        struct stat b;
        found |= stat(folder, &a) == 0 && stat(folders[i], &b) == 0 && a.st_dev == b.st_dev &&
                 a.st_ino == b.st_ino;
    }
    free(folder);
    return found ? (int)number : NO_DESCRIPTOR;
}

/* Unlike realpath, this follows a link to a file that is not there yet, and stops at the name of
 * a descriptor, whose file belongs to whoever opened it. */
static char *follow_links(const char *path)
{
    char *current = strdup(path);
    for (int links = 0; current && links < MOST_LINKS; links++) {
        char target[PATH_MAX];
        ssize_t length = readlink(current, target, sizeof target - 1);
        if (length < 0 || descriptor_named(current) >= 0)
            return current;
        target[length] = '\0';
        char *next = beside(current, target);
        free(current);
        current = next;
    }
    int cause = current ? ELOOP : ENOMEM;
    free(current);
    errno = cause;
    return NULL;
}

static FILE *stream_of(int descriptor)
{
    FILE *stream = descriptor >= 0 ? fdopen(descriptor, "w") : NULL;
    if (!stream && descriptor >= 0)
        close(descriptor);
    return stream;
}

/* Only root may give a file away, but anyone may give it one of their own groups. */
static void copy_permissions(int descriptor, const struct stat *existing)
{
    if (fchown(descriptor, existing->st_uid, existing->st_gid) != 0)
        (void)!fchown(descriptor, (uid_t)-1, existing->st_gid);
    fchmod(descriptor, existing->st_mode & 0777);
}

/* The temporary file sits beside its target, because rename cannot cross file systems. */
static FILE *open_temporary(Output *output, const struct stat *existing)
{
    char name[64];
    snprintf(name, sizeof name, ".paretop-%" PRIu64 ".tmp", random_fresh_seed());
    output->temporary = beside(output->path, name);
    if (!output->temporary)
        return NULL;
    replace_temporary(NULL, output->temporary);
    int descriptor =
        open(output->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, existing ? 0600 : 0666);
    if (descriptor >= 0 && existing)
        copy_permissions(descriptor, existing);
    return stream_of(descriptor);
}

/* A descriptor is shared, not opened again, so that its position and its appending hold. */
static FILE *open_in_place(const char *path, int descriptor)
{
    if (descriptor >= 0 && (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return NULL;
    }
    descriptor_in_place = STILL_OPENING;
    descriptor_in_place = descriptor >= 0 ? fcntl(descriptor, F_DUPFD_CLOEXEC, 0)
                                          : open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    return stream_of(descriptor_in_place);
}

static bool open_unguarded(Output *output, const char *path, Error *error)
{
    *output = (Output){.stream = stdout};
    if (is_standard_output(path))
        return true;
    *output = (Output){.path = follow_links(path)};
    if (!output->path)
        return cannot_write(path, error);
    int descriptor = descriptor_named(output->path);
    struct stat existing;
    bool exists = stat(path, &existing) == 0;
    if (descriptor >= 0 || (exists && !S_ISREG(existing.st_mode)))
        output->stream = open_in_place(path, descriptor);
    else if (!exists || access(path, W_OK) == 0)
        output->stream = open_temporary(output, exists ? &existing : NULL);
    if (output->stream)
        return true;
    cannot_write(path, error);
    release(output);
    return false;
}

bool output_open(Output *output, const char *path, Error *error)
{
    guard_against_signals();
    return open_unguarded(output, path, error);
}

/* Until then a crash can undo the rename. Some file systems cannot sync a folder, and the file is
 * in place by now, so a failure is not the write's. */
static void sync_folder(const char *path)
{
    char *folder = beside(path, ".");
    int descriptor = folder ? open(folder, O_RDONLY | O_CLOEXEC) : NO_DESCRIPTOR;
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
    free(folder);
}

bool output_close(Output *output, bool written, Error *error)
{
    const char *name = output->path ? output->path : "standard output";
    bool flushed = fflush(output->stream) == 0 && !ferror(output->stream);
    if (!flushed || (written && output->temporary && fsync(fileno(output->stream)) != 0))
        written = cannot_write(name, error);
    if (output->path && fclose(output->stream) != 0 && written)
        written = cannot_write(name, error);
    if (written && output->temporary && rename(output->temporary, name) != 0)
        written = cannot_write(name, error);
    if (written && output->temporary)
        sync_folder(name);
    else if (output->temporary)
        unlink(output->temporary);
    release(output);
    return written;
}

bool output_check(const char *path, Error *error)
{
    struct stat existing;
    /* Opening a pipe only to close it would end its reader. */
    if (is_standard_output(path) || (stat(path, &existing) == 0 && S_ISFIFO(existing.st_mode)))
        return true;
    Output output;
    if (!open_unguarded(&output, path, error))
        return false;
    output_close(&output, false, error);
    return true;
}
