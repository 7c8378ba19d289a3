#include "search/fill/fill.h"

#include <stdlib.h>

#include "base/memory.h"
#include "search/fill/expander.h"
#include "search/fill/solver_anneals.h"

enum {
    /* Expansions without a gain after which a pass gives up on those still waiting. */
    LEAST_PATIENCE = 20000,
    PATIENCE_PER_POINT = 8,

    /* In a pass. */
    LEAST_JUMPS = 16384,
    WARM_ANNEALS_PER_BIT = 16,
    MOST_WARM_ANNEALS = 8192,

    CANDIDATES_IN_A_ROUND = 1 << 23,
    FINDS_IN_A_ROUND = 8192,
    LEAST_IN_A_ROUND = 16, /* expansions */
    MOST_IN_A_ROUND = 1024,
    LEAST_ROUND_BYTES = 512 << 10,
    WORK_IN_A_ROUND = 1 << 22,
    MOST_ANNEALS_IN_A_ROUND = 64,
};

typedef void (*Job)(const Fill *fill, Expander *expander, size_t index);

struct Fill {
    Arena arena;
    const Settings *settings;
    size_t bits;
    Run *run;
    Pool *pool;
    Random random;
    FillFront front;
    Expander **expanders;         /* one for each worker */
    Neighbours *neighbours;       /* the first one's */
    SolverAnneals solver_anneals; /* unless the neighbours have warm anneals */

    /* The round in hand. */
    Job job;
    size_t jobs;
    SolutionList batch; /* to expand */
    size_t expansions_in_a_round;
    size_t anneals_in_a_round;

    /* The pass in hand. */
    size_t anneals_left;
    size_t expansions_owed; /* before the next anneal */
    size_t jumps;
    uint64_t gains; /* the front's, when last looked at */
    bool pass_improved;
    uint64_t expansions_in_vain; /* expansions since the front last changed */
    bool done;
};

static bool anneal_with_solver(Fill *fill)
{
    SolverAnneals *anneals = &fill->solver_anneals;
    if (!anneals->under_way) {
        uint64_t steps =
            solver_anneals_begin(anneals, &fill->front.shape, --fill->anneals_left, &fill->random);
        fill->expansions_owed = (size_t)steps / 4;
    }
    const BestSolutions *best = NULL;
    return solver_anneals_advance(anneals, &best) &&
           (!best || fill_front_offer(&fill->front, best->points, best->solutions, best->count));
}

/* The shares are runs of the jobs, so the finds come back in one order whatever their number. */
static void do_share(void *context, size_t worker)
{
    Fill *fill = context;
    size_t workers = pool_size(fill->pool);
    Expander *expander = fill->expanders[worker];
    expander->found.count = 0;
    expander->work = 0;
    for (size_t i = fill->jobs * worker / workers; i < fill->jobs * (worker + 1) / workers; i++)
        fill->job(fill, expander, i);
}

static bool run_round(Fill *fill, Job job, size_t jobs)
{
    fill_front_prepare(&fill->front);
    fill->job = job;
    fill->jobs = jobs;
    pool_run(fill->pool, do_share, fill);
    for (size_t i = 0; i < pool_size(fill->pool); i++)
        if (fill->expanders[i]->failed ||
            !fill_front_meet(&fill->front, &fill->expanders[i]->found))
            return false;
    return fill_front_absorb(&fill->front);
}

/* Fewer where solutions are so large that the finds of a round would take too much memory. */
static size_t least_in_a_round(const Fill *fill)
{
    size_t affordable = LEAST_ROUND_BYTES / fill->batch.solution_size;
    return size_min(size_max(affordable, 2), LEAST_IN_A_ROUND);
}

static size_t affordable_pricings(const Fill *fill)
{
    return CANDIDATES_IN_A_ROUND / fill->neighbours->most;
}

/* Rounds are short while each expansion finds much, since the front that they go by is soon stale.
 */
static void size_next_round(Fill *fill)
{
    size_t found = 0;
    for (size_t i = 0; i < pool_size(fill->pool); i++)
        found += fill->expanders[i]->found.count;
    size_t size = found > FINDS_IN_A_ROUND ? fill->expansions_in_a_round / 2
                                           : fill->expansions_in_a_round * 3 / 2;
    fill->expansions_in_a_round =
        size_max(size_min(size, size_min(affordable_pricings(fill), MOST_IN_A_ROUND)),
                 least_in_a_round(fill));
}

