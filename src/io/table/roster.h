/* The assets that a sheet lists down a column or along its headings, to look up by name. */
#ifndef PARETOP_IO_TABLE_ROSTER_H
#define PARETOP_IO_TABLE_ROSTER_H

#include "io/table/sheet.h"

typedef struct {
    const char *name; /* within the sheet */
    size_t row, column;
    size_t index; /* in the order of adding */
} Member;

/* Borrows its sheet. Set that and zero the rest. */
typedef struct {
    const Sheet *sheet;
    Member *members;
    size_t count, capacity;
} Roster;

/* Adds the name in a cell, or in a heading for the row SHEET_HEADINGS. */
bool roster_add(Roster *roster, size_t row, size_t column, Error *error);

/* Sorts the members by name, and fails if one is repeated. */
bool roster_seal(Roster *roster, Error *error);

/* The one of `others` that is named as `member` of `roster` is, or NULL. Both are sealed. Case
 * counts only where it tells two assets apart. */
const Member *roster_partner(const Roster *roster, const Member *member, const Roster *others);

void roster_clear(Roster *roster);

#endif
