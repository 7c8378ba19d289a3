/* A feasible state of a QUBO that has no constraint or a recognised one, with the exact values and
 * local fields of its objectives, and the moves that keep it feasible. It belongs to one thread. */
#ifndef PARETOP_SOLVER_QUBO_QUBO_STATE_H
#define PARETOP_SOLVER_QUBO_QUBO_STATE_H

#include "base/random.h"
#include "problem/problem.h"
#include "problem/qubo/constraint_groups.h"
#include "solver/qubo/couplings.h"

enum { MOVE_MOST_BITS = 4 };

/* Bits that flip together. An *exchange* lists the one or two that it clears, and then as many
 * that it sets. */
typedef struct {
    uint32_t count;
    uint32_t bits[MOVE_MOST_BITS];
} Move;

/* A number for each objective: a value in its units, or what one unit weighs. */
typedef struct {
    int64_t of[QUBO_MAX_OBJECTIVES];
} Units;

typedef struct {
    double of[QUBO_MAX_OBJECTIVES];
} UnitWeights;

typedef struct {
    const Qubo *qubo;
    const ConstraintGroups *groups; /* the QUBO's */
    const Couplings *couplings;
    unsigned char *bits; /* packed */
    float *signs;        /* what flipping each bit does to it: +1 or -1 */
    uint64_t hash;
    Units values;
    int64_t
        *fields; /* the value with a bit set minus that with it clear, laid out as Couplings says */

    /* Parallel to the groups' bits. A count has its set bits here, and then its clear ones. A
     * permutation has the set bit of each row, and then that of each column. */
    uint32_t *members;
    uint32_t *member_indices; /* by bit of a count */
    uint32_t *set_counts;     /* by group */
} QuboState;

/* Starts with every bit clear, which need not be feasible. Check the arena afterwards. */
void qubo_state_init(QuboState *state, const Qubo *qubo, const Couplings *couplings, Arena *arena);

/* These cost a row for each bit that changes. */
void qubo_state_move_to(QuboState *state, const void *solution);
void qubo_state_apply(QuboState *state, const Move *move);

/* Makes the moves that are drawn from here on independent of how the state was reached. */
void qubo_state_sort_members(QuboState *state);

/* The objectives after a move, which may have no bits. */
Point qubo_state_point(const QuboState *state, const Move *move);
void qubo_state_read(const QuboState *state, const Move *move, void *solution);

uint64_t qubo_solution_hash(const Qubo *qubo, const void *solution);
void qubo_random_solution(const Qubo *qubo, Random *random, void *solution); /* feasible */

/* How many choices make a solution: one for each free bit, and each other bit that is set. */
size_t qubo_choices(const Qubo *qubo);

UnitWeights qubo_unit_weights(const Qubo *qubo, Weighting weighting);

double qubo_state_weighted_sum(const QuboState *state, const UnitWeights *weights);

/* What flipping a bit does to it: +1 or -1. */
static inline int64_t qubo_state_sign(const QuboState *state, size_t bit)
{
    return 1 - 2 * (int64_t)bits_get(state->bits, bit);
}

static inline uint32_t *qubo_state_members(const QuboState *state, const BitGroup *group)
{
    return state->members + (group->bits - state->groups->bits);
}

/* The exchange in a permutation that swaps the columns of two set bits. */
static inline Move qubo_state_swap(const QuboState *state, const BitGroup *group, uint32_t a,
                                   uint32_t b)
{
    const BitPlace *places = state->groups->places;
    return (Move){4,
                  {a, b, group->bits[places[a].row * group->ones + places[b].column],
                   group->bits[places[b].row * group->ones + places[a].column]}};
}

/* A flip or an exchange that flips `bit`. It has no bits if there is none, or if the bit is the set
 * one of a one-hot group or line, whose moves are all drawn through its clear bits. */
static inline Move qubo_state_draw(const QuboState *state, uint32_t bit, Random *random)
{
    const ConstraintGroups *groups = state->groups;
    if (!groups || groups->groups[groups->places[bit].group].kind == GROUP_FREE)
        return (Move){1, {bit}};
    BitPlace place = groups->places[bit];
    const BitGroup *group = &groups->groups[place.group];
    const uint32_t *members = qubo_state_members(state, group);
    size_t ones = group->ones;
    if (bits_get(state->bits, bit)) {
        if (group->kind == GROUP_PERMUTATION || ones == 1 || ones == group->size)
            return (Move){0};
        return (Move){2, {bit, members[ones + random_below(random, group->size - ones)]}};
    }
    if (group->kind == GROUP_PERMUTATION)
        return qubo_state_swap(state, group, members[place.row], members[ones + place.column]);
    if (ones == 0)
        return (Move){0};
    return (Move){2, {members[random_below(random, ones)], bit}};
}

/* What a flip or an exchange adds to one objective. */
static inline int64_t qubo_state_change(const QuboState *state, Move move, size_t objective)
{
    const Couplings *couplings = state->couplings;
    const int64_t *fields = state->fields + objective * couplings->stride;
    const uint32_t *bits = move.bits;
    if (move.count == 1)
        return qubo_state_sign(state, bits[0]) * fields[bits[0]];
    if (move.count == 2)
        return fields[bits[1]] - fields[bits[0]] -
               couplings_term(couplings, bits[0], bits[1], objective);
    /* Its other pairs share a line, and so have no terms. */
    return fields[bits[2]] - fields[bits[0]] +
           couplings_term(couplings, bits[0], bits[1], objective) + fields[bits[3]] -
           fields[bits[1]] + couplings_term(couplings, bits[2], bits[3], objective);
}

/* And what it adds to their weighted sum. */
static inline double qubo_state_rise(const QuboState *state, Move move, const UnitWeights *weights)
{
    const Couplings *couplings = state->couplings;
    double rise = 0;
    for (size_t k = 0; k < couplings->objectives; k++)
        rise += weights->of[k] * (double)(move.count == 1
                                              ? state->fields[k * couplings->stride + move.bits[0]]
                                              : qubo_state_change(state, move, k));
    return move.count == 1 ? rise * state->signs[move.bits[0]] : rise;
}

#endif
