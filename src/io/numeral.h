/* A number as people and spreadsheets write it: "1.404,54 €", "(2.5%)", "$1,200". */
#ifndef PARETOP_IO_NUMERAL_H
#define PARETOP_IO_NUMERAL_H

#include "io/read_options.h"

typedef struct {
    double value; /* finite; a percentage is already a fraction */
    bool percent;
    bool currency;
    bool grouped; /* it has thousands separators */
} Numeral;

/* Accepts the whole text or nothing. With MARK_AUTO either mark will do, the point first. */
bool numeral_parse(const char *text, DecimalMark mark, Numeral *numeral);

/* NaN for anything but a number. */
double numeral_value(const char *text, DecimalMark mark);
bool numeral_is_number(const char *text);

/* Whether the text is empty, or one of the ways to write that a value is missing. */
bool numeral_is_missing(const char *text);

/* Whether the text is a count in thousands or millions, as volumes are: "48,42M". */
bool numeral_is_abbreviated(const char *text);

/* Whether the text is a currency or a percent sign alone. */
bool numeral_is_unit(const char *text);

/* Whether the text is one or more digits and nothing else. */
bool numeral_is_digits(const char *text);

#endif
