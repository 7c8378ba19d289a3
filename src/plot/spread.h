/* A sample as "mean ± deviation", in UTF-8, with no more digits than the deviation warrants. */
#ifndef PARETOP_PLOT_SPREAD_H
#define PARETOP_PLOT_SPREAD_H

#include "front/sample.h"

typedef struct {
    char text[64];
} SpreadText;

/* Writes `samples[index]` in a form that suits them all, so that they can be read together.
 * A single value has no deviation, and a sample with an infinite one is "n/a". */
SpreadText spread_text(const Sample *samples, size_t count, size_t index);

/* "0.032", "1.4e-11", or "n/a" where the test could not be made. */
SpreadText spread_p_value(TestResult test);

#endif
