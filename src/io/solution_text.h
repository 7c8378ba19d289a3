/* A solution as one line of text: "5:40 9:60" for asset:lots with assets counted from 1, or
 * "0110" for the bits of a QUBO. */
#ifndef PARETOP_IO_SOLUTION_TEXT_H
#define PARETOP_IO_SOLUTION_TEXT_H

#include <stdio.h>

#include "base/error.h"
#include "problem/summary.h"

/* The text needs no escaping in CSV or JSON. */
void solution_text_write(FILE *stream, const ProblemSummary *summary, const void *solution);

/* Refuses anything but a whole solution of this problem. */
bool solution_text_parse(const char *text, const ProblemSummary *summary, void *solution,
                         Error *error);

#endif
