#include "report/text_report.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "front/hypervolume.h"
#include "plot/front_figure.h"
#include "plot/objective_plots.h"
#include "report/portfolio_report.h"
#include "report/text_table.h"
#include "results/archive_text.h"

enum { PLOT_WIDTH = 78, PLOT_HEIGHT = 24, LINE_SIZE = 1024 };

static bool is_timed(const Archive *archive)
{
    return !archive->foreign && archive->settings.steps == 0;
}

static void print_market(FILE *stream, const Archive *archive, const Presentation *presentation)
{
    const ProblemSummary *summary = &archive->summary;
    char text[LINE_SIZE];
    archive_text_dates(summary, text, sizeof text);
    text_table_fact(stream, "dates", text);
    archive_text_test_period(summary, text, sizeof text);
    text_table_fact(stream, "test period", text);
    text_table_fact(stream, "benchmark", summary->benchmark ? summary->benchmark : "");
    text_format(text, sizeof text, "for %s",
                archive_text_unit(summary, presentation->units.yearly));
    if (presentation->risk_free != 0 && !summary->benchmark)
        text_append(text, sizeof text, "; the risk-free rate is %g%% for %s",
                    100 * presentation->risk_free, archive_text_unit(summary, true));
    text_table_fact(stream, "figures", text);
    archive_text_limits(archive, text, sizeof text);
    text_table_fact(stream, "limits", text);
}

void text_report_write_heading(FILE *stream, const Archive *archive,
                               const Presentation *presentation)
{
    const ProblemSummary *summary = &archive->summary;
    char text[LINE_SIZE];
    text_format(text, sizeof text, "%s", summary->name ? summary->name : archive->label);
    if (summary->kind == PROBLEM_PORTFOLIO)
        text_append(text, sizeof text, ", %s asset%s", number_grouped(summary->asset_count).text,
                    text_plural(summary->asset_count));
    if (summary->bits > 0)
        text_append(text, sizeof text, ", %s bit%s", number_grouped(summary->bits).text,
                    text_plural(summary->bits));
    text_table_fact(stream, "problem", text);
    if (summary->kind == PROBLEM_PORTFOLIO)
        print_market(stream, archive, presentation);
    archive_text_search(archive, text, sizeof text);
    text_table_fact(stream, "search", text);
    if (!archive->foreign && settings_solver(&archive->settings, summary->kind) == SOLVER_COMMAND)
        text_table_fact(stream, "command", archive->settings.command.text);
}

static void print_point(FILE *stream, const char *name, const Archive *archive, Units units,
                        Point point)
{
    char text[256];
    portfolio_report_figures(&archive->summary, units, point, text, sizeof text);
    text_table_fact(stream, name, text);
}

static void print_notable_portfolios(FILE *stream, const Archive *archive,
                                     const Presentation *presentation, const Nondominated *front)
{
    const ProblemSummary *summary = &archive->summary;
    FigureBasis basis = presentation_basis(presentation);
    size_t best = 0;
    char text[256];
    pick_find((Pick){PICK_SHARPE, 0}, summary, basis, front, &best, &(Error){0});
    portfolio_report_figures(summary, presentation->units, front->points[best], text, sizeof text);
    text_append(text, sizeof text, ", ratio %.3f",
                pick_sharpe_ratio(summary, basis, front->points[best]));
    if (front->points[best].f1 > 0)
        text_table_fact(stream, summary->benchmark ? "best ratio" : "best Sharpe", text);
    if (summary->test.periods > 0 &&
        portfolio_report_test_figures(summary, presentation->units,
                                      nondominated_solution(front, best), text, sizeof text))
        text_table_fact(stream, " in the test", text);
    if (summary->equal_weights.known)
        print_point(stream, "equal weight", archive, presentation->units,
                    summary->equal_weights.point);
    if (summary->test.periods > 0 &&
        portfolio_report_test_figures(summary, presentation->units, NULL, text, sizeof text))
        text_table_fact(stream, " in the test", text);
    if (summary->current.known)
        print_point(stream, "today", archive, presentation->units, summary->current.point);
}

