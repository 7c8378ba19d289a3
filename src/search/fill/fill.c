#include "search/fill/fill.h"

#include <stdlib.h>

#include "base/memory.h"
#include "search/fill/expander.h"
#include "search/lambda.h"

enum {
    ANNEALS_IN_A_PASS = 48,
    RESTARTS_IN_AN_ANNEAL = 2,
    ANNEAL_TOP = 32,

    /* Expanding the front alone leaves holes. Each further level about doubles the work. */
    LEAST_DEPTH = 3,
    SMALL_FRONT_EFFORT = 6000, /* depth times points: a small front is searched deeper */

    /* Expansions without a gain after which a pass gives up on those still waiting. */
    LEAST_PATIENCE = 20000,
    PATIENCE_PER_POINT = 8,

    /* A thinned front has gaps that look like gains, so a small cap waits until the end. */
    LEAST_WORKING_CAP = 50000,

    GAP_SPACINGS = 16, /* a gap is this many times the mean spacing of the front */

    LEAST_JUMPS = 16384, /* in a pass */

    CANDIDATES_IN_A_ROUND = 1 << 23,
    FINDS_IN_A_ROUND = 8192,
    LEAST_IN_A_ROUND = 16, /* expansions */
    MOST_IN_A_ROUND = 1024,
};

#define ANNEAL_SLICE_SECONDS 0.025

struct Fill {
    Arena arena;
    const Problem *problem;
    const Settings *settings;
    Run *run;
    Pool *pool;
    Solver *solver;
    Expander **expanders; /* one for each worker */
    DepthBound *bound;
    ExpansionQueue queue;
    SolutionList batch;      /* to expand in this round */
    SolutionList unattained; /* met in this round and attained by no front point */
    size_t round_size;
    Random random;

    bool thinning;
    Box frame; /* fixed when thinning begins, so that its cells stay put */
    size_t anneals_left;
    bool annealing;         /* a call is under way */
    size_t expansions_owed; /* before the next anneal */
    size_t jumps;           /* in this pass */
    bool pass_improved;
    uint64_t expansions_in_vain; /* expansions since the front last changed */
    bool done;
};

static size_t deepest(const Fill *fill)
{
    return size_max(LEAST_DEPTH, SMALL_FRONT_EFFORT / size_max(fill->run->front.count, 1));
}

/* Merges the points into the front, and thins it if it has outgrown its cap. */
static bool admit_unattained(Fill *fill)
{
    Nondominated *front = &fill->run->front;
    const SolutionList *unattained = &fill->unattained;
    size_t cap = size_max((size_t)fill->settings->max_points, LEAST_WORKING_CAP);
    bool may_thin = fill->thinning || front->count + unattained->count > cap;
    size_t previous_count = may_thin ? front->count : 0;
    Point *previous = memory_copy(front->points, previous_count, sizeof(Point));
    bool admitted =
        previous && nondominated_insert_all(front, unattained->points, unattained->solutions,
                                            unattained->count, RUN_TAG_FILL);
    if (!fill->thinning && front->count > cap) {
        fill->thinning = fill->run->fill.thinned = true;
        fill->frame = points_bounds(front->points, front->count);
    }
    if (admitted && fill->thinning)
        nondominated_thin(front, fill->frame, cap, previous, previous_count);
    free(previous);
    return admitted;
}

static Box frame_of(const Nondominated *front)
{
    Point first = front->points[0];
    Point last = front->points[front->count - 1];
    return (Box){{first.f1, last.f2}, {last.f1, first.f2}};
}

static bool borders_a_gap(const Nondominated *front, Point point)
{
    size_t index = points_up_to_f1(front->points, front->count, point.f1) - 1;
    Box frame = frame_of(front);
    double span = box_way(frame, front->points[size_min(index + 1, front->count - 1)]) -
                  box_way(frame, front->points[index - (index > 0)]);
    return span * (double)front->count > GAP_SPACINGS;
}

static bool absorb(Fill *fill)
{
    const Nondominated *front = &fill->run->front;
    SolutionList *unattained = &fill->unattained;
    bool absorbed = admit_unattained(fill);
    for (size_t i = 0; absorbed && i < unattained->count; i++) {
        size_t depth = points_attaining(front->points, front->count, unattained->points[i]);
        if (depth > 0) {
            fill->pass_improved = true;
            fill->expansions_in_vain = 0;
        }
        /* Nothing attains a point that thinning dropped; it waits behind those that were kept. The
         * edges of gaps go first, so that a fill that runs out of time is still even. */
        bool urgent = depth == 1 && borders_a_gap(front, unattained->points[i]);
        unattained->marks[i].depth = urgent ? 0 : depth > 0 ? depth : 2;
        absorbed = depth > deepest(fill) || queue_add(&fill->queue, unattained, i);
    }
    unattained->count = 0;
    return absorbed;
}

