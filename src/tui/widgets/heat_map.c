#include "tui/widgets/heat_map.h"

#include <math.h>

#include "base/random.h"
#include "base/text.h"

enum { CELL_WIDTH = 2, NAME_WIDTH = 8, MOST_SAMPLES = 64, DIAGONAL_SAMPLES = 4 };

/* The root mean square of a block, with the sign of its sum. A large block is sampled, at places
 * that are scattered so that they cannot fall in step with a pattern, and on the diagonal, which
 * may be all there is. */
static double block_value(const HeatMapValues *matrix, int top, int left, int side)
{
    int height = int_min(side, (int)matrix->size - top);
    int width = int_min(side, (int)matrix->size - left);
    int samples = int_min(height * width, MOST_SAMPLES);
    Random random = {0};
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < samples; i++) {
        int place = samples == height * width
                        ? i
                        : (int)random_below(&random, (size_t)height * (size_t)width);
        int row = top + place / width;
        int column = left + place % width;
        if (samples < height * width && top == left && i < DIAGONAL_SAMPLES)
            column = row;
        double value = matrix->value(matrix->context, (size_t)row, (size_t)column);
        sum += value;
        squares += value * value;
    }
    return copysign(sqrt(squares / samples), sum);
}

/* A negative cell has a minus sign in it, so that its sign does not rest on colour. */
static void draw_cell(Canvas area, int x, int y, int level)
{
    if (level == 0)
        return;
    Style ramp = level > 0 ? STYLE_A : STYLE_B;
    int depth = level > 0 ? level : -level;
    canvas_shade(area, x, y, ramp, depth);
    canvas_shade(area, x + 1, y, ramp, depth);
    if (level > 0)
        return;
    canvas_put(area, x, y, style_level(ramp, STYLE_LEVELS), '-');
    Cell *sign = canvas_cell(area, x, y);
    if (!sign || !area.grid->coloured_levels)
        return;
    canvas_set_solid(canvas_part(area, x, y, 1, 1), style_level(ramp, depth));
    /* A faint shade is too near the ground for a sign that is cut out of it. */
    if (2 * depth < STYLE_LEVELS)
        sign->style = STYLE_STRONG;
}

static int level_of(const HeatMapValues *matrix, double value)
{
    double share = matrix->largest > 0 ? fmin(fabs(value) / matrix->largest, 1) : 0;
    int level = (int)ceil(STYLE_LEVELS * pow(share, matrix->power));
    return value < 0 ? -level : level;
}

static int cells_of(const HeatMap *map, size_t size)
{
    return (((int)size - 1) >> map->halvings) + 1;
}

static int scrolled(int first, int cursor, int room, int cells)
{
    return int_clamp(int_clamp(first, cursor - room + 1, cursor), 0, cells - room);
}

static void settle(HeatMap *map, size_t size)
{
    int rows = int_max(map->area.height, 1);
    int columns = int_max(map->area.width / CELL_WIDTH, 1);
    int wanted = map->halvings;
    map->halvings = 0;
    while ((map->fitting || map->halvings < wanted) && cells_of(map, size) > int_min(rows, columns))
        map->halvings++;
    map->row = int_clamp(map->row, 0, (int)size - 1);
    map->column = int_clamp(map->column, 0, (int)size - 1);
    map->top = scrolled(map->top, map->row >> map->halvings, rows, cells_of(map, size));
    map->left = scrolled(map->left, map->column >> map->halvings, columns, cells_of(map, size));
}

