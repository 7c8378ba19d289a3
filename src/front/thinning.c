#include "front/thinning.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"

/* Of the search for the grid: it ends once this share of the cells is used, or after these tries.
 */
#define FULL_ENOUGH 0.99
enum { MOST_TRIES = 24 };

static bool was_kept(const Thinning *thinning, size_t index)
{
    return points_find(thinning->previous, thinning->previous_count,
                       thinning->front.points[index]) < thinning->previous_count;
}

static double part_of_length(const Thinning *thinning, size_t index)
{
    double cells = (double)thinning->cells;
    return fmin(fmax(floor(box_way(thinning->frame, thinning->front.points[index]) * cells), 0),
                cells - 1);
}

static void choose_along_length(const Thinning *thinning, bool *keep)
{
    size_t count = thinning->front.count;
    for (size_t start = 0, end; start < count; start = end) {
        double part = part_of_length(thinning, start);
        size_t chosen = start;
        for (end = start + 1; end < count && part_of_length(thinning, end) == part; end++)
            if (start > 0 && was_kept(thinning, end))
                chosen = end;
        keep[end == count && start > 0 ? count - 1 : chosen] = true;
        keep[count - 1] |= end == count;
    }
}

/* The occupied cells of a grid, by open addressing. */
typedef struct {
    const Thinning *thinning;
    uint64_t *keys; /* 0 is an empty place */
    size_t *chosen;
    size_t mask;
} Cells;

/* Returns how many cells are occupied. Choosing is left out while the grid is being searched for.
 */
static size_t occupy(const Cells *cells, double per_side, bool choosing)
{
    const Thinning *thinning = cells->thinning;
    Point spans = box_spans(thinning->frame);
    memset(cells->keys, 0, (cells->mask + 1) * sizeof(uint64_t));
    size_t occupied = 0;
    for (size_t i = 0; i < thinning->front.count; i++) {
        uint64_t key = 0;
        for (size_t k = 0; k < thinning->objectives; k++) {
            double place =
                (thinning->front.points[i].f[k] - thinning->frame.low.f[k]) / spans.f[k] * per_side;
            key = random_mix(key + (uint64_t)(int64_t)floor(fmin(fmax(place, -1e15), 1e15)) + 1);
        }
        size_t at = (size_t)(key >> 32) & cells->mask;
        while (cells->keys[at] != 0 && cells->keys[at] != (key | 1))
            at = (at + 1) & cells->mask;
        occupied += cells->keys[at] == 0;
        if (choosing && (cells->keys[at] == 0 || was_kept(thinning, i)))
            cells->chosen[at] = i;
        cells->keys[at] = key | 1;
    }
    return occupied;
}

/* The count grows about as a power of the grid's fineness, so this bisects its logarithm. */
static double find_grid(const Cells *cells, size_t most)
{
    double coarse = 0.5;
    double fine = 1e9;
    double per_side = pow((double)most, 1 / (double)(cells->thinning->objectives - 1));
    for (size_t tries = 0; tries < MOST_TRIES; tries++) {
        size_t occupied = occupy(cells, per_side, false);
        if (occupied <= most && ((double)occupied >= FULL_ENOUGH * (double)most ||
                                 occupied == cells->thinning->front.count))
            return per_side;
        *(occupied <= most ? &coarse : &fine) = per_side;
        per_side = fmin(fmax(sqrt(coarse * fine), per_side / 2), per_side * 2);
    }
    return coarse;
}

bool thinning_choose(const Thinning *thinning, bool *keep)
{
    Front front = thinning->front;
    if (thinning->objectives <= 2 || front.count == 0) {
        choose_along_length(thinning, keep);
        return true;
    }
    size_t places = 1;
    while (places < 2 * front.count)
        places *= 2;
    Cells cells = {thinning, memory_array(places, sizeof(uint64_t)),
                   memory_array(places, sizeof(size_t)), places - 1};
    bool ready = cells.keys && cells.chosen;
    if (ready)
        occupy(&cells, find_grid(&cells, thinning->cells - thinning->objectives), true);
    for (size_t at = 0; ready && at < places; at++)
        keep[cells.chosen[at]] |= cells.keys[at] != 0;
    for (size_t k = 0; k < thinning->objectives; k++) {
        size_t best = 0;
        for (size_t i = 1; i < front.count; i++)
            best = front.points[i].f[k] < front.points[best].f[k] ? i : best;
        keep[best] = true;
    }
    free(cells.keys);
    free(cells.chosen);
    return ready;
}
