#include "tui/dialogues/export_dialogue.h"

#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/output_file.h"
#include "base/paths.h"
#include "base/text.h"
#include "io/front_csv.h"
#include "io/order_csv.h"
#include "report/archive_export.h"
#include "report/comparison_export.h"
#include "report/foreign_format.h"
#include "report/portfolio_report.h"
#include "results/archive_text.h"
#include "results/order_list.h"
#include "tui/dialogues/file_listing.h"
#include "tui/dialogues/menu.h"
#include "tui/state/recent_files.h"
#include "tui/views/compare_view.h"
#include "tui/views/front_cursor.h"
#include "tui/widgets/line_editor.h"
#include "tui/widgets/pane.h"

enum { WIDTH = 68 };

static const double MOST_BUDGET = 1e15;

typedef enum {
    EXPORT_ARCHIVE,
    EXPORT_SOLUTION,
    EXPORT_PORTFOLIO,
    EXPORT_ORDERS,
    EXPORT_COMPARISON
} ExportContent;

typedef struct {
    ExportContent content;
    Format format;
    const char *name;
    const char *about;
} ExportChoice;

static const ExportChoice CHOICES[] = {
    {EXPORT_COMPARISON, FORMAT_SVG, "Difference SVG",
     "the comparison as a figure, as it is zoomed"},
    {EXPORT_COMPARISON, FORMAT_TEXT, "Difference text", "its indicators, tests and verdict"},
    {EXPORT_COMPARISON, FORMAT_CSV, "Difference CSV", "its rectangles"},
    {EXPORT_COMPARISON, FORMAT_JSON, "Difference JSON", "its indicators, run by run"},
    {EXPORT_ARCHIVE, FORMAT_CSV, "CSV", "every point, with its solution"},
    {EXPORT_ARCHIVE, FORMAT_JSON, "JSON", "the saved run, which opens here again"},
    {EXPORT_ARCHIVE, FORMAT_SVG, "SVG", "a figure, for a paper"},
    {EXPORT_ARCHIVE, FORMAT_SETS, "Sets", "points for the eaf and moocore packages"},
    {EXPORT_ARCHIVE, FORMAT_TEXT, "Text", "the report that paretop run prints"},
    {EXPORT_SOLUTION, FORMAT_CSV, "Solution CSV", "the bits at the cursor"},
    {EXPORT_PORTFOLIO, FORMAT_CSV, "Portfolio CSV", "the weights of the portfolio at the cursor"},
    {EXPORT_PORTFOLIO, FORMAT_TEXT, "Portfolio text", "its risk, return, holdings and limits"},
    {EXPORT_ORDERS, FORMAT_CSV, "Order list", "its whole shares and trades, for a budget"},
};

typedef struct {
    Dialogue dialogue;
    const ExportChoice *choices[COUNT_OF(CHOICES)];
    size_t count;
    List list;
    Editor editor;
    Editor budget;
    bool asks_budget; /* the keys go to that */
    bool named;       /* the user has typed the name */
    Error error;
} Exporter;

static const ExportChoice *choice_of(const Exporter *exporter)
{
    return exporter->choices[exporter->list.selected];
}

static void suggest_name(const App *app, Exporter *exporter)
{
    const ExportChoice *choice = choice_of(exporter);
    char name[OPTION_VALUE_SIZE] = "";
    if (exporter->named) {
        const char *text = exporter->editor.text;
        const char *end = format_of_path(text) ? strrchr(text, '.') : strchr(text, '\0');
        text_format(name, sizeof name, "%.*s", (int)(end - text), text);
    } else if (app->archives.shown) {
        const char *const words[] = {[EXPORT_SOLUTION] = "solution",
                                     [EXPORT_PORTFOLIO] = "portfolio",
                                     [EXPORT_ORDERS] = "orders",
                                     [EXPORT_COMPARISON] = "difference"};
        text_format(name, sizeof name, "%s",
                    entry_file_stem(app->archives.shown, words[choice->content]).text);
    }
    text_append(name, sizeof name, "%s", format_extension(choice->format));
    editor_offer(&exporter->editor, name);
}

