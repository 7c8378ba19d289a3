#include "report/text_report.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "plot/front_figure.h"

enum { PLOT_WIDTH = 78, PLOT_HEIGHT = 24, LINE_SIZE = 1024 };

static void print_fact(FILE *stream, const char *name, const char *text)
{
    char clean[LINE_SIZE];
    text_clean(clean, sizeof clean, text, !text_locale_is_utf8());
    fprintf(stream, "%-13s%s\n", name, clean);
}

static bool is_timed(const Archive *archive)
{
    return !archive->foreign && archive->settings.steps == 0;
}

void text_report_describe_search(const Archive *archive, char *text, size_t size)
{
    const Settings *settings = &archive->settings;
    if (archive->foreign) {
        text_format(text, size, "by another solver");
        return;
    }
    text_format(text, size, "%s, %" PRIu64 " lambdas, top %" PRIu64 ", %s moves, ",
                METHOD_NAMES[settings->method], settings->lambdas, settings->top,
                MOVES_NAMES[settings->moves]);
    if (settings->steps > 0)
        text_append(text, size, "%s step%s each", number_grouped(settings->steps).text,
                    text_plural(settings->steps));
    else
        text_append(text, size, "%g s", settings_seconds(settings, archive->summary.bits));
}

static void print_problem(FILE *stream, const Archive *archive)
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
    print_fact(stream, "problem", text);
    text_report_describe_search(archive, text, sizeof text);
    print_fact(stream, "search", text);
}

static void print_end(FILE *stream, const char *name, const Archive *archive, Point point)
{
    Projection projection = projection_of(&archive->summary, (Units){0});
    Position position = projection_apply(&projection, point);
    bool portfolio = archive->summary.kind == PROBLEM_PORTFOLIO;
    fprintf(stream, "%-13s%s %s, %s %s\n", name, portfolio ? "risk" : "f1",
            axis_value(projection.axes.x, position.x).text, portfolio ? "return" : "f2",
            axis_value(projection.axes.y, position.y).text);
}

static void print_run(FILE *stream, const Archive *archive, const Run *run)
{
    const Nondominated *front = &run->front;
    bool portfolio = archive->summary.kind == PROBLEM_PORTFOLIO;
    if (!archive->foreign)
        fprintf(stream, "seed         %" PRIu64 "\n", run->seed);
    if (is_timed(archive))
        fprintf(stream, "time         %.2f s\n", run->seconds);
    fprintf(stream, "points       %s%s%s\n", number_grouped(front->count).text,
            run->fill.thinned ? ", thinned evenly to fit --max-points" : "",
            run->partial ? " (partial: the run was stopped early)" : "");
    if (run->fill.outcome != FILL_NONE)
        print_fact(stream, "fill", FILL_OUTCOME_NAMES[run->fill.outcome]);
    if (front->count == 0)
        return;
    fprintf(stream, "hypervolume  %.4f (ends scaled to 0 and 1, reference 1.1)\n",
            run_hypervolume(run));
    print_end(stream, portfolio ? "least risk" : "best f1", archive, front->points[0]);
    print_end(stream, portfolio ? "most return" : "best f2", archive,
              front->points[front->count - 1]);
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
    fprintf(stream, "\n%4s %12s %9s %12s%s\n", "run", "seed", "points", "hypervolume",
            is_timed(archive) ? "      time" : "");
    for (size_t i = 0; i < archive->count; i++) {
        const Run *run = archive->runs[i];
        fprintf(stream, "%4zu %12" PRIu64 " %9s %12.4f", i + 1, run->seed,
                number_grouped(run->front.count).text,
                points_scaled_hypervolume(run->front.points, run->front.count, frame));
        if (is_timed(archive))
            fprintf(stream, " %7.2f s", run->seconds);
        fprintf(stream, "%s%s\n", run->partial ? "  partial" : "",
                run->fill.thinned ? "  thinned" : "");
    }
}

static void print_iteration(FILE *stream, const Projection *projection, const Iteration *iteration,
                            double gain)
{
    const LambdaChoice *choice = &iteration->choice;
    char origin[48];
    text_format(origin, sizeof origin, "%s", ORIGIN_NAMES[choice->origin]);
    if (choice->origin == ORIGIN_MEAN || choice->origin == ORIGIN_NORMAL)
        text_append(origin, sizeof origin, " %zu,%zu",
                    size_min(choice->parents[0], choice->parents[1]) + 1,
                    size_max(choice->parents[0], choice->parents[1]) + 1);
    fprintf(stream, " %8.4f %8.4f  %-12s", choice->lambda1, 1 - choice->lambda1, origin);
    if (iteration->returned == 0) {
        fputs("  no feasible solution\n", stream);
        return;
    }
    Position position = projection_apply(projection, iteration->best);
    fprintf(stream, " %12s %12s %7s %8.4f\n", axis_value(projection->axes.x, position.x).text,
            axis_value(projection->axes.y, position.y).text,
            number_grouped(iteration->added_count).text, gain);
}

static bool print_lambdas(FILE *stream, const Archive *archive, const Run *run)
{
    if (run->iteration_count == 0)
        return true;
    double *gains = memory_array(run->iteration_count, sizeof(double));
    bool known = gains && run_gains(run, gains);
    bool portfolio = archive->summary.kind == PROBLEM_PORTFOLIO;
    Projection projection = projection_of(&archive->summary, (Units){0});
    fprintf(stream, "\n%s%4s %8s %8s  %-12s %12s %12s %7s %8s\n",
            archive->count > 1 ? "Run 1:\n" : "", "#", "lambda1", "lambda2", "origin",
            portfolio ? "risk" : "f1", portfolio ? "return" : "f2", "added", "hv gain");
    for (size_t i = 0; known && i < run->iteration_count; i++) {
        fprintf(stream, "%4zu", i + 1);
        print_iteration(stream, &projection, &run->iterations[i], gains[i]);
    }
    free(gains);
    return known;
}

static bool print_plot(FILE *stream, const Archive *archive)
{
    Figure figure;
    figure_of_runs(&figure, archive);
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

bool text_report_write(FILE *stream, const Archive *archive, Error *error)
{
    print_problem(stream, archive);
    if (archive->count == 0)
        return true;
    if (archive->count == 1)
        print_run(stream, archive, archive->runs[0]);
    else
        print_runs(stream, archive);
    return (print_lambdas(stream, archive, archive->runs[0]) && print_plot(stream, archive)) ||
           error_no_memory(error);
}