static void print_ends(FILE *stream, const Archive *archive, Units units, const Nondominated *front)
{
    const ProblemSummary *summary = &archive->summary;
    for (size_t k = 0; k < summary->objective_count; k++) {
        const Point *best = front->points;
        for (const Point *point = best; point < front->points + front->count; point++)
            best = point->f[k] < best->f[k] ? point : best;
        const char *sense = summary->kind != PROBLEM_PORTFOLIO ? "best"
                            : k == 1 || summary->maximised[k]  ? "most"
                                                               : "least";
        char name[64];
        text_format(name, sizeof name, "%s %s", sense, summary_objective_name(summary, k));
        print_point(stream, name, archive, units, *best);
    }
}

static void print_run(FILE *stream, const Archive *archive, const Presentation *presentation,
                      const Run *run)
{
    const Nondominated *front = &run->front;
    bool portfolio = archive->summary.kind == PROBLEM_PORTFOLIO;
    if (!archive->foreign)
        fprintf(stream, "seed         %" PRIu64 "\n", run->seed);
    if (is_timed(archive))
        fprintf(stream, "time         %.2f s\n", run->seconds);
    fprintf(stream, "points       %s%s%s\n", number_grouped(front->count).text,
            run->fill.thinned ? ", thinned evenly" : "",
            run->partial ? " (partial: the run was stopped early)" : "");
    if (run->fill.outcome != FILL_NONE)
        text_table_fact(stream, "fill", FILL_OUTCOME_NAMES[run->fill.outcome]);
    if (front->count > 0 && summary_has_one_objective(&archive->summary))
        print_point(stream, "best", archive, presentation->units, front->points[0]);
    if (front->count == 0 || summary_has_one_objective(&archive->summary))
        return;
    size_t objectives = archive->summary.objective_count;
    fprintf(stream, "hypervolume  %.4f (%sends scaled to 0 and 1, reference 1.1)\n",
            run_hypervolume(run), hypervolume_is_exact(objectives) ? "" : "an estimate; ");
    print_ends(stream, archive, presentation->units, front);
    if (portfolio)
        print_notable_portfolios(stream, archive, presentation, front);
}

/* All runs are measured in one frame, so that their hypervolumes can be compared. */
static void print_runs(FILE *stream, const Archive *archive)
{
    Box frame = points_bounds(NULL, 0);
    for (size_t i = 0; i < archive->count; i++) {
        const Nondominated *front = &archive->runs[i]->front;
        for (size_t at = 0; at < front->count; at++)
            frame = box_including(frame, front->points[at]);
    }
    fprintf(stream, "\n%4s %12s %9s %12s%s\n", "run", "seed", "points",
            summary_has_one_objective(&archive->summary) ? "best f1" : "hypervolume",
            is_timed(archive) ? "      time" : "");
    for (size_t i = 0; i < archive->count; i++) {
        const Run *run = archive->runs[i];
        fprintf(stream, "%4zu %12" PRIu64 " %9s", i + 1, run->seed,
                number_grouped(run->front.count).text);
        if (!summary_has_one_objective(&archive->summary))
            fprintf(stream, " %12.4f",
                    hypervolume_scaled(run->front.points, run->front.count, run->front.objectives,
                                       frame));
        else if (run->front.count > 0)
            fprintf(stream, " %12s", number_exact(archive_best_value(archive, i)).text);
        if (is_timed(archive))
            fprintf(stream, " %7.2f s", run->seconds);
        fprintf(stream, "%s%s\n", run->partial ? "  partial" : "",
                run->fill.thinned ? "  thinned" : "");
    }
    if (!hypervolume_is_exact(archive->summary.objective_count))
        fprintf(stream, "With over %d objectives, hypervolumes are estimates.\n",
                HYPERVOLUME_EXACT_OBJECTIVES);
}

