#include "solver/qubo/move_list.h"

#include <stdlib.h>

#include "base/memory.h"

enum { MOST_SHORTLISTED = 64, EXCHANGES_IN_ALL = 1 << 20 };

typedef struct RankedBit {
    double rise; /* by its own flip */
    uint32_t bit;
} RankedBit;

/* How many of a count's set bits, or of its clear ones, take part in exchanges. */
static size_t shortlisted(const Qubo *qubo, const BitGroup *group, bool set)
{
    size_t own = set ? group->ones : group->size - group->ones;
    size_t affordable = size_max(2 * (size_t)EXCHANGES_IN_ALL / qubo->bits, 2);
    return own + 1 == group->size ? own : size_min(own, size_min(affordable, MOST_SHORTLISTED));
}

static size_t exchange_count(const Qubo *qubo)
{
    size_t count = 0;
    for (size_t i = 0; qubo->groups && i < qubo->groups->count; i++) {
        const BitGroup *group = &qubo->groups->groups[i];
        if (group->kind == GROUP_PERMUTATION)
            count += group->ones * (group->ones - 1) / 2;
        if (group->kind == GROUP_COUNT)
            count += shortlisted(qubo, group, true) * shortlisted(qubo, group, false);
    }
    return count;
}

static BitGroup free_bits(const Qubo *qubo)
{
    if (!qubo->groups)
        return (BitGroup){GROUP_FREE, .size = qubo->bits};
    BitGroup last = qubo->groups->groups[qubo->groups->count - 1];
    return last.kind == GROUP_FREE ? last : (BitGroup){GROUP_FREE, .size = 0};
}

size_t move_list_most(const Qubo *qubo, Clusters clusters)
{
    return kernel_padded(size_max(free_bits(qubo).size + clusters.count + exchange_count(qubo), 1));
}

void move_list_init(MoveList *list, const Qubo *qubo, Clusters clusters, Arena *arena)
{
    *list = (MoveList){
        .most = move_list_most(qubo, clusters),
        .free_bits = free_bits(qubo),
        .clusters = clusters,
        .exchanges = arena_array(arena, exchange_count(qubo), sizeof(Move)),
        .ranked = arena_array(arena, qubo->groups ? qubo->bits : 0, sizeof(RankedBit)),
    };
    for (size_t k = 0; k < size_max(qubo->objective_count, 2); k++)
        list->changes[k] = arena_array(arena, list->most, sizeof(float));
}

static uint32_t free_bit(const MoveList *list, size_t index)
{
    return list->free_bits.bits ? list->free_bits.bits[index] : (uint32_t)index;
}

static void price_flips(MoveList *list, const QuboState *state)
{
    size_t count = list->count = list->free_bits.size;
    const uint32_t *bits = list->free_bits.bits;
    for (size_t k = 0; k < state->couplings->objectives; k++) {
        const int64_t *fields = state->fields + k * state->couplings->stride;
        float *changes = list->changes[k];
        for (size_t i = 0; bits && i < count; i++)
            changes[i] = (float)fields[bits[i]] * state->signs[bits[i]];
        for (size_t i = 0; !bits && i < count; i++)
            changes[i] = (float)fields[i] * state->signs[i];
    }
}

static void price_clusters(MoveList *list, const QuboState *state)
{
    for (size_t i = 0; i < list->clusters.count; i++, list->count++) {
        Units change;
        cluster_price(&list->clusters.clusters[i], state, &change);
        for (size_t k = 0; k < state->couplings->objectives; k++)
            list->changes[k][list->count] = (float)change.of[k];
    }
}

static void price_exchanges(MoveList *list, const QuboState *state)
{
    for (size_t k = 0; k < state->couplings->objectives; k++) {
        float *changes = list->changes[k] + list->count;
        for (size_t i = 0; i < list->exchange_count; i++)
            changes[i] = (float)qubo_state_change(state, list->exchanges[i], k);
    }
    list->count += list->exchange_count;
}

static void list_swaps(MoveList *list, const QuboState *state, const BitGroup *group)
{
    const uint32_t *set = qubo_state_members(state, group);
    for (size_t i = 0; i < group->ones; i++)
        for (size_t j = 0; j < i; j++)
            list->exchanges[list->exchange_count++] = qubo_state_swap(state, group, set[i], set[j]);
}

/* Keeps `ranked` in order of rise, and at most `room` long. Returns its new length. */
static size_t insert_ranked(RankedBit *ranked, size_t count, size_t room, RankedBit entry)
{
    if (count == room && entry.rise >= ranked[count - 1].rise)
        return count;
    size_t at = count - (count == room);
    for (; at > 0 && ranked[at - 1].rise > entry.rise; at--)
        ranked[at] = ranked[at - 1];
    ranked[at] = entry;
    return size_min(count + 1, room);
}

static size_t shortlist(const QuboState *state, const BitGroup *group, bool set,
                        const UnitWeights *weights, RankedBit *ranked)
{
    size_t room = shortlisted(state->qubo, group, set);
    bool has_room_for_all = room == (set ? group->ones : group->size - group->ones);
    size_t count = 0;
    for (size_t i = 0; i < group->size; i++) {
        RankedBit entry = {0, group->bits[i]};
        if (bits_get(state->bits, entry.bit) != set)
            continue;
        if (!has_room_for_all)
            entry.rise = qubo_state_rise(state, (Move){1, {entry.bit}}, weights);
        count = insert_ranked(ranked, count, room, entry);
    }
    return count;
}

static void list_count_exchanges(MoveList *list, const QuboState *state, const BitGroup *group,
                                 const UnitWeights *weights)
{
    RankedBit *ranked = list->ranked;
    size_t set = shortlist(state, group, true, weights, ranked);
    size_t end = set + shortlist(state, group, false, weights, ranked + set);
    for (size_t i = 0; i < set; i++)
        for (size_t j = set; j < end; j++)
            list->exchanges[list->exchange_count++] = (Move){2, {ranked[i].bit, ranked[j].bit}};
}

void move_list_price(MoveList *list, const QuboState *state, const UnitWeights *weights)
{
    list->exchange_count = 0;
    const ConstraintGroups *groups = state->groups;
    for (size_t i = 0; groups && i < groups->count; i++) {
        if (groups->groups[i].kind == GROUP_PERMUTATION)
            list_swaps(list, state, &groups->groups[i]);
        if (groups->groups[i].kind == GROUP_COUNT)
            list_count_exchanges(list, state, &groups->groups[i], weights);
    }
    price_flips(list, state);
    price_clusters(list, state);
    price_exchanges(list, state);
}

Move move_list_at(const MoveList *list, size_t index)
{
    if (index < list->free_bits.size)
        return (Move){1, {free_bit(list, index)}};
    index -= list->free_bits.size;
    return index < list->clusters.count ? list->clusters.clusters[index].move
                                        : list->exchanges[index - list->clusters.count];
}
