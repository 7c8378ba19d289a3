/* The SB-DA loop, run to its end on the calling thread and its helpers. */
#ifndef PARETOP_SEARCH_SEARCH_H
#define PARETOP_SEARCH_SEARCH_H

#include "problem/problem.h"
#include "results/run.h"
#include "results/settings.h"
#include "solver/trace.h"

typedef enum {
    PHASE_PREPARING,
    PHASE_CHOSEN, /* the next lambda is chosen and not yet annealed */
    PHASE_ANNEALING,
    PHASE_FILLING,
} Phase;

/* A plain value. */
typedef struct {
    Phase phase;
    size_t iteration;    /* the index of the lambda in hand */
    LambdaChoice choice; /* that lambda */
    double fraction;     /* of all annealing; while filling, of the time allowed */
    double seconds;      /* spent so far, without pauses */
    uint64_t steps;      /* annealer steps so far */
    Trace trace;         /* if the observer asks for it */
} SearchProgress;

typedef struct Search Search;

typedef struct {
    /* Called about every 25 ms and at each change of phase, on the thread that runs the search.
     * Time spent in it is not charged to the budget, so it may block to pause. False stops the
     * search, whose run is then partial. */
    bool (*report)(void *context, Search *search, const SearchProgress *progress);
    void *context;
    bool wants_trace;
} Observer;

/* Runs every lambda, then the fill if the settings ask for it. The settings must be settled. The
 * observer may be NULL. If something fails, `*run` still holds what was found, marked as partial,
 * or NULL; the caller frees it either way. */
bool search_run(const Problem *problem, const Settings *settings, uint64_t seed,
                const Observer *observer, Run **run, Error *error);

/* Fills the front of an earlier run of this problem, in place. */
bool search_fill(const Problem *problem, const Settings *settings, const Observer *observer,
                 Run *run, Error *error);

/* For an observer: a copy of the run so far, whose front includes what the lambda in hand has
 * found. NULL if memory runs out. */
Run *search_preview(Search *search);

/* For an observer: fill the front after the last lambda, whatever the settings say. */
void search_request_fill(Search *search);

#endif
