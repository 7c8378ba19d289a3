#include "tui/tour.h"

#include "base/memory.h"
#include "base/text.h"
#include "tui/widgets/pane.h"

enum { TEXT_WIDTH = 110, COMPARED_RUNS = 10, SEED = 1 };

typedef struct {
    const char *label; /* NULL for no search */
    uint64_t top;
    double seconds;
    Method method;
    Moves moves;
} Experiment;

typedef enum {
    SHOW_ALONE,
    SHOW_OVER_LAST, /* with the page before as an overlay */
    SHOW_STEPPED,
    SHOW_LAST,     /* the search of the page before, again */
    SHOW_COMPARED, /* many runs, against as many with random lambdas */
} PageLayout;

typedef struct {
    const char *title;
    Experiment experiment;
    Scope view;
    PageLayout layout;
    const char *text;
} Page;

static const Page PAGES[] = {
    {"The market",
     {0},
     SCOPE_DATA,
     SHOW_ALONE,
     "These assets are made up. Each has a mean return and a risk. We must hold exactly ten of "
     "them, and we want much return for little risk. No portfolio is best at both."},
    {"What a front is",
     {"tour: front", 1000, 2, METHOD_ITERATIVE, MOVES_EXCHANGE},
     SCOPE_FRONT,
     SHOW_ALONE,
     "Every point is a portfolio that no other one found beats on both risk and return. Together "
     "they are the Pareto front. Walk along it with the arrow keys and watch the holdings change."},
    {"Uniform λ",
     {"tour: uniform", 1, 1, METHOD_UNIFORM, MOVES_EXCHANGE},
     SCOPE_FRONT,
     SHOW_ALONE,
     "The annealer minimises one number: λ1 times risk minus λ2 times return. Each λ gives one "
     "point. Here ten λ are evenly spaced, yet their points are not: some crowd, and gaps remain."},
    {"Iterative λ",
     {"tour: iterative", 1, 2, METHOD_ITERATIVE, MOVES_EXCHANGE},
     SCOPE_ANNEAL,
     SHOW_STEPPED,
     "The iterative method finds the two ends, and then always aims at the widest gap with the "
     "mean of the two λ around it. Press n to anneal each λ in turn, or Space to let it run."},
    {"Uniform against iterative",
     {0},
     SCOPE_FRONT,
     SHOW_LAST,
     "The iterative points are numbered, and the uniform ones have a marker of their own. Both "
     "cost ten calls of the annealer. Neither wins on every market: which leaves the smaller gaps "
     "here?"},
    {"Why top matters",
     {"tour: top 1000", 1000, 2, METHOD_ITERATIVE, MOVES_EXCHANGE},
     SCOPE_FRONT,
     SHOW_ALONE,
     "So far each λ kept only its best portfolio. Now it keeps its best 1,000 (n_top in the "
     "paper). The runners-up cost almost nothing and fill the front: compare the point count."},
    {"What penalties cost",
     {"tour: flip", 1000, 4, METHOD_ITERATIVE, MOVES_FLIP},
     SCOPE_FRONT,
     SHOW_OVER_LAST,
     "Exchange moves keep a portfolio valid. This run flips single bits and fines broken "
     "constraints instead. With twice the time, it still falls short of the last front."},
    {"Inside the annealer",
     {0},
     SCOPE_ANNEAL,
     SHOW_LAST,
     "Every flip from a valid portfolio breaks a constraint, so the violation keeps jumping. The "
     "fines dwarf the risk and return that we care about, and the search barely feels them."},
    {"Reading an EAF difference",
     {"tour: iterative x10", 1, 0.15, METHOD_ITERATIVE, MOVES_EXCHANGE},
     SCOPE_COMPARE,
     SHOW_COMPARED,
     "One run can be luck, so here are ten of each of two methods. Shading marks what one side's "
     "runs reach more often; fuller is more often. Press d for the largest difference."},
    {"Your turn",
     {0},
     SCOPE_RUNS,
     SHOW_ALONE,
     "Every search of the tour is listed here. Press o to open your own data, p to change the "
     "settings, f to fill a front and ? for all keys. Enter ends the tour."},
};

_Static_assert(COUNT_OF(PAGES) <= TOUR_MAX_PAGES, "a page needs a place for its serial");

