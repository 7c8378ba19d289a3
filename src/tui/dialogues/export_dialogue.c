#include "tui/dialogues/export_dialogue.h"

#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/output_file.h"
#include "base/paths.h"
#include "base/text.h"
#include "io/front_csv.h"
#include "report/archive_export.h"
#include "report/comparison_export.h"
#include "report/foreign_format.h"
#include "tui/dialogues/file_listing.h"
#include "tui/dialogues/menu.h"
#include "tui/state/recent_files.h"
#include "tui/views/compare_view.h"
#include "tui/views/front_cursor.h"
#include "tui/widgets/line_editor.h"
#include "tui/widgets/pane.h"

enum { WIDTH = 68 };

typedef enum { EXPORT_ARCHIVE, EXPORT_SOLUTION, EXPORT_COMPARISON } ExportContent;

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
    {EXPORT_ARCHIVE, FORMAT_CSV, "CSV", "every point of the front, for a spreadsheet"},
    {EXPORT_ARCHIVE, FORMAT_JSON, "JSON", "the saved run, which opens here again"},
    {EXPORT_ARCHIVE, FORMAT_SVG, "SVG", "a figure of the front, for a paper"},
    {EXPORT_ARCHIVE, FORMAT_SETS, "Sets", "points for the eaf and moocore packages"},
    {EXPORT_ARCHIVE, FORMAT_TEXT, "Text", "a summary, the λ table and a plot"},
    {EXPORT_SOLUTION, FORMAT_CSV, "Cursor CSV", "only the portfolio or bits at the cursor"},
};

typedef struct {
    Dialogue dialogue;
    const ExportChoice *choices[COUNT_OF(CHOICES)];
    size_t count;
    List list;
    Editor editor;
    bool named; /* the user has typed the name */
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
        const char *const words[] = {[EXPORT_SOLUTION] =
                                         app_shows_portfolios(app) ? "portfolio" : "solution",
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
    ExportContent content =
        choice->content == EXPORT_COMPARISON ? EXPORT_COMPARISON : EXPORT_ARCHIVE;
    exporter->named = true;
    for (size_t i = 0; format != choice->format && i < exporter->count; i++)
        if (exporter->choices[i]->content == content && exporter->choices[i]->format == format)
            exporter->list.selected = i;
}

static bool has_solution(const App *app)
{
    return app_front(app) && app_front(app)->solution_size > 0;
}

static bool write_solution(const App *app, const char *path, Error *error)
{
    if (!has_solution(app))
        return error_set(error, "there is nothing at the cursor");
    const ArchiveEntry *entry = app->archives.shown;
    const void *solution =
        nondominated_solution(&entry_run(entry)->front, cursor_index(&app->front.cursor, app));
    Output output;
    return output_open(&output, path, error) &&
           output_close(
               &output,
               front_csv_write_solution(output.stream, &entry->archive->summary, solution, error),
               error);
}

static bool write_choice(App *app, const ExportChoice *choice, const char *path, Error *error)
{
    ArchiveEntry *entry = app->archives.shown;
    if (choice->content == EXPORT_SOLUTION)
        return write_solution(app, path, error);
    if (choice->content == EXPORT_COMPARISON && app->compared.comparison) {
        EafFigure figure = compare_figure(app);
        return comparison_export(&figure, choice->format, path, error);
    }
    if (choice->content == EXPORT_COMPARISON || !entry_run(entry))
        return error_set(error, "there is nothing to write any more");
    if (!archive_export(entry->archive, choice->format, path, error))
        return false;
    if (choice->format == FORMAT_JSON) {
        entry_set_saved_as(entry, path);
        recent_add(path);
    }
    return true;
}

static void write_file(App *app, Exporter *exporter)
{
    char path[PATH_MAX];
    listing_expand(exporter->editor.text, path);
    bool unfinished = choice_of(exporter)->content == EXPORT_ARCHIVE && app->queue.job &&
                      app->queue.active == app->archives.shown;
    if (!write_choice(app, choice_of(exporter), path, &exporter->error))
        return;
    app_say(app, STYLE_GOOD, "Wrote %s%s", path,
            unfinished ? ", with the run as far as it has got" : "");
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

static bool act(App *app, Dialogue *dialogue, Verb verb, Input input)
{
    Exporter *exporter = (Exporter *)dialogue;
    exporter->error.message[0] = '\0';
    if (verb == VERB_ACCEPT)
        confirm(app, exporter);
    else if (list_move(&exporter->list, exporter->count, verb) ||
             list_point(&exporter->list, exporter->count, input))
        suggest_name(app, exporter);
    else if (editor_type(&exporter->editor, input))
        follow_name(exporter);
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
    Canvas line = canvas_take_bottom(&room, 1);
    canvas_text(canvas_take_left(&line, 6), 0, 0, STYLE_MUTED, "File:");
    editor_draw(&exporter->editor, line);
    canvas_fill(canvas_take_bottom(&room, 1), STYLE_BORDER, U'─');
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

void exporter_open(App *app, Format format)
{
    if (!app_run(app)) {
        app_say(app, STYLE_WARNING, "There is no run to export yet.");
        return;
    }
    Exporter *exporter = app_open_dialogue(app, &EXPORTER_KIND);
    if (!exporter)
        return;
    const bool present[] = {
        [EXPORT_ARCHIVE] = true,
        [EXPORT_SOLUTION] = has_solution(app),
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
