#include "plot/scatter.h"

#include <math.h>

#include "base/text.h"

enum {
    PRINT_WIDTH = 78,
    PRINT_HEIGHT = 22,
    CELLS_FOR_A_NAME = 36,
    CELLS_FOR_A_MARKER = 10,
    RINGS = 8
};

static Projection projection_for(const Scatter *scatter)
{
    return projection_of_portfolios(scatter->market->periods_per_year, scatter->units);
}

Spot scatter_spot(const Scatter *scatter, size_t asset)
{
    const Market *market = scatter->market;
    Projection projection = projection_for(scatter);
    return projection_apply(&projection,
                            (Point){market_row(market, asset)[asset], -market->means[asset]});
}

/* From 0 at the middle of the crowd to RINGS - 1 far from it. */
static int ring_of(const Chart *chart, Spot spot, Spot middle)
{
    double distance = hypot((spot.x - middle.x) / span_length(chart->viewport.x),
                            (spot.y - middle.y) / span_length(chart->viewport.y));
    return (int)fmin(2 * RINGS * distance, RINGS - 1);
}

static void draw_names(const Scatter *scatter, const Chart *chart, Spot middle)
{
    int room = chart->area.width * chart->area.height / CELLS_FOR_A_NAME;
    for (int ring = RINGS - 1; ring >= 0; ring--) {
        for (size_t i = 0; i < scatter->market->count && room > 0; i++) {
            Spot spot = scatter_spot(scatter, i);
            if (i != scatter->selected && ring_of(chart, spot, middle) == ring)
                room -= chart_label_level(chart, spot, STYLE_MUTED, scatter->market->names[i]);
        }
    }
}

Chart scatter_draw(const Scatter *scatter, Canvas canvas)
{
    /* Markers would merge into a blot where there are many assets. */
    bool crowded = (int)scatter->market->count > canvas.width * canvas.height / CELLS_FOR_A_MARKER;
    const Pen included = {.style = STYLE_LAMBDA, .marker = crowded ? 0 : U'●', .ascii = '*'};
    const Pen excluded = {.style = STYLE_MUTED, .marker = U'×'};
    size_t count = scatter->market->count;
    Viewport viewport = viewport_empty();
    Spot middle = {0, 0};
    for (size_t i = 0; i < count; i++) {
        Spot spot = scatter_spot(scatter, i);
        viewport_include(&viewport, spot);
        middle = (Spot){middle.x + spot.x / (double)count, middle.y + spot.y / (double)count};
    }
    Chart chart = chart_open(canvas, viewport_padded(viewport), projection_for(scatter).axes);
    for (size_t i = 0; i < count; i++)
        chart_point(&chart, scatter_spot(scatter, i),
                    scatter->excluded && scatter->excluded[i] ? excluded : included);
    if (scatter->selected < count) {
        Spot spot = scatter_spot(scatter, scatter->selected);
        chart_point(&chart, spot, CHART_CURSOR_PEN);
        chart_label(&chart, spot, STYLE_CURSOR, scatter->market->names[scatter->selected]);
    }
    draw_names(scatter, &chart, middle);
    return chart;
}

bool scatter_print(FILE *stream, const Market *market, Error *error)
{
    Grid grid = {.glyphs = GLYPHS_ASCII, .ascii_text = !text_locale_is_utf8()};
    if (!grid_reset(&grid, PRINT_WIDTH, PRINT_HEIGHT))
        return error_no_memory(error);
    scatter_draw(&(Scatter){.market = market, .selected = SCATTER_NONE}, canvas_of(&grid));
    grid_print(&grid, stream);
    grid_clear(&grid);
    return true;
}
