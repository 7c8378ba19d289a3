/* What the user can say about how to read an input. Zeroed, it leaves all to the readers. */
#ifndef PARETOP_IO_READ_OPTIONS_H
#define PARETOP_IO_READ_OPTIONS_H

#include "base/calendar.h"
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

enum { READ_OPTIONS_MOST_OBJECTIVES = 8, READ_OPTIONS_MOST_PATHS = 14 };

/* What --qubo or --cut names. */
typedef struct {
    const char *path;
    bool is_cut;
} ObjectiveFile;

/* A plain value. Its strings are borrowed from the command line. */
typedef struct {
    DataKind kind;
    ReturnUnit unit; /* of returns that have no percent sign */
    DateOrder date_order;
    DecimalMark decimal;
    unsigned charset;   /* an index of CHARSET_NAMES */
    const char *column; /* the heading of the prices, where the reader does not know it */
    bool newest_first;  /* for a table without dates */
    const char *sheet;  /* the name or number, from 1, of one table of several in a file */
    bool keep_last;     /* of the rows that have the same date */
    const char *from;   /* a year, a month or a day, as ISO 8601 writes them, or a span: "3y" */
    const char *to;
    const char *test_from; /* the same, or the number of a period if there are no dates */
    PeriodChoice period;
    const char *benchmark; /* the name of a column */
    bool shrink;
    const char *attributes; /* a file */

    const char *means; /* with `covariance`, the two files of a market */
    const char *covariance;

    const char *matrices[3];  /* the files of a QUBO: f1, f2 and the constraint */
    const char *constants[3]; /* numbers that replace those in their comments */
    ObjectiveFile objective_files[READ_OPTIONS_MOST_OBJECTIVES]; /* no path after the last */

    size_t objectives[READ_OPTIONS_MOST_OBJECTIVES]; /* of a QUBO file, from 1; 0 after the last */
    const char *market_objectives; /* --objectives in words: "risk,return,turnover" */

    bool maximised[READ_OPTIONS_MOST_OBJECTIVES]; /* columns of a `sets` file, or objectives */
} ReadOptions;

/* Describes ReadOptions. The option that an ERROR_UNCLEAR names is in here, and has choices, of
 * which the first, "auto", is no answer. Each parse of --qubo or --cut adds a file; they format
 * as a list with commas, which is only for show. */
extern const Option READ_OPTIONS[];

/* Whether the options name the input themselves, so that no FILE is needed. */
bool read_options_name_input(const ReadOptions *options);

/* Lists the members that are set and name files, and returns how many there are. */
size_t read_options_paths(ReadOptions *options, const char **fields[READ_OPTIONS_MOST_PATHS]);

/* Reads a period's label, "T12", or its bare number. */
bool read_options_period_number(const char *text, uint64_t *number);

bool read_options_maximise_any(const ReadOptions *options);

/* Makes the failure in `error` a question that the option answers. Yields false. */
static inline bool read_options_ask(const char *option, Error *error)
{
    error->kind = ERROR_UNCLEAR;
    error->option = option;
    return false;
}

#endif
