#include "base/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/paths.h"
#include "base/random.h"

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
    free(output->path);
    free(output->temporary);
    *output = (Output){0};
}

/* The temporary file sits beside its target, because rename cannot cross file systems. */
static FILE *open_temporary(Output *output, const struct stat *existing)
{
    int folder_length = (int)(paths_base_name(output->path) - output->path);
    char *temporary;
    if (asprintf(&temporary, "%.*s.paretop-%" PRIu64 ".tmp", folder_length, output->path,
                 random_fresh_seed()) < 0)
        return NULL;
    output->temporary = temporary;
    FILE *stream = fopen(output->temporary, "wxe");
    if (stream && existing)
        fchmod(fileno(stream), existing->st_mode & 0777);
    return stream;
}

bool output_open(Output *output, const char *path, Error *error)
{
    *output = (Output){.stream = stdout};
    if (is_standard_output(path))
        return true;
    struct stat existing;
    bool exists = stat(path, &existing) == 0;
    bool in_place = exists && !S_ISREG(existing.st_mode);
    if (exists && access(path, W_OK) != 0)
        return cannot_write(path, error);
    output->path = exists && !in_place ? realpath(path, NULL) : strdup(path);
    if (!output->path)
        return cannot_write(path, error);
    output->stream =
        in_place ? fopen(path, "we") : open_temporary(output, exists ? &existing : NULL);
    if (output->stream)
        return true;
    cannot_write(path, error);
    release(output);
    return false;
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
    if (!written && output->temporary)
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
    if (!output_open(&output, path, error))
        return false;
    output_close(&output, false, error);
    return true;
}
