/* What the tests share. Include this in place of <cmocka.h>. */
#ifndef PARETOP_TESTS_SUPPORT_H
#define PARETOP_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <limits.h>
#include <stdlib.h>

#include "base/error.h"

/* Ends the test unless `condition` holds. Unlike cmocka's assertions, it tells analysers so. */
#define require(condition) ((condition) ? (void)0 : support_fail(#condition, __FILE__, __LINE__))

#define assert_near(actual, expected, tolerance) \
    support_assert_near(actual, expected, tolerance, __FILE__, __LINE__)
#define assert_contains(text, part) support_assert_contains(text, part, __FILE__, __LINE__)

_Noreturn void support_fail(const char *condition, const char *file, int line);
void support_assert_near(double actual, double expected, double tolerance, const char *file,
                         int line);
void support_assert_contains(const char *text, const char *part, const char *file, int line);

typedef struct {
    char text[PATH_MAX];
} Path;

/* A file under $PARETOP_TEST_DATA. Skips the test if that is unset, so call it first. */
Path support_data(const char *name);

/* A file of the source tree. */
Path support_source(const char *name);

/* A path in a folder that is this process's own and is removed when it exits. */
Path support_scratch(const char *name);

/* Writes a scratch file. */
Path support_write(const char *name, const char *text);

/* The whole of a file, for the caller to free. */
char *support_read(const char *path);

typedef struct {
    int status; /* the exit status, or 128 + a signal */
    char *out;
    char *err;
} Outcome;

/* Runs a shell command in the scratch folder, which is also its home. `paretop` on its PATH is
 * the program just built. */
Outcome support_shell(const char *format, ...) PRINTF_LIKE(1, 2);
void support_outcome_free(Outcome *outcome);

/* Runs it, and checks its status and that its output and its errors hold these texts. */
void support_expect(const char *command, int status, const char *out, const char *err);

/* Skips the test unless this shell command succeeds, as in "command -v tmux". */
void support_need(const char *command);

#endif
