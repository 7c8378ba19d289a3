#include "solver/qubo/qubo_neighbours.h"

#include <math.h>
#include <string.h>

#include "solver/qubo/move_list.h"
#include "solver/qubo/warm_anneal.h"

typedef struct {
    Neighbours neighbours;
    Couplings couplings; /* the first thread's are used by all */
    WarmAnneal anneal;
    QuboState *state; /* that of the anneal */
    MoveList list;
    uint64_t
        all_set; /* the hash of all bits, if a solution and its complement are as one; else 0 */
    const Collector *collector; /* of the anneal in hand */
} QuboNeighbours;

/* In a cut, and in an Ising model with no field, a solution's complement has the same values and
 * the same neighbours but for their complements. It is enough to expand one of them. */
static bool is_symmetric(const Qubo *qubo)
{
    for (size_t k = 0; k < qubo->objective_count; k++) {
        for (size_t bit = 0; bit < qubo->bits; bit++) {
            QuboRow row = qubo_row(qubo, qubo_objective(k), bit);
            int64_t sum = 0;
            for (size_t at = 0; at < row.count; at++)
                sum += row.units[at];
            if (sum != -qubo_units(qubo, qubo_objective(k), bit, bit))
                return false;
        }
    }
    return !qubo->groups;
}

static uint64_t hash_of_all_set(const Qubo *qubo)
{
    uint64_t hash = 0;
    for (size_t bit = 0; bit < qubo->bits; bit++)
        hash ^= problem_hash_key(bit);
    return hash;
}

static uint64_t shared_hash(const QuboNeighbours *own, uint64_t hash)
{
    return own->all_set ? random_mix(hash) + random_mix(hash ^ own->all_set) : hash;
}

static void visit(Neighbours *neighbours, const void *solution)
{
    QuboNeighbours *own = (QuboNeighbours *)neighbours;
    UnitWeights weights = qubo_unit_weights(own->state->qubo, neighbours->normal);
    qubo_state_move_to(own->state, solution);
    move_list_price(&own->list, own->state, &weights);
    for (size_t i = own->list.count; i < neighbours->count; i++)
        neighbours->changes[0][i] = INFINITY;
}

static uint64_t hash(const Neighbours *neighbours, size_t candidate)
{
    const QuboNeighbours *own = (const QuboNeighbours *)neighbours;
    Move move = move_list_at(&own->list, candidate);
    return shared_hash(own, qubo_state_hash(own->state, &move));
}

static Point take(const Neighbours *neighbours, size_t candidate, void *solution)
{
    const QuboNeighbours *own = (const QuboNeighbours *)neighbours;
    Move move = move_list_at(&own->list, candidate);
    qubo_state_read(own->state, &move, solution);
    return qubo_state_point(own->state, &move);
}

static uint64_t hash_of(const Neighbours *neighbours, const void *solution)
{
    const QuboNeighbours *own = (const QuboNeighbours *)neighbours;
    return shared_hash(own, qubo_solution_hash(own->state->qubo, solution));
}

static Point draw(Neighbours *neighbours, Random *random, void *solution)
{
    QuboState *state = ((QuboNeighbours *)neighbours)->state;
    qubo_random_solution(state->qubo, random, solution);
    qubo_state_move_to(state, solution);
    return qubo_state_point(state, &(Move){0});
}

static void collect(void *context, const QuboState *state)
{
    const QuboNeighbours *own = context;
    Move none = {0};
    Point point = qubo_state_point(state, &none);
    void *solution =
        own->collector->offer(own->collector->context, &point, shared_hash(own, state->hash));
    if (solution)
        qubo_state_read(state, &none, solution);
}

static uint64_t anneal(Neighbours *neighbours, const void *solution, const Aim *aim, uint64_t seed,
                       const Collector *collector)
{
    QuboNeighbours *own = (QuboNeighbours *)neighbours;
    qubo_state_move_to(own->state, solution);
    own->collector = collector;
    return warm_anneal_run(&own->anneal, aim, seed);
}

Neighbours *qubo_neighbours_create(const Qubo *qubo, const Kernel *kernel, const Neighbours *first,
                                   Arena *arena)
{
    QuboNeighbours *own = arena_array(arena, 1, sizeof(QuboNeighbours));
    if (!own)
        return NULL;
    const QuboNeighbours *shared = (const QuboNeighbours *)first;
    if (!shared)
        couplings_init(&own->couplings, qubo, kernel, arena);
    const Couplings *couplings = shared ? &shared->couplings : &own->couplings;
    Clusters clusters = shared ? shared->list.clusters : clusters_find(qubo, couplings, arena);
    warm_anneal_init(&own->anneal, qubo, couplings, arena);
    move_list_init(&own->list, qubo, clusters, arena);
    own->anneal.metropolis.observe = collect;
    own->anneal.metropolis.context = own;
    own->all_set = shared ? shared->all_set : is_symmetric(qubo) ? hash_of_all_set(qubo) : 0;
    own->state = &own->anneal.metropolis.state;
    own->neighbours = (Neighbours){
        visit,
        hash,
        take,
        hash_of,
        .draw = draw,
        .anneal = anneal,
        .keeps_fields = true,
        .reads_normal = qubo->groups != NULL,
        .count = own->list.most,
        .most = own->list.most,
        /* Moving the fields to the next solution takes some rows. */
        .visit_work = own->list.most + 16 * own->anneal.metropolis.work_per_row,
    };
    memcpy(own->neighbours.changes, own->list.changes, sizeof own->list.changes);
    return &own->neighbours;
}
