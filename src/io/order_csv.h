/* An order list as CSV: asset, weight, price, shares, value and trade. */
#ifndef PARETOP_IO_ORDER_CSV_H
#define PARETOP_IO_ORDER_CSV_H

#include <stdio.h>

#include "problem/summary.h"

bool order_csv_write(FILE *stream, const ProblemSummary *summary, const Holding *holdings,
                     double budget, Error *error);

#endif
