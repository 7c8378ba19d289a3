#include "search/fill/front_geometry.h"

#include <math.h>

#include "base/memory.h"
#include "search/lambda.h"

enum {
    GAP_SPACINGS = 16, /* a gap is this many times the mean spacing of the front */
    AIMS_PER_END = 32,

    /* A slope in the plane is taken over up to 2 to this power points either side. */
    NEAR_OCTAVES = 4,
    JUMP_OCTAVES = 6,
    AIM_OCTAVES = 9,
};

static Box plane_frame(const Nondominated *front)
{
    const Point *first = &front->points[0];
    const Point *last = &front->points[front->count - 1];
    return (Box){{{first->f1, last->f2}}, {{last->f1, first->f2}}};
}

bool shape_borders_a_gap(const FrontShape *shape, const Point *point)
{
    if (!shape_is_plane(shape))
        return false;
    const Nondominated *front = shape->front;
    size_t index = points_up_to_f1(front->points, front->count, point->f1) - 1;
    Box frame = plane_frame(front);
    double span = box_way(frame, front->points[size_min(index + 1, front->count - 1)]) -
                  box_way(frame, front->points[index - (index > 0)]);
    return span * (double)front->count > GAP_SPACINGS;
}

/* That of a sphere about the frame's worst corner, kept above 0. */
static Weighting round_normal(const FrontShape *shape, const Point *point)
{
    Point spans = box_spans(shape->frame);
    Weighting normal = {{0}};
    for (size_t k = 0; k < shape->objectives; k++)
        normal.f[k] = fmax((shape->frame.high.f[k] - point->f[k]) / spans.f[k], 0.05) / spans.f[k];
    return normal;
}

Weighting shape_normal_near(const FrontShape *shape, const Point *point)
{
    if (!shape_is_plane(shape))
        return round_normal(shape, point);
    const Nondominated *front = shape->front;
    size_t end = points_up_to_f1(front->points, front->count, point->f1);
    return points_normal(front->points, front->count, end - (end > 0), 1 << NEAR_OCTAVES);
}

/* Exponential factors, which take equal weights to an even spread over the simplex. */
static Weighting scatter(Weighting weighting, size_t objectives, Random *random)
{
    for (size_t k = 0; k < objectives; k++)
        weighting.f[k] *= -log(random_uniform(random));
    return weighting;
}

static Weighting draw_normal(const FrontShape *shape, size_t index, size_t octaves, Random *random)
{
    const Nondominated *front = shape->front;
    if (!shape_is_plane(shape))
        return scatter(round_normal(shape, &front->points[index]), shape->objectives, random);
    size_t reach = (size_t)2 << random_below(random, octaves);
    return points_normal(front->points, front->count, index, reach);
}

Weighting shape_draw_normal(const FrontShape *shape, size_t index, Random *random)
{
    return draw_normal(shape, index, JUMP_OCTAVES, random);
}

/* The first point that is at least that far along a plane front's length, or else the last. */
static size_t index_at(const Nondominated *front, double way)
{
    Box frame = plane_frame(front);
    size_t low = 0;
    for (size_t high = front->count - 1; low < high;) {
        size_t middle = (low + high) / 2;
        if (box_way(frame, front->points[middle]) < way)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static Weighting only(size_t objective)
{
    Weighting weighting = {{0}};
    weighting.f[objective] = 1;
    return weighting;
}

/* In the plane they go by length, so that a gap gets its share. */
Weighting shape_spread_weighting(const FrontShape *shape, size_t number, size_t count,
                                 Random *random)
{
    const Nondominated *front = shape->front;
    double share = random_uniform(random);
    if (number == 0 || shape->objectives == 1)
        return only(0);
    if (count - number < shape->objectives)
        return only(count - number);
    size_t reach = front->count / (8 * count);
    if (shape_is_plane(shape) && reach > 0) {
        double way = ((double)number - 1 + share) / (double)(count - 2);
        return points_normal(front->points, front->count, index_at(front, way), reach);
    }
    Weighting lambda = {{share, 1 - share}};
    if (!shape_is_plane(shape)) {
        for (size_t k = 0; k < shape->objectives; k++)
            lambda.f[k] = 1 / (double)shape->objectives;
        lambda = scatter(lambda, shape->objectives, random);
    }
    return lambda_weighting(lambda, shape->objectives, points_bounds(front->points, front->count));
}

static size_t best_of(const FrontShape *shape, size_t objective)
{
    const Nondominated *front = shape->front;
    if (shape_is_plane(shape))
        return objective == 0 ? 0 : front->count - 1;
    size_t best = 0;
    for (size_t i = 1; i < front->count; i++)
        best = front->points[i].f[objective] < front->points[best].f[objective] ? i : best;
    return best;
}

/* In the plane half go by length, for the gaps, and half by count, for where points crowd. */
Aim shape_draw_aim(const FrontShape *shape, double share, Random *random, size_t *start)
{
    const Nondominated *front = shape->front;
    size_t last = front->count - 1;
    if (last == 0 || random_below(random, AIMS_PER_END) == 0) {
        size_t objective = random_below(random, shape->objectives);
        *start = best_of(shape, objective);
        return (Aim){.weighting = only(objective)};
    }
    bool by_length = shape_is_plane(shape) && random_below(random, 2) == 0;
    size_t after = by_length ? index_at(front, share) : 1 + (size_t)(share * (double)last);
    after = size_min(size_max(after, 1), last);
    *start = after - random_below(random, 2);
    Aim aim = {draw_normal(shape, *start, AIM_OCTAVES, random), .has_target = true};
    double between = random_uniform(random);
    for (size_t k = 0; k < shape->objectives; k++)
        aim.target.f[k] =
            between * front->points[after - 1].f[k] + (1 - between) * front->points[after].f[k];
    return aim;
}
