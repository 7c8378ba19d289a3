/* The small connected sets of free bits in a sparse QUBO. Flipping one whole crosses the barrier
 * that its couplings put before each single flip. Only read once made, by any thread. */
#ifndef PARETOP_SOLVER_QUBO_CLUSTERS_H
#define PARETOP_SOLVER_QUBO_CLUSTERS_H

#include "solver/qubo/qubo_state.h"

typedef struct {
    const int64_t *terms;  /* by objective */
    uint8_t first, second; /* which of the cluster's bits it joins */
} ClusterLink;

typedef struct {
    Move move; /* its bits rise */
    uint32_t link_count;
    ClusterLink links[MOVE_MOST_BITS * (MOVE_MOST_BITS - 1) / 2];
} Cluster;

typedef struct {
    Cluster *clusters;
    size_t count;
} Clusters;

/* All of two bits, then all of three, then all of four, for as long as they stay few. Check the
 * arena afterwards. */
Clusters clusters_find(const Qubo *qubo, const Couplings *couplings, Arena *arena);

/* What flipping it adds to each objective. */
void cluster_price(const Cluster *cluster, const QuboState *state, Units *change);

#endif
