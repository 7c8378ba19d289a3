/* The Runs view: the archives in hand. Its selection is the archive on show everywhere. */
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "front/hypervolume.h"
#include "tui/dialogues/export_dialogue.h"
#include "tui/dialogues/menu.h"
#include "tui/dialogues/prompt.h"
#include "tui/views/best_value_plot.h"
#include "tui/views/front_overlays.h"
#include "tui/views/many_objectives.h"
#include "tui/views/run_panel.h"
#include "tui/views/view.h"
#include "tui/widgets/pane.h"

enum { LABEL, METHOD, RUNS, POINTS, QUALITY, TIME, STATE, PROBLEM, MOVES, TOP, COLUMN_COUNT };
enum { MARKS_WIDTH = 4, WIDTH_WITH_DATA = 91, LEAST_PREVIEW_HEIGHT = 8, LONGEST_LABEL = 200 };

static const Column COLUMNS[COLUMN_COUNT] = {
    {"archive", 14, COLUMN_STRETCHED}, {"method", 10, COLUMN_LEFT},       {"runs", 6, COLUMN_RIGHT},
    {"points", 7, COLUMN_RIGHT},       {"hypervolume", 11, COLUMN_RIGHT}, {"time", 8, COLUMN_RIGHT},
    {" state", 8, COLUMN_LEFT},        {"data", 20, COLUMN_LEFT},         {"moves", 8, COLUMN_LEFT},
    {"top", 7, COLUMN_RIGHT},
};

static const char *state_of(const App *app, const ArchiveEntry *entry)
{
    if (entry == app->queue.active)
        return run_panel_activity(app);
    if (entry->pending > 0)
        return "queued";
    if (entry->rescued && !entry->unsaved)
        return "rescued";
    for (size_t i = 0; !entry->unsaved && i < entry->archive->count; i++)
        if (entry->archive->runs[i]->partial)
            return "partial";
    return entry->unsaved ? "unsaved" : "saved";
}

/* Means over the finished runs, or else over the one under way. */
static void describe_results(const App *app, const ArchiveEntry *entry,
                             NumberText cells[COLUMN_COUNT])
{
    const size_t size = sizeof cells->text;
    const Archive *archive = entry->archive;
    size_t finished =
        archive->count - (entry == app->queue.active && archive->runs[archive->count - 1]->partial);
    size_t wanted = archive->count + entry->pending;
    text_format(cells[RUNS].text, size, "%zu", finished);
    if (finished < wanted)
        text_append(cells[RUNS].text, size, "/%zu", wanted);
    size_t count = finished > 0 ? finished : archive->count;
    if (count == 0)
        return;
    Box frame = archives_frame(&app->archives, &archive->summary);
    bool single = app_objectives(app) == 1;
    bool comparable =
        archive->summary.fingerprint == app_summary(app)->fingerprint && app_objectives(app) <= 2;
    size_t points = 0;
    double quality = 0;
    double seconds = 0;
    for (size_t i = 0; i < count; i++) {
        const Nondominated *front = &archive->runs[i]->front;
        points += front->count;
        if (comparable)
            quality += single ? archive_best_value(archive, i)
                              : hypervolume_scaled(front->points, front->count, 2, frame);
        seconds += archive->runs[i]->seconds;
    }
    cells[POINTS] = number_grouped((points + count / 2) / count);
    quality /= (double)count;
    text_format(cells[QUALITY].text, size, comparable && !single ? "%.4f" : "-", quality);
    if (comparable && single && isfinite(quality))
        cells[QUALITY] = axis_value_within((Axis){0}, quality, COLUMNS[QUALITY].width);
    if (!archive->foreign)
        text_format(cells[TIME].text, size, "%.2f s", seconds / (double)count);
}

static const char *data_name(const ArchiveEntry *entry)
{
    return entry->archive->summary.name ? entry->archive->summary.name : "";
}

static bool has_mixed_data(const ArchiveList *archives)
{
    for (size_t i = 1; i < archives->count; i++)
        if (strcmp(data_name(archives->entries[i]), data_name(archives->entries[0])) != 0)
            return true;
    return false;
}

/* A narrow window has no room for both, and the label mostly tells the method. */
static void draw_columns(const App *app, Canvas row, Style style, const char *texts[COLUMN_COUNT])
{
    if (row.width < WIDTH_WITH_DATA && has_mixed_data(&app->archives))
        texts[METHOD] = texts[PROBLEM];
    columns_draw(row, COLUMNS, COLUMN_COUNT, style, texts);
}