/* A typed extension picks the format. */
static void follow_name(Exporter *exporter)
{
    Format format = format_of_path(exporter->editor.text);
    const ExportChoice *choice = choice_of(exporter);
    bool kept =
        choice->content == EXPORT_COMPARISON ||
        (choice->content == EXPORT_PORTFOLIO && (format == FORMAT_CSV || format == FORMAT_TEXT));
    ExportContent content = kept ? choice->content : EXPORT_ARCHIVE;
    exporter->named = true;
    for (size_t i = 0; format != choice->format && i < exporter->count; i++)
        if (exporter->choices[i]->content == content && exporter->choices[i]->format == format)
            exporter->list.selected = i;
}

static bool has_solution(const App *app)
{
    return app_front(app) && app_front(app)->solution_size > 0;
}

static bool print_solution(FILE *stream, const App *app, const ExportChoice *choice, Error *error)
{
    size_t index = cursor_index(&app->front.cursor, app);
    const void *solution = nondominated_solution(app_front(app), index);
    Presentation presentation = app_presentation(app);
    if (choice->content == EXPORT_ORDERS)
        return order_csv_write(stream, app_summary(app), solution, app->budget, error);
    if (choice->format == FORMAT_TEXT)
        return portfolio_report_write(stream, app_summary(app), &presentation,
                                      app_front(app)->points[index], solution, error);
    return front_csv_write_solution(stream, app_summary(app), solution, error);
}

static bool write_solution(const App *app, const ExportChoice *choice, const char *path,
                           Error *error)
{
    if (!has_solution(app))
        return error_set(error, "there is nothing at the cursor");
    Output output;
    return output_open(&output, path, error) &&
           output_close(&output, print_solution(output.stream, app, choice, error), error);
}

static bool is_of_cursor(const ExportChoice *choice)
{
    return choice->content != EXPORT_ARCHIVE && choice->content != EXPORT_COMPARISON;
}

/* A saved run is always whole, since it counts as saving the work. */
static bool is_filtered(const App *app, Format format)
{
    return format != FORMAT_JSON && range_filter_applies(&app->filter, app->archives.shown);
}

/* Figures and text follow the screen. A table keeps the data's own period, as that of `run` does.
 */
static bool write_archive(const App *app, Format format, const char *path, Error *error)
{
    Presentation presentation = app_presentation(app);
    presentation.units.yearly &= format != FORMAT_CSV;
    const Archive *archive = app->archives.shown->archive;
    if (!is_filtered(app, format))
        return archive_export(archive, &presentation, format, path, error);
    if (!app_front(app))
        return error_set(error, "No point is in the ranges: F changes them.");
    Archive *narrowed = range_filter_archive(&app->filter, archive, error);
    bool written = narrowed && archive_export(narrowed, &presentation, format, path, error);
    archive_destroy(narrowed);
    return written;
}

static bool write_choice(App *app, const ExportChoice *choice, const char *path, Error *error)
{
    ArchiveEntry *entry = app->archives.shown;
    if (is_of_cursor(choice))
        return write_solution(app, choice, path, error);
    if (choice->content == EXPORT_COMPARISON && app->compared.comparison) {
        EafFigure figure = compare_figure(app);
        Presentation presentation = app_presentation(app);
        return comparison_export(&figure, &presentation, choice->format, path, error);
    }
    if (choice->content == EXPORT_COMPARISON || !entry_run(entry))
        return error_set(error, "there is nothing to write any more");
    if (!write_archive(app, choice->format, path, error))
        return false;
    if (choice->format == FORMAT_JSON) {
        entry_set_saved_as(entry, path);
        recent_add(path);
    }
    return true;
}

static void warn_of_orders(App *app)
{
    Notes notes = {0};
    order_list_warn(app_summary(app),
                    nondominated_solution(app_front(app), cursor_index(&app->front.cursor, app)),
                    app->budget, &notes);
    if (notes.count > 0)
        app_say(app, STYLE_WARNING, "Written, but %s.", notes.items[0].text);
    notes_clear(&notes);
}

