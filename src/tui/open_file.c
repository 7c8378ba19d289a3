#include "tui/open_file.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/paths.h"
#include "base/text.h"
#include "io/input_options.h"
#include "tui/dialogues/menu.h"
#include "tui/dialogues/quit_dialogue.h"
#include "tui/dialogues/settings_form.h"
#include "tui/saved_run_data.h"
#include "tui/search_actions.h"
#include "tui/state/recent_files.h"
#include "tui/state/rescued_runs.h"
#include "tui/tour.h"
#include "tui/views/front_overlays.h"

enum { RESCUE_OPEN, RESCUE_LATER, RESCUE_DELETE };

static void request_file(App *app, const char *path, LoadPurpose purpose)
{
    Error error;
    if (!loader_add(&app->loader, path, &(ReadOptions){0}, purpose, &error))
        app_say(app, STYLE_ERROR, "%s", error.message);
}

void open_file(App *app, const char *path)
{
    request_file(app, path, PURPOSE_BROWSE);
}

static void open_rescued(void *context, const char *path)
{
    request_file(context, path, PURPOSE_RESCUE);
}

static void delete_rescued(void *context, const char *path)
{
    if (unlink(path) != 0)
        app_say(context, STYLE_ERROR, "Cannot delete %s.", path);
}

static void answer_rescue(App *app, size_t choice)
{
    if (choice != RESCUE_LATER)
        rescue_visit(choice == RESCUE_OPEN ? open_rescued : delete_rescued, app);
}

static void offer_rescued(App *app)
{
    size_t count = rescue_visit(NULL, NULL);
    if (count == 0)
        return;
    char text[128];
    text_format(text, sizeof text, "%zu %s kept when paretop last ended.", count,
                count == 1 ? "archive of runs was" : "archives of runs were");
    menu_open(app, &(Menu){.title = "Rescued runs",
                           .text = text,
                           .items = {[RESCUE_OPEN] = {"oy", "Open", NULL},
                                     [RESCUE_LATER] = {"n", "Not now: ask at the next start", NULL},
                                     [RESCUE_DELETE] = {"D", "Delete", NULL}},
                           .answer = answer_rescue});
}

static bool request_first_files(App *app, const ExplorerStart *start, Error *error)
{
    Loader *loader = &app->loader;
    bool named = read_options_name_input(start->reading);
    if (named && start->file_count == 0)
        return loader_add(loader, NULL, start->reading, PURPOSE_START, error);
    for (size_t i = 0; i < start->file_count; i++)
        if (!loader_add(loader, start->files[i], start->reading, PURPOSE_START, error))
            return false;
    return start->file_count > 0 || loader_add_demo(loader, start->reading, PURPOSE_START, error);
}

bool open_file_at_start(App *app, const ExplorerStart *start, Error *error)
{
    if (start->options->tour) {
        tour_begin(app);
    } else {
        if (!request_first_files(app, start, error))
            return false;
        offer_rescued(app);
    }
    loader_advance(&app->loader, app->queue.wake_fd);
    return true;
}

/* Names and overlays mean nothing for other data. */
static void forget_data(App *app)
{
    if (app->adopted)
        app->settings = app->flagged;
    app->adopted = false;
    app->settings.excluded[0] = app->settings.constraints.limits[0] = '\0';
    app->overlays.hide_frontier = true;
    for (size_t i = 0; i < app->archives.count; i++)
        app->archives.entries[i]->overlaid = false;
}

static bool is_change(const LoadRequest *request)
{
    return request->purpose == PURPOSE_CHANGE || request->purpose == PURPOSE_CHANGE_AND_RUN;
}