static void draw_heading(const App *app, Canvas row)
{
    const char *titles[COLUMN_COUNT];
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        titles[i] = COLUMNS[i].title;
    if (app_objectives(app) == 1) {
        titles[METHOD] = "solver";
        titles[QUALITY] = MEASURE_TITLES[MEASURE_BEST_VALUE];
    }
    canvas_take_left(&row, MARKS_WIDTH);
    draw_columns(app, row, STYLE_HEADING, titles);
}

static void draw_row(const App *app, const ArchiveEntry *entry, Canvas row)
{
    const Archive *archive = entry->archive;
    Canvas marks = canvas_take_left(&row, MARKS_WIDTH);
    for (size_t side = 0; side < 2; side++)
        if (app->archives.marks[side] == entry)
            canvas_put(marks, 0, 0, style_level(side ? STYLE_B : STYLE_A, STYLE_LEVELS),
                       side ? 'B' : 'A');
    if (entry->overlaid)
        canvas_put(marks, 2, 0, overlays_pen(entry).style, overlays_pen(entry).marker);
    NumberText cells[COLUMN_COUNT] = {0};
    describe_results(app, entry, cells);
    text_format(cells[STATE].text, sizeof cells->text, " %s", state_of(app, entry));
    cells[TOP] = number_grouped(archive->settings.top);
    const char *texts[COLUMN_COUNT];
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        texts[i] = archive->foreign && i == TOP ? "" : cells[i].text;
    texts[LABEL] = archive->label;
    SolverKind solver = settings_solver(&archive->settings, archive->summary.kind);
    texts[METHOD] = archive->foreign           ? "-"
                    : app_objectives(app) == 1 ? SOLVER_NAMES[solver]
                                               : METHOD_NAMES[archive->settings.method];
    texts[MOVES] = archive->foreign ? "" : MOVES_NAMES[archive->settings.moves];
    texts[PROBLEM] = data_name(entry);
    draw_columns(app, row, entry == app->queue.active ? STYLE_GOOD : STYLE_TEXT, texts);
}

static void draw_preview(const App *app, Canvas pane)
{
    const ArchiveEntry *entry = app->archives.shown;
    char text[4 * OPTION_VALUE_SIZE];
    text_format(text, sizeof text, "%s", entry->archive->label);
    if (entry->archive->summary.name)
        text_append(text, sizeof text, ", on %s", entry->archive->summary.name);
    pane_heading(&pane, text);
    if (!entry->archive->foreign) {
        app_command(app, entry->input, &entry->archive->settings, text, sizeof text);
        int rows = int_min(pane_measure(pane, pane.width, text), 4);
        canvas_paragraph(canvas_take_top(&pane, rows), 0, STYLE_GOOD, text);
    }
    if (pane.height < LEAST_PREVIEW_HEIGHT || !app_front(app))
        return;
    if (app_objectives(app) == 1) {
        best_value_plot_draw(app, pane);
        return;
    }
    if (app_objectives(app) > 2) {
        ObjectivePlots plots = many_objectives_plots(app);
        objective_plots_draw_pair(&plots, objective_plots_fit(&plots, plots.axes), pane);
        return;
    }
    Figure figure;
    overlays_compose(app, &figure);
    figure.iteration_count = figure.asset_count = figure.mark_count = 0;
    Chart chart = chart_open_compact(pane, figure_fit(&figure), figure.projection.axes);
    figure_draw_layers(&figure, &chart);
}

/* By the mean time of the queued archives' finished runs; 0 until one has ended. */
static double seconds_left(const App *app)
{
    double spent = 0;
    size_t finished = 0;
    for (size_t i = 0; i < app->archives.count; i++) {
        const ArchiveEntry *entry = app->archives.entries[i];
        for (size_t r = 0; entry->pending > 0 && r < entry->archive->count; r++) {
            const Run *run = entry->archive->runs[r];
            spent += run->partial ? 0 : run->seconds;
            finished += !run->partial;
        }
    }
    return finished > 0 ? spent / (double)finished * (double)run_queue_pending(&app->queue) : 0;
}

