/* Where each asset's mean and covariances lie, in sheets that may list the assets in any order. */
#ifndef PARETOP_IO_TABLE_MOMENTS_MOMENT_POSITIONS_H
#define PARETOP_IO_TABLE_MOMENTS_MOMENT_POSITIONS_H

#include "io/table/sheet/asset_names.h"

typedef struct {
    const char *name;   /* within a sheet; empty if neither has names */
    size_t row, column; /* in the matrix */
    size_t mean_row, mean_column;
} AssetPosition;

/* Borrows its sheets, which may be one and the same. */
typedef struct {
    const Sheet *means, *matrix;
    Notes *notes;
    AssetNames columns;    /* of the matrix, or else of the means; or empty */
    AssetPosition *assets; /* in the order of the matrix's columns */
    size_t count;
    size_t deviation_column; /* among the means, or NOWHERE */
} MomentPositions;

/* Whether the sheet has assets for rows, rather than periods. */
bool sheet_holds_moments(const Sheet *sheet);

/* The caller clears the positions, even after a failure. */
bool moment_positions_find(MomentPositions *positions, const Sheet *means, const Sheet *matrix,
                           Notes *notes, Error *error);
void moment_positions_clear(MomentPositions *positions);

#endif
