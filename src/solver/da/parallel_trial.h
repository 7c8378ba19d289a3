/* The Digital Annealer's parallel trial: every candidate is accepted with probability
 * min(1, exp(-(delta - offset) / temperature)), and one of those accepted is chosen uniformly. */
#ifndef PARETOP_SOLVER_DA_PARALLEL_TRIAL_H
#define PARETOP_SOLVER_DA_PARALLEL_TRIAL_H

#include "base/random.h"
#include "solver/kernel.h"

#define TRIAL_NONE SIZE_MAX

typedef struct {
    const Kernel *kernel;
    uint32_t *scratch; /* room for count + KERNEL_PADDING */
    float temperature;
    float offset;
} Trial;

/* The candidate chosen, or TRIAL_NONE if none was accepted. */
size_t trial_choose(const Trial *trial, const Candidates *candidates, Random *random);

/* An estimate of the share of the allowed candidates that a trial accepts. */
double trial_accepted_share(const Trial *trial, const Candidates *candidates);

#endif
