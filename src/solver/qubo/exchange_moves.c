#include "solver/qubo/exchange_moves.h"

#include <math.h>

#include "solver/qubo/move_list.h"
#include "solver/qubo/move_sample.h"

enum { LEAST_STEPS = 60, STEPS_PER_CHOICE = 20 };

typedef struct {
    Landscape landscape;
    Couplings couplings;
    UnitWeights weights;
    Temperatures temperatures;
    QuboState sampled; /* a random state, whose moves give the temperatures */
} QuboExchanges;

typedef struct {
    Walk walk;
    const QuboExchanges *exchanges;
    QuboState state;
    MoveList list;
    float *deltas;
    unsigned char *start;
} QuboExchangeWalk;

static void weigh(Landscape *landscape)
{
    QuboExchanges *exchanges = (QuboExchanges *)landscape;
    exchanges->weights = qubo_unit_weights(landscape->problem->qubo, landscape->weighting);
    Temperatures found =
        move_sample_temperatures(&exchanges->sampled, &exchanges->weights, &(Random){0});
    landscape->unit = found.hot;
    exchanges->temperatures = (Temperatures){1, found.cold / found.hot};
}

static Temperatures temperatures(const Landscape *landscape, uint64_t restart)
{
    (void)restart;
    return ((const QuboExchanges *)landscape)->temperatures;
}

static Walk *create_walk(const Landscape *landscape, Arena *arena)
{
    const Qubo *qubo = landscape->problem->qubo;
    QuboExchangeWalk *walk = arena_array(arena, 1, sizeof(QuboExchangeWalk));
    if (!walk)
        return NULL;
    walk->exchanges = (const QuboExchanges *)landscape;
    qubo_state_init(&walk->state, qubo, &walk->exchanges->couplings, arena);
    move_list_init(&walk->list, qubo, (Clusters){0}, arena);
    walk->deltas = arena_array(arena, walk->list.most, sizeof(float));
    walk->start = arena_array(arena, bits_size(qubo->bits), 1);
    return &walk->walk;
}

static void price(QuboExchangeWalk *walk)
{
    const QuboState *state = &walk->state;
    const UnitWeights *weights = &walk->exchanges->weights;
    double per_unit = 1 / walk->exchanges->landscape.unit;
    move_list_price(&walk->list, state, weights);
    float least = INFINITY;
    for (size_t i = 0; i < walk->list.most; i++) {
        double delta = i < walk->list.count ? 0 : INFINITY;
        for (size_t k = 0; k < state->couplings->objectives; k++)
            delta += weights->of[k] * walk->list.changes[k][i];
        walk->deltas[i] = (float)(delta * per_unit);
        least = walk->deltas[i] < least ? walk->deltas[i] : least;
    }
    walk->walk = (Walk){.candidates = {walk->deltas, walk->list.most, least},
                        .objective = qubo_state_weighted_sum(state, weights),
                        .hash = state->hash};
}

static void start_at_random(Walk *base, Random *random)
{
    QuboExchangeWalk *walk = (QuboExchangeWalk *)base;
    qubo_random_solution(walk->state.qubo, random, walk->start);
    qubo_state_move_to(&walk->state, walk->start);
    price(walk);
}

static void apply(Walk *base, size_t candidate)
{
    QuboExchangeWalk *walk = (QuboExchangeWalk *)base;
    Move move = move_list_at(&walk->list, candidate);
    qubo_state_apply(&walk->state, &move);
    price(walk);
}

static void read_solution(const Walk *base, void *solution)
{
    qubo_state_read(&((const QuboExchangeWalk *)base)->state, &(Move){0}, solution);
}

static const MoveSet qubo_exchange_moves = {weigh,           temperatures, create_walk,
                                            start_at_random, apply,        read_solution};

Landscape *qubo_exchange_landscape_create(Landscape base, Arena *arena)
{
    const Qubo *qubo = base.problem->qubo;
    QuboExchanges *exchanges = arena_array(arena, 1, sizeof(QuboExchanges));
    void *solution = arena_array(arena, bits_size(qubo->bits), 1);
    if (!exchanges || !solution)
        return NULL;
    base.moves = &qubo_exchange_moves;
    base.max_candidates = move_list_most(qubo, (Clusters){0});
    base.restart_steps = LEAST_STEPS + STEPS_PER_CHOICE * qubo_choices(qubo);
    exchanges->landscape = base;
    couplings_init(&exchanges->couplings, qubo, base.kernel, arena);
    qubo_state_init(&exchanges->sampled, qubo, &exchanges->couplings, arena);
    if (arena->failed)
        return NULL;
    qubo_random_solution(qubo, &(Random){0}, solution);
    qubo_state_move_to(&exchanges->sampled, solution);
    return &exchanges->landscape;
}
