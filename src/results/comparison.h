/* Two archives set against each other: their attainment functions, indicators and tests.
 * It borrows nothing from the archives. Once made it is only read, so any one thread may make it
 * and hand it to another. */
#ifndef PARETOP_RESULTS_COMPARISON_H
#define PARETOP_RESULTS_COMPARISON_H

#include "front/eaf.h"
#include "numeric/statistics.h"
#include "results/run_archive.h"

typedef enum {
    MEASURE_POINTS,
    MEASURE_HYPERVOLUME,
    MEASURE_EPSILON,    /* additive, from the best surface */
    MEASURE_IGD_PLUS,   /* likewise */
    MEASURE_BEST_VALUE, /* in the user's sense; for one objective it takes the place of the rest */
    MEASURE_COUNT
} Measure;

/* By value: for people, and as JSON keys. */
extern const char *const MEASURE_TITLES[];
extern const char *const MEASURE_KEYS[];

/* A p-value is shown as below this, since the tests cannot vouch for smaller ones. */
#define COMPARISON_LEAST_P 1e-15

enum { COMPARISON_LABEL_SIZE = 256, COMPARISON_LIMITS_SIZE = 512, COMPARISON_VERDICT_SIZE = 200 };

typedef struct {
    char label[COMPARISON_LABEL_SIZE];   /* not yet cleaned for a terminal */
    char limits[COMPARISON_LIMITS_SIZE]; /* in words, likewise */
    size_t runs;
    double *values[MEASURE_COUNT]; /* one for each run */
    Front median;                  /* attained by at least half of the runs */
    Region largest; /* the widest place with its greatest lead; all zero if it never leads */
} ComparedArchive;

typedef struct {
    ProblemSummary summary; /* see comparison_subject */
    ObjectivePair pair;     /* that the EAF, the surfaces and the two boxes are of, as f1 and f2 */
    Eaf *eaf;
    ComparedArchive sides[2]; /* by Side */
    Front best;               /* attained by any run of either side */
    Front worst;              /* attained by all of them */
    Box frame;                /* around `best` */
    Box extent;               /* around every run and surface */
    bool raw;                 /* nothing is scaled, and hypervolumes are against `reference` */
    Point reference;
    Box scale; /* around the front of all runs, in every objective: the unit cube, unless `raw` */
    Measure first_measure, end_of_measures; /* those that say something of this problem */
    TestResult welch[MEASURE_COUNT];
    TestResult mann_whitney[MEASURE_COUNT];
    bool same_data;                        /* as far as is known; otherwise there is no verdict */
    Side better;                           /* SIDE_BOTH unless both tests agree */
    char verdict[COMPARISON_VERDICT_SIZE]; /* one line of ASCII, which speaks of A and B */
    Notes notes;                           /* warnings: different problems, partial runs */
} Comparison;

/* `reference` is in minimised objectives, or NULL. The EAF is of the pair of objectives, and the
 * indicators are of them all. Fails if an archive has no runs or neither has a point. */
Comparison *comparison_create(const Archive *a, const Archive *b, const Point *reference,
                              ObjectivePair pair, Error *error);
void comparison_free(Comparison *comparison);

/* A's, or B's if only that knows the problem. */
const ProblemSummary *comparison_subject(const Archive *a, const Archive *b);

Sample comparison_sample(const Comparison *comparison, Side side, Measure measure);

/* The side with the greater lead anywhere; SIDE_BOTH if the attainment functions are the same. */
Side comparison_largest(const Comparison *comparison);

#endif
