#include "tui/views/front_overlays.h"

#include <stdlib.h>
#include <string.h>

#include "base/paths.h"
#include "base/text.h"
#include "tui/dialogues/file_browser.h"
#include "tui/dialogues/menu.h"

enum { LAMBDAS, MARKS, ASSETS, EARLIER, HYPERVOLUME, UNLIMITED, FRONTIER, LOAD_FRONTIER };

bool overlays_load_frontier(App *app, const char *path, Error *error)
{
    Overlays *overlays = &app->overlays;
    Point *points = NULL;
    size_t count = 0;
    bool of_qubo = app->archives.shown ? app_summary(app)->kind == PROBLEM_QUBO : !app_market(app);
    if (!(of_qubo ? load_united_front : load_frontier)(path, &points, &count, error))
        return false;
    free(overlays->frontier);
    overlays->frontier = points;
    overlays->frontier_count = count;
    overlays->hide_frontier = false;
    text_format(overlays->frontier_name, sizeof overlays->frontier_name, "%s",
                paths_base_name(path));
    return true;
}

Pen overlays_pen(const ArchiveEntry *entry)
{
    return pen_series(entry->serial - 1);
}

/* Leaves a layer free for the run on show. */
static void add_archive(const App *app, Figure *figure, const ArchiveEntry *entry)
{
    const Run *except = app_run(app);
    double shown_periods = app_summary(app)->periods_per_year;
    double periods =
        shown_periods > 0 ? entry->archive->summary.periods_per_year / shown_periods : 0;
    const char *legend = entry->archive->label;
    /* What a change costs is often finer than a marker. */
    Pen pen = overlays_pen(entry);
    if (entry->serial == app->previous && app->grid.coloured)
        pen = (Pen){.style = STYLE_MUTED};
    for (size_t i = entry->archive->count; i-- > 0;) {
        const Run *run = entry->archive->runs[i];
        if (run == except || run->front.count == 0 || figure->layer_count + 1 >= FIGURE_MAX_LAYERS)
            continue;
        figure_add(figure, (Layer){run->front.points, run->front.count, .pen = pen,
                                   .legend = legend, .periods = periods});
        legend = NULL;
    }
}

static void add_lines(const App *app, Figure *figure)
{
    const Overlays *overlays = &app->overlays;
    const UnlimitedFrontier *unlimited = &app->unlimited;
    if (overlays->unlimited && unlimited_is_ready(unlimited, app->archives.shown))
        figure_add(
            figure,
            (Layer){unlimited->points, unlimited->count,
                    .pen = {STYLE_BOUND, .ascii = '-', .dash = 1}, .joined = true,
                    .legend = app->archives.shown->archive->settings.constraints.max_weight < 1
                                  ? "max-weight alone"
                                  : "without limits"});
    if (overlays->has_tangent)
        figure_add(figure, (Layer){overlays->tangent, 2, .pen = {STYLE_GAP, .ascii = '-'},
                                   .joined = true, .legend = "equal sum"});
    if (!overlays->hide_frontier)
        figure_add(figure, (Layer){overlays->frontier, overlays->frontier_count,
                                   .pen = {STYLE_FRONTIER, .ascii = '\'', .dash = 2},
                                   .joined = true, .legend = overlays->frontier_name});
}

void overlays_compose(const App *app, Figure *figure)
{
    const ArchiveEntry *shown = app->archives.shown;
    const ProblemSummary *summary = &shown->archive->summary;
    const Run *run = entry_run(shown);
    *figure = (Figure){.projection = app_projection(app)};
    add_lines(app, figure);
    for (size_t i = 0; i < app->archives.count; i++)
        if (app->archives.entries[i]->overlaid &&
            app->archives.entries[i]->archive->summary.objective_count <= 2)
            add_archive(app, figure, app->archives.entries[i]);
    figure_add(figure,
               (Layer){run->front.points, run->front.count, run->front.tags, FIGURE_FRONT_PEN,
                       .legend = shown->overlaid ? "this run" : shown->archive->label});
    if (!app->overlays.hide_lambdas) {
        figure->iterations = run->iterations;
        figure->iteration_count = run->iteration_count;
    }
    if (!app->overlays.hide_marks && !shown->from_tour)
        figure_mark_portfolios(figure, summary);
    if (app->overlays.hypervolume) {
        Box frame = archives_frame(&app->archives, summary);
        Point spans = box_spans(frame);
        figure->shaded = (Layer){run->front.points, .count = run->front.count};
        figure->reference = (Point){{frame.low.f1 + 1.1 * spans.f1, frame.low.f2 + 1.1 * spans.f2}};
    }
    if (app->overlays.assets) {
        figure->assets = summary->assets;
        figure->asset_count = summary->asset_count;
    }
}

