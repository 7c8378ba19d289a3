/* What the user can say about how to read an input. Zeroed, it leaves all to the readers. */
#ifndef PARETOP_IO_READ_OPTIONS_H
#define PARETOP_IO_READ_OPTIONS_H

#include "base/option.h"

typedef enum {
    KIND_AUTO,
    KIND_PRICES,
    KIND_RETURNS,
    KIND_LOG_RETURNS,
    KIND_GROSS_RETURNS
} DataKind;
typedef enum { UNIT_AUTO, UNIT_PERCENT, UNIT_FRACTION } ReturnUnit;
typedef enum { ORDER_AUTO, ORDER_DMY, ORDER_MDY, ORDER_YMD } DateOrder;
typedef enum { MARK_AUTO, MARK_POINT, MARK_COMMA } DecimalMark;

/* The names that iconv knows them by, after "auto" and ending with NULL. */
extern const char *const CHARSET_NAMES[];

/* A plain value. Its strings are borrowed from the command line. */
typedef struct {
    DataKind kind;
    ReturnUnit unit; /* of returns that have no percent sign */
    DateOrder date_order;
    DecimalMark decimal;
    unsigned charset;   /* an index of CHARSET_NAMES */
    const char *column; /* the heading of the prices, where the reader does not know it */
    bool newest_first;  /* for a table without dates */
    const char *from;   /* a year, a month or a day, as ISO 8601 writes them */
    const char *to;
    bool shrink;

    const char *means; /* with `covariance`, the two files of a market */
    const char *covariance;

    const char *matrices[3];  /* the files of a QUBO: f1, f2 and the constraint */
    const char *constants[3]; /* numbers that replace those in their comments */
    size_t objectives[2];     /* of a file that has more than two, from 1 */

    bool maximised[2]; /* the columns of a `sets` file, or the objectives of --f1 and --f2 */
} ReadOptions;

/* Describes ReadOptions. The option that an ERROR_UNCLEAR names is in here, and has choices, of
 * which the first, "auto", is no answer. */
extern const Option READ_OPTIONS[];

/* Whether the options name the input themselves, so that no FILE is needed. */
bool read_options_name_input(const ReadOptions *options);

/* Makes the failure in `error` a question that the option answers. Yields false. */
static inline bool read_options_ask(const char *option, Error *error)
{
    error->kind = ERROR_UNCLEAR;
    error->option = option;
    return false;
}

#endif