static bool meet(Fill *fill, const Point *points, const unsigned char *solutions, size_t count)
{
    const Neighbours *neighbours = fill->expanders[0]->neighbours;
    const Nondominated *front = &fill->run->front;
    SolutionList *met = &fill->batch;
    met->count = 0;
    for (size_t i = 0; i < count; i++) {
        const void *solution = solutions + i * met->solution_size;
        Mark mark = {neighbours->hash_of(neighbours, solution),
                     points_attaining(front->points, front->count, points[i])};
        if (!solutions_add(met, points[i], mark, solution))
            return false;
    }
    return queue_meet(&fill->queue, met, deepest(fill), &fill->unattained) && absorb(fill);
}

/* Normal to the front at places spread along its length, so that a gap gets its share. The first
 * and the last stretch try for the ends. */
static Weighting next_weighting(Fill *fill)
{
    const Nondominated *front = &fill->run->front;
    /* A stride that shares no factor with their number spreads the early ones over the front. */
    size_t stretch = --fill->anneals_left * 19 % ANNEALS_IN_A_PASS;
    double share = random_uniform(&fill->random);
    if (stretch == 0 || stretch + 1 == ANNEALS_IN_A_PASS)
        return (Weighting){stretch == 0, stretch != 0};
    Box frame = points_bounds(front->points, front->count);
    size_t reach = front->count / (8 * (size_t)ANNEALS_IN_A_PASS);
    if (reach == 0)
        return lambda_rescale(share, frame);
    double way = ((double)stretch - 1 + share) / (ANNEALS_IN_A_PASS - 2);
    size_t index = 0;
    while (index + 1 < front->count && box_way(frame, front->points[index]) < way)
        index++;
    return points_normal(front->points, front->count, index, reach);
}

/* A number was meant for a rescaled lambda, so it is brought to the scale of this weighting. */
static double penalty_for(const Fill *fill, Weighting weighting)
{
    if (fill->settings->penalty == 0 || fill->problem->least_violation == 0)
        return problem_momc(fill->problem, weighting);
    Box bounds = points_bounds(fill->run->front.points, fill->run->front.count);
    Point spans = box_spans(bounds);
    return fill->settings->penalty * point_weighted(spans, weighting) /
           point_weighted(spans, lambda_rescale(0.5, bounds));
}

static bool anneal(Fill *fill)
{
    if (!fill->annealing) {
        SolverCall call = {
            .weighting = next_weighting(fill),
            .top = ANNEAL_TOP,
            .steps = RESTARTS_IN_AN_ANNEAL * fill->solver->restart_steps,
        };
        call.seed = random_next(&fill->random);
        call.penalty = fill->problem->qubo ? penalty_for(fill, call.weighting) : 0;
        fill->solver->begin(fill->solver, &call);
        fill->expansions_owed = (size_t)call.steps / 4;
    }
    if (!fill->solver->advance(fill->solver, ANNEAL_SLICE_SECONDS, NULL, &(Error){0}))
        return false;
    fill->annealing = fill->solver->effort.fraction < 1;
    if (fill->annealing)
        return true;
    const BestSolutions *best = fill->solver->best(fill->solver, ANNEAL_TOP);
    return best && meet(fill, best->points, best->solutions, best->count);
}

/* The shares are runs of the batch, so the finds come back in one order whatever their number. */
static void expand_share(void *context, size_t worker)
{
    Fill *fill = context;
    const SolutionList *batch = &fill->batch;
    size_t workers = pool_size(fill->pool);
    fill->expanders[worker]->found.count = 0;
    for (size_t i = batch->count * worker / workers; i < batch->count * (worker + 1) / workers; i++)
        expander_expand(fill->expanders[worker], fill->bound, batch->points[i],
                        solutions_at(batch, i));
}

static size_t affordable_pricings(const Fill *fill)
{
    return CANDIDATES_IN_A_ROUND / fill->expanders[0]->neighbours->most;
}

/* Rounds are short while each expansion finds much, since the front that they go by is soon stale.
 */
static void size_next_round(Fill *fill)
{
    size_t found = 0;
    for (size_t i = 0; i < pool_size(fill->pool); i++)
        found += fill->expanders[i]->found.count;
    size_t size = found > FINDS_IN_A_ROUND ? fill->round_size / 2 : fill->round_size * 3 / 2;
    fill->round_size = size_max(
        size_min(size, size_min(affordable_pricings(fill), MOST_IN_A_ROUND)), LEAST_IN_A_ROUND);
}

static bool gather_finds(Fill *fill)
{
    for (size_t i = 0; i < pool_size(fill->pool); i++) {
        const Expander *expander = fill->expanders[i];
        if (expander->failed ||
            !queue_meet(&fill->queue, &expander->found, deepest(fill), &fill->unattained))
            return false;
    }
    return absorb(fill);
}