static void take_instance(App *app, Instance *instance)
{
    const LoadRequest *current = &app->loader.current;
    if (current->purpose == PURPOSE_START && app->queue.instance && instance->qubo)
        app_say(app, STYLE_WARNING,
                "Each file is a problem of its own; --qubo or --cut makes each an objective.");
    if (!is_change(current)) {
        if (app->queue.instance)
            forget_data(app);
        app_choose_hold(app, instance->market);
        if (app->fills_unasked)
            app->settings.fill = !instance->qubo || instance->qubo->objective_count > 1;
        app->front = (FrontView){.composition = app->front.composition, .axes = app->front.axes};
    }
    app_forget_instance(app);
    app->data.terms.fitting = instance->qubo != NULL;
    loader_note_opened(&app->loader);
    run_queue_set_instance(&app->queue, instance,
                           loader_words(&app->loader, current->path, current->reading));
    if (current->purpose == PURPOSE_TOUR) {
        tour_resume(app);
        return;
    }
    tour_end(app);
    if (current->purpose != PURPOSE_RESUME)
        app_warn(app, &instance->notes);
    if (current->purpose == PURPOSE_CHANGE || current->purpose == PURPOSE_RESUME)
        return;
    Scope view =
        current->purpose == PURPOSE_START || app->view == SCOPE_ANNEAL ? app->view : SCOPE_FRONT;
    const ArchiveEntry *entry = search_actions_run(app);
    if (entry && current->purpose == PURPOSE_START)
        app->automatic = entry->serial;
    app->view = view;
}

/* `instance` is NULL if the data could not be read. */
static void take_data_of_run(App *app, Instance *instance)
{
    const LoadRequest *current = &app->loader.current;
    ArchiveEntry *entry = archives_find(&app->archives, current->serial);
    if (instance && entry && saved_run_data_match(entry, instance)) {
        take_instance(app, instance);
        saved_run_data_adopt(app, entry);
        return;
    }
    instance_free(instance);
    if (entry) {
        entry->loaded = false;
        app_say(app, STYLE_WARNING, "The data have changed since this run was saved.");
    }
    if (current->asked)
        request_file(app, current->path, PURPOSE_BROWSE);
}

static void take_runs(App *app, Archive *archive)
{
    const LoadRequest *current = &app->loader.current;
    ArchiveList *archives = &app->archives;
    Error error;
    /* The demo that started by itself gives way to the work that is picked up again. */
    bool demo = app->queue.instance && loader_is_demo(app->loader.opened.path);
    ArchiveEntry *automatic = archives_find(archives, app->automatic);
    bool replaces_demo = current->purpose == PURPOSE_RESCUE && demo && app->automatic != 0;
    if (replaces_demo && automatic)
        run_queue_drop(&app->queue, automatic);
    ArchiveEntry *entry = archives_add(archives, archive, &error);
    if (!entry) {
        app_say(app, STYLE_ERROR, "%s", error.message);
        return;
    }
    entry->shown_run = 0;
    entry->loaded = true;
    if (archive->input.count > 0) {
        char words[2 * OPTION_VALUE_SIZE] = "";
        input_options_append(&archive->input, words, sizeof words);
        entry->input = strdup(words);
    }
    if ((!app->queue.instance || replaces_demo) && app->loader.count == 0)
        saved_run_data_request(app, entry);
    if (current->purpose == PURPOSE_RESCUE) {
        entry->rescued = strdup(current->path);
        app->view = SCOPE_RUNS;
    } else if (current->purpose == PURPOSE_START && !archives->marks[SIDE_B]) {
        archives_mark(archives, entry, archives->marks[SIDE_A] ? SIDE_B : SIDE_A);
        app->view = archives->marks[SIDE_B] ? SCOPE_COMPARE : SCOPE_FRONT;
    } else if (app->view == SCOPE_DATA) {
        app->view = SCOPE_FRONT;
    }
}

static const Option *unclear_option(const Loader *loader)
{
    const char *path = loader->current.path;
    const Error *error = &loader->task.error;
    /* Standard input cannot be read a second time. */
    bool repeatable = !path || strcmp(path, "-") != 0;
    return error->kind == ERROR_UNCLEAR && repeatable ? option_find(READ_OPTIONS, error->option)
                                                      : NULL;
}

