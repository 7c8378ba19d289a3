/* Fronts and single portfolios as CSV. */
#ifndef PARETOP_IO_FRONT_CSV_H
#define PARETOP_IO_FRONT_CSV_H

#include <stdio.h>

#include "search/runset.h"

/* Runs are numbered from 1. One that was cut short is "3 (partial)" in the `run` column. */
bool front_csv_write(FILE *stream, const RunSet *set, Error *error);

/* One portfolio as asset and weight, or one QUBO solution as bit and value. */
bool front_csv_write_solution(FILE *stream, const Subject *subject, const void *solution,
                              Error *error);

#endif
