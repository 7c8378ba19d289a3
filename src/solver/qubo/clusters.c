#include "solver/qubo/clusters.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { MOST_CLUSTERS = 8192, MOST_CLUSTERS_PER_BIT = 32 };

typedef struct {
    const Qubo *qubo;
    const Couplings *couplings;
    Move *moves;
    size_t count;
    size_t room;
} Growth;

static bool is_free(const Qubo *qubo, size_t bit)
{
    const ConstraintGroups *groups = qubo->groups;
    return !groups || groups->groups[groups->places[bit].group].kind == GROUP_FREE;
}

static bool join(Move *move, uint32_t bit)
{
    size_t at = 0;
    while (at < move->count && move->bits[at] < bit)
        at++;
    if (at < move->count && move->bits[at] == bit)
        return false;
    memmove(move->bits + at + 1, move->bits + at, (move->count++ - at) * sizeof(uint32_t));
    move->bits[at] = bit;
    return true;
}

/* Appends the cluster with each bit that is coupled to it. False if there is no room. */
static bool extend(Growth *growth, Move cluster)
{
    const Couplings *couplings = growth->couplings;
    for (size_t i = 0; i < cluster.count; i++) {
        size_t bit = cluster.bits[i];
        for (size_t entry = couplings->starts[bit]; entry < couplings->starts[bit + 1]; entry++) {
            Move larger = cluster;
            uint32_t other = couplings->columns[entry];
            if (!is_free(growth->qubo, other) || !join(&larger, other))
                continue;
            if (growth->count == growth->room)
                return false;
            growth->moves[growth->count++] = larger;
        }
    }
    return true;
}

static int compare_moves(const void *left, const void *right)
{
    const Move *a = left;
    const Move *b = right;
    for (size_t i = 0; i < a->count; i++)
        if (a->bits[i] != b->bits[i])
            return a->bits[i] < b->bits[i] ? -1 : 1;
    return 0;
}

static size_t drop_repeats(Move *moves, size_t count)
{
    qsort(moves, count, sizeof(Move), compare_moves);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || compare_moves(&moves[kept - 1], &moves[i]) != 0)
            moves[kept++] = moves[i];
    return kept;
}

/* Returns how many of the moves are the clusters of the sizes that fit. */
static size_t grow(Growth *growth, size_t most)
{
    bool fits = true;
    for (uint32_t bit = 0; fits && bit < growth->qubo->bits; bit++)
        fits = !is_free(growth->qubo, bit) || extend(growth, (Move){1, {bit}});
    size_t kept = 0;
    for (size_t size = 2; fits; size++) {
        size_t first = kept;
        growth->count = first + drop_repeats(growth->moves + first, growth->count - first);
        if (growth->count > most)
            break;
        kept = growth->count;
        fits = size < MOVE_MOST_BITS;
        for (size_t i = first; fits && i < kept; i++)
            fits = extend(growth, growth->moves[i]);
    }
    return kept;
}

static Cluster with_links(const Couplings *couplings, Move move)
{
    Cluster cluster = {.move = move};
    for (size_t i = 0; i < move.count; i++) {
        for (size_t j = 0; j < i; j++) {
            const int64_t *terms = couplings_find(couplings, move.bits[i], move.bits[j]);
            if (terms)
                cluster.links[cluster.link_count++] = (ClusterLink){terms, (uint8_t)i, (uint8_t)j};
        }
    }
    return cluster;
}

Clusters clusters_find(const Qubo *qubo, const Couplings *couplings, Arena *arena)
{
    if (!couplings->starts || arena->failed)
        return (Clusters){0};
    /* A cluster is reached once from each of its bits that it stays connected without, and by up to
     * three couplings. */
    size_t most = size_min(MOST_CLUSTERS, MOST_CLUSTERS_PER_BIT * qubo->bits);
    Growth growth = {qubo, couplings, .room = 3 * most * MOVE_MOST_BITS};
    growth.moves = arena_array(arena, growth.room, sizeof(Move));
    Clusters found = {.count = growth.moves ? grow(&growth, most) : 0};
    found.clusters = arena_array(arena, found.count, sizeof(Cluster));
    for (size_t i = 0; found.clusters && growth.moves && i < found.count; i++)
        found.clusters[i] = with_links(couplings, growth.moves[i]);
    return found;
}

void cluster_price(const Cluster *cluster, const QuboState *state, Units *change)
{
    const Move *move = &cluster->move;
    const Couplings *couplings = state->couplings;
    int64_t signs[MOVE_MOST_BITS];
    for (size_t i = 0; i < MOVE_MOST_BITS; i++)
        signs[i] = i < move->count ? qubo_state_sign(state, move->bits[i]) : 0;
    for (size_t k = 0; k < couplings->objectives; k++) {
        int64_t sum = 0;
        for (size_t i = 0; i < move->count; i++)
            sum += signs[i] * state->fields[k * couplings->stride + move->bits[i]];
        for (size_t i = 0; i < cluster->link_count; i++) {
            const ClusterLink *link = &cluster->links[i];
            sum += signs[link->first] * signs[link->second] * link->terms[k];
        }
        change->of[k] = sum;
    }
}
