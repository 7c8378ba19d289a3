#include "tui/views/composition_chart.h"

#include <stdlib.h>

#include "base/memory.h"

enum { BANDS = STYLE_SERIES_COUNT, NO_BAND, NAME_WIDTH = 12 };

typedef struct {
    const ProblemSummary *summary;
    const Nondominated *front;
    const Projection *projection;
    const Chart *above;
    size_t assets[BANDS]; /* from the bottom up; all others share one more band */
    size_t count;
} Stack;

/* The portfolio with the most return for a column's risk; NULL beyond the ends of the front. */
static const Holding *portfolio_at(const Stack *stack, int column)
{
    const Nondominated *front = stack->front;
    Span span = chart_cell_bounds(stack->above, column, 0).x;
    double low = projection_invert(stack->projection, (Position){span.low, 0}).f1;
    double high = projection_invert(stack->projection, (Position){span.high, 0}).f1;
    size_t within = points_up_to_f1(front->points, front->count, high);
    if (within == 0 || low > front->points[front->count - 1].f1)
        return NULL;
    return nondominated_solution(front, within - 1);
}

/* The assets that weigh most in sight, ordered by their means so that bands keep their places. */
static void choose_bands(Stack *stack)
{
    const ProblemSummary *summary = stack->summary;
    size_t *totals = memory_array(summary->asset_count, sizeof(size_t));
    for (int column = 0; totals && column < stack->above->area.width; column++) {
        const Holding *holdings = portfolio_at(stack, column);
        for (size_t i = 0; holdings && i < summary->max_holdings; i++)
            totals[holdings[i].asset] += holdings[i].lots;
    }
    while (totals && stack->count < BANDS) {
        size_t best = 0;
        for (size_t i = 1; i < summary->asset_count; i++)
            best = totals[i] > totals[best] ? i : best;
        if (totals[best] == 0)
            break;
        totals[best] = 0;
        size_t place = stack->count++;
        for (; place > 0 &&
               summary->assets[stack->assets[place - 1]].mean < summary->assets[best].mean;
             place--)
            stack->assets[place] = stack->assets[place - 1];
        stack->assets[place] = best;
    }
    free(totals);
}

/* BANDS for all the other assets, and NO_BAND beyond the front. */
static size_t band_at(const Stack *stack, Canvas canvas, int x, double y)
{
    const Holding *holdings = portfolio_at(stack, x);
    if (!holdings)
        return NO_BAND;
    double height = 1 - y / canvas.height;
    double top = 0;
    for (size_t band = 0; band < stack->count; band++) {
        for (size_t i = 0; i < stack->summary->max_holdings; i++)
            if (holdings[i].asset == stack->assets[band])
                top += summary_weight(stack->summary, holdings[i]);
        if (height < top)
            return band;
    }
    return BANDS;
}

static Style colour_of(size_t band)
{
    return band < BANDS ? style_series(band) : band == BANDS ? STYLE_BORDER : STYLE_TEXT;
}

/* Without colours each band has a texture, which a Linux console's font has too. */
static void put_bands(Canvas canvas, int x, int y, size_t upper, size_t lower)
{
    static const uint32_t textures[] = {U'█', U'░', U'▓', U'▒', U'■', '=', U'·'};
    static const char letters[] = "#:%+@=.";
    if (canvas.grid->coloured)
        canvas_put_halves(canvas, x, y, colour_of(upper), colour_of(lower));
    else if (lower != NO_BAND)
        canvas_put(canvas, x, y, colour_of(lower),
                   canvas.grid->glyphs == GLYPHS_ASCII ? (uint32_t)letters[lower]
                                                       : textures[lower]);
}

static void draw_cell(const Stack *stack, Canvas canvas, int x, int y)
{
    double half = canvas.grid->coloured ? 0.25 : 0;
    put_bands(canvas, x, y, band_at(stack, canvas, x, y + 0.5 - half),
              band_at(stack, canvas, x, y + 0.5 + half));
}

/* Flows over the rows, and returns how many it needs. */
static int draw_legend(const Stack *stack, Canvas rows)
{
    int x = 0;
    int y = 0;
    for (size_t i = 0; i <= stack->count; i++) {
        const char *name =
            i < stack->count ? stack->summary->assets[stack->assets[i]].name : "others";
        int width = int_min(canvas_text_width(rows, name), NAME_WIDTH);
        if (x > 0 && x + width + 2 > rows.width) {
            x = 0;
            y++;
        }
        size_t band = i < stack->count ? i : BANDS;
        put_bands(rows, x, y, band, band);
        canvas_text(canvas_part(rows, x + 2, y, width, 1), 0, 0, STYLE_MUTED, name);
        x += width + 4;
    }
    return y + 1;
}

/* Writes a band's name in its longest stretch of a row, if that has room. The top row is left
 * to the cursor. */
static void name_band(const Stack *stack, size_t band, Canvas canvas)
{
    Canvas longest = {canvas.grid, .width = 0};
    for (int y = 1; y < canvas.height; y++) {
        for (int x = 0, length = 0; x < canvas.width; x++) {
            bool inside = band_at(stack, canvas, x, y + 0.25) == band &&
                          band_at(stack, canvas, x, y + 0.75) == band;
            length = inside ? length + 1 : 0;
            if (length > longest.width)
                longest = canvas_part(canvas, x + 1 - length, y, length, 1);
        }
    }
    const char *name = stack->summary->assets[stack->assets[band]].name;
    int width = canvas_text_width(canvas, name);
    if (width + 2 > longest.width)
        return;
    int start = canvas_text_centred(longest, 0, style_series(band), name);
    if (canvas.grid->coloured)
        canvas_set_solid(canvas_part(longest, start, 0, width, 1), style_series(band));
}

static void draw_axis(Canvas margin)
{
    canvas_fill(canvas_take_right(&margin, 1), STYLE_AXIS, U'│');
    canvas_take_right(&margin, 1);
    canvas_text_right(margin, 0, STYLE_MUTED, "100%");
    canvas_text_right(margin, margin.height / 2, STYLE_MUTED, "held");
    canvas_text_right(margin, margin.height - 1, STYLE_MUTED, "0%");
}

void composition_draw(const ArchiveEntry *entry, const Projection *projection, const Chart *above,
                      Position cursor, Canvas canvas)
{
    Stack stack = {&entry->archive->summary, &entry_run(entry)->front, projection, above,
                   .count = 0};
    if (stack.front->solution_size == 0)
        return;
    choose_bands(&stack);
    int rows = draw_legend(&stack, canvas_part(canvas, 0, 0, canvas.width, 0));
    draw_legend(&stack, canvas_take_bottom(&canvas, int_min(rows, canvas.height / 3)));
    draw_axis(canvas_take_left(&canvas, above->area.x - canvas.x));
    for (int y = 0; y < canvas.height; y++)
        for (int x = 0; x < canvas.width; x++)
            draw_cell(&stack, canvas, x, y);
    for (size_t band = 0; band < stack.count; band++)
        name_band(&stack, band, canvas);
    int column;
    int row;
    if (chart_locate(above, cursor, &column, &row))
        canvas_put(canvas, column, 0, STYLE_CURSOR, U'▼');
}
