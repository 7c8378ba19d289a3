/* Runs as a page of text for people: a summary, the lambda table and an ASCII plot. With a budget
 * of steps it has no timings, and so is the same on every machine. */
#ifndef PARETOP_REPORT_TEXT_REPORT_H
#define PARETOP_REPORT_TEXT_REPORT_H

#include <stdio.h>

#include "report/presentation.h"
#include "results/run_archive.h"

bool text_report_write(FILE *stream, const Archive *archive, const Presentation *presentation,
                       Error *error);

/* Its first lines alone: the problem, its dates, unit and limits, and the search. */
void text_report_write_heading(FILE *stream, const Archive *archive,
                               const Presentation *presentation);

#endif
