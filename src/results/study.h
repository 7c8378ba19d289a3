/* The paper's Table 1: for each instance and method, the points and hypervolumes of its runs. */
#ifndef PARETOP_RESULTS_STUDY_H
#define PARETOP_RESULTS_STUDY_H

#include "results/comparison.h"
#include "results/reference_point.h"

/* The first two kinds of Measure. */
enum { STUDY_MEASURES = MEASURE_HYPERVOLUME + 1 };

typedef struct {
    Method method;
    size_t runs;
    double *values[STUDY_MEASURES]; /* one for each run */
    bool best[STUDY_MEASURES];      /* see study_mark_best */
} StudyRow;

/* One instance. Owns its name and the values of its rows. */
typedef struct {
    char *name;
    size_t bits;
    size_t objectives;
    StudyRow rows[METHOD_COUNT];
    size_t row_count;
} StudyBlock;

/* Measures one archive for each method, all of one problem and none without runs. `block` is
 * overwritten, and must be cleared even on failure. */
bool study_measure(StudyBlock *block, Archive *const *archives, size_t count, Reference reference,
                   Error *error);
void study_clear(StudyBlock *block);

Sample study_sample(const StudyRow *row, Measure measure);

/* Marks the row with the highest mean, and those that Welch's test cannot tell from it. If that
 * would be all of them, none stands out and none is marked. */
void study_mark_best(StudyBlock *block, Measure measure);

#endif
