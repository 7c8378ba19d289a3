/* Runs as a page of text for people: a summary, the lambda table and an ASCII plot. With a budget
 * of steps it has no timings, and so is the same on every machine. */
#ifndef PARETOP_PLOT_REPORT_H
#define PARETOP_PLOT_REPORT_H

#include <stdio.h>

#include "search/runset.h"

bool report_write(FILE *stream, const RunSet *set, Error *error);

/* The settings that tell one search from another, in a line. */
void report_describe_search(const RunSet *set, char *text, size_t size);

#endif
