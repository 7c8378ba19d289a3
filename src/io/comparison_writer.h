/* A comparison for other programs to read. docs/formats.md describes both forms. */
#ifndef PARETOP_IO_COMPARISON_WRITER_H
#define PARETOP_IO_COMPARISON_WRITER_H

#include <stdio.h>

#include "results/comparison.h"

/* The disjoint rectangles in which the attainment functions differ. */
bool comparison_write_csv(FILE *stream, const Comparison *comparison, Error *error);

/* The indicators, the tests, the verdict and the surfaces. */
bool comparison_write_json(FILE *stream, const Comparison *comparison, Error *error);

#endif
