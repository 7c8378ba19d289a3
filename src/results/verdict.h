/* What a comparison comes to, in one sentence, and what to beware of in reading it. */
#ifndef PARETOP_RESULTS_VERDICT_H
#define PARETOP_RESULTS_VERDICT_H

#include "results/comparison.h"

/* Sets `better`, `verdict` and `notes`, from all the rest. */
void verdict_give(Comparison *comparison, const Archive *a, const Archive *b);

#endif