static void draw_names(const HeatMap *map, const HeatMapValues *matrix, Canvas side, Canvas above)
{
    int cells = cells_of(map, matrix->size);
    for (int y = 0; y < int_min(side.height, cells - map->top); y++) {
        bool current = map->top + y == map->row >> map->halvings;
        int entry = current ? map->row : (map->top + y) << map->halvings;
        canvas_text_right(side, y, current ? STYLE_CURSOR : STYLE_MUTED,
                          matrix->name(matrix->context, (size_t)entry));
    }
    int free_from = 0;
    for (int x = 0; x < int_min(above.width / CELL_WIDTH, cells - map->left); x++) {
        Canvas room = canvas_part(above, x * CELL_WIDTH, 0, NAME_WIDTH, 1);
        const char *name = matrix->name(matrix->context, (size_t)(map->left + x) << map->halvings);
        if (x * CELL_WIDTH >= free_from && room.width == NAME_WIDTH)
            free_from = x * CELL_WIDTH +
                        int_min(canvas_text(room, 0, 0, STYLE_MUTED, name), NAME_WIDTH) + 1;
    }
}

void heat_map_draw(HeatMap *map, const HeatMapValues *matrix, Canvas canvas)
{
    Canvas side = canvas_take_left(&canvas, matrix->name ? NAME_WIDTH + 1 : 0);
    Canvas above = canvas_take_top(&canvas, matrix->name ? 1 : 0);
    map->area = canvas;
    settle(map, matrix->size);
    if (matrix->name)
        draw_names(map, matrix, canvas_part(side, 0, 1, NAME_WIDTH, side.height), above);
    int cells = cells_of(map, matrix->size);
    int block = 1 << map->halvings;
    HeatWindow window = {map->top, map->left, int_min(canvas.height, cells - map->top),
                         int_min(canvas.width / CELL_WIDTH, cells - map->left), map->halvings};
    const double *exact = matrix->cells ? matrix->cells(matrix->context, window) : NULL;
    for (int y = 0; y < window.rows; y++) {
        for (int x = 0; x < window.columns; x++) {
            double value =
                exact ? exact[y * window.columns + x]
                      : block_value(matrix, (map->top + y) * block, (map->left + x) * block, block);
            draw_cell(canvas, x * CELL_WIDTH, y, level_of(matrix, value));
        }
    }
    canvas_text(canvas, (map->column / block - map->left) * CELL_WIDTH, map->row / block - map->top,
                STYLE_CURSOR, "[]");
}

int heat_map_draw_legend(Canvas row, const char *lowest, const char *highest)
{
    int x = canvas_text(row, 0, 0, STYLE_MUTED, lowest) + 1;
    for (int level = -STYLE_LEVELS; level <= STYLE_LEVELS; level++, x += CELL_WIDTH)
        draw_cell(row, x, 0, level);
    return canvas_text(row, x + 1, 0, STYLE_MUTED, highest);
}

bool heat_map_act(HeatMap *map, size_t size, Verb verb)
{
    int block = 1 << map->halvings;
    int page = block * int_max(map->area.height - 1, 1);
    if (verb == VERB_UP || verb == VERB_DOWN) {
        map->row += verb == VERB_UP ? -block : block;
    } else if (verb == VERB_LEFT || verb == VERB_RIGHT) {
        map->column += verb == VERB_LEFT ? -block : block;
    } else if (verb == VERB_PAGE_UP || verb == VERB_PAGE_DOWN) {
        map->row += verb == VERB_PAGE_UP ? -page : page;
    } else if (verb == VERB_FIRST || verb == VERB_LAST) {
        map->row = map->column = verb == VERB_FIRST ? 0 : (int)size - 1;
    } else if (verb == VERB_ZOOM_IN || verb == VERB_ZOOM_OUT) {
        map->halvings = int_max(0, map->halvings + (verb == VERB_ZOOM_IN ? -1 : 1));
        map->fitting = false;
    } else {
        return false;
    }
    settle(map, size);
    return true;
}

void heat_map_point(HeatMap *map, size_t size, Input input)
{
    if (!input_is_over(input, map->area))
        return;
    if (input.key != INPUT_CLICK) {
        heat_map_act(map, size, input.key == INPUT_WHEEL_UP ? VERB_UP : VERB_DOWN);
        return;
    }
    map->row = (map->top + input.y - map->area.y) << map->halvings;
    map->column = (map->left + (input.x - map->area.x) / CELL_WIDTH) << map->halvings;
    settle(map, size);
}
