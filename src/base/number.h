/* Numbers as text. The program never sets LC_NUMERIC, so the decimal mark is always a point. */
#ifndef PARETOP_BASE_NUMBER_H
#define PARETOP_BASE_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

/* Returned by value, so that `number_exact(x).text` can be an argument of printf. */
typedef struct {
    char text[32];
} NumberText;

/* The fewest digits that read back as exactly `value`. */
NumberText number_exact(double value);

/* With commas between thousands. */
NumberText number_grouped(uint64_t value);

/* Each of these accepts the whole text or nothing. Numbers are decimal and finite. */
bool number_parse(const char *text, double *value);
bool number_parse_whole(const char *text, uint64_t *value);
bool number_parse_fraction(const char *text, double *value); /* "0.05" or "5%" */

#endif
