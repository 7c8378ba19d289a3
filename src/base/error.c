#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_format(Error *error, ErrorKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->kind = kind;
    error->option = NULL;
}

void error_prefix(Error *error, const char *format, ...)
{
    char joined[ERROR_MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(joined, sizeof joined, format, arguments);
    va_end(arguments);
    size_t used = strlen(joined);
    memcpy(joined + used, error->message, strnlen(error->message, sizeof joined - used - 1));
    memcpy(error->message, joined, sizeof joined);
}
