#include "tui/views/run_panel.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "front/hypervolume.h"
#include "tui/views/lambda_table.h"
#include "tui/widgets/pane.h"

/* The growth is drawn only in rows that the figures and holdings below do not need. */
enum { FIGURES_ROWS = 13, LEAST_LIST_ROWS = 10, GROWTH_ROWS = 3, LIMITS_ROWS = 2 };

const char *run_panel_activity(const App *app)
{
    const RunQueue *queue = &app->queue;
    if (queue->paused)
        return "paused";
    if (queue->state == JOB_WAITING && queue->stepping)
        return "waiting";
    return queue->progress.phase == PHASE_FILLING ? "filling" : "running";
}

static void draw_title(const App *app, Canvas row)
{
    const ArchiveEntry *entry = app->archives.shown;
    bool partial = entry_run(entry)->partial;
    bool live = run_queue_is_showing(&app->queue, entry);
    bool moving = live && !app->queue.paused && app->queue.state != JOB_WAITING;
    const char *state = live ? run_panel_activity(app) : partial ? "stopped" : "done";
    if (!entry->archive->foreign)
        row.width = int_max(
            0,
            canvas_text_right(row, 0, moving || !partial ? STYLE_GOOD : STYLE_WARNING, state) - 1);
    canvas_text(row, 0, 0, STYLE_HEADING, entry->archive->label);
}

/* How far the search has got and, if there is room, with what. */
static void draw_search(const App *app, size_t reached, size_t lambdas, Canvas row)
{
    const ArchiveEntry *entry = app->archives.shown;
    const Archive *archive = entry->archive;
    size_t runs = archive->count + entry->pending;
    int x = 0;
    if (runs > 1)
        x = canvas_format(row, x, 0, STYLE_TEXT, "run %zu/%zu  ", entry_run_index(entry) + 1, runs);
    if (lambdas > 1 && !archive->foreign)
        x = canvas_format(row, x, 0, STYLE_TEXT, "λ %zu/%zu  ", reached, lambdas);
    bool flips = archive->settings.moves == MOVES_FLIP && archive->summary.has_exchange_moves &&
                 app_solver(app) != SOLVER_COMMAND;
    char text[32];
    text_format(text, sizeof text, "solver %s%s", SOLVER_NAMES[app_solver(app)],
                flips ? ", flip" : "");
    if (x == 0 && !archive->foreign)
        canvas_text(row, 0, 0, STYLE_MUTED, text);
    else if (x + canvas_text_width(row, text) <= row.width && !archive->foreign)
        canvas_text_right(row, 0, STYLE_MUTED, text);
}

/* The meter of a finished run gives way to more useful rows. */
static void draw_progress(const App *app, bool roomy, Canvas *pane)
{
    const ArchiveEntry *entry = app->archives.shown;
    const Archive *archive = entry->archive;
    const Run *run = entry_run(entry);
    const SearchProgress *progress = &app->queue.progress;
    bool live = run_queue_is_showing(&app->queue, entry);
    bool filling = live && progress->phase == PHASE_FILLING;
    size_t lambdas = settings_lambdas(&archive->settings, &archive->summary);
    size_t reached = live && !filling ? progress->iteration + 1 : run->iteration_count;
    draw_search(app, reached, lambdas,
                canvas_take_top(pane, !archive->foreign || archive->count > 1));
    Canvas row = canvas_take_top(pane, !archive->foreign && (live || roomy));
    char time[32];
    text_format(time, sizeof time, "%.1f s", live ? progress->seconds : run->seconds);
    canvas_text_right(row, 0, STYLE_TEXT, time);
    canvas_take_right(&row, int_max(7, canvas_text_width(row, time) + 1));
    pane_meter(row, filling ? STYLE_FILL : STYLE_FRONT,
               live ? progress->fraction : (double)reached / (double)lambdas);
}

/* The hypervolume after each lambda. */
static void draw_growth(const App *app, Canvas area)
{
    const Run *run = app_run(app);
    double *gains = area.height > 0 ? lambdas_gains(app) : NULL;
    if (!gains)
        return;
    double whole = archives_hypervolume(&app->archives, app->archives.shown, run);
    Chart chart = {area, {{0, (double)run->iteration_count}, {0, 1.001 * whole}}};
    Position last = {0, 0};
    for (size_t i = 0; i < run->iteration_count && chart.viewport.y.high > 0; i++) {
        Position next = {last.x + 1, last.y + gains[i]};
        chart_line(&chart, last, next, (Pen){.style = STYLE_GOOD});
        last = next;
    }
    free(gains);
}

/* Rows break after a comma, and the last one is cut short if need be. */
static void draw_limits(const char *limits, Canvas *pane)
{
    for (int row = 1; *limits; row++) {
        size_t length = strlen(limits);
        if (row < LIMITS_ROWS && length > (size_t)pane->width) {
            length = (size_t)pane->width;
            while (length > 0 && limits[length - 1] != ',')
                length--;
            length = length > 0 ? length : strlen(limits);
        }
        canvas_format(canvas_take_top(pane, 1), 0, 0, STYLE_MUTED, "%.*s", (int)length, limits);
        limits += length;
    }
}

