/* One restart of the annealer, sampled for the teaching view. A plain value. */
#ifndef PARETOP_SOLVER_TRACE_H
#define PARETOP_SOLVER_TRACE_H

#include <stddef.h>
#include <stdint.h>

enum { TRACE_SAMPLES = 160 };

/* Energies are in the units of Q: the weighted objectives plus alpha G. */
typedef struct {
    double energy;
    double temperature;
    double offset;    /* the highest since the last sample */
    double accepted;  /* the expected share of the candidates that this step accepts */
    double violation; /* G; always 0 with exchange moves */
} TraceSample;

typedef struct {
    TraceSample samples[TRACE_SAMPLES]; /* evenly spaced from hot to cold */
    size_t count;                       /* fewer while a long restart is under way */
    uint64_t steps;                     /* of that restart, so far */
} Trace;

#endif
