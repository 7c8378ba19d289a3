/* A sample as "mean ± deviation", in UTF-8, with no more digits than the deviation warrants. */
#ifndef PARETOP_REPORT_STATISTICS_TEXT_H
#define PARETOP_REPORT_STATISTICS_TEXT_H

#include "numeric/statistics.h"

typedef struct {
    char text[64];
} StatisticsText;

/* Writes `samples[index]` in a form that suits them all, so that they can be read together.
 * A single value has no deviation, and a sample with an infinite one is "n/a". */
StatisticsText statistics_text_mean(const Sample *samples, size_t count, size_t index);

/* "0.032", "1.4e-11", or "n/a" where the test could not be made. */
StatisticsText statistics_text_p_value(TestResult test);

#endif
