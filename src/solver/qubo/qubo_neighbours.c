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
    const Collector *collector; /* of the anneal in hand */
} QuboNeighbours;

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
    Point point = qubo_state_point(own->state, &move);
    return neighbours_point_hash(&point);
}

static Point take(const Neighbours *neighbours, size_t candidate, void *solution)
{
    const QuboNeighbours *own = (const QuboNeighbours *)neighbours;
    Move move = move_list_at(&own->list, candidate);
    qubo_state_read(own->state, &move, solution);
    return qubo_state_point(own->state, &move);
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
        own->collector->offer(own->collector->context, &point, neighbours_point_hash(&point));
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
    own->state = &own->anneal.metropolis.state;
    own->neighbours = (Neighbours){
        visit,
        hash,
        take,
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
