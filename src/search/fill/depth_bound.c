#include "search/fill/depth_bound.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

enum {
    MOST_BINS = 8192, /* of one axis */
    CELLS_PER_POINT = 16,
    MOST_CELLS = 1 << 18,
    MOST_LOWEST = 1 << 19,
    MOST_LEVELS = 64,
};

/* Finite, so that a barred move minus this is still infinite. */
#define NO_BOUND 1e30F

/* In bins: more than single precision can be out by. */
#define ROUNDING 0.002

void depth_bound_init(DepthBound *bound, const Neighbours *neighbours, Arena *arena)
{
    bool plane = neighbours->objectives <= 2;
    *bound = (DepthBound){
        .objectives = neighbours->objectives,
        .unit = neighbours->unit,
        .heights = arena_array(arena, plane ? MOST_BINS : MOST_CELLS, sizeof(float)),
        .lowest = arena_array(arena, plane ? 0 : MOST_LOWEST, sizeof(float)),
    };
    for (size_t k = 1; !plane && k < bound->objectives; k++)
        bound->axes[k].offsets = arena_array(arena, MOST_BINS, sizeof(float));
}

void admitted_init(Admitted *admitted, const Neighbours *neighbours, Arena *arena)
{
    *admitted = (Admitted){
        .candidates = arena_array(arena, neighbours->most + KERNEL_PADDING, sizeof(uint32_t)),
        .excess = neighbours->changes[0],
    };
    if (neighbours->objectives > 2) {
        admitted->excess = arena_array(arena, neighbours->most, sizeof(float));
        admitted->cells = arena_array(arena, neighbours->most, sizeof(float));
    }
}

static float height_of(const DepthBound *bound, const Point *point)
{
    return (float)((point->f1 - bound->origin.f1) / bound->unit.f1);
}

/* The points are in order, so any depth can be read off. */
static void prepare_in_plane(DepthBound *bound, const Nondominated *front, size_t deepest)
{
    const Point *points = front->points;
    size_t count = front->count;
    bound->origin = (Point){{points[0].f1, points[count - 1].f2}};
    double span = points[0].f2 - bound->origin.f2;
    double width = span > 0 ? span / (MOST_BINS - 4) : bound->unit.f2;
    bound->axes[1] = (BoundAxis){.bins_per_value = 1 / width, .bins = MOST_BINS, .stride = 1};

    /* Each bin takes the height at its lower edge, and half a bin more for rounding. */
    size_t above = count;
    for (size_t bin = 0; bin < MOST_BINS; bin++) {
        double edge = bound->origin.f2 + ((double)bin - 0.5) * width;
        while (above > 0 && points[above - 1].f2 <= edge)
            above--;
        size_t limit = bound->objectives == 1 ? 0 : above + deepest;
        bound->heights[bin] = limit < count ? height_of(bound, &points[limit]) : NO_BOUND;
    }
}

static bool is_whole(const Nondominated *front, size_t objective)
{
    for (size_t i = 0; i < front->count; i++)
        if (front->points[i].f[objective] != floor(front->points[i].f[objective]))
            return false;
    return true;
}

/* Bin 0 is for all below the front. An objective with few whole values, such as the number of
 * holdings, gets a bin for each, and leaves more for the next. Returns the number of cells. */
static size_t lay_out_axes(DepthBound *bound, const FrontShape *shape, size_t most_cells)
{
    Point spans = box_spans(shape->frame);
    size_t cells = 1;
    for (size_t k = bound->objectives - 1; k > 0; k--) {
        BoundAxis *axis = &bound->axes[k];
        double fair = pow((double)most_cells / (double)cells, 1 / (double)k);
        axis->bins = size_min(size_max((size_t)fair, 3), MOST_BINS);
        bool counted = spans.f[k] + 2 <= (double)axis->bins && is_whole(shape->front, k);
        axis->bins = counted ? (size_t)spans.f[k] + 2 : axis->bins;
        axis->bins_per_value = (double)(axis->bins - 2) / spans.f[k];
        axis->bin_at_origin = counted ? 1 + ROUNDING : 1 - ROUNDING;
        axis->stride = cells;
        for (size_t bin = 0; bin < axis->bins; bin++)
            axis->offsets[bin] = -(float)(bin * cells);
        cells *= axis->bins;
    }
    return cells;
}

/* The first cell that lies wholly behind the point. */
static size_t cell_behind(const DepthBound *bound, const Point *point)
{
    size_t cell = 0;
    for (size_t k = 1; k < bound->objectives; k++) {
        const BoundAxis *axis = &bound->axes[k];
        double bin = ceil((point->f[k] - bound->origin.f[k]) * axis->bins_per_value) + 1;
        cell += size_min((size_t)bin, axis->bins - 1) * axis->stride;
    }
    return cell;
}

