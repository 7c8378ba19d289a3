/* Where each asset's mean and covariances lie, in sheets that may list the assets in any order. */
#ifndef PARETOP_IO_TABLE_SEATING_H
#define PARETOP_IO_TABLE_SEATING_H

#include "io/table/roster.h"

typedef struct {
    const char *name;   /* within a sheet; empty if neither has names */
    size_t row, column; /* in the matrix */
    size_t mean_row, mean_column;
} Seat;

/* Borrows its sheets, which may be one and the same. */
typedef struct {
    const Sheet *means, *matrix;
    Notes *notes;
    Roster columns; /* of the matrix; empty if it has no names */
    Seat *seats;    /* in the order of the matrix's columns */
    size_t count;
    size_t deviation_column; /* among the means, or SHEET_NONE */
} Seating;

/* Whether the sheet has assets for rows, rather than periods. */
bool seating_recognises(const Sheet *sheet);

/* The caller clears the seating, even after a failure. */
bool seating_find(Seating *seating, const Sheet *means, const Sheet *matrix, Notes *notes,
                  Error *error);
void seating_clear(Seating *seating);

#endif
