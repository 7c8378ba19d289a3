/* The front that a fill works on, with what follows from it: the solutions that wait behind it, the
 * bound on their depth, its grid and its thinning. Only the pool's owner changes it, and between
 * fill_front_prepare and the next change any thread may read it. */
#ifndef PARETOP_SEARCH_FILL_FILL_FRONT_H
#define PARETOP_SEARCH_FILL_FILL_FRONT_H

#include "results/run.h"
#include "search/fill/depth_bound.h"
#include "search/fill/expansion_queue.h"
#include "search/fill/front_grid.h"
#include "search/fill/plane_index.h"

typedef struct {
    Run *run;
    const Neighbours *neighbours;
    FrontShape shape;
    PlaneIndex plane_index;
    FrontGrid grid;
    ExpansionQueue queue;
    size_t deepest; /* of the solutions that are expanded */
    DepthBound bound;
    size_t bound_depth;
    uint64_t gains;       /* points that have entered the front */
    uint64_t bound_gains; /* when the bound was made */

    SolutionList unattained; /* met and attained by no front point, until they are absorbed */
    size_t cap;
    bool thinning;      /* in the plane */
    Box thinning_frame; /* fixed when that begins, so that its cells stay put */
} FillFront;

/* Those that return bool return false when memory runs out. */

/* The run's front waits to be expanded. Clear it afterwards, even after a failure. */
bool fill_front_init(FillFront *front, Run *run, const Neighbours *neighbours, size_t max_points,
                     size_t bits, Arena *arena);
void fill_front_clear(FillFront *front);

/* For a round. The front is not empty. */
void fill_front_prepare(FillFront *front);

/* The depth of a point, which is exact up to `deepest`. */
static inline size_t fill_front_depth(const FillFront *front, const Point *point)
{
    if (shape_is_plane(&front->shape))
        return plane_index_attaining(&front->plane_index, point);
    return nondominated_attaining(&front->run->front, point, front->deepest + 1);
}

/* The mark of a solution with that hash. On a grid, all that would take the same place share one
 * hash, and any that the front attains is too deep. */
Mark fill_front_mark(const FillFront *front, const Point *point, uint64_t hash);

/* Takes in what was found in a round, list by list, and then absorbs it all. */
bool fill_front_meet(FillFront *front, const SolutionList *found);
bool fill_front_absorb(FillFront *front);

/* Both at once, for solutions that lie end to end. */
bool fill_front_offer(FillFront *front, const Point *points, const void *solutions, size_t count);

/* Fills an empty batch with up to `size` of those that wait. */
bool fill_front_take(FillFront *front, size_t size, Random *random, SolutionList *batch);

/* Whether it has a grid that may be made finer; after that, the whole front waits again. */
bool fill_front_can_refine(const FillFront *front);
bool fill_front_refine(FillFront *front);

#endif