/* The limits and dates in force. */
static void draw_problem(const Archive *archive, Canvas *pane)
{
    const Constraints *constraints = &archive->settings.constraints;
    const ProblemSummary *summary = &archive->summary;
    size_t most = summary->max_holdings;
    size_t least = constraints->hold.most > 0 ? size_min(constraints->hold.least, most)
                   : summary->asset_count < CONSTRAINTS_DEFAULT_HOLD ? 1
                                                                     : most;
    char text[128] = "";
    if (least < most)
        text_format(text, sizeof text, "%zu..", least);
    canvas_format(canvas_take_top(pane, 1), 0, 0, STYLE_MUTED, "hold %s%zu at %g%%..%g%%", text,
                  most, 100 * constraints->min_weight, 100 * constraints->max_weight);
    draw_limits(constraints->limits, pane);
    if (*summary->period_name)
        canvas_format(canvas_take_top(pane, 1), 0, 0, STYLE_MUTED, "%.10s to %.10s",
                      calendar_text(summary->first_date).text,
                      calendar_text(summary->last_date).text);
}

static void draw_hypervolume(const App *app, Canvas *pane)
{
    const ArchiveEntry *entry = app->archives.shown;
    const Nondominated *passed = range_filter_front(&app->filter, entry);
    if (passed)
        pane_fact(pane, "  in the ranges", "%s", number_grouped(passed->count).text);
    if (app_objectives(app) == 2)
        pane_fact(pane, "hypervolume", "%.4f",
                  archives_hypervolume(&app->archives, entry, app_run(app)));
    else if (background_hypervolume_is_ready(&app->hypervolume, entry) &&
             !run_queue_is_showing(&app->queue, entry))
        pane_fact(pane, "hypervolume",
                  hypervolume_is_exact(app_objectives(app)) ? "%.4f" : "about %.3f",
                  app->hypervolume.value);
    else
        pane_fact(pane, "hypervolume", "…");
}

void run_panel_draw(const App *app, Canvas *pane)
{
    const ArchiveEntry *entry = app->archives.shown;
    const Run *run = entry_run(entry);
    int spare = pane->height - FIGURES_ROWS -
                int_max((int)entry->archive->summary.max_holdings, LEAST_LIST_ROWS);
    draw_title(app, canvas_take_top(pane, 1));
    draw_progress(app, spare > 0, pane);
    if (app_objectives(app) == 1)
        return;
    pane_fact(pane, run->fill.thinned ? "points, thinned" : "points", "%s",
              number_grouped(run->front.count).text);
    size_t filled = nondominated_count_tag(&run->front, RUN_TAG_FILL);
    if (filled > 0 && spare > 0)
        pane_fact(pane, "  from the fill", "%s", number_grouped(filled).text);
    draw_hypervolume(app, pane);
    if (!entry->archive->foreign && app_objectives(app) == 2)
        draw_growth(app, canvas_take_top(pane, int_clamp(spare, 0, GROWTH_ROWS)));
    if (app_shows_portfolios(app) && !entry->archive->foreign)
        draw_problem(entry->archive, pane);
}

static void describe_end(const App *app, char *text, size_t size)
{
    static const char *const fills[] = {
        [FILL_NONE] = "",
        [FILL_COMPLETE] = " The fill ran to its end.",
        [FILL_TIMED_OUT] = " The fill ran out of time.",
        [FILL_STOPPED] = " The fill was stopped.",
    };
    const ArchiveEntry *entry = app->archives.shown;
    const Run *run = entry_run(entry);
    if (entry->archive->foreign) {
        text_format(text, size, "These points come from another solver.");
        return;
    }
    text_format(text, size, "%s with seed %llu.%s", run->partial ? "Stopped early" : "Done",
                (unsigned long long)run->seed, fills[run->fill.outcome]);
    if (run->fill.thinned)
        text_append(text, size, " Thinned evenly.");
    else if (app->queue.job)
        text_append(text, size, " View 4 has the run under way.");
    else if (run->fill.outcome == FILL_NONE && entry->input && app->queue.instance &&
             app_objectives(app) > 1 && run->front.count > 0)
        text_append(text, size, " f fills the gaps; m tries another method.");
}

void run_panel_draw_status(const App *app, Canvas row)
{
    const SearchProgress *progress = &app->queue.progress;
    char text[256] = "Getting ready";
    if (!run_queue_is_showing(&app->queue, app->archives.shown)) {
        describe_end(app, text, sizeof text);
    } else if (progress->phase == PHASE_FILLING) {
        text_format(text, sizeof text, "Filling: trying the neighbours of each point. x stops it.");
    } else if (app_objectives(app) == 1) {
        text_format(text, sizeof text, "Searching. x stops, and keeps the best so far.");
    } else if (progress->phase != PHASE_PREPARING) {
        lambdas_draw_reason(row, "", progress->iteration, &progress->choice, app_objectives(app));
        return;
    }
    canvas_text(row, 0, 0, STYLE_MUTED, text);
}

void run_panel_draw_none(const App *app, Canvas canvas)
{
    if (app->loader.task.busy)
        pane_empty(canvas, "Loading", "The search starts as soon as the file is read.");
    else if (app->archives.shown)
        pane_empty(canvas, "Queued", "This archive's first run is waiting for its turn.");
    else if (app->queue.instance)
        pane_empty(canvas, "No run yet", "r starts a run, and p changes its settings.");
    else
        pane_empty(canvas, "Nothing is open", "o opens a file, and T starts a tour of the demo.");
}