static bool expand(Fill *fill)
{
    DepthBound *bound = fill->bound;
    bound->deepest = deepest(fill);
    fill->batch.count = 0;
    if (!queue_take(&fill->queue, bound->front, bound->deepest, fill->round_size, &fill->random,
                    &fill->batch))
        return false;
    depth_bound_prepare(bound, fill->expanders[0]->neighbours->unit);
    pool_run(fill->pool, expand_share, fill);
    fill->run->fill.expansions += fill->batch.count;
    fill->expansions_in_vain += fill->batch.count;
    fill->expansions_owed -= size_min(fill->expansions_owed, fill->batch.count);
    size_next_round(fill);
    return gather_finds(fill);
}

static size_t jumps_in_a_pass(size_t points)
{
    return points > LEAST_JUMPS ? points : LEAST_JUMPS;
}

/* A jump costs about as much as sixteen pricings. */
static size_t jumps_in_a_round(const Fill *fill)
{
    return size_max(affordable_pricings(fill) / 16, LEAST_IN_A_ROUND);
}

/* The jumps of a pass go along the front in order, since nearby starts are cheap to move between.
 */
static void jump_share(void *context, size_t worker)
{
    Fill *fill = context;
    size_t workers = pool_size(fill->pool);
    size_t count = fill->run->front.count;
    size_t size = jumps_in_a_round(fill);
    fill->expanders[worker]->found.count = 0;
    for (size_t i = size * worker / workers; i < size * (worker + 1) / workers; i++) {
        size_t index = (fill->jumps + i) * count / jumps_in_a_pass(count) % count;
        expander_jump(fill->expanders[worker], fill->bound, index,
                      random_derive(fill->random.state, i));
    }
}

static bool jump(Fill *fill)
{
    random_next(&fill->random);
    pool_run(fill->pool, jump_share, fill);
    fill->jumps += jumps_in_a_round(fill);
    return gather_finds(fill);
}

/* Annealing and expanding take turns with like amounts of work, counted and not timed. */
bool fill_advance(Fill *fill)
{
    /* A pass over a front that must be thinned never ends, so its anneals do not either. */
    if (fill->thinning && fill->anneals_left == 0 && fill->expansions_in_vain == 0)
        fill->anneals_left = ANNEALS_IN_A_PASS;
    size_t points = fill->run->front.count;
    size_t patience = size_max(LEAST_PATIENCE, PATIENCE_PER_POINT * points);
    bool may_expand = fill->queue.waiting > 0 && fill->expansions_in_vain < patience;
    bool anneal_is_due = fill->anneals_left > 0 && (fill->expansions_owed == 0 || !may_expand);
    if (fill->annealing || anneal_is_due)
        return anneal(fill);
    if (may_expand)
        return expand(fill);
    if (fill->expanders[0]->neighbours->jump && points > 0 && fill->jumps < jumps_in_a_pass(points))
        return jump(fill);
    fill->jumps = 0;
    fill->done = !fill->pass_improved;
    fill->pass_improved = false;
    fill->anneals_left = ANNEALS_IN_A_PASS;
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

static bool allocate_workers(Fill *fill, const Kernel *kernel)
{
    Arena *arena = &fill->arena;
    const Nondominated *front = &fill->run->front;
    fill->expanders = arena_array(arena, pool_size(fill->pool), sizeof(Expander *));
    for (size_t i = 0; !arena->failed && i < pool_size(fill->pool); i++)
        fill->expanders[i] = expander_create(fill->problem, kernel, fill->expanders[0], arena);
    fill->bound = arena_array(arena, 1, sizeof(DepthBound));
    if (arena->failed)
        return false;
    fill->bound->front = front;
    fill->bound->queue = &fill->queue;
    return meet(fill, front->points, front->solutions, front->count);
}

Fill *fill_create(SolverSetup setup, const Settings *settings, Run *run, Error *error)
{
    setup.most_top = ANNEAL_TOP;
    setup.moves = MOVES_EXCHANGE;
    Fill *fill = memory_array(1, sizeof(Fill));
    if (fill) {
        SolutionList empty = {.solution_size = run->front.solution_size};
        *fill = (Fill){
            .problem = setup.problem,
            .settings = settings,
            .run = run,
            .pool = setup.pool,
            .solver = solver_create(&setup, error),
            .batch = empty,
            .unattained = empty,
            .random = {random_derive(run->seed, RUN_TAG_FILL + run->fill.expansions)},
            .round_size = LEAST_IN_A_ROUND,
            .anneals_left = ANNEALS_IN_A_PASS,
        };
        queue_init(&fill->queue, empty.solution_size);
        if (fill->solver && allocate_workers(fill, setup.kernel))
            return fill;
    }
    fill_free(fill);
    error_format(error, ERROR_FAILURE, "out of memory for the fill");
    return NULL;
}

void fill_free(Fill *fill)
{
    if (!fill)
        return;
    for (size_t i = 0; fill->expanders && i < pool_size(fill->pool) && fill->expanders[i]; i++)
        solutions_clear(&fill->expanders[i]->found);
    queue_clear(&fill->queue);
    solutions_clear(&fill->batch);
    solutions_clear(&fill->unattained);
    solver_free(fill->solver);
    arena_clear(&fill->arena);
    free(fill);
}
