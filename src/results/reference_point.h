/* The user's choice of the point that hypervolumes are measured against. A plain value. */
#ifndef PARETOP_RESULTS_REFERENCE_POINT_H
#define PARETOP_RESULTS_REFERENCE_POINT_H

#include "base/option.h"
#include "problem/summary.h"

typedef enum {
    REFERENCE_SCALED, /* 1.1 in each, with the objectives scaled to [0, 1] */
    REFERENCE_PAPER,  /* the sums of the positive coefficients of each objective */
    REFERENCE_GIVEN,
} ReferenceKind;

typedef struct {
    ReferenceKind kind;
    Point given; /* an objective that its file maximises has the file's own sign */
    size_t given_count;
} Reference;

/* Reference: "auto", "paper" or a number for each objective. */
extern const OptionType OPTION_REFERENCE;

#define REFERENCE_HELP "raw hypervolumes against this point, or 'paper' for the paper's"

/* The point in minimised objectives, for any kind but REFERENCE_SCALED. */
bool reference_point(Reference reference, const ProblemSummary *summary, Point *point,
                     Error *error);

#endif
