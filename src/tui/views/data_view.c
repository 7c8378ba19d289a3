/* The Data view: the open instance, on a few pages. */
#include "tui/views/asset_table.h"
#include "tui/views/matrix_pages.h"
#include "tui/views/run_panel.h"
#include "tui/views/view.h"
#include "tui/widgets/pane.h"

enum { FIGURES_WIDTH = 31, ROOMY_WIDTH = 120, ROOMY_HEIGHT = 34, PAGE_ROWS = 10 };

static int first_page(const App *app)
{
    return app_market(app) ? PAGE_ASSETS : PAGE_QUBO;
}

static DataPage page_of(const App *app)
{
    return (DataPage)int_max((int)app->data.page, first_page(app));
}

static void draw_tabs(App *app, Canvas row)
{
    bool market = app_market(app) != NULL;
    const char *const names[PAGE_COUNT] = {market ? "Assets" : NULL, market ? "Correlations" : NULL,
                                           "QUBO", "File"};
    pane_tabs(row, names, PAGE_COUNT, page_of(app), app->data.tabs);
}

/* Draws from row `y`, which may be out of sight, and returns the row after. */
static int draw_notes(const Notes *notes, NoteLevel level, Canvas canvas, int y)
{
    bool warning = level == NOTE_WARNING;
    Canvas marks = canvas_take_left(&canvas, 2);
    for (size_t i = 0; i < notes->count; i++) {
        if (notes->items[i].level != level)
            continue;
        canvas_put(marks, 0, y, warning ? STYLE_WARNING : STYLE_MUTED, warning ? '!' : '-');
        y +=
            canvas_paragraph(canvas, y, warning ? STYLE_WARNING : STYLE_TEXT, notes->items[i].text);
    }
    return y;
}

static int draw_file_notes(const RunQueue *queue, Canvas canvas, int y)
{
    y = draw_notes(&queue->instance->notes, NOTE_WARNING, canvas, y);
    y = draw_notes(&queue->notes, NOTE_WARNING, canvas, y);
    return draw_notes(&queue->instance->notes, NOTE_FACT, canvas, y);
}

static void draw_file(App *app, Canvas canvas, Canvas status)
{
    DataView *view = &app->data;
    Canvas bar = canvas_take_right(&canvas, 1);
    int rows = draw_file_notes(&app->queue, canvas_part(canvas, 0, 0, canvas.width, 0), 0);
    view->scroll = int_clamp(view->scroll, 0, rows - canvas.height);
    pane_scroll_bar(bar, view->scroll, rows);
    draw_file_notes(&app->queue, canvas, -view->scroll);
    const char *input = app->queue.input;
    canvas_format(status, 0, 0, STYLE_MUTED, "Read from:%s", input && *input ? input : " the demo");
}

static void draw_assets(App *app, Canvas canvas, Canvas status)
{
    bool roomy = canvas.width >= ROOMY_WIDTH;
    const Market *market = app_market(app);
    int name_width = roomy ? 12 : 6;
    for (size_t i = 0; i < market->count; i++)
        name_width = int_max(name_width, canvas_text_width(canvas, market->names[i]));
    int table_width =
        canvas.width < 70 ? canvas.width : FIGURES_WIDTH + int_min(name_width, canvas.width / 6);
    assets_draw_table(app, canvas_take_left(&canvas, table_width), status);
    canvas_take_left(&canvas, 1 + roomy);
    if (roomy && canvas.height >= ROOMY_HEIGHT) {
        int rows = draw_file_notes(&app->queue, canvas_part(canvas, 0, 0, canvas.width, 0), 0);
        Canvas notes = canvas_take_bottom(&canvas, int_min(rows + 1, canvas.height / 4));
        pane_heading(&notes, "How the file was read");
        draw_file_notes(&app->queue, notes, 0);
    }
    assets_draw_scatter(app, canvas);
}

static void draw(App *app, Canvas canvas, Canvas status)
{
    static void (*const pages[PAGE_COUNT])(App *, Canvas, Canvas) = {
        draw_assets, matrices_draw_correlations, matrices_draw_qubo, draw_file};
    if (!app->queue.instance && app->archives.count > 0 && !app->loader.task.busy) {
        pane_empty(canvas, "No data is open", "Saved runs hold results only. o opens their data.");
    } else if (!app->queue.instance) {
        run_panel_draw_none(app, canvas);
    } else {
        draw_tabs(app, canvas_take_top(&canvas, 1));
        pages[page_of(app)](app, canvas, status);
    }
}

static bool act(App *app, Verb verb)
{
    DataView *view = &app->data;
    const Problem *problem = app->queue.problem;
    DataPage page = page_of(app);
    if (!app->queue.instance)
        return false;
    if (verb == VERB_NEXT || verb == VERB_PREVIOUS) {
        int first = first_page(app);
        int count = PAGE_COUNT - first;
        view->page =
            (DataPage)(first + ((int)page - first + (verb == VERB_NEXT ? 1 : count - 1)) % count);
        return true;
    }
    if (page == PAGE_ASSETS)
        return assets_act(app, verb);
    if (page == PAGE_CORRELATIONS)
        return heat_map_act(&view->correlations, app_market(app)->count, verb);
    if (page == PAGE_QUBO)
        return problem && heat_map_act(&view->terms, problem->summary.bits, verb);
    view->scroll += (verb == VERB_DOWN) - (verb == VERB_UP);
    view->scroll += PAGE_ROWS * ((verb == VERB_PAGE_DOWN) - (verb == VERB_PAGE_UP));
    return verb != VERB_CANCEL;
}

static bool offers(const App *app, Verb verb)
{
    DataPage page = page_of(app);
    if (!app->queue.instance)
        return false;
    if (verb == VERB_ZOOM_IN)
        return page == PAGE_CORRELATIONS || page == PAGE_QUBO;
    if (verb == VERB_INCLUDE_ALL && !*app->settings.excluded)
        return false;
    return verb == VERB_NEXT || verb == VERB_UP || page == PAGE_ASSETS;
}

static void point(App *app, Input mouse)
{
    DataView *view = &app->data;
    DataPage page = page_of(app);
    if (!app->queue.instance)
        return;
    if (page == PAGE_ASSETS)
        assets_point(app, mouse);
    else if (page == PAGE_CORRELATIONS)
        heat_map_point(&view->correlations, app_market(app)->count, mouse);
    else if (page == PAGE_QUBO && app->queue.problem)
        heat_map_point(&view->terms, app->queue.problem->summary.bits, mouse);
    else
        view->scroll += (mouse.key == INPUT_WHEEL_DOWN) - (mouse.key == INPUT_WHEEL_UP);
    for (int tab = first_page(app); tab < PAGE_COUNT; tab++)
        if (mouse.key == INPUT_CLICK && input_is_over(mouse, view->tabs[tab]))
            view->page = (DataPage)tab;
}

const View DATA_VIEW = {
    "Data",
    "What is in the open file, the QUBO that the latest run was given, and how the file was read.",
    draw,
    act,
    offers,
    point,
};
