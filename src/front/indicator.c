#include "front/indicator.h"

#include <math.h>

static Point shortfall(Point point, Point target, Point unit)
{
    return (Point){(point.f1 - target.f1) / unit.f1, (point.f2 - target.f2) / unit.f2};
}

/* Along the front the shortfall in f1 rises and that in f2 falls, so the larger of the two is
 * least where they cross, and the crossing only moves forward from one target to the next. */
double indicator_epsilon(Front front, Front reference, Point unit)
{
    double epsilon = reference.count > 0 ? -INFINITY : 0;
    size_t crossing = 0;
    for (size_t r = 0; r < reference.count; r++) {
        double shift = INFINITY;
        for (; crossing < front.count; crossing++) {
            Point gap = shortfall(front.points[crossing], reference.points[r], unit);
            if (gap.f1 >= gap.f2) {
                shift = gap.f1;
                break;
            }
        }
        if (crossing > 0)
            shift =
                fmin(shift, shortfall(front.points[crossing - 1], reference.points[r], unit).f2);
        epsilon = fmax(epsilon, shift);
    }
    return epsilon;
}

static double squared_distance(Point point, Point target, Point unit)
{
    Point gap = shortfall(point, target, unit);
    return (gap.f1 > 0 ? gap.f1 * gap.f1 : 0) + (gap.f2 > 0 ? gap.f2 * gap.f2 : 0);
}

/* The squared distance is a sum of convex functions of differences between sorted values, so later
 * targets never have earlier nearest points. The middle target thus splits both lists. */
static double sum_of_distances(Front front, Front targets, Point unit)
{
    if (targets.count == 0)
        return 0;
    size_t middle = targets.count / 2;
    size_t nearest = 0;
    double least = INFINITY;
    for (size_t i = 0; i < front.count; i++) {
        double squared = squared_distance(front.points[i], targets.points[middle], unit);
        if (squared < least) {
            least = squared;
            nearest = i;
        }
    }
    Front later = {targets.points + middle + 1, targets.count - middle - 1};
    return sum_of_distances((Front){front.points, nearest + 1}, (Front){targets.points, middle},
                            unit) +
           sqrt(least) +
           sum_of_distances((Front){front.points + nearest, front.count - nearest}, later, unit);
}

double indicator_igd_plus(Front front, Front reference, Point unit)
{
    if (reference.count == 0)
        return 0;
    if (front.count == 0)
        return INFINITY;
    return sum_of_distances(front, reference, unit) / (double)reference.count;
}
