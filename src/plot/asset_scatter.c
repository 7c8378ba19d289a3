#include "plot/asset_scatter.h"

#include <math.h>

#include "base/text.h"

enum {
    PRINT_WIDTH = 78,
    PRINT_HEIGHT = 22,
    CELLS_FOR_A_NAME = 36,
    CELLS_FOR_A_MARKER = 10,
    RINGS = 8
};

static Projection projection_for(const AssetScatter *scatter)
{
    return projection_of_portfolios(scatter->market->periods_per_year,
                                    scatter->market->benchmark != NULL, scatter->units);
}

Position asset_scatter_position(const AssetScatter *scatter, size_t asset)
{
    const Market *market = scatter->market;
    Projection projection = projection_for(scatter);
    return projection_apply(&projection,
                            (Point){{market_row(market, asset)[asset], -market->means[asset]}});
}

/* From 0 at the middle of the crowd to RINGS - 1 far from it. */
static int ring_of(const Chart *chart, Position position, Position middle)
{
    double distance = hypot((position.x - middle.x) / span_length(chart->viewport.x),
                            (position.y - middle.y) / span_length(chart->viewport.y));
    return (int)fmin(2 * RINGS * distance, RINGS - 1);
}

static void draw_names(const AssetScatter *scatter, const Chart *chart, Position middle)
{
    int room = chart->area.width * chart->area.height / CELLS_FOR_A_NAME;
    for (int ring = RINGS - 1; ring >= 0; ring--) {
        for (size_t i = 0; i < scatter->market->count && room > 0; i++) {
            Position position = asset_scatter_position(scatter, i);
            if (i != scatter->selected && ring_of(chart, position, middle) == ring)
                room -= chart_label_level(chart, position, STYLE_MUTED, scatter->market->names[i]);
        }
    }
}

Chart asset_scatter_draw(const AssetScatter *scatter, Canvas canvas)
{
    /* Markers would merge into a blot where there are many assets. */
    bool crowded = (int)scatter->market->count > canvas.width * canvas.height / CELLS_FOR_A_MARKER;
    const Pen included = {.style = STYLE_LAMBDA, .marker = crowded ? 0 : U'●', .ascii = '*'};
    const Pen excluded = {.style = STYLE_MUTED, .marker = U'×'};
    size_t count = scatter->market->count;
    Viewport viewport = viewport_empty();
    Position middle = {0, 0};
    for (size_t i = 0; i < count; i++) {
        Position position = asset_scatter_position(scatter, i);
        viewport_include(&viewport, position);
        middle = (Position){middle.x + position.x / (double)count,
                            middle.y + position.y / (double)count};
    }
    Chart chart = chart_open(canvas, viewport_padded(viewport), projection_for(scatter).axes);
    for (size_t i = 0; i < count; i++)
        chart_point(&chart, asset_scatter_position(scatter, i),
                    scatter->excluded && scatter->excluded[i] ? excluded : included);
    if (scatter->selected < count) {
        Position position = asset_scatter_position(scatter, scatter->selected);
        chart_point(&chart, position, CHART_CURSOR_PEN);
        chart_label(&chart, position, STYLE_CURSOR, scatter->market->names[scatter->selected]);
    }
    draw_names(scatter, &chart, middle);
    return chart;
}

bool asset_scatter_print(FILE *stream, const Market *market, Error *error)
{
    Grid grid = {.glyphs = GLYPHS_ASCII, .ascii_text = !text_locale_is_utf8()};
    if (!grid_reset(&grid, PRINT_WIDTH, PRINT_HEIGHT))
        return error_no_memory(error);
    asset_scatter_draw(&(AssetScatter){.market = market, .selected = ASSET_SCATTER_NONE},
                       canvas_of(&grid));
    grid_print(&grid, stream);
    grid_clear(&grid);
    return true;
}