static void expand_one(const Fill *fill, Expander *expander, size_t index)
{
    expander_expand(expander, &fill->batch.points[index], solutions_at(&fill->batch, index));
}

static bool expand(Fill *fill)
{
    SolutionList *batch = &fill->batch;
    batch->count = 0;
    if (!fill_front_take(&fill->front, fill->expansions_in_a_round, &fill->random, batch) ||
        !run_round(fill, expand_one, batch->count))
        return false;
    fill->run->fill.expansions += batch->count;
    fill->expansions_in_vain += batch->count;
    fill->expansions_owed -= size_min(fill->expansions_owed, batch->count);
    size_next_round(fill);
    return true;
}

/* Each anneal of a round has its own part of the front. */
static void anneal_one(const Fill *fill, Expander *expander, size_t index)
{
    Random random = {random_derive(fill->random.state, index)};
    double share = ((double)index + random_uniform(&random)) / (double)fill->jobs;
    expander_anneal(expander, share, random_next(&random));
}

static bool anneal_warm(Fill *fill)
{
    size_t count = fill->anneals_in_a_round;
    random_next(&fill->random);
    if (!run_round(fill, anneal_one, count))
        return false;
    uint64_t work = 1;
    for (size_t i = 0; i < pool_size(fill->pool); i++)
        work += fill->expanders[i]->work;
    fill->anneals_left -= size_min(fill->anneals_left, count);
    /* Warm anneals get three quarters, since each better valley that they find outdates expansions.
     */
    fill->expansions_owed = (size_t)(work / fill->neighbours->visit_work / 3);
    size_t most = MOST_ANNEALS_IN_A_ROUND * least_in_a_round(fill) / LEAST_IN_A_ROUND;
    fill->anneals_in_a_round = size_min(size_max(count * WORK_IN_A_ROUND / work, 2), most);
    return true;
}

static size_t jumps_in_a_pass(size_t points)
{
    return points > LEAST_JUMPS ? points : LEAST_JUMPS;
}

/* A jump costs about as much as sixteen pricings. */
static size_t jumps_in_a_round(const Fill *fill)
{
    return size_max(affordable_pricings(fill) / 16, least_in_a_round(fill));
}

/* The jumps of a pass go along the front in order, since nearby starts are cheap to move between.
 */
static void jump_one(const Fill *fill, Expander *expander, size_t number)
{
    size_t count = fill->run->front.count;
    size_t index = (fill->jumps + number) * count / jumps_in_a_pass(count) % count;
    expander_jump(expander, index, random_derive(fill->random.state, number));
}

static bool jump(Fill *fill)
{
    random_next(&fill->random);
    bool jumped = run_round(fill, jump_one, jumps_in_a_round(fill));
    fill->jumps += fill->jobs;
    return jumped;
}

static size_t anneals_in_a_pass(const Fill *fill)
{
    if (!fill->neighbours->anneal)
        return SOLVER_ANNEALS_IN_A_PASS;
    return size_min(WARM_ANNEALS_PER_BIT * fill->bits, MOST_WARM_ANNEALS);
}

/* Warm anneals go on while anything is gained. So do the others over a front that must be thinned,
 * since its pass never ends. */
static void note_gains(Fill *fill)
{
    bool warm = fill->neighbours->anneal != NULL;
    if (fill->gains != fill->front.gains) {
        fill->gains = fill->front.gains;
        fill->expansions_in_vain = 0;
        fill->pass_improved = !warm;
        fill->anneals_left = warm ? anneals_in_a_pass(fill) : fill->anneals_left;
    }
    if (!warm && fill->front.thinning && fill->anneals_left == 0 && fill->expansions_in_vain == 0)
        fill->anneals_left = anneals_in_a_pass(fill);
}

