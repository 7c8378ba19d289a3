#include "tui/tour.h"

#include <stdlib.h>

#include "base/paths.h"
#include "base/text.h"
#include "tui/front_shape.h"
#include "tui/tour_pages.h"
#include "tui/widgets/pane.h"

enum { TEXT_WIDTH = 110, TEXT_SIZE = 512 };

static bool is_finished(const App *app, TourSearch search)
{
    const ArchiveEntry *entry = tour_entry(app, search);
    return search == TOUR_NO_SEARCH || (entry_run(entry) && entry->pending == 0 &&
                                        entry != app->queue.active && !entry_run(entry)->partial);
}

/* A page that was turned early must not keep the next one waiting. Traces are kept for the latest
 * run only, so a page about them may have to run again. */
static void drop_unwanted(App *app, const TourPage *page)
{
    for (TourSearch search = TOUR_FILLED; search < TOUR_SEARCH_COUNT; search++) {
        ArchiveEntry *entry = tour_entry(app, search);
        if (!entry)
            continue;
        entry->stepped = false;
        bool wanted = search == page->shown || search == page->other || page->view == SCOPE_RUNS;
        bool under_way = entry->pending > 0 || entry == app->queue.active;
        bool untraced = search == page->shown && page->view == SCOPE_ANNEAL &&
                        entry->serial != app->queue.traced_serial;
        if (untraced || (!is_finished(app, search) && !(wanted && under_way)))
            run_queue_drop(&app->queue, entry);
    }
}

static ArchiveEntry *find_or_start(App *app, TourSearch search, bool stepped)
{
    ArchiveEntry *entry = tour_entry(app, search);
    if (entry || search == TOUR_NO_SEARCH)
        return entry;
    entry = tour_start_search(app, search);
    if (entry)
        entry->stepped = stepped;
    return entry;
}

static void set_display(App *app, TourDisplay display)
{
    app->overlays.hypervolume = display == DISPLAY_HYPERVOLUME;
    app->overlays.hide_lambdas = display == DISPLAY_WITHOUT_LAMBDAS ||
                                 display == DISPLAY_HYPERVOLUME || display == DISPLAY_DENT;
    app->overlays.has_tangent = false;
    /* Areas and straight lines are what they seem only with risk as variance. */
    app->units.variance = display != DISPLAY_PLAIN && display != DISPLAY_WITHOUT_LAMBDAS &&
                          display != DISPLAY_WITHOUT_OTHER;
    app->front.zoom.moved = false;
    app->front.cursor = (Cursor){0};
}

/* Returns whether the page must wait for other data than are open. */
static bool request_data(App *app, const TourPage *page)
{
    const Instance *instance = app->queue.instance;
    bool example = page->shown == TOUR_THREE;
    if (instance && example == (instance->qubo != NULL))
        return false;
    Error error;
    char *path = paths_bundled(example ? "data/examples/three-objectives.dat" : LOAD_DEMO);
    app->tour.ready = false;
    if (!path || !loader_add(&app->loader, path, &(ReadOptions){0}, PURPOSE_TOUR, &error)) {
        app_say(app, STYLE_ERROR, "The tour ends, because its data are not installed.");
        app->tour.active = false;
    }
    free(path);
    return true;
}

static void open_page(App *app)
{
    const TourPage *page = &TOUR_PAGES[app->tour.page];
    ArchiveList *archives = &app->archives;
    if (request_data(app, page))
        return;
    app->view = page->view;
    set_display(app, page->display);
    drop_unwanted(app, page);
    run_queue_set_stepping(&app->queue, false);
    run_queue_set_paused(&app->queue, false);
    ArchiveEntry *other = find_or_start(app, page->other, false);
    ArchiveEntry *shown = find_or_start(app, page->shown, page->display == DISPLAY_STEPPED);
    if (shown)
        archives->shown = shown;
    if (page->view == SCOPE_COMPARE) {
        archives->marks[SIDE_A] = shown;
        archives->marks[SIDE_B] = other;
    }
    for (size_t i = 0; i < archives->count; i++)
        archives->entries[i]->overlaid = false;
    if (other)
        other->overlaid = page->view == SCOPE_FRONT && page->display != DISPLAY_WITHOUT_OTHER;
}

void tour_begin(App *app)
{
    Error error;
    app->tour =
        (Tour){.active = loader_add_demo(&app->loader, &(ReadOptions){0}, PURPOSE_TOUR, &error)};
    if (!app->tour.active)
        app_say(app, STYLE_ERROR, "There is no tour, because %s.", error.message);
}

void tour_resume(App *app)
{
    app->tour.ready = true;
    if (app->tour.active)
        open_page(app);
}

void tour_end(App *app)
{
    if (app->tour.active)
        set_display(app, DISPLAY_PLAIN);
    app->tour.active = false;
}

void tour_act(App *app, Verb verb)
{
    Tour *tour = &app->tour;
    if (verb == VERB_CANCEL || (verb == VERB_NEXT && tour->page + 1 == TOUR_PAGE_COUNT)) {
        tour_end(app);
    } else if (tour->ready && (verb == VERB_NEXT || tour->page > 0)) {
        tour->page = verb == VERB_NEXT ? tour->page + 1 : tour->page - 1;
        open_page(app);
    }
}

void tour_update(App *app)
{
    const TourPage *page = &TOUR_PAGES[app->tour.page];
    Dent dent;
    if (!app->tour.active || page->display != DISPLAY_DENT || app->overlays.has_tangent ||
        !is_finished(app, page->shown) || app->archives.shown != tour_entry(app, page->shown) ||
        !front_find_dent(&app_run(app)->front, &dent))
        return;
    const Point *points = app_run(app)->front.points;
    Projection projection = app_projection(app);
    Viewport rims = viewport_empty();
    app->overlays.has_tangent = true;
    for (size_t i = 0; i < 2; i++) {
        app->overlays.tangent[i] = points[dent.rims[i]];
        viewport_include(&rims, projection_apply(&projection, points[dent.rims[i]]));
    }
    rims.x.high += span_length(rims.x); /* room for the legend */
    app->front.cursor = (Cursor){ANCHOR_POINT, points[dent.deepest]};
    app->front.zoom = (Zoom){.moved = true, .viewport = viewport_padded(rims)};
    app->front.fingerprint = app_summary(app)->fingerprint;
}

void tour_draw(const App *app, Canvas *body)
{
    const TourPage *page = &TOUR_PAGES[app->tour.page];
    char text[TEXT_SIZE];
    text_format(text, sizeof text, "%s", page->text);
    if (page->add_finding && is_finished(app, page->shown) && is_finished(app, page->other))
        page->add_finding(app, text, sizeof text);
    int width = int_min(body->width, TEXT_WIDTH);
    Canvas panel = canvas_take_bottom(body, 1 + pane_measure(*body, width, text));
    char title[96];
    text_format(title, sizeof title, "Tour %zu/%zu: %s", app->tour.page + 1, TOUR_PAGE_COUNT,
                page->title);
    pane_heading(&panel, title);
    canvas_paragraph(canvas_take_left(&panel, width), 0, STYLE_STRONG, text);
}
