/* Fronts and single portfolios as CSV. */
#ifndef PARETOP_IO_FRONT_CSV_H
#define PARETOP_IO_FRONT_CSV_H

#include <stdio.h>

#include "results/run_archive.h"

/* Runs are numbered from 1. One that was cut short is "3 (partial)" in the `run` column. A
 * portfolio's figures are for that many periods of the data. */
bool front_csv_write(FILE *stream, const Archive *archive, double periods, Error *error);

/* One portfolio as asset and weight, or one QUBO solution as bit and value. */
bool front_csv_write_solution(FILE *stream, const ProblemSummary *summary, const void *solution,
                              Error *error);

#endif
