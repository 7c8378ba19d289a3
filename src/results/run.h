/* The record of one SB-DA run. It belongs to one thread at a time. */
#ifndef PARETOP_RESULTS_RUN_H
#define PARETOP_RESULTS_RUN_H

#include "front/nondominated.h"

/* The tag of a point that the fill found. Any other tag is the index of an iteration,
 * which in a preview may be the one still in hand. */
#define RUN_TAG_FILL UINT32_MAX

typedef enum {
    ORIGIN_END, /* one objective alone */
    ORIGIN_UNIFORM,
    ORIGIN_RANDOM,
    ORIGIN_MEAN,     /* iterative: the mean of its parents' lambdas */
    ORIGIN_NORMAL,   /* dichotomic: normal to the segment between its parents' solutions */
    ORIGIN_FALLBACK, /* drawn at random because no gap was left to try */
} LambdaOrigin;

/* By value, ending with NULL. */
extern const char *const ORIGIN_NAMES[];

typedef struct {
    Weighting lambda; /* its parts sum to 1 */
    LambdaOrigin origin;
    size_t parents[2];   /* for ORIGIN_MEAN and ORIGIN_NORMAL: the iterations around the gap */
    Weighting weighting; /* lambda after rescaling: what multiplies the raw objectives */
    double penalty;      /* alpha; 0 with exchange moves */
} LambdaChoice;

/* One lambda and what the annealer made of it. Owns `solution` and `added`. */
typedef struct {
    LambdaChoice choice;
    uint64_t steps;
    size_t returned; /* distinct feasible solutions; with 0, `best` and `solution` are unset */
    Point best;
    void *solution;
    Point *added; /* the front of points that entered the run's front, kept for replay */
    size_t added_count;
} Iteration;

typedef enum { FILL_NONE, FILL_COMPLETE, FILL_TIMED_OUT, FILL_STOPPED } FillOutcome;

/* By value, ending with NULL. */
extern const char *const FILL_OUTCOME_NAMES[];

typedef struct {
    FillOutcome outcome;
    uint64_t expansions;
    bool thinned; /* the front outgrew --max-points, or the memory allowed for it */
} FillRecord;

typedef struct {
    uint64_t seed;
    double seconds;              /* spent searching, without pauses */
    bool partial;                /* stopped early, or still under way */
    uint64_t infeasible_samples; /* that an outside solver gave; not saved */
    Iteration *iterations;
    size_t iteration_count;
    size_t iteration_capacity;
    FillRecord fill;
    Nondominated front;
} Run;

/* These return NULL when memory runs out. */
Run *run_create(uint64_t seed, size_t solution_size);
Run *run_copy(const Run *run);
Iteration *run_add_iteration(Run *run); /* zeroed, at the end */
void run_free(Run *run);

/* A front is thinned to this many solutions of that size, so that they fit in 256 MB. */
static inline size_t run_most_points(size_t solution_size)
{
    return ((size_t)256 << 20) / solution_size;
}

/* The front as it stood after the first `iterations`, tagged but without solutions, for replay.
 * `front` is overwritten, not cleared. False if memory runs out. */
bool run_front_after(const Run *run, size_t iterations, Nondominated *front);

/* The scaled hypervolume of the run's front in its own bounds. See hypervolume.h for its cost. */
double run_hypervolume(const Run *run);

/* What each iteration added to the hypervolume, scaled to `frame`. False if memory runs out. */
bool run_gains(const Run *run, Box frame, double *gains);

/* One sentence on why this lambda, in UTF-8, numbering iterations from 1. */
void run_explain(const LambdaChoice *choice, char *text, size_t size);

#endif
