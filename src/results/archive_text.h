/* An archive's search, dates and limits in words, for reports, figures and the explorer alike.
 * Each is one line, not yet cleaned for a terminal, and empty if there is nothing to say. */
#ifndef PARETOP_RESULTS_ARCHIVE_TEXT_H
#define PARETOP_RESULTS_ARCHIVE_TEXT_H

#include "results/run_archive.h"

/* "iterative, 10 lambdas, top 1000, exchange moves, 2 s" */
void archive_text_search(const Archive *archive, char *text, size_t size);

/* "weekly, 2015-01-02 to 2024-12-27" */
void archive_text_dates(const ProblemSummary *summary, char *text, size_t size);

/* "52 periods, 2024-01-05 to 2024-12-27" */
void archive_text_test_period(const ProblemSummary *summary, char *text, size_t size);

/* "hold 5..8, each 1% to 30% in lots of 1%; sector:..40%, esg:60.." */
void archive_text_limits(const Archive *archive, char *text, size_t size);

/* What a figure is for: "a year", "a week", or "one period of the data". */
const char *archive_text_unit(const ProblemSummary *summary, bool yearly);

#endif
