#include "solver/qubo/qubo_state.h"

#include <endian.h>
#include <string.h>

#include "base/memory.h"
#include "problem/qubo/scalarise.h"

void qubo_state_init(QuboState *state, const Qubo *qubo, const Couplings *couplings, Arena *arena)
{
    size_t grouped = qubo->groups ? qubo->bits : 0;
    *state = (QuboState){
        .qubo = qubo,
        .groups = qubo->groups,
        .couplings = couplings,
        .bits = arena_array(arena, bits_size(qubo->bits), 1),
        .signs = arena_array(arena, qubo->bits, sizeof(float)),
        .fields = arena_array(arena, couplings->objectives * couplings->stride, sizeof(int64_t)),
        .members = arena_array(arena, grouped, sizeof(uint32_t)),
        .member_indices = arena_array(arena, grouped, sizeof(uint32_t)),
        .set_counts = arena_array(arena, qubo->groups ? qubo->groups->count : 0, sizeof(uint32_t)),
    };
    if (arena->failed)
        return;
    for (size_t k = 0; k < couplings->objectives; k++) {
        state->values.of[k] = qubo->parts[qubo_objective(k)].offset;
        for (size_t bit = 0; bit < qubo->bits; bit++)
            state->fields[k * couplings->stride + bit] =
                qubo_units(qubo, qubo_objective(k), bit, bit);
    }
    for (size_t bit = 0; bit < qubo->bits; bit++)
        state->signs[bit] = 1;
    qubo_state_sort_members(state);
}

static void put_member(QuboState *state, uint32_t *members, uint32_t index, uint32_t bit)
{
    members[index] = bit;
    state->member_indices[bit] = index;
}

void qubo_state_sort_members(QuboState *state)
{
    const ConstraintGroups *groups = state->groups;
    for (size_t number = 0; groups && number < groups->count; number++) {
        const BitGroup *group = &groups->groups[number];
        uint32_t next[] = {state->set_counts[number], 0};
        for (size_t i = 0; group->kind == GROUP_COUNT && i < group->size; i++)
            put_member(state, qubo_state_members(state, group),
                       next[bits_get(state->bits, group->bits[i])]++, group->bits[i]);
    }
}

static void follow_in_group(QuboState *state, uint32_t bit, bool setting)
{
    const ConstraintGroups *groups = state->groups;
    BitPlace place = groups->places[bit];
    const BitGroup *group = &groups->groups[place.group];
    uint32_t *members = qubo_state_members(state, group);
    if (group->kind == GROUP_PERMUTATION && setting)
        members[place.row] = members[group->ones + place.column] = bit;
    if (group->kind == GROUP_COUNT) {
        uint32_t *set_count = &state->set_counts[place.group];
        uint32_t border = setting ? (*set_count)++ : --*set_count;
        put_member(state, members, state->member_indices[bit], members[border]);
        put_member(state, members, border, bit);
    }
}

/* All of a flip but the fields. */
static void note_flip(QuboState *state, size_t bit)
{
    if (bit == NO_BIT)
        return;
    const Couplings *couplings = state->couplings;
    int64_t sign = qubo_state_sign(state, bit);
    for (size_t k = 0; k < couplings->objectives; k++)
        state->values.of[k] += sign * state->fields[k * couplings->stride + bit];
    if (state->groups)
        follow_in_group(state, (uint32_t)bit, sign > 0);
    state->hash ^= problem_hash_key(bit);
    state->signs[bit] = -state->signs[bit];
    bits_flip(state->bits, bit);
}

/* One pass over the fields serves a bit that is set and one that is cleared. */
static void flip_pair(QuboState *state, size_t set, size_t cleared)
{
    note_flip(state, cleared);
    note_flip(state, set);
    for (size_t k = 0; set != NO_BIT && cleared != NO_BIT && k < state->couplings->objectives; k++)
        state->values.of[k] -= couplings_term(state->couplings, set, cleared, k);
    couplings_update(state->couplings, state->fields, set, cleared);
}

void qubo_state_apply(QuboState *state, const Move *move)
{
    size_t half = move->count / 2;
    for (size_t i = 0; i < half; i++)
        flip_pair(state, move->bits[half + i], move->bits[i]);
    if (move->count == 1 && bits_get(state->bits, move->bits[0]))
        flip_pair(state, NO_BIT, move->bits[0]);
    else if (move->count == 1)
        flip_pair(state, move->bits[0], NO_BIT);
}

/* The 64 bits from a multiple of 64 on, lowest first. */
static uint64_t word_at(const unsigned char *packed, size_t first, size_t bits)
{
    uint64_t word = 0;
    if (first + 64 <= bits) {
        memcpy(&word, packed + first / 8, sizeof word);
        return le64toh(word);
    }
    for (size_t bit = first; bit < bits; bit++)
        word |= (uint64_t)bits_get(packed, bit) << (bit - first);
    return word;
}

/* Walks the bits that one solution sets and another does not. */
typedef struct {
    const unsigned char *in, *not_in;
    size_t bits;
    size_t end; /* of the word in hand */
    uint64_t word;
} Difference;

