#include "front/point.h"

#include <math.h>
#include <stdlib.h>

int point_compare(const void *a, const void *b)
{
    const Point *p = a;
    const Point *q = b;
    if (p->f1 != q->f1)
        return p->f1 < q->f1 ? -1 : 1;
    return (p->f2 > q->f2) - (p->f2 < q->f2);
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
    Point spans = box_spans((Box){{before.f1, after.f2}, {after.f1, before.f2}});
    return (Weighting){spans.f2, spans.f1};
}

Box points_bounds(const Point *points, size_t count)
{
    Box box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t i = 0; i < count; i++)
        box = box_including(box, points[i]);
    return box;
}

static double area_within(const Point *front, size_t count, Point origin, Point spans, Point limit)
{
    double area = 0;
    double lowest = limit.f2;
    for (size_t i = 0; i < count; i++) {
        double x = (front[i].f1 - origin.f1) / spans.f1;
        double y = (front[i].f2 - origin.f2) / spans.f2;
        if (x < limit.f1 && y < lowest) {
            area += (limit.f1 - x) * (lowest - y);
            lowest = y;
        }
    }
    return area;
}

double points_hypervolume(const Point *front, size_t count, Point reference)
{
    return area_within(front, count, (Point){0, 0}, (Point){1, 1}, reference);
}

double points_scaled_hypervolume(const Point *front, size_t count, Box frame)
{
    return area_within(front, count, frame.low, box_spans(frame), (Point){1.1, 1.1});
}

Box box_including(Box box, Point point)
{
    box.low.f1 = point.f1 < box.low.f1 ? point.f1 : box.low.f1;
    box.low.f2 = point.f2 < box.low.f2 ? point.f2 : box.low.f2;
    box.high.f1 = point.f1 > box.high.f1 ? point.f1 : box.high.f1;
    box.high.f2 = point.f2 > box.high.f2 ? point.f2 : box.high.f2;
    return box;
}

Point box_spans(Box box)
{
    return (Point){box.high.f1 > box.low.f1 ? box.high.f1 - box.low.f1 : 1,
                   box.high.f2 > box.low.f2 ? box.high.f2 - box.low.f2 : 1};
}

double box_way(Box box, Point point)
{
    Point spans = box_spans(box);
    return ((point.f1 - box.low.f1) / spans.f1 + (box.high.f2 - point.f2) / spans.f2) / 2;
}
