#include "support/support.h"

#include <ftw.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"

void support_fail(const char *condition, const char *file, int line)
{
    print_error("%s:%d: failed: %s\n", file, line, condition);
    fail();
    abort();
}

void support_assert_near(double actual, double expected, double tolerance, const char *file,
                         int line)
{
    if (actual == expected || fabs(actual - expected) <= tolerance)
        return;
    print_error("%.17g is not within %g of %.17g\n", actual, tolerance, expected);
    support_fail("assert_near", file, line);
}

void support_assert_contains(const char *text, const char *part, const char *file, int line)
{
    if (text && strstr(text, part))
        return;
    fprintf(stderr, "\"%s\" is not in:\n%s\n", part, text ? text : "(null)");
    support_fail("assert_contains", file, line);
}

static Path join(const char *folder, const char *name)
{
    Path path;
    text_format(path.text, sizeof path.text, "%s/%s", folder, name);
    return path;
}

Path support_data(const char *name)
{
    const char *folder = getenv("PARETOP_TEST_DATA");
    if (!folder || !*folder)
        skip();
    return join(folder, name);
}

Path support_source(const char *name)
{
    const char *folder = getenv("PARETOP_SOURCE");
    require(folder);
    return join(folder, name);
}

static Path scratch_folder(void)
{
    const char *parent = getenv("TMPDIR");
    char name[64];
    text_format(name, sizeof name, "paretop-test-%ld", (long)getpid());
    return join(parent ? parent : "/tmp", name);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status;
    (void)type;
    (void)place;
    return remove(path);
}

static void remove_scratch(void)
{
    nftw(scratch_folder().text, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

Path support_scratch(const char *name)
{
    Path folder = scratch_folder();
    if (mkdir(folder.text, 0700) == 0)
        atexit(remove_scratch);
    return join(folder.text, name);
}

Path support_write(const char *name, const char *text)
{
    Path path = support_scratch(name);
    FILE *file = fopen(path.text, "w");
    require(file);
    fputs(text, file);
    require(fclose(file) == 0);
    return path;
}

char *support_read(const char *path)
{
    FILE *file = fopen(path, "r");
    struct stat status;
    require(file && fstat(fileno(file), &status) == 0);
    size_t size = (size_t)status.st_size;
    char *text = calloc(size + 1, 1);
    require(text && fread(text, 1, size, file) == size);
    fclose(file);
    return text;
}

Outcome support_shell(const char *format, ...)
{
    char *command = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&command, format, arguments);
    va_end(arguments);
    require(length >= 0);
    char *script = NULL;
    require(asprintf(&script,
                     "cd '%s' || exit; export HOME=\"$PWD\" PATH=\"${PARETOP_PROGRAM%%/*}:$PATH\"\n"
                     "unset XDG_CONFIG_HOME XDG_STATE_HOME\n"
                     "( %s\n) </dev/null >.out 2>.err",
                     support_scratch("").text, command) >= 0);
    int status = system(script);
    free(script);
    free(command);
    return (Outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     support_read(support_scratch(".out").text),
                     support_read(support_scratch(".err").text)};
}

void support_outcome_free(Outcome *outcome)
{
    free(outcome->out);
    free(outcome->err);
}

void support_expect(const char *command, int status, const char *out, const char *err)
{
    Outcome outcome = support_shell("%s", command);
    bool met = outcome.status == status && strstr(outcome.out, out) && strstr(outcome.err, err);
    if (!met)
        fprintf(stderr, "%s\nshould give %d, \"%s\" and \"%s\", but gave %d,\n%s\nand\n%s\n",
                command, status, out, err, outcome.status, outcome.out, outcome.err);
    support_outcome_free(&outcome);
    require(met);
}

void support_need(const char *command)
{
    Outcome outcome = support_shell("%s", command);
    support_outcome_free(&outcome);
    if (outcome.status != 0)
        skip();
}
