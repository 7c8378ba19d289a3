#include "tui/dialogues/quit_dialogue.h"

#include <string.h>
#include <sys/stat.h>

#include "base/paths.h"
#include "base/text.h"
#include "report/archive_export.h"
#include "tui/dialogues/file_listing.h"
#include "tui/dialogues/menu.h"
#include "tui/dialogues/prompt.h"
#include "tui/state/recent_files.h"
#include "tui/state/rescued_runs.h"

enum { DISCARD, KEEP, SAVE, STAY };

/* A search that began by itself and cost less than this is easier repeated than asked about. */
static const double CHEAP_SECONDS = 10;

static double seconds_spent(const RunQueue *queue, const ArchiveEntry *entry)
{
    double seconds = 0;
    for (size_t i = 0; i < entry->archive->count; i++) {
        bool live = entry == queue->active && i == queue->active_run;
        seconds += live ? queue->progress.seconds : entry->archive->runs[i]->seconds;
    }
    return seconds;
}

bool quit_would_lose_runs(const App *app)
{
    const ArchiveEntry *automatic = archives_find(&app->archives, app->automatic);
    bool cheap = automatic && entry_needs_saving(automatic) &&
                 seconds_spent(&app->queue, automatic) < CHEAP_SECONDS;
    return archives_unsaved_runs(&app->archives) > (cheap ? automatic->archive->count : 0);
}

static size_t count_unsaved_archives(const ArchiveList *archives)
{
    size_t count = 0;
    for (size_t i = 0; i < archives->count; i++)
        count += entry_needs_saving(archives->entries[i]);
    return count;
}

static void quit(App *app)
{
    size_t kept = 0;
    for (size_t i = 0; i < app->archives.count; i++)
        kept += app->archives.entries[i]->rescued != NULL;
    if (kept > 0)
        notes_add(&app->exit_notes, NOTE_WARNING,
                  "%zu rescued archive%s will be offered again at the next start", kept,
                  text_plural(kept));
    app->request = REQUEST_QUIT;
}

/* The stem and the ending, with a number between them if that name is taken. */
static void find_free_name(const char *stem, const char *ending, char path[PATH_MAX])
{
    struct stat status;
    text_format(path, PATH_MAX, "%s%s", stem, ending);
    for (int number = 2; lstat(path, &status) == 0; number++)
        text_format(path, PATH_MAX, "%s-%d%s", stem, number, ending);
}

static bool save_entry(ArchiveEntry *entry, const char *place, bool in_folder, Error *error)
{
    char path[PATH_MAX];
    text_format(path, sizeof path, "%s", place);
    if (in_folder) {
        char stem[PATH_MAX];
        text_format(stem, sizeof stem, "%s/%s", place, entry_file_stem(entry, NULL).text);
        find_free_name(stem, ".json", path);
    }
    if (!archive_export(entry->archive, &(Presentation){0}, FORMAT_JSON, path, error))
        return false;
    entry_set_saved_as(entry, path);
    recent_add(path);
    return true;
}

/* No file is replaced. After a failure, what is still unsaved can be tried elsewhere. */
static bool save_all(App *app, const char *typed, bool in_folder, Error *error)
{
    char place[PATH_MAX];
    struct stat status;
    listing_expand(typed, place);
    if (!*place || strcmp(place, "-") == 0)
        return error_set(error, "Type a name.");
    if (lstat(place, &status) == 0 && !(in_folder && S_ISDIR(status.st_mode)))
        return error_set(error, "%s exists already: type another name.", place);
    if (in_folder && !paths_make_folder(place, error))
        return false;
    run_queue_stop(&app->queue);
    size_t runs = archives_unsaved_runs(&app->archives);
    for (size_t i = 0; i < app->archives.count; i++) {
        ArchiveEntry *entry = app->archives.entries[i];
        if (entry_needs_saving(entry) && !save_entry(entry, place, in_folder, error))
            return false;
    }
    notes_add(&app->exit_notes, NOTE_WARNING, "saved %zu run%s in %s%s", runs, text_plural(runs),
              place, in_folder ? "; give its files to paretop to open them again" : "");
    quit(app);
    return true;
}

static bool save_in_folder(App *app, const char *typed, Error *error)
{
    return save_all(app, typed, true, error);
}

/* A queued archive may have got its first run while the name was typed. */
static bool save_in_file(App *app, const char *typed, Error *error)
{
    return save_all(app, typed, count_unsaved_archives(&app->archives) > 1, error);
}

static void ask_where_to_save(App *app)
{
    const ArchiveList *archives = &app->archives;
    bool several = count_unsaved_archives(archives) > 1;
    const ArchiveEntry *entry = archives->shown;
    for (size_t i = 0; i < archives->count; i++)
        if (entry_needs_saving(archives->entries[i]))
            entry = archives->entries[i];
    char name[PATH_MAX];
    find_free_name(entry_file_stem(entry, several ? "runs" : NULL).text, several ? "" : ".json",
                   name);
    prompt_open(app,
                &(Prompt){"Save and quit",
                          several ? "The folder, which gets a file for each archive:" : "The file:",
                          name, several ? save_in_folder : save_in_file});
}

static void answer(App *app, size_t choice)
{
    Error error;
    if (choice == DISCARD) {
        quit(app);
    } else if (choice == KEEP) {
        run_queue_stop(&app->queue);
        if (rescue_save(&app->archives, false, &app->exit_notes, &error))
            quit(app);
        else
            menu_tell(app, "Cannot keep the runs", "%s.", error.message);
    } else if (choice == SAVE) {
        ask_where_to_save(app);
    }
}

void quit_begin(App *app)
{
    if (!quit_would_lose_runs(app)) {
        quit(app);
        return;
    }
    size_t runs = archives_unsaved_runs(&app->archives);
    char text[64];
    text_format(text, sizeof text, "%zu %s not saved.", runs, runs == 1 ? "run is" : "runs are");
    menu_open(app, &(Menu){.title = "Quit",
                           .text = text,
                           .items = {[DISCARD] = {"qy", "Quit without saving", NULL},
                                     [KEEP] = {"w", "Keep for the next start, and quit", NULL},
                                     [SAVE] = {"s",
                                               count_unsaved_archives(&app->archives) > 1
                                                   ? "Save them all to a folder first"
                                                   : "Save to a file first",
                                               NULL},
                                     [STAY] = {"n", "Stay", NULL}},
                           .answer = answer});
}
