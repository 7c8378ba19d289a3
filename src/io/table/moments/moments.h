/* Means and covariances that somebody has already estimated, in one table or two. */
#ifndef PARETOP_IO_TABLE_MOMENTS_MOMENTS_H
#define PARETOP_IO_TABLE_MOMENTS_MOMENTS_H

#include "io/table/sheet/sheet.h"
#include "market/market.h"

/* The two may be one sheet. Rows and columns are matched by name. The matrix may be a triangle,
 * and may hold correlations if the means have deviations beside them. */
Market *moments_read(const Sheet *means, const Sheet *matrix, Reading reading, Error *error);

#endif
