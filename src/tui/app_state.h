/* All that the explorer knows, shared by its views and dialogues. For the main thread. */
#ifndef PARETOP_TUI_APP_STATE_H
#define PARETOP_TUI_APP_STATE_H

#include "base/arena.h"
#include "report/presentation.h"
#include "tui/dialogue.h"
#include "tui/explorer_options.h"
#include "tui/state/background_hypervolume.h"
#include "tui/state/file_loader.h"
#include "tui/state/live_comparison.h"
#include "tui/state/range_filter.h"
#include "tui/state/unlimited_frontier.h"
#include "tui/state/view_state.h"
#include "tui/theme.h"

/* What only the event loop, or the dispatcher, can do. */
typedef enum {
    REQUEST_NONE,
    REQUEST_SETTINGS,
    REQUEST_REDRAW,
    REQUEST_SUSPEND,
    REQUEST_QUIT
} Request;

/* A place that does something when it is clicked. */
typedef struct {
    Canvas area;
    Scope scope;
    Verb verb;
} Button;

enum { APP_MAX_DIALOGUES = 8, APP_MAX_BUTTONS = 48 };

struct App {
    ArchiveList archives;
    RunQueue queue;
    Loader loader;
    LiveComparison compared;
    BackgroundHypervolume hypervolume;
    RangeFilter filter;
    UnlimitedFrontier unlimited;

    Settings settings; /* for the next run */
    Settings configured;
    Settings flagged;   /* as the command line left them */
    bool adopted;       /* `settings` came from a saved run, and are for its data only */
    bool fills_unasked; /* `fill` is the explorer's own choice, and is dropped to compare methods */
    bool holds_unasked; /* likewise `hold`, which is chosen again for other data */
    size_t previous;    /* the serial of the archive that was put behind the latest, or 0 */
    Arena texts;        /* that reading options borrow, kept to the end */
    uint64_t next_seed; /* drawn ahead, so that the form can show it */
    size_t automatic;   /* the serial of runs that began unasked; 0 once the user takes over */

    Grid grid;
    Theme theme;
    Depth depth;
    Units units;
    double risk_free;
    double budget; /* of the last order list, or 0 */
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
    Notes exit_notes; /* handed on by explorer_run */
};

App *app_create(const ExplorerStart *start, int wake_fd, Error *error);
void app_free(App *app);

/* A copy that lasts as long as the app; NULL if memory runs out. */
char *app_keep_text(App *app, const char *text);

/* Drops all that was worked out from the open instance, before it is freed. */
void app_forget_instance(App *app);

/* Returns the zeroed struct, which the app owns; or NULL, with a message. */
void *app_open_dialogue(App *app, const DialogueKind *kind);
Dialogue *app_dialogue(const App *app);
void app_close_dialogue(App *app); /* the topmost */

/* Replaces the message, unless that is a warning or an error: then this one goes after it. */
void app_say(App *app, Style style, const char *format, ...) PRINTF_LIKE(3, 4);
void app_warn(App *app, const Notes *notes);

/* Keeps to ASCII outside a UTF-8 locale, and says so. */
void app_set_glyphs(App *app, Glyphs glyphs);

/* What the explorer takes `hold = auto` to mean; zero to leave that to the problem. */
Range app_automatic_hold(const Market *market);

/* Puts that into the settings, unless the user has chosen a count. */
void app_choose_hold(App *app, const Market *market);

/* The market of the open instance, or NULL. */
const Market *app_market(const App *app);

/* What is on show, or NULL. The front is what passes the filter, and without a point it
 * counts as none. */
const Run *app_run(const App *app);
const Nondominated *app_front(const App *app);
const ProblemSummary *app_summary(const App *app);
bool app_shows_portfolios(const App *app);
size_t app_objectives(const App *app); /* 2 if nothing is on show */
SolverKind app_solver(const App *app); /* there must be an archive on show */

/* In the Compare view that of the comparison, if there is one; otherwise app_summary. */
const ProblemSummary *app_summary_in_sight(const App *app);

/* By that problem or, in the Data view or with no archive, by the open instance. */
bool app_meets_needs(const App *app, const Action *action);

/* The two objectives that are plotted, and the next such pair. */
ObjectivePair app_axes(const App *app);
void app_next_axes(App *app);

/* The units and the risk-free rate on show. */
Presentation app_presentation(const App *app);

/* For the archive on show, of which there must be one, in the units on show. */
Projection app_projection(const App *app);

/* The command line that makes runs with these settings; `input` may be NULL. */
void app_command(const App *app, const char *input, const Settings *settings, char *text,
                 size_t size);

#endif
