#include "plot/best_value_figure.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

static const Pen PENS[] = {
    [SIDE_A] = {.style = STYLE_FRONT, .marker = U'●', .ascii = 'a'},
    [SIDE_B] = {.style = STYLE_LAMBDA, .marker = U'○', .ascii = 'b'},
};

static void begin(BestValueFigure *values, const ProblemSummary *summary)
{
    *values = (BestValueFigure){.figure.projection = projection_of(summary, (Units){0})};
    values->figure.projection.axes.y = (Axis){"runs that reach it", true};
    values->figure.projection.scale.y = -1;
}

/* As a front of the value and minus the share, with steps that lead up to its points. A run that
 * found nothing counts among those that fall short. */
static bool add_side(BestValueFigure *values, Side side, Sample best, const char *legend)
{
    Point *points = values->points[side] = memory_array(3 * best.count, sizeof(Point));
    if (!points)
        return false;
    size_t count = 0;
    for (size_t run = 0; run < best.count; run++)
        if (isfinite(best.values[run]))
            points[count++].f1 = best.values[run] * values->figure.projection.scale.x;
    qsort(points, count, sizeof(Point), point_compare);
    for (size_t i = 0; i < count; i++)
        points[i].f2 = -(double)(i + 1) / (double)best.count;
    count = points_keep_front(points, count);
    Point *steps = points + count;
    for (size_t i = 0; i < count; i++) {
        steps[2 * i] = (Point){{points[i].f1, i > 0 ? points[i - 1].f2 : 0}};
        steps[2 * i + 1] = points[i];
    }
    figure_add(&values->figure, (Layer){steps, 2 * count, .pen = {PENS[side].style, .ascii = '.'},
                                        .joined = true, .fitted = true});
    figure_add(&values->figure, (Layer){points, count, .pen = PENS[side], .legend = legend});
    return true;
}

bool best_value_figure_of_runs(BestValueFigure *values, const Archive *archive)
{
    begin(values, &archive->summary);
    double *best = memory_array(archive->count, sizeof(double));
    for (size_t run = 0; best && run < archive->count; run++)
        best[run] = archive_best_value(archive, run);
    bool made = best && add_side(values, SIDE_A, (Sample){best, archive->count}, NULL);
    free(best);
    return made;
}

bool best_value_figure_of_comparison(BestValueFigure *values, const Comparison *comparison)
{
    begin(values, &comparison->summary);
    for (int side = SIDE_B; side >= SIDE_A; side--)
        if (!add_side(values, (Side)side,
                      comparison_sample(comparison, (Side)side, MEASURE_BEST_VALUE),
                      comparison->sides[side].label))
            return false;
    return true;
}

void best_value_figure_clear(BestValueFigure *values)
{
    free(values->points[SIDE_A]);
    free(values->points[SIDE_B]);
    *values = (BestValueFigure){0};
}
