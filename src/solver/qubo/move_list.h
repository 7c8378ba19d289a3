/* The moves from a state, each with what it adds to every objective: the flips of its free bits,
 * then those of clusters, then the exchanges. It belongs to one thread.
 *
 * A fixed count has an exchange for each set bit with each clear one. Where those are too many,
 * only the most promising of either kind take part. */
#ifndef PARETOP_SOLVER_QUBO_MOVE_LIST_H
#define PARETOP_SOLVER_QUBO_MOVE_LIST_H

#include "solver/qubo/clusters.h"

typedef struct {
    size_t count;
    size_t most;                         /* that `count` can be, padded */
    float *changes[QUBO_MAX_OBJECTIVES]; /* in units, by objective and then move; at least two */

    BitGroup free_bits; /* has no list of bits if all are free */
    Clusters clusters;
    Move *exchanges;
    size_t exchange_count;
    struct RankedBit *ranked;
} MoveList;

/* The value of `most`. */
size_t move_list_most(const Qubo *qubo, Clusters clusters);

/* Check the arena afterwards. */
void move_list_init(MoveList *list, const Qubo *qubo, Clusters clusters, Arena *arena);

/* The weights say what is promising. */
void move_list_price(MoveList *list, const QuboState *state, const UnitWeights *weights);

Move move_list_at(const MoveList *list, size_t index);

#endif
