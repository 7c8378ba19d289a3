/* A failure as a value. Functions that can fail take an Error last and return false or NULL. */
#ifndef PARETOP_BASE_ERROR_H
#define PARETOP_BASE_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

typedef enum {
    ERROR_FAILURE, /* bad input, or the system refused: exit status 1 */
    ERROR_USAGE,   /* a wrong command line: exit status 2 */
    ERROR_UNCLEAR, /* an ambiguous file, which `option` settles: exit status 1 */
    ERROR_CANCELLED,
    ERROR_UNREAD, /* the reader of a pipe has gone, which needs no message */
} ErrorKind;

enum { ERROR_MESSAGE_SIZE = 1024 };

typedef struct {
    ErrorKind kind;
    const char *option; /* with ERROR_UNCLEAR: the name of a long option, a string constant */
    char message[ERROR_MESSAGE_SIZE]; /* one line; it may quote input, so clean it for display */
} Error;

void error_format(Error *error, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

/* Puts context, such as a file name, before the message. */
void error_prefix(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

static inline bool error_raised(void)
{
    return false;
}

/* These yield false, for `return error_set(...)`. As macros they let analysers see that. */
#define error_set(error, ...) (error_format(error, ERROR_FAILURE, __VA_ARGS__), error_raised())
#define error_usage(error, ...) (error_format(error, ERROR_USAGE, __VA_ARGS__), error_raised())
#define error_no_memory(error) error_set(error, "out of memory")

#endif
