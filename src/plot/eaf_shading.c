#include "plot/eaf_shading.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "plot/canvas.h"

struct Lead {
    long long size;
    uint32_t attained[2];
    double means[2]; /* of the difference, over the upper and the lower half of the cell */
};

typedef struct {
    int first, last;
} Slots;

/* The slots that the stretch between two shares crosses; none if it only touches their edge. */
static Slots slots_crossed(double from, double to, int slots)
{
    if (!(to > 0 && from < 1))
        return (Slots){0, -1};
    int first = from > 0 ? int_min((int)(from * slots), slots - 1) : 0;
    double end = to < 1 ? to * slots : slots;
    return (Slots){first, int_max(first, (int)end - (end == (int)end))};
}

static Lead *lead_at(const Shading *shading, Side side, int column, int row)
{
    return &shading->leads[2 * ((size_t)row * (size_t)shading->columns + (size_t)column) + side];
}

/* How much of the slot from `start` to `start + 1` a span covers. */
static double overlap(Span span, int start)
{
    double low = span.low > start ? span.low : start;
    double high = span.high < start + 1 ? span.high : start + 1;
    return high > low ? high - low : 0;
}

static void shade_region(void *context, const Region *region)
{
    const Shading *shading = context;
    Viewport whole = shading->viewport;
    Viewport part = eaf_projection_region(&shading->projection, region);
    Span x = {span_share(whole.x, part.x.low), span_share(whole.x, part.x.high)};
    Span y = {1 - span_share(whole.y, part.y.high), 1 - span_share(whole.y, part.y.low)};
    Slots columns = slots_crossed(x.low, x.high, shading->columns);
    Slots rows = slots_crossed(y.low, y.high, shading->rows);
    Span across = {x.low * shading->columns, x.high * shading->columns};
    Span down = {y.low * 2 * shading->rows, y.high * 2 * shading->rows};
    double difference = fabs(attainment_difference(region->attainment));
    long long signed_size = attainment_lead(region->attainment);
    const size_t *attained = region->attainment.attained;

    for (int row = rows.first; row <= rows.last; row++) {
        double upper = overlap(down, 2 * row);
        double lower = overlap(down, 2 * row + 1);
        for (int column = columns.first; column <= columns.last; column++) {
            Lead *kept = lead_at(shading, signed_size > 0 ? SIDE_A : SIDE_B, column, row);
            double weight = difference * overlap(across, column);
            kept->means[0] += weight * upper;
            kept->means[1] += weight * lower;
            if (llabs(signed_size) > kept->size)
                *kept = (Lead){llabs(signed_size),
                               {(uint32_t)attained[SIDE_A], (uint32_t)attained[SIDE_B]},
                               {kept->means[0], kept->means[1]}};
        }
    }
}

static bool same_span(Span a, Span b)
{
    return a.low == b.low && a.high == b.high;
}

static bool same_projection(const EafProjection *a, const EafProjection *b)
{
    return a->comparison == b->comparison && a->relative == b->relative &&
           a->absolute.root == b->absolute.root && a->absolute.scale.x == b->absolute.scale.x &&
           a->absolute.scale.y == b->absolute.scale.y;
}

bool shading_update(Shading *shading, const EafProjection *projection, Viewport viewport,
                    int columns, int rows)
{
    if (shading->leads && shading->columns == columns && shading->rows == rows &&
        same_projection(&shading->projection, projection) &&
        same_span(shading->viewport.x, viewport.x) && same_span(shading->viewport.y, viewport.y))
        return true;
    shading_clear(shading);
    *shading = (Shading){*projection, viewport, columns, rows,
                         memory_array((size_t)columns * (size_t)rows, 2 * sizeof(Lead))};
    double bottom = viewport.y.low / projection->absolute.scale.y;
    double top = viewport.y.high / projection->absolute.scale.y;
    RegionWalk walk = {top < bottom ? top : bottom, top < bottom ? bottom : top,
                       projection->relative, shade_region, shading};
    if (shading->leads &&
        (columns == 0 || rows == 0 || eaf_walk(projection->comparison->eaf, &walk)))
        return true;
    shading_clear(shading);
    return false;
}

void shading_clear(Shading *shading)
{
    free(shading->leads);
    *shading = (Shading){0};
}

Attainment shading_lead(const Shading *shading, Side side, int column, int row)
{
    if (column < 0 || row < 0 || column >= shading->columns || row >= shading->rows)
        return (Attainment){0};
    const Lead *leads = lead_at(shading, SIDE_A, column, row);
    if (side == SIDE_BOTH)
        side = leads[SIDE_B].size > leads[SIDE_A].size ? SIDE_B : SIDE_A;
    const ComparedArchive *sides = shading->projection.comparison->sides;
    return (Attainment){{leads[side].attained[SIDE_A], leads[side].attained[SIDE_B]},
                        {sides[SIDE_A].runs, sides[SIDE_B].runs}};
}

double shading_mean(const Shading *shading, Side side, int column, int half_row)
{
    if (column < 0 || half_row < 0 || column >= shading->columns || half_row >= 2 * shading->rows)
        return 0;
    const Lead *leads = lead_at(shading, SIDE_A, column, half_row / 2);
    return (side != SIDE_B ? leads[SIDE_A].means[half_row % 2] : 0) -
           (side != SIDE_A ? leads[SIDE_B].means[half_row % 2] : 0);
}

int shading_level(Attainment attainment)
{
    size_t lead = (size_t)llabs(attainment_lead(attainment));
    if (lead == 0)
        return 0;
    size_t fifths = lead * STYLE_LEVELS / (attainment.runs[SIDE_A] * attainment.runs[SIDE_B]);
    return (int)size_min(fifths + 1, STYLE_LEVELS);
}
