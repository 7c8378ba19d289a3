#include "tui/quitting.h"

#include "base/text.h"
#include "tui/dialogues/exporter.h"
#include "tui/dialogues/menu.h"
#include "tui/work/rescue.h"

enum { DISCARD, KEEP, SAVE, STAY };

/* A search that began by itself and cost less than this is easier repeated than asked about. */
static const double GLANCE_SECONDS = 10;

static double seconds_spent(const Engine *engine, const Entry *entry)
{
    double seconds = 0;
    for (size_t i = 0; i < entry->archive->count; i++) {
        bool live = entry == engine->active && i == engine->active_run;
        seconds += live ? engine->progress.seconds : entry->archive->runs[i]->seconds;
    }
    return seconds;
}

bool quitting_would_lose_runs(const App *app)
{
    const Entry *glance = shelf_find(&app->shelf, app->glance);
    bool cheap = glance && entry_needs_saving(glance) &&
                 seconds_spent(&app->engine, glance) < GLANCE_SECONDS;
    return shelf_unsaved_runs(&app->shelf) > (cheap ? glance->archive->count : 0);
}

static void show_first_unsaved(Shelf *shelf)
{
    for (size_t i = 0; !(shelf->shown && entry_needs_saving(shelf->shown)) && i < shelf->count; i++)
        shelf->shown = shelf->entries[i];
}

static void answer(App *app, size_t choice)
{
    Error error;
    if (choice == DISCARD) {
        for (size_t i = 0; i < app->shelf.count; i++)
            entry_set_saved(app->shelf.entries[i]);
        app->request = REQUEST_QUIT;
    } else if (choice == KEEP) {
        engine_stop(&app->engine);
        if (rescue_save(&app->shelf, false, &app->farewell, &error))
            app->request = REQUEST_QUIT;
        else
            menu_tell(app, "Cannot keep the runs", "%s.", error.message);
    } else if (choice == SAVE) {
        show_first_unsaved(&app->shelf);
        exporter_open(app, FORMAT_JSON);
    }
}

void quitting_begin(App *app)
{
    if (!quitting_would_lose_runs(app)) {
        app->request = REQUEST_QUIT;
        return;
    }
    size_t runs = shelf_unsaved_runs(&app->shelf);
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
