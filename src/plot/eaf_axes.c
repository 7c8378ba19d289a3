#include "plot/eaf_axes.h"

#include <math.h>

enum { FIT_SAMPLES = 200, FIT_SPIKES = 10, MOST_FOCUS = 64 };

EafProjection eaf_projection_make(const Comparison *comparison, Units units, bool relative)
{
    Projection absolute = projection_of_pair(&comparison->summary, units, comparison->pair);
    bool portfolio = comparison->summary.kind == PROBLEM_PORTFOLIO && comparison->pair.x == 0;
    /* All in cash, the least risk is 0, and nothing can be a share of that. */
    EafProjection projection = {comparison, absolute, absolute.axes, relative,
                                portfolio && comparison->frame.low.f1 > 0};
    if (relative) {
        projection.axes.x.title = comparison->pair.x > 0 ? "short of the best known"
                                  : !portfolio           ? "f1 short of the best known"
                                  : units.variance       ? "variance above the best known"
                                                         : "risk above the best known";
        projection.axes.x.percent |= projection.as_share;
    }
    return projection;
}

/* The least f1 that a surface attains at `f2`. */
static double reach(Front surface, double f2)
{
    size_t at = points_above_f2(surface.points, surface.count, f2);
    return at < surface.count ? surface.points[at].f1 : INFINITY;
}

static double x_of(const EafProjection *projection, double f1, double least_f1)
{
    double x = projection_x(&projection->absolute, f1);
    if (!projection->relative)
        return x;
    if (isinf(f1))
        return INFINITY;
    double least = projection_x(&projection->absolute, least_f1);
    return projection->as_share ? x / least - 1 : copysign(x - least, f1 - least_f1);
}

/* Beyond the end of the best surface nothing is attained, and its last point stands in. */
static double least_at(const EafProjection *projection, double f2)
{
    return fmin(reach(projection->comparison->best, f2), projection->comparison->frame.high.f1);
}

Position eaf_projection_apply(const EafProjection *projection, Point point)
{
    return (Position){x_of(projection, point.f1, least_at(projection, point.f2)),
                      point.f2 * projection->absolute.scale.y};
}

Point eaf_projection_invert(const EafProjection *projection, Position position)
{
    if (projection->relative) {
        double least = projection_x(
            &projection->absolute, least_at(projection, position.y / projection->absolute.scale.y));
        double worse = projection->absolute.scale.x > 0 ? position.x : -position.x;
        position.x = projection->as_share ? least * (1 + position.x) : least + worse;
    }
    return projection_invert(&projection->absolute, position);
}

static Span span_between(double a, double b)
{
    return a < b ? (Span){a, b} : (Span){b, a};
}

Viewport eaf_projection_region(const EafProjection *projection, const Region *region)
{
    const Box *box = &region->box;
    double scale = projection->absolute.scale.y;
    return (Viewport){span_between(x_of(projection, box->low.f1, region->least_f1),
                                   x_of(projection, box->high.f1, region->least_f1)),
                      span_between(box->low.f2 * scale, box->high.f2 * scale)};
}

/* How far right a surface goes, but for its highest few spikes. */
static double usual_excess(const EafProjection *projection, Front surface)
{
    Span f2 = {projection->comparison->extent.low.f2, projection->comparison->extent.high.f2};
    double highest[FIT_SPIKES + 1] = {0};
    for (int i = 0; i <= FIT_SAMPLES; i++) {
        double at = span_at(f2, (double)i / FIT_SAMPLES);
        double excess = eaf_projection_apply(projection, (Point){{reach(surface, at), at}}).x;
        for (size_t rank = 0; rank <= FIT_SPIKES && isfinite(excess); rank++) {
            double lower = fmin(excess, highest[rank]);
            highest[rank] = fmax(excess, highest[rank]);
            excess = lower;
        }
    }
    return highest[FIT_SPIKES] > 0 ? highest[FIT_SPIKES] : highest[0];
}

Viewport eaf_projection_fit(const EafProjection *projection)
{
    const Comparison *comparison = projection->comparison;
    Viewport viewport = viewport_empty();
    viewport_include(&viewport, projection_apply(&projection->absolute, comparison->extent.low));
    viewport_include(&viewport, projection_apply(&projection->absolute, comparison->extent.high));
    if (projection->relative) {
        double excess = fmax(usual_excess(projection, comparison->worst),
                             fmax(usual_excess(projection, comparison->sides[SIDE_A].median),
                                  usual_excess(projection, comparison->sides[SIDE_B].median)));
        viewport.x = (Span){0, excess > 0 ? excess : projection->axes.x.percent ? 0.01 : 1};
    }
    return viewport_padded(viewport);
}

/* An endless side is cut at the edge of the whole view, or soon after it starts. */
static Span bounded(Span span, Span whole)
{
    double stub = span_length(whole) / MOST_FOCUS;
    return (Span){isinf(span.low) ? fmin(whole.low, span.high - stub) : span.low,
                  isinf(span.high) ? fmax(whole.high, span.low + stub) : span.high};
}

bool eaf_projection_focus(const EafProjection *projection, Side side, Viewport *viewport,
                          Position *centre)
{
    if (side == SIDE_BOTH ||
        attainment_lead(projection->comparison->sides[side].largest.attainment) == 0)
        return false;
    Viewport whole = eaf_projection_fit(projection);
    Region region = projection->comparison->sides[side].largest;
    Span y = bounded(eaf_projection_region(projection, &region).y, whole.y);
    region.least_f1 = least_at(projection, span_at(y, 0.5) / projection->absolute.scale.y);
    Span x = bounded(eaf_projection_region(projection, &region).x, whole.x);
    double share =
        fmax(span_length(x) / span_length(whole.x), span_length(y) / span_length(whole.y));
    *centre = (Position){span_at(x, 0.5), span_at(y, 0.5)};
    *viewport = viewport_zoomed(viewport_centred(whole, *centre), *centre,
                                fmax(1, fmin(MOST_FOCUS, 0.25 / share)));
    return true;
}

/* Where a surface steps away from the corner that it has at `from`, if that is above `to`. */
static double step_between(Front surface, double from, double to)
{
    size_t at = points_above_f2(surface.points, surface.count, from);
    return at < surface.count ? fmax(surface.points[at].f2, to) : to;
}

void eaf_projection_trace(const EafProjection *projection, Front surface, Viewport viewport,
                          int rows, void (*corner)(void *context, Position position), void *context)
{
    double scale = projection->absolute.scale.y;
    Span f2 = span_between(viewport.y.low / scale, viewport.y.high / scale);
    double before = f2.high;
    double last_x = eaf_projection_apply(projection, (Point){{reach(surface, before), before}}).x;
    int last_step = 0;
    corner(context, (Position){last_x, before * scale});
    for (int row = 1; row <= rows && isfinite(last_x); row++) {
        double here = span_at(f2, 1 - (double)row / rows);
        double x = eaf_projection_apply(projection, (Point){{reach(surface, here), here}}).x;
        if (x != last_x) {
            /* Steps only a row high are joined directly, so that a dense front is a clean curve. */
            bool tall = row > last_step + 1 || isinf(x);
            double y = scale * (tall ? step_between(surface, before, here) : here);
            if (tall)
                corner(context, (Position){last_x, y});
            corner(context, (Position){x, y});
            last_x = x;
            last_step = row;
        }
        before = here;
    }
    if (isfinite(last_x))
        corner(context, (Position){last_x, f2.low * scale});
}
