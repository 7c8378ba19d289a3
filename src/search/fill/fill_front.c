#include "search/fill/fill_front.h"

#include <stdlib.h>

#include "base/memory.h"

enum {
    /* Expanding the front alone leaves holes. Each further level about doubles the work. A small
     * front is searched deeper, until depth times points is the effort. Warm anneals cross
     * barriers too, so with them less will do. */
    LEAST_DEPTH = 3,
    SMALL_FRONT_EFFORT = 6000,
    SMALL_WARM_FRONT_EFFORT = 1000,

    /* A thinned front has gaps that look like gains, so a small cap waits until the end. */
    LEAST_WORKING_CAP = 50000,

    /* Beyond the plane a bound is dear, and serves until the front has changed by this part. */
    BOUND_LIFE = 4,

    /* So few seldom give a front beyond the cap, and a grid would only repeat work. */
    MOST_BITS_WITHOUT_GRID = 64,
};

static size_t deepest(const FillFront *front)
{
    size_t count = size_max(front->run->front.count, 1);
    if (front->grid.is_used)
        return 1;
    size_t effort = front->neighbours->anneal ? SMALL_WARM_FRONT_EFFORT : SMALL_FRONT_EFFORT;
    return size_max(LEAST_DEPTH, effort / count);
}

static void update_frame(FillFront *front)
{
    front->shape.frame = points_bounds(front->run->front.points, front->run->front.count);
}

void fill_front_prepare(FillFront *front)
{
    size_t depth = front->grid.is_used ? 0 : front->deepest;
    uint64_t changes = front->gains - front->bound_gains;
    bool plane = shape_is_plane(&front->shape);
    if (plane ? changes == 0 && depth == front->bound_depth && !front->thinning
              : BOUND_LIFE * changes < front->run->front.count && depth <= front->bound_depth)
        return;
    if (!plane)
        update_frame(front);
    depth_bound_prepare(&front->bound, &front->shape, depth);
    front->bound_depth = depth;
    front->bound_gains = front->gains;
}

Mark fill_front_mark(const FillFront *front, const Point *point, uint64_t hash)
{
    if (!front->grid.is_used)
        return (Mark){hash, fill_front_depth(front, point)};
    if (nondominated_attaining(&front->run->front, point, 1) > 0)
        return (Mark){hash, SIZE_MAX};
    if (!grid_replaces(&front->run->front, point, &hash))
        hash = grid_cell(&front->grid, point);
    return (Mark){hash, 0};
}

bool fill_front_meet(FillFront *front, const SolutionList *found)
{
    return queue_meet(&front->queue, found, front->deepest, &front->unattained);
}

static uint64_t hash_of(const FillFront *front, const Point *point, const void *solution)
{
    const Neighbours *neighbours = front->neighbours;
    return neighbours->hash_of ? neighbours->hash_of(neighbours, solution)
                               : neighbours_point_hash(point);
}

/* Forgets all that was met, and lets the front's own solutions wait: on a grid, one in each cell.
 */
static bool start_over(FillFront *front)
{
    const Nondominated *own = &front->run->front;
    front->deepest = deepest(front);
    queue_clear(&front->queue);
    queue_init(&front->queue, own->solution_size);
    SolutionList met = {.solution_size = own->solution_size};
    bool listed = true;
    for (size_t i = 0; listed && i < own->count; i++) {
        const void *solution = nondominated_solution(own, i);
        uint64_t hash = front->grid.is_used ? grid_cell(&front->grid, &own->points[i])
                                            : hash_of(front, &own->points[i], solution);
        listed = solutions_add(&met, own->points[i], (Mark){hash, 1}, solution);
    }
    listed = listed && fill_front_meet(front, &met);
    solutions_clear(&met);
    front->bound_gains = front->gains - own->count; /* which makes the bound too old */
    return listed;
}

static bool insert_unattained(FillFront *front)
{
    const SolutionList *unattained = &front->unattained;
    return nondominated_insert_all(&front->run->front, unattained->points, unattained->solutions,
                                   unattained->count, RUN_TAG_FILL);
}

/* Once the front has outgrown its cap, it is thinned after every round. */
static bool admit_in_plane(FillFront *front)
{
    Nondominated *own = &front->run->front;
    bool may_thin = front->thinning || own->count + front->unattained.count > front->cap;
    size_t previous_count = may_thin ? own->count : 0;
    Point *previous = memory_copy(own->points, previous_count, sizeof(Point));
    bool admitted = previous && insert_unattained(front);
    if (!front->thinning && own->count > front->cap) {
        front->thinning = front->run->fill.thinned = true;
        front->thinning_frame = points_bounds(own->points, own->count);
    }
    if (admitted && front->thinning)
        nondominated_thin(own, front->thinning_frame, front->cap, previous, previous_count);
    free(previous);
    bool changed = front->unattained.count > 0 || front->plane_index.count != own->count;
    return admitted && (!changed || plane_index_set(&front->plane_index, own->points, own->count));
}

