/* One portfolio as text for people: its figures, its holdings or orders, and its limits. */
#ifndef PARETOP_REPORT_PORTFOLIO_REPORT_H
#define PARETOP_REPORT_PORTFOLIO_REPORT_H

#include <stdio.h>

#include "report/presentation.h"

bool portfolio_report_write(FILE *stream, const ProblemSummary *summary,
                            const Presentation *presentation, Point point, const Holding *holdings,
                            Error *error);

/* "risk 12.3%, return 8.1%", or the objectives of any other problem. */
void portfolio_report_figures(const ProblemSummary *summary, Units units, Point point, char *text,
                              size_t size);

/* The value of one objective beyond the first two. */
NumberText portfolio_report_further(const ProblemSummary *summary, const Point *point,
                                    size_t objective);

/* How it did in the test period, likewise. NULL holdings are equal weights. False without memory.
 */
bool portfolio_report_test_figures(const ProblemSummary *summary, Units units,
                                   const Holding *holdings, char *text, size_t size);

#endif
