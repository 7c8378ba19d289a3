#include "tui/explorer.h"

#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#include "base/clock.h"
#include "base/memory.h"
#include "tui/event_dispatch.h"
#include "tui/keyboard.h"
#include "tui/open_file.h"
#include "tui/screen_layout.h"
#include "tui/signals.h"
#include "tui/state/rescued_runs.h"
#include "tui/terminal.h"

const char *const GLYPH_CHOICE_NAMES[] = {"auto", "braille", "blocks", "ascii", NULL};

/* Keys are answered at once, but news from the background is shown no more often than this, which
 * keeps a slow line from falling behind. */
static const double FRAME_SECONDS = 0.14;

/* So many keys may be taken before a frame is sent. */
enum { MOST_KEYS = 64 };

typedef struct {
    App *app;
    Terminal *terminal;
    Signals signals;
    int keyboard_fd;
    double painted_at;
    bool stale;
} Loop;

static void draw(App *app)
{
    int width;
    int height;
    terminal_size(&width, &height);
    grid_reset(&app->grid, width, height);
    screen_draw(app);
}

static void paint(Loop *loop)
{
    terminal_paint(loop->terminal, &loop->app->grid, &loop->app->theme);
    loop->painted_at = clock_now();
    loop->stale = false;
}

static void suspend(Loop *loop)
{
    /* Time spent stopped must not be charged to the search, so let it reach its pause first. */
    const struct timespec delay = {.tv_nsec = 60000000};
    RunQueue *queue = &loop->app->queue;
    bool paused = queue->paused;
    run_queue_set_paused(queue, true);
    terminal_release();
    if (queue->job)
        nanosleep(&delay, NULL);
    signals_suspend();
    run_queue_set_paused(queue, paused);
}

/* Each key acts on the picture that the one before it left, so the grid is drawn in between. */
static int take_keys(Loop *loop)
{
    App *app = loop->app;
    Input input;
    int count = 0;
    for (; count < MOST_KEYS && app->request == REQUEST_NONE && keyboard_read(&input); count++) {
        dispatch_input(app, input);
        dispatch_updates(app);
        draw(app);
    }
    return count;
}

/* Returns whether the screen must be drawn afresh. */
static bool serve_requests(Loop *loop)
{
    App *app = loop->app;
    bool suspending = app->request == REQUEST_SUSPEND || signals_take_suspend();
    if (suspending)
        suspend(loop);
    bool afresh = signals_take_resize() || suspending || app->request == REQUEST_REDRAW;
    if (afresh)
        terminal_refresh(loop->terminal);
    if (app->request != REQUEST_QUIT)
        app->request = REQUEST_NONE;
    return afresh;
}

/* False if the terminal has gone. */
static bool wait_for_events(Loop *loop, bool impatient)
{
    struct pollfd sources[] = {{loop->keyboard_fd, POLLIN, 0},
                               {loop->signals.listen_fd, POLLIN, 0}};
    double due = fmax(0, loop->painted_at + FRAME_SECONDS - clock_now());
    int milliseconds = impatient ? 0 : loop->stale ? (int)ceil(1000 * due) : -1;
    if (poll(sources, COUNT_OF(sources), milliseconds) > 0 && sources[1].revents) {
        signals_drain(&loop->signals);
        loop->stale = true;
    }
    return !(sources[0].revents & (POLLHUP | POLLERR | POLLNVAL));
}

/* Returns the signal that ended it, or 0. */
static int run_loop(Loop *loop)
{
    App *app = loop->app;
    draw(app);
    paint(loop);
    for (int keys = 0; app->request != REQUEST_QUIT;) {
        /* Curses may hold keys that poll cannot see, so ask it until it has none. */
        if (!wait_for_events(loop, keys > 0))
            return SIGHUP;
        if (signals_ending())
            return signals_ending();
        keys = take_keys(loop);
        bool afresh = serve_requests(loop);
        bool due = loop->stale && clock_now() >= loop->painted_at + FRAME_SECONDS;
        if (keys == 0)
            due |= dispatch_updates(app);
        if (afresh || (keys == 0 && due))
            draw(app);
        if (afresh || keys > 0 || due)
            paint(loop);
    }
    return 0;
}

static void choose_glyphs(App *app, GlyphChoice choice)
{
    Glyphs glyphs = choice == GLYPHS_AUTO ? terminal_glyphs() : (Glyphs)(choice - 1);
    app_set_glyphs(app, glyphs);
}

static bool run_on_terminal(Loop *loop, const ExplorerStart *start, ExplorerEnd *end, Error *error)
{
    App *app = loop->app;
    Notes notes = {0};
    loop->terminal = terminal_open(start->keyboard, &notes, error);
    app_warn(app, &notes);
    notes_clear(&notes);
    if (!loop->terminal)
        return false;
    choose_glyphs(app, start->options->glyphs);
    app->depth = terminal_depth(loop->terminal);
    bool started = open_file_at_start(app, start, error);
    if (started)
        end->signal = run_loop(loop);

    /* The runs come first: writing to a dropped connection may never return. */
    run_queue_stop(&app->queue);
    bool saved = !end->signal || rescue_save(&app->archives, true, &app->exit_notes, error);
    terminal_close(loop->terminal);
    if (app->failed)
        *error = app->failure;
    return started && saved && !app->failed;
}

bool explorer_run(const ExplorerStart *start, ExplorerEnd *end, Error *error)
{
    *end = (ExplorerEnd){0};
    Loop loop = {.keyboard_fd = fileno(start->keyboard)};
    if (!signals_open(&loop.signals, error))
        return false;
    loop.app = app_create(start, loop.signals.wake_fd, error);
    bool fine = loop.app && run_on_terminal(&loop, start, end, error);
    signals_release();
    if (loop.app) {
        end->notes = loop.app->exit_notes;
        loop.app->exit_notes = (Notes){0};
        app_free(loop.app);
    }
    signals_close(&loop.signals);
    return fine;
}
