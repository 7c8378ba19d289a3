/* Numbers as text. The program never sets LC_NUMERIC, so the decimal mark is always a point. */
#ifndef PARETOP_BASE_NUMBER_H
#define PARETOP_BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Returned by value, so that `number_exact(x).text` can be an argument of printf. */
typedef struct {
    char text[32];
} NumberText;

/* The fewest digits that read back as exactly `value`. */
NumberText number_exact(double value);

/* The same digits with no exponent, however many zeroes that takes. Returns the length. */
enum { NUMBER_PLAIN_SIZE = 352 };
size_t number_plain(double value, char text[NUMBER_PLAIN_SIZE]);

/* With commas between thousands. */
NumberText number_grouped(uint64_t value);

/* Returns what follows the number that begins the text, or NULL. Unlike strtod it refuses "nan",
 * "inf" and hexadecimal. */
const char *number_scan(const char *text, double *value);

/* Each of these accepts the whole text or nothing. Numbers are decimal and finite. */
bool number_parse(const char *text, double *value);
bool number_parse_whole(const char *text, uint64_t *value);
bool number_parse_fraction(const char *text, double *value); /* "0.05" or "5%" */

#endif
