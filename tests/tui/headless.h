/* The explorer without a terminal, in the test's own process, where its state and its colours can
 * be checked. The scratch folder is its folder and its home. */
#ifndef PARETOP_TESTS_TUI_HEADLESS_H
#define PARETOP_TESTS_TUI_HEADLESS_H

#include <locale.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/text.h"
#include "support/tmux.h"
#include "tui/event_dispatch.h"
#include "tui/open_file.h"
#include "tui/screen_layout.h"

#define PAGE_DOWN "\016"
#define DOWN "\017"
#define ERASE "\025"

static inline Screen headless_screen(App *app)
{
    Screen screen = {""};
    FILE *stream = fmemopen(screen.text, sizeof screen.text, "w");
    require(stream && grid_reset(&app->grid, 80, 24));
    screen_draw(app);
    grid_print(&app->grid, stream);
    fclose(stream);
    return screen;
}

static inline bool headless_is_busy(const App *app)
{
    const RunQueue *queue = &app->queue;
    bool waiting = queue->stepping && queue->state == JOB_WAITING;
    return app->loader.task.busy || app->compared.task.busy ||
           (app->loader.count > 0 && app->dialogue_count == 0) ||
           (!waiting && (queue->job || run_queue_pending(queue) > 0));
}

/* The screen, once all background work has ended. */
static inline Screen headless_wait(App *app)
{
    double deadline = clock_now() + 120;
    for (dispatch_updates(app); headless_is_busy(app); dispatch_updates(app)) {
        require(clock_now() < deadline);
        nanosleep(&(struct timespec){.tv_nsec = 500000}, NULL);
    }
    return headless_screen(app);
}

/* For what comes while a run waits between its steps. */
static inline Screen headless_await(App *app, const char *text)
{
    double deadline = clock_now() + 120;
    Screen screen = headless_wait(app);
    for (; !strstr(screen.text, text); screen = headless_wait(app))
        require(clock_now() < deadline);
    return screen;
}

static inline Screen headless_type(App *app, const char *keys)
{
    for (; *keys; keys++) {
        uint32_t key = *keys == *PAGE_DOWN ? INPUT_PAGE_DOWN
                       : *keys == *DOWN    ? INPUT_DOWN
                                           : (uint32_t)*keys;
        dispatch_input(app, (Input){.key = key});
        dispatch_updates(app);
        headless_screen(app);
    }
    return headless_wait(app);
}

/* Opens a file, or what the options name. `options` has names and values in turn, and then NULL. */
static inline App *headless_start(const char *file, const char *const *options)
{
    Path home = support_scratch("");
    require(chdir(home.text) == 0 && setenv("HOME", home.text, 1) == 0);
    require(unsetenv("XDG_STATE_HOME") == 0 && unsetenv("XDG_CONFIG_HOME") == 0);
    setlocale(LC_CTYPE, "C.UTF-8");
    Error error;
    ReadOptions reading = {0};
    Settings configured = settings_default();
    Settings settings = configured;
    settings.steps = 300;
    settings.seed = (Seed){1, true};
    for (; options && *options; options += 2) {
        const Option *option = option_find(SETTINGS_OPTIONS, options[0]);
        require(option ? option_parse(option, options[1], &settings, &error)
                       : option_parse(option_find(READ_OPTIONS, options[0]), options[1], &reading,
                                      &error));
    }

    Path theme = support_source("themes/dark.ini");
    ExplorerStart start = {&(ExplorerOptions){.theme = theme.text, .yearly = true}, &settings,
                           &configured, .files = NULL};
    App *app = app_create(&start, -1, &error);
    require(app);
    /* Asked for directly, so that no rescued runs of whoever runs the test are offered. */
    require(loader_add(&app->loader, file, &reading, PURPOSE_START, &error));
    headless_wait(app);
    return app;
}

static inline void headless_shell(const char *command)
{
    Outcome outcome = support_shell("%s", command);
    if (outcome.status != 0)
        fail_msg("%s: %s", command, outcome.err);
    support_outcome_free(&outcome);
}

/* Twelve assets, with three years of weekly prices. */
static inline const char *headless_prices(void)
{
    headless_shell("paretop generate --assets 12 --periods 160 --frequency weekly -o prices.csv");
    return "prices.csv";
}

#define OPTIONS(...) ((const char *const[]){__VA_ARGS__, NULL})

#endif