/* Annealing and expanding take turns by amounts of work, counted and not timed. */
bool fill_advance(Fill *fill)
{
    note_gains(fill);
    size_t points = fill->run->front.count;
    size_t patience = size_max(LEAST_PATIENCE, PATIENCE_PER_POINT * points);
    bool may_expand = fill->front.queue.waiting > 0 && fill->expansions_in_vain < patience;
    if (!may_expand && fill_front_can_refine(&fill->front)) {
        fill->expansions_in_vain = 0;
        return fill_front_refine(&fill->front);
    }
    bool anneal_is_due = fill->anneals_left > 0 && (fill->expansions_owed == 0 || !may_expand);
    if (fill->solver_anneals.under_way || anneal_is_due)
        return fill->neighbours->anneal ? anneal_warm(fill) : anneal_with_solver(fill);
    if (may_expand)
        return expand(fill);
    if (fill->neighbours->jump && points > 0 && fill->jumps < jumps_in_a_pass(points))
        return jump(fill);
    fill->jumps = 0;
    fill->done = !fill->pass_improved;
    fill->pass_improved = false;
    fill->anneals_left = anneals_in_a_pass(fill);
    return true;
}

void fill_finish(Fill *fill)
{
    Nondominated *front = &fill->run->front;
    size_t cap = (size_t)fill->settings->max_points;
    if (front->count <= cap)
        return;
    fill->run->fill.thinned = true;
    nondominated_thin(front, points_bounds(front->points, front->count), cap, NULL, 0);
}

bool fill_is_done(const Fill *fill)
{
    return fill->done;
}

static bool create_expanders(Fill *fill, const SolverSetup *setup)
{
    Arena *arena = &fill->arena;
    fill->expanders = arena_array(arena, pool_size(fill->pool), sizeof(Expander *));
    for (size_t i = 0; !arena->failed && i < pool_size(fill->pool); i++)
        fill->expanders[i] = expander_create(setup, &fill->front, fill->expanders[0], arena);
    if (arena->failed)
        return false;
    fill->neighbours = fill->expanders[0]->neighbours;
    return true;
}

/* Warm anneals need somewhere to start from. */
static bool give_a_start(Fill *fill)
{
    Nondominated *front = &fill->run->front;
    if (front->count > 0 || !fill->neighbours->anneal)
        return true;
    void *solution = arena_array(&fill->arena, 1, front->solution_size);
    return solution && nondominated_insert(
                           front, fill->neighbours->draw(fill->neighbours, &fill->random, solution),
                           solution, RUN_TAG_FILL);
}

static bool prepare(Fill *fill, SolverSetup setup, Error *error)
{
    if (!create_expanders(fill, &setup) || !give_a_start(fill) ||
        !fill_front_init(&fill->front, fill->run, fill->neighbours,
                         (size_t)fill->settings->max_points, fill->bits, &fill->arena))
        return error_set(error, "out of memory for the fill");
    fill->expansions_in_a_round = least_in_a_round(fill);
    fill->anneals_left = anneals_in_a_pass(fill);
    setup.moves = fill->neighbours->moves;
    return fill->neighbours->anneal ||
           solver_anneals_init(&fill->solver_anneals, setup, fill->settings->penalty, error);
}

Fill *fill_create(SolverSetup setup, const Settings *settings, Run *run, Error *error)
{
    Fill *fill = memory_array(1, sizeof(Fill));
    if (!fill) {
        (void)error_no_memory(error);
        return NULL;
    }
    *fill = (Fill){
        .bits = setup.problem->summary.bits,
        .settings = settings,
        .run = run,
        .pool = setup.pool,
        .batch.solution_size = run->front.solution_size,
        .random = {random_derive(run->seed, RUN_TAG_FILL + run->fill.expansions)},
        .anneals_in_a_round = 2,
    };
    if (prepare(fill, setup, error))
        return fill;
    fill_free(fill);
    return NULL;
}

void fill_free(Fill *fill)
{
    if (!fill)
        return;
    for (size_t i = 0; fill->expanders && i < pool_size(fill->pool) && fill->expanders[i]; i++)
        solutions_clear(&fill->expanders[i]->found);
    fill_front_clear(&fill->front);
    solutions_clear(&fill->batch);
    solver_free(fill->solver_anneals.solver);
    arena_clear(&fill->arena);
    free(fill);
}