static void write_file(App *app, Exporter *exporter)
{
    char path[PATH_MAX];
    listing_expand(exporter->editor.text, path);
    bool unfinished = choice_of(exporter)->content == EXPORT_ARCHIVE && app->queue.job &&
                      app->queue.active == app->archives.shown;
    if (!write_choice(app, choice_of(exporter), path, &exporter->error))
        return;
    app_say(app, STYLE_GOOD, "Wrote %s%s%s", path,
            choice_of(exporter)->content == EXPORT_ARCHIVE &&
                    is_filtered(app, choice_of(exporter)->format)
                ? ", with the points in the ranges"
                : "",
            unfinished ? ", as far as the run has got" : "");
    if (choice_of(exporter)->content == EXPORT_ORDERS)
        warn_of_orders(app);
    app_close_dialogue(app);
}

static void answer_overwrite(App *app, size_t choice)
{
    if (choice == 1)
        write_file(app, (Exporter *)app_dialogue(app));
}

static void confirm(App *app, Exporter *exporter)
{
    char path[PATH_MAX];
    listing_expand(exporter->editor.text, path);
    if (!foreign_format_check(path, &exporter->error))
        return;
    struct stat status;
    bool exists = stat(path, &status) == 0;
    /* Standard output is the screen, and a pipe without a reader would hold the program up. */
    if (!*paths_base_name(path) || strcmp(path, "-") == 0 || (exists && !S_ISREG(status.st_mode))) {
        error_format(&exporter->error, ERROR_FAILURE, "Type the name of an ordinary file.");
    } else if (exists) {
        char text[PATH_MAX + 32];
        text_format(text, sizeof text, "%s exists already.", path);
        menu_open(app, &(Menu){.title = "Overwrite?",
                               .text = text,
                               .items = {{"n", "No, choose another name", NULL},
                                         {"y", "Yes, replace it", NULL}},
                               .answer = answer_overwrite});
    } else {
        write_file(app, exporter);
    }
}

/* An order list takes a second Enter, after its budget. */
static void submit(App *app, Exporter *exporter)
{
    double budget = 0;
    bool orders = choice_of(exporter)->content == EXPORT_ORDERS;
    if (orders && !exporter->asks_budget) {
        exporter->asks_budget = true;
        editor_offer(&exporter->budget, app->budget > 0 ? number_exact(app->budget).text : "");
    } else if (orders && !(number_parse(exporter->budget.text, &budget) && budget > 0 &&
                           budget <= MOST_BUDGET)) {
        error_format(&exporter->error, ERROR_FAILURE,
                     "Type an amount without separators, such as 100000.");
    } else {
        app->budget = orders ? budget : app->budget;
        exporter->asks_budget = false;
        confirm(app, exporter);
    }
}

static void draw_line(const App *app, const Exporter *exporter, Canvas line)
{
    bool trades = app->archives.shown && summary_has_current(app_summary(app));
    const char *budget = trades ? "Budget, the worth of today's holdings: " : "Budget: ";
    int x = canvas_text(line, 0, 0, STYLE_MUTED, exporter->asks_budget ? budget : "File: ");
    canvas_take_left(&line, x);
    editor_draw(exporter->asks_budget ? &exporter->budget : &exporter->editor, line);
}

static void draw_rule(const App *app, const Exporter *exporter, Canvas row)
{
    canvas_fill(row, STYLE_BORDER, U'─');
    const ExportChoice *choice = choice_of(exporter);
    if (choice->content == EXPORT_ARCHIVE && choice->format == FORMAT_CSV && app->units.yearly &&
        app_shows_portfolios(app) && app_summary(app)->periods_per_year > 0) {
        char unit[64];
        text_format(unit, sizeof unit, "Its figures are for %s, not a year",
                    archive_text_unit(app_summary(app), false));
        pane_heading(&row, unit);
    }
    if (!is_of_cursor(choice) || !has_solution(app))
        return;
    char text[256];
    portfolio_report_figures(app_summary(app), app->units,
                             app_front(app)->points[cursor_index(&app->front.cursor, app)], text,
                             sizeof text);
    if (app_shows_portfolios(app))
        text_append(text, sizeof text, " %s", app_projection(app).unit);
    pane_heading(&row, text);
}

