#include "front/hypervolume.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "front/kd_tree.h"

/* Points are measured from `origin` in units of `spans`, as is `limit`, the reference. */
typedef struct {
    size_t objectives;
    Point origin, spans, limit;
} Scale;

static double area_of(const Point *front, size_t count, const Scale *scale)
{
    double area = 0;
    double lowest = scale->limit.f2;
    for (size_t i = 0; i < count; i++) {
        double x = (front[i].f1 - scale->origin.f1) / scale->spans.f1;
        double y = (front[i].f2 - scale->origin.f2) / scale->spans.f2;
        if (x < scale->limit.f1 && y < lowest) {
            area += (scale->limit.f1 - x) * (lowest - y);
            lowest = y;
        }
    }
    return area;
}

/* The sweeps go along f1, in which a front is sorted, so x, y and z are f2, f3 and f4. */
typedef struct {
    double x, y, z;
} Corner;

/* A plane front of corners, by rising x, within a limit. */
typedef struct {
    Corner *steps;
    size_t count;
    Corner limit;
} Staircase;

/* Returns the area that the corner adds. It must lie within the limit. */
static double staircase_add(Staircase *staircase, Corner corner)
{
    Corner *steps = staircase->steps;
    size_t first = 0;
    for (size_t end = staircase->count; first < end;) {
        size_t middle = (first + end) / 2;
        first = steps[middle].x < corner.x ? middle + 1 : first;
        end = steps[middle].x < corner.x ? end : middle;
    }
    double top = first > 0 ? steps[first - 1].y : staircase->limit.y;
    if (top <= corner.y ||
        (first < staircase->count && steps[first].x == corner.x && steps[first].y <= corner.y))
        return 0;
    double area = 0;
    double x = corner.x;
    size_t last = first;
    for (; last < staircase->count && steps[last].y >= corner.y; last++) {
        area += (steps[last].x - x) * (top - corner.y);
        x = steps[last].x;
        top = steps[last].y;
    }
    area += ((last < staircase->count ? steps[last].x : staircase->limit.x) - x) * (top - corner.y);
    memmove(steps + first + 1, steps + last, (staircase->count - last) * sizeof(Corner));
    steps[first] = corner;
    staircase->count += first + 1 - last;
    return area;
}

/* The volume that `corner` alone dominates, among `others` in order of rising z. Going up in z,
 * each other covers more of its rectangle, and one that covers a whole side shrinks the rectangle.
 */
static double exclusive_volume(Corner corner, const Corner *others, size_t count, Staircase covered)
{
    Corner limit = covered.limit;
    for (size_t i = 0; i < count && others[i].z <= corner.z; i++) {
        limit.x = others[i].y <= corner.y && others[i].x < limit.x ? others[i].x : limit.x;
        limit.y = others[i].x <= corner.x && others[i].y < limit.y ? others[i].y : limit.y;
    }
    if (limit.x <= corner.x || limit.y <= corner.y)
        return 0;
    covered.limit = limit;
    double area = (limit.x - corner.x) * (limit.y - corner.y);
    double volume = 0;
    double z = corner.z;
    for (const Corner *other = others; other < others + count; other++) {
        if (other->x >= limit.x || other->y >= limit.y)
            continue;
        volume += area * (fmax(other->z, z) - z);
        z = fmax(other->z, z);
        if (other->x <= corner.x && other->y <= corner.y)
            return volume;
        area -= staircase_add(&covered,
                              (Corner){fmax(other->x, corner.x), fmax(other->y, corner.y), 0});
    }
    return volume + area * (limit.z - z);
}

/* Keeps them in order of z, without those that the new one dominates. Returns their number. */
static size_t insert_corner(Corner *corners, size_t count, Corner corner)
{
    size_t first = 0;
    while (first < count && corners[first].z < corner.z)
        first++;
    size_t kept = first;
    for (size_t i = first; i < count; i++) {
        corners[kept] = corners[i];
        kept += corners[i].x < corner.x || corners[i].y < corner.y;
    }
    memmove(corners + first + 1, corners + first, (kept - first) * sizeof(Corner));
    corners[first] = corner;
    return kept + 1;
}

/* Each point adds its own part of the cross-section, from its f1 to the limit. */
static double sweep(const Point *points, size_t count, const Scale *scale)
{
    const Point *limit = &scale->limit;
    Staircase staircase = {
        memory_array(count + 1, sizeof(Corner)), 0, {limit->f[1], limit->f[2], limit->f[3]}};
    Corner *section = memory_array(count, sizeof(Corner));
    size_t section_count = 0;
    double volume = staircase.steps && section ? 0 : NAN;
    for (size_t i = 0; staircase.steps && section && i < count; i++) {
        Corner corner = {points[i].f[1], points[i].f[2], points[i].f[3]};
        double added = scale->objectives == 3
                           ? staircase_add(&staircase, corner)
                           : exclusive_volume(corner, section, section_count, staircase);
        if (scale->objectives == 4 && added != 0)
            section_count = insert_corner(section, section_count, corner);
        volume += added * (limit->f1 - points[i].f1);
    }
    free(staircase.steps);
    free(section);
    return volume;
}

static double estimate(const Point *points, size_t count, const Scale *scale)
{
    KdTree tree = {.objectives = scale->objectives};
    if (!kd_tree_build(&tree, points, count))
        return NAN;
    Point low = points_bounds(points, count).low;
    Random random = {1};
    size_t hits = 0;
    for (size_t i = 0; i < HYPERVOLUME_SAMPLES; i++) {
        Point sample = {{0}};
        for (size_t k = 0; k < scale->objectives; k++)
            sample.f[k] = low.f[k] + random_uniform(&random) * (scale->limit.f[k] - low.f[k]);
        hits += kd_tree_attaining(&tree, &sample, 1) > 0;
    }
    kd_tree_clear(&tree);
    double volume = (double)hits / HYPERVOLUME_SAMPLES;
    for (size_t k = 0; k < scale->objectives; k++)
        volume *= scale->limit.f[k] - low.f[k];
    return volume;
}

static double volume_of(const Point *front, size_t count, const Scale *scale)
{
    if (scale->objectives == 1)
        return count > 0
                   ? fmax(scale->limit.f1 - (front->f1 - scale->origin.f1) / scale->spans.f1, 0)
                   : 0;
    if (scale->objectives <= 2)
        return area_of(front, count, scale);
    Point *points = memory_array(count, sizeof(Point));
    if (!points)
        return NAN;
    size_t within = 0;
    for (size_t i = 0; i < count; i++) {
        bool inside = true;
        for (size_t k = 0; k < scale->objectives; k++) {
            points[within].f[k] = (front[i].f[k] - scale->origin.f[k]) / scale->spans.f[k];
            inside &= points[within].f[k] < scale->limit.f[k];
        }
        within += inside;
    }
    double volume =
        within == 0
            ? 0
            : (hypervolume_is_exact(scale->objectives) ? sweep : estimate)(points, within, scale);
    free(points);
    return volume;
}

double hypervolume_of(const Point *front, size_t count, size_t objectives, Point reference)
{
    return volume_of(front, count,
                     &(Scale){objectives, {{0}}, {{1, 1, 1, 1, 1, 1, 1, 1}}, reference});
}

double hypervolume_scaled(const Point *front, size_t count, size_t objectives, Box frame)
{
    Scale scale = {objectives, frame.low, box_spans(frame), {{0}}};
    for (size_t k = 0; k < MOST_OBJECTIVES; k++)
        scale.limit.f[k] = HYPERVOLUME_SCALED_REFERENCE;
    return volume_of(front, count, &scale);
}
