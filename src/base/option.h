/* An option declared once. A table of these drives the flags, --help, the configuration file,
 * the explorer's form and the saved run. A table ends with an entry that has no name. */
#ifndef PARETOP_BASE_OPTION_H
#define PARETOP_BASE_OPTION_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

/* Room for the text of any value. */
enum { OPTION_VALUE_SIZE = 8192 };

typedef struct Option Option;

/* How values of one type turn into text and back. */
typedef struct {
    /* Leaves the field as it was on failure. The message need not name the option. */
    bool (*parse)(const Option *option, const char *text, void *field, Error *error);
    void (*format)(const Option *option, const void *field, char *text, size_t size);
} OptionType;

struct Option {
    const char *name;     /* without the dashes */
    const char *argument; /* what --help calls the value; NULL for a switch */
    const char *help;     /* one line of at most 70 columns */
    const OptionType *type;
    size_t offset;              /* of the field in the struct that the table describes */
    double least, most;         /* for numbers */
    const char *const *choices; /* for OPTION_CHOICE: by value, ending with NULL */
    const char *unset;          /* a word for the value 0, such as "auto"; NULL if there is none */
    bool is_list;               /* its repeats are parsed as one text, with commas between */
    char letter;                /* the short form, if any */
};

extern const OptionType OPTION_SWITCH;   /* bool: "on" or "off" */
extern const OptionType OPTION_CHOICE;   /* an enum */
extern const OptionType OPTION_COUNT;    /* uint64_t */
extern const OptionType OPTION_NUMBER;   /* double */
extern const OptionType OPTION_FRACTION; /* double: "0.05" or "5%" */
extern const OptionType OPTION_TEXT;     /* const char *, which borrows the text parsed */
extern const OptionType OPTION_STRING;   /* char[OPTION_VALUE_SIZE], a copy; it may be empty */

const Option *option_find(const Option *table, const char *name);

/* `values` is the struct that the option's table describes. Failures are ERROR_USAGE. */
bool option_parse(const Option *option, const char *text, void *values, Error *error);

/* Text that option_parse reads back to the same value. */
void option_format(const Option *option, const void *values, char *text, size_t size);

#endif