static size_t next_bit(Difference *difference)
{
    for (; difference->word == 0; difference->end += 64) {
        if (difference->end >= difference->bits)
            return NO_BIT;
        difference->word = word_at(difference->in, difference->end, difference->bits);
        if (difference->not_in)
            difference->word &= ~word_at(difference->not_in, difference->end, difference->bits);
    }
    size_t bit = difference->end - 64 + (size_t)__builtin_ctzll(difference->word);
    difference->word &= difference->word - 1;
    return bit;
}

void qubo_state_move_to(QuboState *state, const void *solution)
{
    Difference to_set = {solution, state->bits, .bits = state->qubo->bits};
    Difference to_clear = {state->bits, solution, .bits = state->qubo->bits};
    for (;;) {
        size_t set = next_bit(&to_set);
        size_t cleared = next_bit(&to_clear);
        if (set == NO_BIT && cleared == NO_BIT)
            return;
        flip_pair(state, set, cleared);
    }
}

uint64_t qubo_solution_hash(const Qubo *qubo, const void *solution)
{
    Difference set = {solution, .bits = qubo->bits};
    uint64_t hash = 0;
    for (size_t bit; (bit = next_bit(&set)) != NO_BIT;)
        hash ^= problem_hash_key(bit);
    return hash;
}

Point qubo_state_point(const QuboState *state, const Move *move)
{
    const Couplings *couplings = state->couplings;
    Units after = state->values;
    for (size_t i = 0; i < move->count; i++) {
        size_t bit = move->bits[i];
        int64_t sign = qubo_state_sign(state, bit);
        for (size_t k = 0; k < couplings->objectives; k++) {
            int64_t field = state->fields[k * couplings->stride + bit];
            for (size_t j = 0; j < i; j++)
                field += qubo_state_sign(state, move->bits[j]) *
                         couplings_term(couplings, bit, move->bits[j], k);
            after.of[k] += sign * field;
        }
    }
    int64_t by_part[QUBO_MAX_PARTS] = {0};
    for (size_t k = 0; k < couplings->objectives; k++)
        by_part[qubo_objective(k)] = after.of[k];
    return qubo_point(state->qubo, by_part);
}

double qubo_state_weighted_sum(const QuboState *state, const UnitWeights *weights)
{
    double sum = 0;
    for (size_t k = 0; k < state->couplings->objectives; k++)
        sum += weights->of[k] * (double)state->values.of[k];
    return sum;
}

void qubo_state_read(const QuboState *state, const Move *move, void *solution)
{
    memcpy(solution, state->bits, bits_size(state->qubo->bits));
    for (size_t i = 0; i < move->count; i++)
        bits_flip(solution, move->bits[i]);
}

/* Fisher and Yates's shuffle from the inside out: each new row takes over the column of a random
 * one, which moves to the new column. */
static void draw_permutation(const BitGroup *group, Random *random, void *solution)
{
    size_t side = group->ones;
    for (size_t row = 0; row < side; row++) {
        size_t other = random_below(random, row + 1);
        if (other < row) {
            size_t column = group_column(group, solution, other);
            bits_flip(solution, group->bits[other * side + column]);
            bits_flip(solution, group->bits[row * side + column]);
        }
        bits_flip(solution, group->bits[other * side + row]);
    }
}

static void draw_group(const BitGroup *group, Random *random, void *solution)
{
    size_t wanted = group->ones;
    for (size_t i = 0; i < group->size; i++) {
        if (group->kind == GROUP_FREE ? random_below(random, 2) == 0
                                      : random_below(random, group->size - i) < wanted) {
            bits_flip(solution, group->bits ? group->bits[i] : i);
            wanted -= wanted > 0;
        }
    }
}

void qubo_random_solution(const Qubo *qubo, Random *random, void *solution)
{
    memset(solution, 0, bits_size(qubo->bits));
    if (!qubo->groups)
        draw_group(&(BitGroup){GROUP_FREE, .size = qubo->bits}, random, solution);
    for (size_t i = 0; qubo->groups && i < qubo->groups->count; i++) {
        const BitGroup *group = &qubo->groups->groups[i];
        (group->kind == GROUP_PERMUTATION ? draw_permutation : draw_group)(group, random, solution);
    }
}

size_t qubo_choices(const Qubo *qubo)
{
    size_t count = qubo->groups ? 0 : qubo->bits;
    for (size_t i = 0; qubo->groups && i < qubo->groups->count; i++) {
        const BitGroup *group = &qubo->groups->groups[i];
        count += group->kind == GROUP_FREE ? group->size
                                           : size_min(group->ones, group->size - group->ones);
    }
    return count;
}

UnitWeights qubo_unit_weights(const Qubo *qubo, Weighting weighting)
{
    QuboFactors factors = qubo_factors(qubo, weighting, 0, 1);
    UnitWeights weights = {{0}};
    for (size_t k = 0; k < qubo->objective_count; k++)
        weights.of[k] = factors.of[qubo_objective(k)];
    return weights;
}
