#include "tui/front_shape.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

/* A dent of fewer points looks like a slip of the pen. */
enum { CONVINCING_POINTS = 24 };

double front_widest_gap(const Nondominated *front)
{
    const Point *points = front->points;
    Point spans = box_spans(points_bounds(points, front->count));
    double widest = 0;
    double length = 0;
    for (size_t i = 1; i < front->count; i++) {
        double step = hypot((points[i].f1 - points[i - 1].f1) / spans.f1,
                            (points[i].f2 - points[i - 1].f2) / spans.f2);
        widest = fmax(widest, step);
        length += step;
    }
    return length > 0 ? widest / length : 0;
}

/* How far a point lies behind the line between two others, in the box that those span. */
static double depth_of(Point first, Point point, Point last)
{
    return (point.f1 - first.f1) / (last.f1 - first.f1) +
           (point.f2 - last.f2) / (first.f2 - last.f2) - 1;
}

bool front_find_dent(const Nondominated *front, Dent *dent)
{
    const Point *points = front->points;
    size_t *hull = memory_array(front->count, sizeof(size_t));
    size_t count = 0;
    for (size_t i = 0; hull && i < front->count; i++) {
        while (count >= 2 &&
               depth_of(points[hull[count - 2]], points[hull[count - 1]], points[i]) > 0)
            count--;
        hull[count++] = i;
    }
    double best = 0;
    for (size_t edge = 1; edge < count; edge++) {
        size_t first = hull[edge - 1];
        size_t last = hull[edge];
        for (size_t i = first + 1; i < last; i++) {
            double score = depth_of(points[first], points[i], points[last]) *
                           (double)size_min(last - first, CONVINCING_POINTS);
            if (score > best) {
                best = score;
                *dent = (Dent){{first, last}, i, count};
            }
        }
    }
    free(hull);
    return best > 0;
}
