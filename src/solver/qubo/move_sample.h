/* How much the moves from a state change a weighted sum: the scale of its temperatures. */
#ifndef PARETOP_SOLVER_QUBO_MOVE_SAMPLE_H
#define PARETOP_SOLVER_QUBO_MOVE_SAMPLE_H

#include "solver/landscape.h"
#include "solver/qubo/qubo_state.h"

/* The quantile at `share` of the sizes of a sample of those changes that are not 0; 0 if all are.
 * Where many are of that very size, as with whole weights, it is lowered, so that a small share
 * still means that few move.
 */
double move_sample_quantile(const QuboState *state, const UnitWeights *weights, double share,
                            Random *random);

/* For an anneal from this state, which is a random one. In the weights' own scale, and above 0. */
Temperatures move_sample_temperatures(const QuboState *state, const UnitWeights *weights,
                                      Random *random);

#endif
