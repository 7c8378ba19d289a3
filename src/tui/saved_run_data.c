#include "tui/saved_run_data.h"

#include <stdlib.h>
#include <string.h>

#include "io/input_options.h"

/* The archive may be dropped, so the options borrow from a copy that the app keeps. */
static bool restore(App *app, const InputRecord *record, const char **path, ReadOptions *reading)
{
    Error ignored;
    if (!input_options_are_present(record))
        return false;
    InputRecord kept = {arena_array(&app->texts, record->count, sizeof(InputWord)),
                        .count = record->count};
    for (size_t i = 0; kept.words && i < kept.count; i++)
        kept.words[i] =
            (InputWord){record->words[i].name, app_keep_text(app, record->words[i].value)};
    *reading = (ReadOptions){0};
    return !app->texts.failed && input_options_restore(&kept, path, reading, &ignored);
}

void saved_run_data_request(App *app, const ArchiveEntry *entry)
{
    const char *path;
    ReadOptions reading;
    Error ignored;
    if (restore(app, &entry->archive->input, &path, &reading) &&
        loader_add(&app->loader, path, &reading, PURPOSE_RESUME, &ignored))
        app->loader.waiting[app->loader.count - 1].serial = entry->serial;
}

static bool name_one_place(const char *a, const char *b)
{
    char *first = realpath(a, NULL);
    char *second = realpath(b, NULL);
    bool same = first && second && strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

void saved_run_data_recognise(App *app, LoadRequest *request)
{
    const ArchiveEntry *entry = app->archives.shown;
    if (!entry || !entry->loaded || !request->path ||
        (request->purpose != PURPOSE_START && request->purpose != PURPOSE_BROWSE))
        return;
    char *flags = loader_words(&app->loader, NULL, request->reading);
    const char *path;
    ReadOptions reading;
    if (flags && !*flags && restore(app, &entry->archive->input, &path, &reading) && path &&
        name_one_place(path, request->path))
        *request = (LoadRequest){request->path, reading, PURPOSE_RESUME, entry->serial, true};
    free(flags);
}

bool saved_run_data_match(const ArchiveEntry *entry, const Instance *instance)
{
    const Settings *settings = &entry->archive->settings;
    Error ignored;
    Problem *problem =
        problem_create(instance, &settings->constraints, settings->excluded, NULL, &ignored);
    bool same = problem && problem->summary.fingerprint == entry->archive->summary.fingerprint;
    problem_free(problem);
    return same;
}

void saved_run_data_adopt(App *app, ArchiveEntry *entry)
{
    Settings settings = entry->archive->settings;
    Error ignored;
    bool had_command = *settings.command.text != '\0';
    settings.command = app->flagged.command;
    settings.threads = app->flagged.threads;
    if (settings.solver == SOLVER_COMMAND)
        settings.solver = SOLVER_AUTO;
    for (const Option *option = SETTINGS_OPTIONS; option->name; option++) {
        char flagged[OPTION_VALUE_SIZE];
        char configured[OPTION_VALUE_SIZE];
        option_format(option, &app->flagged, flagged, sizeof flagged);
        option_format(option, &app->configured, configured, sizeof configured);
        if (strcmp(flagged, configured) != 0)
            option_parse(option, flagged, &settings, &ignored);
    }
    app->settings = settings;
    app->fills_unasked = app->holds_unasked = false;
    app->adopted = true;
    entry->reading = app->loader.opened.reading;
    run_queue_prepare(&app->queue, &entry->archive->settings, &ignored);
    if (had_command)
        app_say(app, STYLE_WARNING,
                "This run's solver command is not taken from the file: p can set one.");
    else
        app_say(app, STYLE_TEXT,
                "Its data are open again, with its settings: r runs, and f fills.");
}
