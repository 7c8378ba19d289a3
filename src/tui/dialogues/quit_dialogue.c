#include "tui/dialogues/quit_dialogue.h"

#include "base/text.h"
#include "tui/dialogues/export_dialogue.h"
#include "tui/dialogues/menu.h"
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

static void show_first_unsaved(ArchiveList *archives)
{
    for (size_t i = 0;
         !(archives->shown && entry_needs_saving(archives->shown)) && i < archives->count; i++)
        archives->shown = archives->entries[i];
}

static void answer(App *app, size_t choice)
{
    Error error;
    if (choice == DISCARD) {
        for (size_t i = 0; i < app->archives.count; i++)
            entry_set_saved(app->archives.entries[i]);
        app->request = REQUEST_QUIT;
    } else if (choice == KEEP) {
        run_queue_stop(&app->queue);
        if (rescue_save(&app->archives, false, &app->exit_notes, &error))
            app->request = REQUEST_QUIT;
        else
            menu_tell(app, "Cannot keep the runs", "%s.", error.message);
    } else if (choice == SAVE) {
        show_first_unsaved(&app->archives);
        exporter_open(app, FORMAT_JSON);
    }
}

void quit_begin(App *app)
{
    if (!quit_would_lose_runs(app)) {
        app->request = REQUEST_QUIT;
        return;
    }
    size_t runs = archives_unsaved_runs(&app->archives);
    char text[64];
    text_format(text, sizeof text, "%zu %s not saved.", runs, runs == 1 ? "run is" : "runs are");
    menu_open(app, &(Menu){.title = "Quit",
                           .text = text,
                           .items = {[DISCARD] = {"qy", "Quit without saving", NULL},
                                     [KEEP] = {"w", "Keep for the next start, and quit", NULL},
                                     [SAVE] = {"s", "Save to a file first", NULL},
                                     [STAY] = {"n", "Stay", NULL}},
                           .answer = answer});
}