static void print_iteration(FILE *stream, const ProblemSummary *summary,
                            const Projection *projection, const Iteration *iteration, double gain)
{
    const LambdaChoice *choice = &iteration->choice;
    char origin[48];
    text_format(origin, sizeof origin, "%s", ORIGIN_NAMES[choice->origin]);
    if (choice->origin == ORIGIN_MEAN || choice->origin == ORIGIN_NORMAL)
        text_append(origin, sizeof origin, " %zu,%zu",
                    size_min(choice->parents[0], choice->parents[1]) + 1,
                    size_max(choice->parents[0], choice->parents[1]) + 1);
    for (size_t k = 0; k < summary->objective_count; k++)
        fprintf(stream, " %8.4f", choice->lambda.f[k]);
    fprintf(stream, "  %-12s", origin);
    if (iteration->returned == 0) {
        fputs("  no feasible solution\n", stream);
        return;
    }
    Position position = projection_apply(projection, iteration->best);
    fprintf(stream, " %12s %12s", axis_value(projection->axes.x, position.x).text,
            axis_value(projection->axes.y, position.y).text);
    for (size_t k = 2; k < summary->objective_count; k++)
        fprintf(stream, " %12s", portfolio_report_further(summary, &iteration->best, k).text);
    fprintf(stream, " %7s %8.4f\n", number_grouped(iteration->added_count).text, gain);
}

static void print_lambda_headings(FILE *stream, const ProblemSummary *summary)
{
    fprintf(stream, "%4s", "#");
    for (size_t k = 0; k < summary->objective_count; k++)
        fprintf(stream, "  lambda%zu", k + 1);
    fprintf(stream, "  %-12s", "origin");
    for (size_t k = 0; k < summary->objective_count; k++) {
        char name[13];
        text_clean(name, sizeof name, summary_objective_name(summary, k), true);
        fprintf(stream, " %12s", name);
    }
    fprintf(stream, " %7s %8s\n", "added", "hv gain");
}

static bool print_lambdas(FILE *stream, const Archive *archive, Units units, const Run *run)
{
    if (run->iteration_count == 0)
        return true;
    double *gains = memory_array(run->iteration_count, sizeof(double));
    bool known = gains && run_gains(run, points_bounds(run->front.points, run->front.count), gains);
    Projection projection = projection_of(&archive->summary, units);
    fputs(archive->count > 1 ? "\nRun 1:\n" : "\n", stream);
    print_lambda_headings(stream, &archive->summary);
    for (size_t i = 0; known && i < run->iteration_count; i++) {
        fprintf(stream, "%4zu", i + 1);
        print_iteration(stream, &archive->summary, &projection, &run->iterations[i], gains[i]);
    }
    free(gains);
    return known;
}

static bool print_plot(FILE *stream, const Archive *archive, const Presentation *presentation)
{
    if (archive->summary.objective_count > 2)
        return objective_plots_print(stream, archive, presentation->units,
                                     presentation_axes(presentation));
    Figure figure;
    figure_of_runs(&figure, archive);
    figure.projection = projection_of(&archive->summary, presentation->units);
    if (figure.layer_count == 0)
        return true;
    Grid grid = {.glyphs = GLYPHS_ASCII, .ascii_text = true};
    if (!grid_reset(&grid, PLOT_WIDTH, PLOT_HEIGHT))
        return false;
    Chart chart = chart_open(canvas_of(&grid), figure_fit(&figure), figure.projection.axes);
    figure_draw_layers(&figure, &chart);
    figure_draw_labels(&figure, &chart);
    fputc('\n', stream);
    grid_print(&grid, stream);
    grid_clear(&grid);
    return true;
}

bool text_report_write(FILE *stream, const Archive *archive, const Presentation *presentation,
                       Error *error)
{
    text_report_write_heading(stream, archive, presentation);
    if (archive->count == 0)
        return true;
    if (archive->count == 1)
        print_run(stream, archive, presentation, archive->runs[0]);
    else
        print_runs(stream, archive);
    return summary_has_one_objective(&archive->summary) ||
           (print_lambdas(stream, archive, presentation->units, archive->runs[0]) &&
            print_plot(stream, archive, presentation)) ||
           error_no_memory(error);
}
