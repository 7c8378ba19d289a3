/* The figures of one or more sheets, gathered by asset, before it is known what they are. */
#ifndef PARETOP_IO_TABLE_LEDGER_H
#define PARETOP_IO_TABLE_LEDGER_H

#include "io/table/heading.h"
#include "io/table/sheet.h"
#include "market/history.h"

/* A cell that an error may have to point to. */
typedef struct {
    Place place;
    double value;
} Witness;

/* Where a series came from, and how its figures were written. */
typedef struct {
    const char *path; /* borrowed */
    Role role;
    bool percent_heading;
    size_t percents, currencies; /* cells with such a sign */
    Witness first_percent, first_bare, first_not_positive, first_below_minus_one;
} Provenance;

/* Owns its arrays. Empty when zeroed. With --percent, its figures are already fractions. */
typedef struct {
    History history;
    Provenance *provenances; /* one for each series */
    size_t provenance_capacity;
    size_t *by_name; /* the series, sorted */
    size_t by_name_capacity;
    const char *form;     /* of the last sheet, in words */
    DateOrder date_order; /* the last that a sheet needed */
} Ledger;

/* Adds the series of a sheet, each in order of time. `one_asset` is as for layout_find. */
bool ledger_add(Ledger *ledger, Sheet *sheet, bool one_asset, Reading reading, Error *error);
void ledger_clear(Ledger *ledger);

/* -99.99 and -999 stand for a missing return in the Fama and French files. */
static inline bool ledger_is_sentinel(double value)
{
    return value == -99.99 || value == -999;
}

#endif
