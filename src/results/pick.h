/* Choosing one solution of a front: by a rule, or by a target. Plain values. */
#ifndef PARETOP_RESULTS_PICK_H
#define PARETOP_RESULTS_PICK_H

#include "base/option.h"
#include "front/nondominated.h"
#include "problem/summary.h"

typedef enum {
    PICK_NONE,
    PICK_SHARPE,
    PICK_KNEE,
    PICK_LEAST_RISK,
    PICK_MOST_RETURN,
    PICK_RISK,
    PICK_RETURN
} PickRule;

typedef struct {
    PickRule rule;
    double target; /* of risk, as a deviation, or of return */
} Pick;

/* Pick: "sharpe", "knee", "least-risk", "most-return", "risk=12%" or "return=8%". */
extern const OptionType OPTION_PICK;

/* What figures and targets are for. */
typedef struct {
    bool yearly;      /* has no effect if the period is unknown */
    double risk_free; /* for a year if the period is known, else for one period */
} FigureBasis;

/* How many periods of the data a figure is for. */
double pick_periods(const ProblemSummary *summary, FigureBasis basis);

/* Return over the risk-free rate for each unit of deviation; NaN without risk. With a benchmark it
 * is the information ratio, in which that rate has no part. */
double pick_sharpe_ratio(const ProblemSummary *summary, FigureBasis basis, Point point);

/* By the first two objectives alone. The front must have a point. A target that nothing meets is an
 * error that gives the range. */
bool pick_find(Pick pick, const ProblemSummary *summary, FigureBasis basis,
               const Nondominated *front, size_t *index, Error *error);

/* Refuses a rule that this kind of problem has no figures for. */
bool pick_check(Pick pick, const ProblemSummary *summary, Error *error);

#endif
