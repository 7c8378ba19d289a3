#include "base/number.h"

#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A double needs at most 17 digits, and any that needs fewer than 15 shows that at 15. */
enum { LEAST_DIGITS = 15, MOST_DIGITS = 17 };

#ifdef __SIZEOF_INT128__

__extension__ typedef unsigned __int128 Wide;

/* Lays out digits as "%g" does, for a value below 1e15 whose first digit is at 10^exponent. */
static void lay_out(char *text, uint64_t whole, int exponent)
{
    while (whole % 10 == 0)
        whole /= 10;
    char reversed[MOST_DIGITS];
    int count = 0;
    for (; whole > 0; whole /= 10)
        reversed[count++] = (char)('0' + whole % 10);
    bool scientific = exponent < -4;
    int first = scientific ? 0 : exponent;
    for (int place = first > 0 ? first : 0; place >= 0 || count > 0; place--) {
        if (place == -1)
            *text++ = '.';
        *text++ = (char)(place <= first && count > 0 ? reversed[--count] : '0');
    }
    *text = '\0';
    if (scientific)
        memcpy(text,
               (char[]){'e', '-', (char)('0' - exponent / 10), (char)('0' - exponent % 10), 0}, 5);
}

/* Gives the same text as printf and strtod below, many times faster, for the sizes that fit whole
 * in 128 bits once scaled to 17 digits. A large front is mostly such numbers. */
static bool write_in_integers(char *text, double size)
{
    if (!(size > 1e-14 && size < 1e15))
        return false;
    int binary;
    uint64_t mantissa = (uint64_t)ldexp(frexp(size, &binary), DBL_MANT_DIG);
    int exponent = (int)floor(log10(size));
    Wide spacing = 1; /* between this double and the next, in the units of `scaled` */
    for (int i = exponent + 1; i < MOST_DIGITS; i++)
        spacing *= 5;
    Wide scaled = spacing * mantissa;
    int shift = DBL_MANT_DIG - binary - (MOST_DIGITS - 1 - exponent);
    uint64_t whole = (uint64_t)(scaled >> shift);
    /* Next to a power of ten, log10 may be off by one, or rounding may carry. */
    if (whole < 10000000000000000U || whole > 99999999999999900U)
        return false;
    for (uint64_t step = 100; step > 0; step /= 10) {
        uint64_t digits = whole / step;
        Wide below = scaled - ((Wide)(digits * step) << shift);
        Wide above = ((Wide)step << shift) - below;
        bool up = above < below || (above == below && digits % 2 == 1);
        /* Below a power of two, doubles lie twice as close. */
        bool crowded = !up && mantissa == (uint64_t)1 << (DBL_MANT_DIG - 1);
        if ((up ? above : below) * (crowded ? 4 : 2) < spacing) {
            lay_out(text, digits + up, exponent);
            return true;
        }
    }
    return false;
}

#endif

NumberText number_exact(double value)
{
    NumberText number = {"-"};
#ifdef __SIZEOF_INT128__
    if (write_in_integers(number.text + (value < 0), fabs(value)))
        return number;
#endif
    for (int digits = LEAST_DIGITS; digits <= MOST_DIGITS; digits++) {
        snprintf(number.text, sizeof number.text, "%.*g", digits, value == 0 ? 0 : value);
        if (strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

size_t number_plain(double value, char text[NUMBER_PLAIN_SIZE])
{
    NumberText exact = number_exact(value);
    const char *mark = strchr(exact.text, 'e');
    if (!mark)
        return (size_t)(stpcpy(text, exact.text) - text);
    long exponent = strtol(mark + 1, NULL, 10);
    const char *digit = exact.text + (value < 0);
    char *end = stpcpy(text, value < 0 ? "-" : "");
    for (long place = exponent > 0 ? exponent : 0; place >= 0 || digit < mark; place--) {
        digit += *digit == '.';
        if (place == -1)
            *end++ = '.';
        *end++ = (char)(place <= exponent && digit < mark ? *digit++ : '0');
    }
    *end = '\0';
    return (size_t)(end - text);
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

/* Most numbers of a large file are short and whole, and strtod is slow. */
static const char *scan_short_whole(const char *text, double *value)
{
    const char *digits = text + (*text == '-');
    const char *at = digits;
    uint64_t whole = 0;
    for (; *at >= '0' && *at <= '9'; at++)
        whole = 10 * whole + (uint64_t)(*at - '0');
    if (at == digits || at - digits > LEAST_DIGITS || (*at != ',' && *at != '\0'))
        return NULL;
    *value = *text == '-' ? -(double)whole : (double)whole;
    return at;
}

const char *number_scan(const char *text, double *value)
{
    const char *rest = scan_short_whole(text, value);
    if (rest)
        return rest;
    char *end;
    *value = strtod(text, &end);
    size_t length = (size_t)(end - text);
    bool decimal = length > 0 && length <= strspn(text, "+-.0123456789eE");
    return decimal && isfinite(*value) ? end : NULL;
}

bool number_parse(const char *text, double *value)
{
    const char *rest = number_scan(text, value);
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
    const char *rest = number_scan(text, value);
    if (!rest || strcmp(rest, "%") != 0)
        return rest && *rest == '\0';
    *value /= 100;
    return true;
}
