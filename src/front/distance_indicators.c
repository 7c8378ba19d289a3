#include "front/distance_indicators.h"

#include <math.h>

#include "front/kd_tree.h"

typedef struct {
    double f1, f2;
} Gap;

static inline Gap shortfall(const Point *point, const Point *target, const Point *unit)
{
    return (Gap){(point->f1 - target->f1) / unit->f1, (point->f2 - target->f2) / unit->f2};
}

/* Along the front the shortfall in f1 rises and that in f2 falls, so the larger of the two is
 * least where they cross, and the crossing only moves forward from one target to the next. */
static double plane_epsilon(Front front, Front reference, Point unit)
{
    double epsilon = reference.count > 0 ? -INFINITY : 0;
    size_t crossing = 0;
    for (size_t r = 0; r < reference.count; r++) {
        double shift = INFINITY;
        for (; crossing < front.count; crossing++) {
            Gap gap = shortfall(&front.points[crossing], &reference.points[r], &unit);
            if (gap.f1 >= gap.f2) {
                shift = gap.f1;
                break;
            }
        }
        if (crossing > 0)
            shift =
                fmin(shift, shortfall(&front.points[crossing - 1], &reference.points[r], &unit).f2);
        epsilon = fmax(epsilon, shift);
    }
    return epsilon;
}

static double squared_distance(const Point *point, const Point *target, const Point *unit)
{
    Gap gap = shortfall(point, target, unit);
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
        double squared = squared_distance(&front.points[i], &targets.points[middle], &unit);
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

typedef struct {
    size_t objectives;
    const Point *target;
    Point unit;
} Target;

static double largest_shortfall(const void *context, const Point *point)
{
    const Target *target = context;
    double largest = -INFINITY;
    for (size_t k = 0; k < target->objectives; k++) {
        double gap = (point->f[k] - target->target->f[k]) / target->unit.f[k];
        largest = gap > largest ? gap : largest;
    }
    return largest;
}

static double squared_shortfall(const void *context, const Point *point)
{
    const Target *target = context;
    double sum = 0;
    for (size_t k = 0; k < target->objectives; k++) {
        double gap = (point->f[k] - target->target->f[k]) / target->unit.f[k];
        sum += gap > 0 ? gap * gap : 0;
    }
    return sum;
}

double indicator_epsilon(Front front, Front reference, size_t objectives, Point unit)
{
    if (objectives == 2 || reference.count == 0)
        return plane_epsilon(front, reference, unit);
    KdTree tree = {.objectives = objectives};
    if (!kd_tree_build(&tree, front.points, front.count))
        return NAN;
    double epsilon = -INFINITY;
    for (size_t r = 0; r < reference.count; r++)
        epsilon = fmax(epsilon,
                       kd_tree_least(&tree, largest_shortfall,
                                     &(Target){objectives, &reference.points[r], unit}, epsilon));
    kd_tree_clear(&tree);
    return epsilon;
}

double indicator_igd_plus(Front front, Front reference, size_t objectives, Point unit)
{
    if (reference.count == 0)
        return 0;
    if (front.count == 0)
        return INFINITY;
    if (objectives <= 2)
        return sum_of_distances(front, reference, unit) / (double)reference.count;
    KdTree tree = {.objectives = objectives};
    if (!kd_tree_build(&tree, front.points, front.count))
        return NAN;
    double sum = 0;
    for (size_t r = 0; r < reference.count; r++)
        sum += sqrt(kd_tree_least(&tree, squared_shortfall,
                                  &(Target){objectives, &reference.points[r], unit}, 0));
    kd_tree_clear(&tree);
    return sum / (double)reference.count;
}
