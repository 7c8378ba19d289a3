#include "tui/widgets/list.h"

#include "base/memory.h"
#include "tui/widgets/pane.h"

enum { WHEEL_ROWS = 3 };

static void move_by(List *list, size_t count, int rows)
{
    list->selected = (size_t)int_clamp((int)list->selected + rows, 0, (int)count - 1);
}

bool list_move(List *list, size_t count, Verb verb)
{
    int page = int_max(list->area.height - 1, 1);
    if (verb == VERB_UP || verb == VERB_DOWN)
        move_by(list, count, verb == VERB_UP ? -1 : 1);
    else if (verb == VERB_PAGE_UP || verb == VERB_PAGE_DOWN)
        move_by(list, count, verb == VERB_PAGE_UP ? -page : page);
    else if (verb == VERB_FIRST || verb == VERB_LAST)
        move_by(list, count, verb == VERB_FIRST ? -(int)list->selected : (int)count);
    else
        return false;
    return true;
}

bool list_point(List *list, size_t count, Input input)
{
    if (!input_is_over(input, list->area))
        return false;
    size_t item = list->top + (size_t)(input.y - list->area.y);
    if (input.key != INPUT_CLICK)
        move_by(list, count, input.key == INPUT_WHEEL_UP ? -WHEEL_ROWS : WHEEL_ROWS);
    else if (item < count)
        list->selected = item;
    return input.key != INPUT_CLICK || item < count;
}

size_t list_place(List *list, size_t count, Canvas area)
{
    move_by(list, count, 0);
    int selected = (int)list->selected;
    int top = int_clamp((int)list->top, selected - area.height + 1, selected);
    list->top = (size_t)int_clamp(top, 0, (int)count - area.height);
    pane_scroll_bar(canvas_take_right(&area, 1), (int)list->top, (int)count);
    list->area = area;
    return size_min(count, list->top + (size_t)area.height);
}

Canvas list_row(const List *list, size_t item, bool marked)
{
    Canvas row = canvas_row(list->area, (int)(item - list->top));
    if (marked && item == list->selected) {
        canvas_set_backdrop(row, STYLE_SELECTED);
        canvas_put(row, 0, 0, STYLE_TEXT, U'›');
    }
    return canvas_inset(row, 1, 0);
}

Canvas list_heading(Canvas row)
{
    return canvas_part(row, 1, 0, row.width - 3, 1);
}

void columns_draw(Canvas row, const Column *columns, size_t count, Style style,
                  const char *const *texts)
{
    int spare = row.width + 1;
    size_t fitting = 0;
    while (fitting < count && columns[fitting].width < spare)
        spare -= columns[fitting++].width + 1;
    for (size_t i = 0; i < fitting; i++) {
        const Column *column = &columns[i];
        const char *text = texts ? texts[i] : column->title;
        Canvas cell = canvas_take_left(&row, column->width +
                                                 (column->layout == COLUMN_STRETCHED ? spare : 0));
        canvas_take_left(&row, 1);
        if (column->layout == COLUMN_RIGHT)
            canvas_text_right(cell, 0, style, text);
        else
            canvas_text(cell, 0, 0, style, text);
    }
}