/* `lowest` rises. Returns whether the height was low enough to enter it. */
static bool insert_height(float *lowest, size_t levels, float height)
{
    size_t at = levels - 1;
    if (height >= lowest[at])
        return false;
    for (; at > 0 && lowest[at - 1] > height; at--)
        lowest[at] = lowest[at - 1];
    lowest[at] = height;
    return true;
}

/* Gives each cell the heights of those before it on one axis too. Done for one axis after another,
 * this brings each point to each cell behind it exactly once. */
static void carry_along(const BoundAxis *axis, float *lowest, size_t cells, size_t levels)
{
    size_t block = axis->bins * axis->stride;
    for (size_t first = 0; first < cells; first += block) {
        for (size_t cell = first + axis->stride; cell < first + block; cell++) {
            const float *before = lowest + (cell - axis->stride) * levels;
            float *own = lowest + cell * levels;
            for (size_t level = 0; level < levels && insert_height(own, levels, before[level]);)
                level++;
        }
    }
}

static void prepare_beyond_plane(DepthBound *bound, const FrontShape *shape, size_t deepest)
{
    const Nondominated *front = shape->front;
    bool bounded = deepest < size_min(front->count, MOST_LEVELS);
    size_t levels = bounded ? deepest + 1 : 1;
    bound->origin = shape->frame.low;
    size_t most =
        size_min(size_min(MOST_CELLS, MOST_LOWEST / levels), CELLS_PER_POINT * front->count);
    size_t cells = lay_out_axes(bound, shape, most);
    for (size_t i = 0; i < cells * levels; i++)
        bound->lowest[i] = NO_BOUND;
    for (size_t i = 0; bounded && i < front->count; i++)
        insert_height(bound->lowest + cell_behind(bound, &front->points[i]) * levels, levels,
                      height_of(bound, &front->points[i]));
    for (size_t k = 1; k < bound->objectives; k++)
        carry_along(&bound->axes[k], bound->lowest, cells, levels);
    for (size_t cell = 0; cell < cells; cell++)
        bound->heights[cell] = bound->lowest[cell * levels + levels - 1];
}

void depth_bound_prepare(DepthBound *bound, const FrontShape *shape, size_t deepest)
{
    if (shape_is_plane(shape))
        prepare_in_plane(bound, shape->front, deepest);
    else
        prepare_beyond_plane(bound, shape, deepest);
}

static double bin_of(const DepthBound *bound, const Point *point, size_t objective)
{
    const BoundAxis *axis = &bound->axes[objective];
    return axis->bins_per_value * (point->f[objective] - bound->origin.f[objective]) +
           axis->bin_at_origin;
}

bool depth_bound_admits(const DepthBound *bound, const Point *point)
{
    size_t cell = 0;
    for (size_t k = 1; k < bound->objectives; k++) {
        double last = (double)(bound->axes[k].bins - 1);
        double bin = bin_of(bound, point, k);
        cell += (size_t)(bin < 0 ? 0 : bin > last ? last : bin) * bound->axes[k].stride;
    }
    return height_of(bound, point) <= bound->heights[cell];
}

/* Over the changes of one objective from `point`. */
static Staircase staircase_of(const DepthBound *bound, const Point *point, size_t objective,
                              const float *heights)
{
    const BoundAxis *axis = &bound->axes[objective];
    return (Staircase){
        .heights = heights,
        .last_bin = (float)(axis->bins - 1),
        .bins_per_x = (float)(axis->bins_per_value * bound->unit.f[objective]),
        .bin_at_zero = (float)bin_of(bound, point, objective),
    };
}

void depth_bound_list(const DepthBound *bound, const Kernel *kernel, const Neighbours *neighbours,
                      const Point *point, Admitted *admitted)
{
    size_t count = neighbours->count;
    const float *places = neighbours->changes[1];
    Staircase table = staircase_of(bound, point, 1, bound->heights);
    if (admitted->cells) {
        memcpy(admitted->excess, neighbours->changes[0], count * sizeof(float));
        memset(admitted->cells, 0, count * sizeof(float));
        for (size_t k = 1; k < bound->objectives; k++) {
            Staircase offsets = staircase_of(bound, point, k, bound->axes[k].offsets);
            kernel->subtract_staircase(admitted->cells, neighbours->changes[k], &offsets, count);
        }
        places = admitted->cells;
        table = (Staircase){bound->heights, .last_bin = MOST_CELLS - 1, .bins_per_x = 1};
    }
    kernel->subtract_staircase(admitted->excess, places, &table, count);
    admitted->count = kernel->list_at_most(admitted->excess, count, -height_of(bound, point),
                                           admitted->candidates);
}
