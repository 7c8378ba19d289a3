#include "report/archive_export.h"

#include <inttypes.h>

#include "base/memory.h"
#include "base/output_file.h"
#include "base/text.h"
#include "io/front_csv.h"
#include "io/json/saved_run.h"
#include "io/order_csv.h"
#include "io/sets_file.h"
#include "io/solution_text.h"
#include "plot/best_value_figure.h"
#include "plot/front_figure.h"
#include "plot/objective_plots_svg.h"
#include "report/portfolio_report.h"
#include "report/text_report.h"
#include "report/text_table.h"
#include "results/archive_text.h"
#include "results/picked_archive.h"

const Format ARCHIVE_FORMATS[] = {FORMAT_TEXT, FORMAT_CSV, FORMAT_JSON,
                                  FORMAT_SETS, FORMAT_SVG, FORMAT_AUTO};

typedef struct {
    const Archive *archive;
    const Archive *shown; /* the same, or what was picked from it */
    const Presentation *presentation;
} ExportRequest;

static bool is_picked(const ExportRequest *request)
{
    return request->shown != request->archive;
}

static void write_solution(FILE *stream, const ProblemSummary *summary, const Nondominated *picked)
{
    char figures[256];
    portfolio_report_figures(summary, (Units){0}, picked->points[0], figures, sizeof figures);
    text_table_fact(stream, "solution", figures);
    if (picked->solution_size == 0)
        return;
    fputs("bits         ", stream);
    solution_text_write(stream, summary, nondominated_solution(picked, 0));
    fputc('\n', stream);
}

static bool write_text(FILE *stream, const ExportRequest *request, Error *error)
{
    const Archive *shown = request->shown;
    if (!is_picked(request))
        return text_report_write(stream, shown, request->presentation, error);
    text_report_write_heading(stream, shown, request->presentation);
    for (size_t i = 0; i < shown->count; i++) {
        const Run *run = shown->runs[i];
        if (shown->count > 1)
            fprintf(stream, "\nRun %zu%s:\n", i + 1, run->partial ? " (partial)" : "");
        else if (!shown->foreign)
            fprintf(stream, "seed         %" PRIu64 "%s\n", run->seed,
                    run->partial ? " (partial: the run was stopped early)" : "");
        if (run->front.count == 0)
            continue;
        if (shown->summary.kind != PROBLEM_PORTFOLIO)
            write_solution(stream, &shown->summary, &run->front);
        else if (!portfolio_report_write(stream, &shown->summary, request->presentation,
                                         run->front.points[0],
                                         nondominated_solution(&run->front, 0), error))
            return false;
    }
    return true;
}

static bool write_csv(FILE *stream, const ExportRequest *request, Error *error)
{
    const Archive *shown = request->shown;
    if (request->presentation->budget > 0)
        return order_csv_write(stream, &shown->summary,
                               nondominated_solution(&shown->runs[0]->front, 0),
                               request->presentation->budget, error);
    return front_csv_write(stream, shown,
                           pick_periods(&shown->summary, presentation_basis(request->presentation)),
                           error);
}

static bool write_json(FILE *stream, const ExportRequest *request, Error *error)
{
    return saved_write(stream, request->shown, error);
}

static bool write_sets(FILE *stream, const ExportRequest *request, Error *error)
{
    return sets_write(stream, request->shown, error);
}

static void describe(const Archive *archive, char *text, size_t size)
{
    char part[512];
    archive_text_search(archive, text, size);
    bool partial = false;
    for (size_t i = 0; i < archive->count; i++)
        partial |= archive->runs[i]->partial;
    if (partial)
        text_append(text, size, " (partial)");
    archive_text_dates(&archive->summary, part, sizeof part);
    if (*part)
        text_append(text, size, "; %s", part);
    if (archive->summary.benchmark)
        text_append(text, size, "; against %s", archive->summary.benchmark);
    archive_text_limits(archive, part, sizeof part);
    if (*part)
        text_append(text, size, "\n%s", part);
}

static bool write_svg(FILE *stream, const ExportRequest *request, Error *error)
{
    const Archive *archive = request->archive;
    const char *title = archive->summary.name ? archive->summary.name : archive->label;
    char subtitle[1024];
    describe(archive, subtitle, sizeof subtitle);
    if (archive->summary.objective_count > 2) {
        objective_plots_write_svg(stream, archive, request->presentation->units,
                                  presentation_axes(request->presentation), title, subtitle);
        return true;
    }
    if (summary_has_one_objective(&archive->summary)) {
        BestValueFigure values;
        bool made = best_value_figure_of_runs(&values, archive) || error_no_memory(error);
        if (made)
            figure_write_svg(&values.figure, stream, title, subtitle);
        best_value_figure_clear(&values);
        return made;
    }
    Figure figure;
    figure_of_runs(&figure, archive);
    figure.projection = projection_of(&archive->summary, request->presentation->units);
    for (size_t i = 0; is_picked(request) && i < request->shown->count; i++) {
        const Nondominated *picked = &request->shown->runs[i]->front;
        figure_add(&figure, (Layer){picked->points, picked->count,
                                    .pen = {.style = STYLE_CURSOR, .marker = U'◇'},
                                    .legend = i == 0 ? "picked" : NULL});
    }
    figure_write_svg(&figure, stream, title, subtitle);
    return true;
}

static bool (*const WRITERS[FORMAT_COUNT])(FILE *stream, const ExportRequest *request,
                                           Error *error) = {
    [FORMAT_AUTO] = write_text, [FORMAT_TEXT] = write_text, [FORMAT_CSV] = write_csv,
    [FORMAT_JSON] = write_json, [FORMAT_SETS] = write_sets, [FORMAT_SVG] = write_svg,
};

bool archive_export_check(const ProblemSummary *summary, const Presentation *presentation,
                          Format format, Error *error)
{
    if (!WRITERS[format])
        return error_usage(error, "runs cannot be written as %s", FORMAT_NAMES[format]);
    ObjectivePair axes = presentation_axes(presentation);
    if (size_max(axes.x, axes.y) >= size_max(summary->objective_count, 2))
        return error_usage(error, "--axes must be two of the %zu objectives",
                           summary->objective_count);
    if (!(presentation->budget > 0))
        return pick_check(presentation->pick, summary, error);
    if (presentation->pick.rule == PICK_NONE)
        return error_usage(error, "--budget needs --pick, to say which portfolio to buy");
    if (summary->kind != PROBLEM_PORTFOLIO)
        return error_usage(error, "--budget is only for portfolios");
    if (WRITERS[format] != write_text && WRITERS[format] != write_csv)
        return error_usage(error, "an order list is text or csv, not %s", FORMAT_NAMES[format]);
    for (size_t i = 0; i < summary->asset_count; i++)
        if (summary->assets[i].price > 0)
            return true;
    return error_set(error, "whole shares need prices, which these data lack: give them in a "
                            "column 'price' of --attributes");
}

bool archive_export(const Archive *archive, const Presentation *presentation, Format format,
                    const char *path, Error *error)
{
    if (!archive_export_check(&archive->summary, presentation, format, error))
        return false;
    Archive *picked = NULL;
    if (presentation->pick.rule != PICK_NONE &&
        !(picked =
              picked_archive_create(archive, presentation->pick, presentation_basis(presentation),
                                    presentation->budget > 0, error)))
        return false;
    ExportRequest request = {archive, picked ? picked : archive, presentation};
    Output output;
    bool written = output_open(&output, path, error) &&
                   output_close(&output, WRITERS[format](output.stream, &request, error), error);
    archive_destroy(picked);
    return written;
}
