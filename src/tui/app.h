/* All that the explorer knows, shared by its views and dialogues. For the main thread. */
#ifndef PARETOP_TUI_APP_H
#define PARETOP_TUI_APP_H

#include "tui/dialogues/dialogue.h"
#include "tui/explorer.h"
#include "tui/theme.h"
#include "tui/tour.h"
#include "tui/views/anneal.h"
#include "tui/views/compare.h"
#include "tui/views/data.h"
#include "tui/views/front.h"
#include "tui/views/overlays.h"
#include "tui/views/runs.h"
#include "tui/work/bound.h"
#include "tui/work/contest.h"
#include "tui/work/loader.h"

/* What only the event loop can do. */
typedef enum { REQUEST_NONE, REQUEST_REDRAW, REQUEST_SUSPEND, REQUEST_QUIT } Request;

/* A place that does something when it is clicked. */
typedef struct {
    Canvas area;
    Scope scope;
    Verb verb;
} Button;

enum { APP_MAX_DIALOGUES = 8, APP_MAX_BUTTONS = 48 };

struct App {
    Shelf shelf;
    Engine engine;
    Loader loader;
    Contest contest;
    Bound bound;

    Settings settings; /* for the next run */
    Settings configured;
    uint64_t next_seed; /* drawn ahead, so that the form can show it */
    size_t glance; /* the serial of the runs that began by themselves; 0 once the user takes over */

    Grid grid;
    Theme theme;
    Units units;
    double risk_free;
    Overlays overlays;

    Scope view;
    DataView data;
    FrontView front;
    AnnealView anneal;
    RunsView runs;
    CompareView compare;
    Tour tour;
    Dialogue *dialogues[APP_MAX_DIALOGUES]; /* the last has the keys */
    size_t dialogue_count;
    Button buttons[APP_MAX_BUTTONS];
    size_t button_count;

    char message[ERROR_MESSAGE_SIZE]; /* stays until the next key */
    Style message_style;

    Request request;
    bool failed; /* the program ends with `failure` */
    Error failure;
    Notes farewell; /* handed on by explorer_run */
};

App *app_create(const ExplorerStart *start, int wake_fd, Error *error);
void app_free(App *app);

/* Replaces the message, unless that is a warning or an error: then this one goes after it. */
void app_say(App *app, Style style, const char *format, ...) PRINTF_LIKE(3, 4);
void app_warn(App *app, const Notes *notes);

/* Keeps to ASCII outside a UTF-8 locale, and says so. */
void app_set_glyphs(App *app, Glyphs glyphs);

/* The market of the open instance, or NULL. */
const Market *app_market(const App *app);

/* For the archive on show, of which there must be one, in the units on show. */
Projection app_projection(const App *app);

/* Return over the risk-free rate for each unit of deviation, in the units on show. NaN without
 * risk. */
double app_sharpe(const App *app, double periods_per_year, Point point);

/* The command line that makes runs with these settings; `input` may be NULL. */
void app_command(const App *app, const char *input, const Settings *settings, char *text,
                 size_t size);

#endif