static bool any_overlaid(const ArchiveList *archives)
{
    for (size_t i = 0; i < archives->count; i++)
        if (archives->entries[i]->overlaid)
            return true;
    return false;
}

static bool has_same_data(const ArchiveEntry *entry, const ArchiveEntry *shown)
{
    const ProblemSummary *a = &entry->archive->summary;
    const ProblemSummary *b = &shown->archive->summary;
    bool named_alike = a->name && b->name && strcmp(a->name, b->name) == 0;
    return (entry != shown || entry->archive->count > 1) &&
           (named_alike || a->fingerprint == b->fingerprint || a->kind == PROBLEM_POINTS);
}

static void toggle_earlier(App *app)
{
    const ArchiveList *archives = &app->archives;
    bool on = !any_overlaid(archives);
    for (size_t i = 0; i < archives->count; i++)
        archives->entries[i]->overlaid = on && has_same_data(archives->entries[i], archives->shown);
    if (on && !any_overlaid(archives))
        app_say(app, STYLE_WARNING, "There is no other run of this data yet: r or m makes one.");
}

void overlays_toggle_unlimited(App *app)
{
    if (!app->overlays.unlimited && !unlimited_is_possible(&app->queue, app->archives.shown))
        app_say(app, STYLE_WARNING, "That frontier needs the market data of this run: o opens it.");
    else
        app->overlays.unlimited = !app->overlays.unlimited;
}

static void take_frontier(App *app, const char *path)
{
    Error error;
    if (!overlays_load_frontier(app, path, &error))
        menu_tell(app, "Cannot read the frontier", "%s", error.message);
}

static void answer(App *app, size_t item)
{
    Overlays *overlays = &app->overlays;
    overlays->hide_lambdas ^= item == LAMBDAS;
    overlays->hide_marks ^= item == MARKS;
    overlays->assets ^= item == ASSETS;
    overlays->hypervolume ^= item == HYPERVOLUME;
    overlays->hide_frontier ^= item == FRONTIER;
    if (item == EARLIER)
        toggle_earlier(app);
    else if (item == UNLIMITED)
        overlays_toggle_unlimited(app);
    else if (item == LOAD_FRONTIER)
        browser_open(app, "Open a reference frontier", take_frontier);
}

void overlays_open_menu(App *app)
{
    const Overlays *overlays = &app->overlays;
    Menu menu = {
        .title = "Overlays",
        .items =
            {
                [LAMBDAS] = {"n", "Numbers of the λ", menu_box(!overlays->hide_lambdas)},
                [MARKS] = {"m", "Equal weights, today and the benchmark",
                           menu_box(!overlays->hide_marks)},
                [ASSETS] = {"a", "Single assets", menu_box(overlays->assets)},
                [EARLIER] = {"e", "Earlier runs of this data",
                             menu_box(any_overlaid(&app->archives))},
                [HYPERVOLUME] = {"h", "Hypervolume, shaded", menu_box(overlays->hypervolume)},
                [UNLIMITED] = {"u", "Exact frontier, with no limit but max-weight",
                               menu_box(overlays->unlimited)},
                [FRONTIER] = {overlays->frontier ? "f" : NULL, overlays->frontier_name,
                              menu_box(!overlays->hide_frontier)},
                [LOAD_FRONTIER] = {"o", "Reference frontier from a file…", NULL},
            },
        .answer = answer,
    };
    if (app->archives.shown && app_summary(app)->kind == PROBLEM_QUBO)
        menu.items[MARKS].keys = menu.items[ASSETS].keys = menu.items[UNLIMITED].keys = NULL;
    menu_open(app, &menu);
}
