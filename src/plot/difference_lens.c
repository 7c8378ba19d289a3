#include "plot/difference_lens.h"

#include <math.h>

enum { FIT_SAMPLES = 200, FIT_SPIKES = 10, MOST_FOCUS = 64 };

Lens lens_make(const Comparison *comparison, Units units, bool relative)
{
    Projection projection = projection_of(&comparison->subject, units);
    bool portfolio = comparison->subject.kind == SUBJECT_PORTFOLIO;
    /* All in cash, the least risk is 0, and nothing can be a share of that. */
    Lens lens = {comparison, projection, projection.axes, relative,
                 portfolio && comparison->frame.low.f1 > 0};
    if (relative) {
        lens.axes.x.title = !portfolio       ? "f1 short of the best known"
                            : units.variance ? "variance above the best known"
                                             : "risk above the best known";
        lens.axes.x.percent |= lens.as_share;
    }
    return lens;
}

/* The least f1 that a surface attains at `f2`. */
static double reach(Front surface, double f2)
{
    size_t at = points_above_f2(surface.points, surface.count, f2);
    return at < surface.count ? surface.points[at].f1 : INFINITY;
}

static double plain_x(const Lens *lens, double f1)
{
    return projection_apply(&lens->projection, (Point){f1, 0}).x;
}

static double x_of(const Lens *lens, double f1, double least_f1)
{
    double x = plain_x(lens, f1);
    if (!lens->relative)
        return x;
    if (isinf(f1))
        return INFINITY;
    double least = plain_x(lens, least_f1);
    return lens->as_share ? x / least - 1 : copysign(x - least, f1 - least_f1);
}

/* Beyond the end of the best surface nothing is attained, and its last point stands in. */
static double least_at(const Lens *lens, double f2)
{
    return fmin(reach(lens->comparison->best, f2), lens->comparison->frame.high.f1);
}

Spot lens_apply(const Lens *lens, Point point)
{
    return (Spot){x_of(lens, point.f1, least_at(lens, point.f2)),
                  point.f2 * lens->projection.scale.y};
}

Point lens_invert(const Lens *lens, Spot spot)
{
    if (lens->relative) {
        double least = plain_x(lens, least_at(lens, spot.y / lens->projection.scale.y));
        double worse = lens->projection.scale.x > 0 ? spot.x : -spot.x;
        spot.x = lens->as_share ? least * (1 + spot.x) : least + worse;
    }
    return projection_invert(&lens->projection, spot);
}

static Span span_between(double a, double b)
{
    return a < b ? (Span){a, b} : (Span){b, a};
}

Viewport lens_region(const Lens *lens, const Region *region)
{
    Box box = region->box;
    double scale = lens->projection.scale.y;
    return (Viewport){span_between(x_of(lens, box.low.f1, region->least_f1),
                                   x_of(lens, box.high.f1, region->least_f1)),
                      span_between(box.low.f2 * scale, box.high.f2 * scale)};
}

/* How far right a surface goes, but for its highest few spikes. */
static double usual_excess(const Lens *lens, Front surface)
{
    Span f2 = {lens->comparison->extent.low.f2, lens->comparison->extent.high.f2};
    double highest[FIT_SPIKES + 1] = {0};
    for (int i = 0; i <= FIT_SAMPLES; i++) {
        double at = span_at(f2, (double)i / FIT_SAMPLES);
        double excess = lens_apply(lens, (Point){reach(surface, at), at}).x;
        for (size_t rank = 0; rank <= FIT_SPIKES && isfinite(excess); rank++) {
            double lower = fmin(excess, highest[rank]);
            highest[rank] = fmax(excess, highest[rank]);
            excess = lower;
        }
    }
    return highest[FIT_SPIKES] > 0 ? highest[FIT_SPIKES] : highest[0];
}

Viewport lens_fit(const Lens *lens)
{
    const Comparison *comparison = lens->comparison;
    Viewport viewport = viewport_empty();
    viewport_include(&viewport, projection_apply(&lens->projection, comparison->extent.low));
    viewport_include(&viewport, projection_apply(&lens->projection, comparison->extent.high));
    if (lens->relative) {
        double excess = fmax(usual_excess(lens, comparison->worst),
                             fmax(usual_excess(lens, comparison->sides[SIDE_A].median),
                                  usual_excess(lens, comparison->sides[SIDE_B].median)));
        viewport.x = (Span){0, excess > 0 ? excess : lens->axes.x.percent ? 0.01 : 1};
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

bool lens_focus(const Lens *lens, Side side, Viewport *viewport, Spot *centre)
{
    if (side == SIDE_BOTH || tally_lead(lens->comparison->sides[side].largest.tally) == 0)
        return false;
    Viewport whole = lens_fit(lens);
    Region region = lens->comparison->sides[side].largest;
    Span y = bounded(lens_region(lens, &region).y, whole.y);
    region.least_f1 = least_at(lens, span_at(y, 0.5) / lens->projection.scale.y);
    Span x = bounded(lens_region(lens, &region).x, whole.x);
    double share =
        fmax(span_length(x) / span_length(whole.x), span_length(y) / span_length(whole.y));
    *centre = (Spot){span_at(x, 0.5), span_at(y, 0.5)};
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

void lens_trace(const Lens *lens, Front surface, Viewport viewport, int rows,
                void (*corner)(void *context, Spot spot), void *context)
{
    double scale = lens->projection.scale.y;
    Span f2 = span_between(viewport.y.low / scale, viewport.y.high / scale);
    double before = f2.high;
    double last_x = lens_apply(lens, (Point){reach(surface, before), before}).x;
    int last_step = 0;
    corner(context, (Spot){last_x, before * scale});
    for (int row = 1; row <= rows && isfinite(last_x); row++) {
        double here = span_at(f2, 1 - (double)row / rows);
        double x = lens_apply(lens, (Point){reach(surface, here), here}).x;
        if (x != last_x) {
            /* Steps only a row high are joined directly, so that a dense front is a clean curve. */
            bool tall = row > last_step + 1 || isinf(x);
            double y = scale * (tall ? step_between(surface, before, here) : here);
            if (tall)
                corner(context, (Spot){last_x, y});
            corner(context, (Spot){x, y});
            last_x = x;
            last_step = row;
        }
        before = here;
    }
    if (isfinite(last_x))
        corner(context, (Spot){last_x, f2.low * scale});
}