static bool act(App *app, Dialogue *dialogue, Verb verb, Input input)
{
    Exporter *exporter = (Exporter *)dialogue;
    exporter->error.message[0] = '\0';
    if (verb == VERB_ACCEPT) {
        submit(app, exporter);
    } else if (list_move(&exporter->list, exporter->count, verb) ||
               list_point(&exporter->list, exporter->count, input)) {
        exporter->asks_budget = false;
        suggest_name(app, exporter);
    } else if (exporter->asks_budget) {
        editor_type(&exporter->budget, input);
    } else if (editor_type(&exporter->editor, input)) {
        follow_name(exporter);
    }
    return true;
}

static void draw(App *app, Dialogue *dialogue, Canvas screen)
{
    static const Column columns[] = {{"", 15, COLUMN_LEFT}, {"", 10, COLUMN_STRETCHED}};
    Exporter *exporter = (Exporter *)dialogue;
    int width = pane_window_width(screen, WIDTH);
    int error_rows = pane_measure(screen, width, exporter->error.message);
    char title[128];
    text_format(title, sizeof title, "Export %s",
                app->archives.shown ? app->archives.shown->archive->label : "");
    Canvas room = pane_window(screen, width, (int)exporter->count + 2 + error_rows, title);
    canvas_paragraph(canvas_take_bottom(&room, error_rows), 0, STYLE_ERROR,
                     exporter->error.message);
    draw_line(app, exporter, canvas_take_bottom(&room, 1));
    draw_rule(app, exporter, canvas_take_bottom(&room, 1));
    size_t end = list_place(&exporter->list, exporter->count, room);
    for (size_t i = exporter->list.top; i < end; i++) {
        const ExportChoice *choice = exporter->choices[i];
        Canvas row = list_row(&exporter->list, i, true);
        canvas_take_left(&row, 1);
        columns_draw(row, columns, COUNT_OF(columns), STYLE_MUTED,
                     (const char *[]){"", choice->about});
        canvas_text(row, 0, 0, STYLE_STRONG, choice->name);
    }
}

static const DialogueKind EXPORTER_KIND = {SCOPE_EXPORT, sizeof(Exporter), draw, act, NULL};

static bool has_prices(const ProblemSummary *summary)
{
    for (size_t i = 0; i < summary->asset_count; i++)
        if (summary->assets[i].price > 0)
            return true;
    return false;
}

void exporter_open(App *app, Format format)
{
    if (!app_run(app)) {
        app_say(app, STYLE_WARNING, "There is no run to export yet.");
        return;
    }
    Exporter *exporter = app_open_dialogue(app, &EXPORTER_KIND);
    if (!exporter)
        return;
    bool portfolio = has_solution(app) && app_shows_portfolios(app);
    const bool present[] = {
        [EXPORT_ARCHIVE] = true,
        [EXPORT_SOLUTION] = has_solution(app) && !portfolio,
        [EXPORT_PORTFOLIO] = portfolio,
        [EXPORT_ORDERS] = portfolio && has_prices(app_summary(app)),
        [EXPORT_COMPARISON] = app->view == SCOPE_COMPARE && app->compared.comparison,
    };
    for (size_t i = 0; i < COUNT_OF(CHOICES); i++) {
        if (CHOICES[i].content == EXPORT_ARCHIVE && CHOICES[i].format == format)
            exporter->list.selected = exporter->count;
        if (present[CHOICES[i].content])
            exporter->choices[exporter->count++] = &CHOICES[i];
    }
    suggest_name(app, exporter);
}
