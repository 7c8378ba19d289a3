#include "base/number.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

NumberText number_exact(double value)
{
    NumberText number;
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(number.text, sizeof number.text, "%.*g", digits, value == 0 ? 0 : value);
        if (strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

NumberText number_grouped(uint64_t value)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRIu64, value);
    NumberText number = {""};
    char *end = number.text;
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            *end++ = ',';
        *end++ = digits[i];
    }
    return number;
}

/* Returns what follows the number, or NULL. Unlike strtod it refuses "nan", "inf" and hex. */
static const char *parse_leading(const char *text, double *value)
{
    char *end;
    *value = strtod(text, &end);
    size_t length = (size_t)(end - text);
    bool decimal = length > 0 && length <= strspn(text, "+-.0123456789eE");
    return decimal && isfinite(*value) ? end : NULL;
}

bool number_parse(const char *text, double *value)
{
    const char *rest = parse_leading(text, value);
    return rest && *rest == '\0';
}

bool number_parse_whole(const char *text, uint64_t *value)
{
    if (*text == '\0' || text[strspn(text, "0123456789")] != '\0')
        return false;
    errno = 0;
    *value = strtoull(text, NULL, 10);
    return errno == 0;
}

bool number_parse_fraction(const char *text, double *value)
{
    const char *rest = parse_leading(text, value);
    if (!rest || strcmp(rest, "%") != 0)
        return rest && *rest == '\0';
    *value /= 100;
    return true;
}
