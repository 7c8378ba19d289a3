/* Loading inputs that a test spells out. Flags are written as in "kind=returns shrink=on". */
#ifndef PARETOP_TESTS_LOADING_H
#define PARETOP_TESTS_LOADING_H

#include "support/support.h"

#include "io/load.h"

/* `path` may be NULL, as for load_instance. A value that starts with '@' names a scratch file. */
Instance *loading_try(const char *path, const char *flags, Error *error);

/* These end the test if the input is refused. */
Instance *loading_path(const char *path, const char *flags);
Instance *loading_text(const char *text, const char *flags);

/* Loads the text as the scratch file "in.csv", or with NULL what the flags name. It must be refused
 * with a message that holds `part`. */
Error loading_refuses(const char *text, const char *flags, const char *part);

/* Whether a note of that level holds `part`. */
bool loading_noted(const Instance *instance, NoteLevel level, const char *part);

/* The same figures, and with `names` the same names. `what` is for the message. */
void loading_assert_same(const Market *actual, const Market *expected, double tolerance, bool names,
                         const char *what);

#endif
