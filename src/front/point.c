#include "front/point.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

int point_compare(const void *a, const void *b)
{
    const Point *p = a;
    const Point *q = b;
    for (size_t k = 0; k < MOST_OBJECTIVES; k++)
        if (p->f[k] != q->f[k])
            return p->f[k] < q->f[k] ? -1 : 1;
    return 0;
}

size_t points_find(const Point *front, size_t count, Point point)
{
    const Point *found =
        count > 0 ? bsearch(&point, front, count, sizeof(Point), point_compare) : NULL;
    return found ? (size_t)(found - front) : count;
}

size_t points_keep_front(Point *points, size_t count)
{
    if (count == 0)
        return 0;
    qsort(points, count, sizeof(Point), point_compare);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (points[i].f2 < points[kept - 1].f2)
            points[kept++] = points[i];
    return kept;
}

bool points_project(const Point *points, size_t count, ObjectivePair pair, Front *projected)
{
    *projected = (Front){memory_array(count, sizeof(Point)), 0};
    if (!projected->points)
        return false;
    for (size_t i = 0; i < count; i++)
        projected->points[i] = point_projected(points[i], pair);
    projected->count = points_keep_front(projected->points, count);
    return true;
}

/* Both searches are free of branches on the data, which the fill would mispredict millions of
 * times. */
size_t points_up_to_f1(const Point *front, size_t count, double f1)
{
    if (count == 0)
        return 0;
    size_t low = 0;
    for (; count > 1; count -= count / 2)
        low += (size_t)(front[low + count / 2].f1 <= f1) * (count / 2);
    return low + (front[low].f1 <= f1);
}

size_t points_above_f2(const Point *front, size_t count, double f2)
{
    if (count == 0)
        return 0;
    size_t low = 0;
    for (; count > 1; count -= count / 2)
        low += (size_t)(front[low + count / 2].f2 > f2) * (count / 2);
    return low + (front[low].f2 > f2);
}

size_t points_attaining(const Point *front, size_t count, Point point)
{
    size_t end = points_up_to_f1(front, count, point.f1);
    size_t start = points_above_f2(front, count, point.f2);
    return end > start ? end - start : 0;
}

Weighting points_normal(const Point *front, size_t count, size_t index, size_t reach)
{
    Point before = front[index > reach ? index - reach : 0];
    Point after = front[index + reach < count ? index + reach : count - 1];
    Point spans = box_spans((Box){{{before.f1, after.f2}}, {{after.f1, before.f2}}});
    return (Weighting){{spans.f2, spans.f1}};
}

static void widen(Box *restrict box, const Point *restrict point)
{
    for (size_t k = 0; k < MOST_OBJECTIVES; k++) {
        box->low.f[k] = point->f[k] < box->low.f[k] ? point->f[k] : box->low.f[k];
        box->high.f[k] = point->f[k] > box->high.f[k] ? point->f[k] : box->high.f[k];
    }
}

Box box_including(Box box, Point point)
{
    widen(&box, &point);
    return box;
}

Box points_bounds(const Point *points, size_t count)
{
    Box box;
    for (size_t k = 0; k < MOST_OBJECTIVES; k++) {
        box.low.f[k] = INFINITY;
        box.high.f[k] = -INFINITY;
    }
    for (size_t i = 0; i < count; i++)
        widen(&box, &points[i]);
    return box;
}

static double span(double low, double high)
{
    return high > low ? high - low : 1;
}

Point box_spans(Box box)
{
    Point spans;
    for (size_t k = 0; k < MOST_OBJECTIVES; k++)
        spans.f[k] = span(box.low.f[k], box.high.f[k]);
    return spans;
}

double box_way(Box box, Point point)
{
    return ((point.f1 - box.low.f1) / span(box.low.f1, box.high.f1) +
            (box.high.f2 - point.f2) / span(box.low.f2, box.high.f2)) /
           2;
}
