/* Runs as a page of text for people: a summary, the lambda table and an ASCII plot. With a budget
 * of steps it has no timings, and so is the same on every machine. */
#ifndef PARETOP_REPORT_TEXT_REPORT_H
#define PARETOP_REPORT_TEXT_REPORT_H

#include <stdio.h>

#include "results/archive.h"

bool text_report_write(FILE *stream, const Archive *archive, Error *error);

/* The settings that tell one search from another, in a line. */
void text_report_describe_search(const Archive *archive, char *text, size_t size);

#endif