static void answer_unclear(App *app, size_t choice)
{
    Loader *loader = &app->loader;
    const Option *option = unclear_option(loader);
    Error error;
    if (option &&
        option_parse(option, option->choices[choice + 1], &loader->current.reading, &error))
        loader_retry(loader, app->queue.wake_fd);
}

/* The words of a flag that do not explain themselves. */
static const char *spelt_out(const char *choice)
{
    static const char *const spellings[][2] = {
        {"dmy", "day, month, year"},
        {"mdy", "month, day, year"},
        {"ymd", "year, month, day"},
        {"percent", "percent: 1.5 is 1.5%"},
        {"fraction", "fractions: 0.015 is 1.5%"},
        {"point", "a decimal point: 1,234.5"},
        {"comma", "a decimal comma: 1.234,5"},
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (strcmp(choice, spellings[i][0]) == 0)
            return spellings[i][1];
    return choice;
}

static void ask_unclear(App *app, const Option *option)
{
    static const char *const keys[MENU_MAX_ITEMS] = {"1", "2", "3", "4", "5", "6", "7", "8",
                                                     "9", "a", "b", "c", "d", "e", "f", "g"};
    char text[ERROR_MESSAGE_SIZE + 128];
    text_format(text, sizeof text, "%s.\n\nWhich is it?", app->loader.task.error.message);
    Menu menu = {.title = "This file is unclear", .text = text, .answer = answer_unclear};
    for (size_t i = 0; i < MENU_MAX_ITEMS && option->choices[i + 1]; i++)
        menu.items[i] = (MenuItem){keys[i], spelt_out(option->choices[i + 1]), NULL};
    menu_open(app, &menu);
}

static void fail(App *app, const Error *error)
{
    app->failed = true;
    app->failure = *error;
    app->request = REQUEST_QUIT;
}

static void take_failure(App *app)
{
    const Loader *loader = &app->loader;
    const Error *error = &loader->task.error;
    const Option *option = unclear_option(loader);
    if (option) {
        ask_unclear(app, option);
    } else if (is_change(&loader->current)) {
        form_open_refused(app, &loader->current.reading, error);
    } else if (loader->current.purpose == PURPOSE_START && !quit_would_lose_runs(app)) {
        fail(app, error);
    } else {
        menu_tell(app, "Cannot open the file", "%s", error->message);
    }
}

static void take_result(App *app)
{
    Loader *loader = &app->loader;
    const LoadRequest *current = &loader->current;
    if (atomic_load(&loader->task.cancelled)) {
        app_say(app, STYLE_TEXT, "Loading was cancelled.");
        return;
    }
    if (!loader->task.succeeded && current->purpose != PURPOSE_RESUME) {
        take_failure(app);
        return;
    }
    Loaded loaded = loader->loaded;
    loader->loaded = (Loaded){0};
    if (current->purpose == PURPOSE_RESUME) {
        archive_destroy(loaded.runs);
        take_data_of_run(app, loaded.instance);
        return;
    }
    if (loaded.instance)
        take_instance(app, loaded.instance);
    else
        take_runs(app, loaded.runs);
    if (current->path && current->purpose != PURPOSE_RESCUE && !loader_is_demo(current->path))
        recent_add(current->path);
}

bool open_file_update(App *app)
{
    bool finished = task_collect(&app->loader.task);
    if (finished)
        take_result(app);
    const char *frontier = app->overlays.unread_frontier;
    if (frontier && (app->archives.shown || app->queue.instance)) {
        Error error;
        app->overlays.unread_frontier = NULL;
        if (!overlays_load_frontier(app, frontier, &error))
            fail(app, &error);
    }
    /* The next file waits, since a question on the screen may be about the last. */
    if (app->dialogue_count == 0 && !app->loader.task.busy && app->loader.count > 0) {
        saved_run_data_recognise(app, &app->loader.waiting[0]);
        loader_advance(&app->loader, app->queue.wake_fd);
    }
    return finished;
}