static void draw(App *app, Canvas canvas, Canvas status)
{
    static const char *const notes[] = {
        "Means of the runs. View 5 compares two archives.",
        "Means of the runs. Hypervolumes are given for the selected problem only.",
        "Means of the runs. With so many objectives, view 5 compares hypervolumes."};
    const ArchiveList *archives = &app->archives;
    List *list = &app->runs.list;
    if (archives->count == 0) {
        run_panel_draw_none(app, canvas);
        return;
    }
    draw_heading(app, list_heading(canvas_take_top(&canvas, 1)));
    list->selected = archives_index(archives, archives->shown);
    int rows = int_clamp((int)archives->count, int_min(5, canvas.height - 3), canvas.height - 3);
    size_t end = list_place(list, archives->count, canvas_take_top(&canvas, rows));
    for (size_t i = list->top; i < end; i++)
        draw_row(app, archives->entries[i], list_row(list, i, true));
    draw_preview(app, canvas);
    size_t pending = run_queue_pending(&app->queue);
    if (seconds_left(app) > 0)
        canvas_format(status, 0, 0, STYLE_TEXT, "%zu more in the queue: about %s. x stops them.",
                      pending, pane_duration(seconds_left(app)).text);
    else if (pending > 0)
        canvas_format(status, 0, 0, STYLE_TEXT, "%zu more in the queue. x stops them.", pending);
    else
        canvas_text(status, 0, 0, STYLE_MUTED,
                    notes[size_min(app_objectives(app), COUNT_OF(notes)) - 1]);
}

static bool accept_label(App *app, const char *text, Error *error)
{
    ArchiveEntry *entry = archives_find(&app->archives, app->runs.serial);
    if (!*text || strlen(text) > LONGEST_LABEL)
        return error_set(error, "Type a name of 1 to %d bytes.", LONGEST_LABEL);
    if (!entry || strcmp(text, entry->archive->label) == 0)
        return true;
    app->automatic = 0;
    entry->revision++;
    entry->unsaved = true;
    return archive_rename(entry->archive, text, error);
}

static void answer_delete(App *app, size_t choice)
{
    ArchiveEntry *entry = archives_find(&app->archives, app->runs.serial);
    if (entry && choice == 1)
        run_queue_drop(&app->queue, entry);
}

static void ask_delete(App *app, ArchiveEntry *entry)
{
    if (!entry->unsaved && !entry->rescued) {
        run_queue_drop(&app->queue, entry);
        return;
    }
    char text[256];
    text_format(text, sizeof text, "\"%.200s\" is not saved.%s", entry->archive->label,
                entry->rescued ? " Its rescued file will be deleted too." : "");
    menu_open(app, &(Menu){.title = "Delete?",
                           .text = text,
                           .items = {{"n", "No, keep it", NULL}, {"y", "Yes, delete it", NULL}},
                           .answer = answer_delete});
}

static bool act(App *app, Verb verb)
{
    ArchiveList *archives = &app->archives;
    ArchiveEntry *entry = archives->shown;
    if (!entry)
        return false;
    app->runs.serial = entry->serial;
    app->runs.list.selected = archives_index(archives, entry);
    if (list_move(&app->runs.list, archives->count, verb))
        archives->shown = archives->entries[app->runs.list.selected];
    else if (verb == VERB_MARK_A || verb == VERB_MARK_B)
        archives_mark(archives, entry, verb == VERB_MARK_B);
    else if (verb == VERB_OVERLAY)
        entry->overlaid = !entry->overlaid;
    else if (verb == VERB_SAVE)
        exporter_open(app, FORMAT_JSON);
    else if (verb == VERB_RENAME)
        prompt_open(
            app, &(Prompt){"Rename", "The archive's name:", entry->archive->label, accept_label});
    else if (verb == VERB_DELETE)
        ask_delete(app, entry);
    else if (verb == VERB_ACCEPT)
        app->view = SCOPE_FRONT;
    else
        return false;
    return true;
}

static bool offers(const App *app, Verb verb)
{
    return verb == VERB_STUDY ? app->queue.instance != NULL : app->archives.count > 0;
}

static void point(App *app, Input mouse)
{
    ArchiveList *archives = &app->archives;
    if (archives->count > 0 && list_point(&app->runs.list, archives->count, mouse))
        archives->shown = archives->entries[app->runs.list.selected];
}

const View RUNS_VIEW = {
    "Runs",
    "An archive is a set of runs with one setting. The selected one is what the Front and Anneal "
    "views show, and what e exports.",
    draw,
    act,
    offers,
    point,
};