/* The grid keeps the front near its cap, so thinning is rare. */
static bool admit_beyond_plane(FillFront *front)
{
    Nondominated *own = &front->run->front;
    if (!insert_unattained(front))
        return false;
    if (own->count <= (front->grid.is_used ? 2 * front->cap : front->cap))
        return true;
    front->run->fill.thinned = true;
    update_frame(front);
    nondominated_thin(own, front->shape.frame, front->cap, NULL, 0);
    if (front->grid.is_used) {
        front->grid.is_finest = true;
        return nondominated_make_index(own);
    }
    grid_resume(&front->grid, &front->shape);
    return nondominated_make_index(own) && start_over(front);
}

/* Beyond the plane it is quicker to see whether a point got in, and else to guess. */
static size_t depth_on_entry(const FillFront *front, const Point *point)
{
    const Nondominated *own = &front->run->front;
    if (shape_is_plane(&front->shape))
        return fill_front_depth(front, point);
    return points_find(own->points, own->count, *point) < own->count ? 1 : 2;
}

bool fill_front_absorb(FillFront *front)
{
    SolutionList *unattained = &front->unattained;
    bool absorbed =
        shape_is_plane(&front->shape) ? admit_in_plane(front) : admit_beyond_plane(front);
    front->deepest = deepest(front);
    for (size_t i = 0; absorbed && i < unattained->count; i++) {
        size_t depth = depth_on_entry(front, &unattained->points[i]);
        front->gains += depth > 0;
        /* Nothing attains a point that thinning dropped; it waits behind those that were kept. The
         * edges of gaps go first, so that a fill that runs out of time is still even. */
        bool urgent = depth == 1 && shape_borders_a_gap(&front->shape, &unattained->points[i]);
        unattained->marks[i].depth = urgent ? 0 : depth > 0 ? depth : 2;
        absorbed = depth > front->deepest || queue_add(&front->queue, unattained, i);
    }
    unattained->count = 0;
    return absorbed;
}

bool fill_front_offer(FillFront *front, const Point *points, const void *solutions, size_t count)
{
    SolutionList met = {.solution_size = front->unattained.solution_size};
    bool listed = true;
    for (size_t i = 0; listed && i < count; i++) {
        const void *solution = (const char *)solutions + i * met.solution_size;
        uint64_t hash = hash_of(front, &points[i], solution);
        listed = solutions_add(&met, points[i], fill_front_mark(front, &points[i], hash), solution);
    }
    listed = listed && fill_front_meet(front, &met);
    solutions_clear(&met);
    return listed && fill_front_absorb(front);
}

static size_t depth_of(const void *front, const Point *point)
{
    return fill_front_depth(front, point);
}

/* Beyond the plane a depth is dear, so it is left to the expanders, who share that work. */
bool fill_front_take(FillFront *front, size_t size, Random *random, SolutionList *batch)
{
    DepthMeasure measure = {shape_is_plane(&front->shape) ? depth_of : NULL, front, front->deepest};
    return queue_take(&front->queue, &measure, size, random, batch) &&
           (!front->neighbours->keeps_fields || solutions_sort(batch));
}

bool fill_front_can_refine(const FillFront *front)
{
    return front->grid.is_used && !front->grid.is_finest;
}

bool fill_front_refine(FillFront *front)
{
    update_frame(front);
    if (!grid_refine(&front->grid, &front->shape, front->cap))
        return false;
    front->run->fill.thinned |= front->grid.is_finest;
    return front->grid.is_finest || start_over(front);
}

bool fill_front_init(FillFront *front, Run *run, const Neighbours *neighbours, size_t max_points,
                     size_t bits, Arena *arena)
{
    Nondominated *own = &run->front;
    *front = (FillFront){
        .run = run,
        .neighbours = neighbours,
        .shape = {own, neighbours->objectives},
        .unattained.solution_size = own->solution_size,
        .cap =
            size_min(size_max(max_points, LEAST_WORKING_CAP), run_most_points(own->solution_size)),
    };
    own->objectives = size_max(own->objectives, neighbours->objectives);
    depth_bound_init(&front->bound, neighbours, arena);
    update_frame(front);
    if (!shape_is_plane(&front->shape) && own->count > 0 && bits > MOST_BITS_WITHOUT_GRID)
        grid_begin(&front->grid, &front->shape);
    return !arena->failed && nondominated_make_index(own) && start_over(front) &&
           fill_front_absorb(front);
}

void fill_front_clear(FillFront *front)
{
    queue_clear(&front->queue);
    solutions_clear(&front->unattained);
    free(front->plane_index.values);
}