static ArchiveEntry *entry_of(const App *app, size_t page)
{
    return archives_find(&app->archives, app->tour.serials[page]);
}

static ArchiveEntry *queue_runs(App *app, Experiment experiment, uint64_t runs)
{
    Settings settings = settings_default();
    settings.method = experiment.method;
    settings.top = experiment.top;
    settings.time = (Duration){experiment.seconds, false};
    settings.moves = experiment.moves;
    settings.runs = runs;
    settings.seed = (Seed){SEED, true};
    settings.threads = app->settings.threads;
    Error error;
    ArchiveEntry *entry = run_queue_add(&app->queue, &settings, experiment.label, &error);
    if (entry)
        entry->from_tour = true;
    else
        app_say(app, STYLE_ERROR, "%s", error.message);
    return entry;
}

/* Runs the search of a page, unless it has none or that has been done. */
static ArchiveEntry *experiment_of(App *app, size_t index)
{
    const Page *page = &PAGES[index];
    if (!page->experiment.label || entry_of(app, index))
        return entry_of(app, index);
    bool repeated = page->layout == SHOW_COMPARED;
    ArchiveEntry *entry = queue_runs(app, page->experiment, repeated ? COMPARED_RUNS : 1);
    if (!entry)
        return NULL;
    app->tour.serials[index] = entry->serial;
    entry->stepped = page->layout == SHOW_STEPPED && index == app->tour.page;
    if (repeated) {
        Experiment rival = page->experiment;
        rival.label = "tour: random x10";
        rival.method = METHOD_RANDOM;
        app->archives.marks[SIDE_A] = entry;
        app->archives.marks[SIDE_B] = queue_runs(app, rival, COMPARED_RUNS);
    }
    return entry;
}

/* A page that was turned early must not keep the next one waiting. */
static void drop_unfinished(App *app, size_t first_kept, size_t last_kept)
{
    for (size_t i = 0; i < COUNT_OF(PAGES); i++) {
        ArchiveEntry *entry = entry_of(app, i);
        if (!entry || PAGES[i].layout == SHOW_COMPARED)
            continue;
        entry->stepped = false;
        if ((i < first_kept || i > last_kept) && (entry->pending > 0 || entry == app->queue.active))
            run_queue_drop(&app->queue, entry);
    }
}

static void open_page(App *app)
{
    const Page *page = &PAGES[app->tour.page];
    ArchiveList *archives = &app->archives;
    size_t source = app->tour.page - (page->layout == SHOW_LAST);
    bool overlaying = page->layout == SHOW_OVER_LAST || page->layout == SHOW_LAST;
    app->view = page->view;
    app->front.zoom.moved = false;
    drop_unfinished(app, source - overlaying, source);
    run_queue_set_stepping(&app->queue, false);
    run_queue_set_paused(&app->queue, false);
    const ArchiveEntry *behind = overlaying ? experiment_of(app, source - 1) : NULL;
    ArchiveEntry *shown = experiment_of(app, source);
    if (shown)
        archives->shown = shown;
    for (size_t i = 0; i < archives->count; i++)
        archives->entries[i]->overlaid = behind && archives->entries[i]->serial == behind->serial;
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

void tour_act(App *app, Verb verb)
{
    Tour *tour = &app->tour;
    if (verb == VERB_CANCEL || (verb == VERB_NEXT && tour->page + 1 == COUNT_OF(PAGES))) {
        tour->active = false;
    } else if (tour->ready && (verb == VERB_NEXT || tour->page > 0)) {
        tour->page = verb == VERB_NEXT ? tour->page + 1 : tour->page - 1;
        open_page(app);
    }
}

void tour_draw(const App *app, Canvas *body)
{
    const Page *page = &PAGES[app->tour.page];
    int width = int_min(body->width, TEXT_WIDTH);
    Canvas panel = canvas_take_bottom(body, 1 + pane_measure(*body, width, page->text));
    char title[96];
    text_format(title, sizeof title, "Tour %zu/%zu: %s", app->tour.page + 1, COUNT_OF(PAGES),
                page->title);
    pane_heading(&panel, title);
    canvas_paragraph(canvas_take_left(&panel, width), 0, STYLE_STRONG, page->text);
}
