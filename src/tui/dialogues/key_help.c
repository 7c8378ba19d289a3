#include "tui/dialogues/key_help.h"

#include "tui/views/view.h"
#include "tui/widgets/pane.h"

enum { KEYS_WIDTH = 17, COLUMN_WIDTH = 70, COLUMN_GAP = 3, WHEEL_ROWS = 3 };

typedef struct {
    Dialogue dialogue;
    int top;
    int page; /* rows in sight when last drawn */
} Help;

/* These draw from row `y`, which may be out of sight, and return the row after. */
static int draw_actions(const App *app, Canvas column, int y, Scope scope)
{
    for (const Action *action = ACTIONS; action->keys; action++) {
        if (action->scope == scope && app_meets_needs(app, action)) {
            canvas_text(column, 0, y, STYLE_KEY, action->keys);
            canvas_text(column, KEYS_WIDTH, y++, STYLE_TEXT, action->help);
        }
    }
    return y;
}

static int draw_heading(Canvas column, int y, const char *title)
{
    Canvas row = canvas_row(column, y);
    pane_heading(&row, title);
    return y + 1;
}

static int draw_view_keys(const App *app, Canvas column, int y)
{
    const View *view = VIEWS[app->view];
    if (app->tour.active)
        y = draw_actions(app, column, draw_heading(column, y, "Tour"), SCOPE_TOUR) + 1;
    y = draw_heading(column, y, view->name);
    y += canvas_paragraph(column, y, STYLE_MUTED, view->about);
    return draw_actions(app, column, y, app->view);
}

static int draw_shared_keys(const App *app, Canvas column, int y)
{
    y = draw_actions(app, column, draw_heading(column, y, "In every view"), SCOPE_GLOBAL);
    return draw_actions(app, column, y, SCOPE_ALWAYS);
}

static int draw_keys(const App *app, Canvas room, int y, bool wide)
{
    if (!wide)
        return draw_shared_keys(app, room, draw_view_keys(app, room, y) + 1);
    return int_max(draw_view_keys(app, canvas_take_left(&room, COLUMN_WIDTH), y),
                   draw_shared_keys(app, canvas_take_right(&room, COLUMN_WIDTH), y));
}

static void draw(App *app, Dialogue *dialogue, Canvas screen)
{
    static const char advice[] = "Do plots show boxes or question marks? Press g for other glyphs.";
    Help *help = (Help *)dialogue;
    int both = 2 * COLUMN_WIDTH + COLUMN_GAP + 2;
    bool wide = pane_window_width(screen, both) == both;
    int width = pane_window_width(screen, wide ? both : COLUMN_WIDTH + 2);
    int rows = draw_keys(app, (Canvas){.grid = screen.grid, .width = width - 2}, 0, wide);
    Canvas room = pane_window(screen, width, rows + pane_measure(screen, width, advice), "Help");
    pane_paragraph(&room, STYLE_WARNING, advice);
    help->page = room.height;
    help->top = int_clamp(help->top, 0, rows - room.height);
    pane_scroll_bar(canvas_take_right(&room, 1), help->top, rows);
    canvas_take_right(&room, 1);
    draw_keys(app, room, -help->top, wide);
}

static bool act(App *app, Dialogue *dialogue, Verb verb, Input input)
{
    Help *help = (Help *)dialogue;
    (void)app;
    help->top += (verb == VERB_DOWN) - (verb == VERB_UP);
    help->top += (help->page - 1) * ((verb == VERB_PAGE_DOWN) - (verb == VERB_PAGE_UP));
    help->top += WHEEL_ROWS * ((input.key == INPUT_WHEEL_DOWN) - (input.key == INPUT_WHEEL_UP));
    return verb != VERB_GLYPHS;
}

static const DialogueKind HELP_KIND = {SCOPE_HELP, sizeof(Help), draw, act, NULL};

void help_open(App *app)
{
    app_open_dialogue(app, &HELP_KIND);
}
