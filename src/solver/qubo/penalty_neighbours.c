#include "solver/qubo/penalty_neighbours.h"

#include <math.h>
#include <string.h>

#include "solver/qubo/constraint_repair.h"
#include "solver/qubo/qubo_state.h"

typedef struct {
    Neighbours neighbours;
    LocalFields fields;
    uint64_t hash;
} Flips;

static uint64_t hash_bits(const Neighbours *neighbours, const void *solution)
{
    return qubo_solution_hash(((const Flips *)neighbours)->fields.qubo, solution);
}

static void visit_bits(Neighbours *neighbours, const void *solution)
{
    Flips *flips = (Flips *)neighbours;
    const LocalFields *fields = &flips->fields;
    fields_move_to(&flips->fields, solution);
    flips->hash = hash_bits(neighbours, solution);
    for (size_t bit = 0; bit < neighbours->count; bit++) {
        bool feasible = bit < fields->qubo->bits && fields_change(fields, QUBO_G, bit) == 0;
        for (size_t k = 0; k < neighbours->objectives; k++)
            neighbours->changes[k][bit] =
                feasible ? (float)fields_change(fields, qubo_objective(k), bit) : INFINITY;
    }
}

static uint64_t hash_flip(const Neighbours *neighbours, size_t bit)
{
    return ((const Flips *)neighbours)->hash ^ problem_hash_key(bit);
}

static Point take_flip(const Neighbours *neighbours, size_t bit, void *solution)
{
    const LocalFields *fields = &((const Flips *)neighbours)->fields;
    memcpy(solution, fields->bits, bits_size(fields->qubo->bits));
    bits_flip(solution, bit);
    return fields_point_after(fields, bit);
}

static Point jump_bits(Neighbours *neighbours, Weighting weighting, Random *random, void *solution)
{
    LocalFields *fields = &((Flips *)neighbours)->fields;
    fields_move_to(fields, solution);
    Point start = fields_point(fields);
    if (!constraint_repair_after_kick(fields, weighting, random))
        return start;
    memcpy(solution, fields->bits, bits_size(fields->qubo->bits));
    return fields_point(fields);
}

Neighbours *penalty_neighbours_create(const Qubo *qubo, Arena *arena)
{
    Flips *flips = arena_array(arena, 1, sizeof(Flips));
    if (!flips)
        return NULL;
    size_t count = kernel_padded(qubo->bits);
    flips->neighbours = (Neighbours){
        visit_bits,           hash_flip,    take_flip, hash_bits, jump_bits, .moves = MOVES_FLIP,
        .keeps_fields = true,

        .count = count,       .most = count};
    fields_init(&flips->fields, qubo, arena);
    return &flips->neighbours;
}
