#include "search/fill/front_grid.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum { FIRST_CELLS = 1024, GROWTH = 4, MOST_STEP = 4 };

/* The occupied cells grow as a power of the grid's fineness: the front's dimension. Below this one,
 * the grid shows single points. */
#define LEAST_DIMENSION 0.5

static void lay(FrontGrid *grid, const FrontShape *shape, double per_side)
{
    Point spans = box_spans(shape->frame);
    grid->is_used = true;
    grid->objectives = shape->objectives;
    grid->per_side = per_side;
    grid->origin = shape->frame.low;
    for (size_t k = 0; k < shape->objectives; k++)
        grid->cells_per_value.f[k] = per_side / spans.f[k];
}

void grid_begin(FrontGrid *grid, const FrontShape *shape)
{
    *grid = (FrontGrid){0};
    lay(grid, shape, pow(FIRST_CELLS, 1 / (double)(shape->objectives - 1)));
}

uint64_t grid_cell(const FrontGrid *grid, const Point *point)
{
    uint64_t hash = 0;
    for (size_t k = 0; k < grid->objectives; k++) {
        /* Counted from far below the frame, so that the conversion rounds down. */
        double place = (point->f[k] - grid->origin.f[k]) * grid->cells_per_value.f[k] + 0x1p24;
        place = place < 0 ? 0 : place > 0x1p25 ? 0x1p25 : place;
        hash = (hash + (uint32_t)place) * 0x9e3779b97f4a7c15U;
    }
    return random_mix(hash);
}

bool grid_replaces(const Nondominated *front, const Point *point, uint64_t *hash)
{
    Point replaced;
    if (!kd_tree_find_attained(&front->index, point, &replaced))
        return false;
    *hash = neighbours_point_hash(&replaced);
    return true;
}

static int compare_cells(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* 0 if memory runs out. */
static size_t count_occupied(const FrontGrid *grid, const Nondominated *front)
{
    uint64_t *cells = memory_array(front->count, sizeof(uint64_t));
    if (!cells)
        return 0;
    for (size_t i = 0; i < front->count; i++)
        cells[i] = grid_cell(grid, &front->points[i]);
    qsort(cells, front->count, sizeof(uint64_t), compare_cells);
    size_t occupied = 1;
    for (size_t i = 1; i < front->count; i++)
        occupied += cells[i] != cells[i - 1];
    free(cells);
    return occupied;
}

void grid_resume(FrontGrid *grid, const FrontShape *shape)
{
    grid_begin(grid, shape);
    for (size_t doublings = 0;
         doublings < 16 && GROWTH * count_occupied(grid, shape->front) < shape->front->count;
         doublings++)
        lay(grid, shape, 2 * grid->per_side);
    grid->is_finest = true;
}

bool grid_refine(FrontGrid *grid, const FrontShape *shape, size_t cap)
{
    size_t occupied = count_occupied(grid, shape->front);
    double dimension = (double)(shape->objectives - 1);
    if (grid->last_occupied > 0)
        dimension = fmin(dimension, log((double)occupied / (double)grid->last_occupied) /
                                        log(grid->last_step));
    double room = (double)cap / (double)size_max(occupied, 1);
    grid->is_finest = shape->front->count >= cap;
    if (grid->is_finest || occupied == 0)
        return occupied > 0;
    if (dimension < LEAST_DIMENSION) {
        grid->is_used = false;
        return true;
    }
    grid->last_step = fmin(pow(fmax(fmin(room, GROWTH), 1.25), 1 / dimension), MOST_STEP);
    grid->last_occupied = occupied;
    lay(grid, shape, grid->per_side * grid->last_step);
    return true;
}
