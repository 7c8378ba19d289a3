#include "report/comparison_export.h"

#include <math.h>
#include <string.h>

#include "base/output_file.h"
#include "base/text.h"
#include "front/hypervolume.h"
#include "io/comparison_writer.h"
#include "plot/best_value_figure.h"
#include "plot/eaf_svg.h"
#include "report/statistics_text.h"
#include "report/text_table.h"
#include "results/archive_text.h"

enum { PLOT_WIDTH = 79, PLOT_HEIGHT = 27 };

const Format COMPARISON_FORMATS[] = {FORMAT_TEXT, FORMAT_CSV, FORMAT_JSON, FORMAT_SVG, FORMAT_AUTO};

static void fill_side(const void *context, size_t row, char cells[][TEXT_TABLE_CELL_SIZE])
{
    const ComparedArchive *side = &((const Comparison *)context)->sides[row];
    text_format(cells[0], TEXT_TABLE_CELL_SIZE, "%c", "AB"[row]);
    text_format(cells[1], TEXT_TABLE_CELL_SIZE, "%s", side->label);
    text_format(cells[2], TEXT_TABLE_CELL_SIZE, "%zu run%s", side->runs, text_plural(side->runs));
}

static void fill_measure(const void *context, size_t row, char cells[][TEXT_TABLE_CELL_SIZE])
{
    const Comparison *comparison = context;
    Measure measure = (Measure)(comparison->first_measure + (row > 0 ? row - 1 : 0));
    Sample samples[] = {comparison_sample(comparison, SIDE_A, measure),
                        comparison_sample(comparison, SIDE_B, measure)};
    StatisticsText values[] = {statistics_text_mean(samples, 2, SIDE_A),
                               statistics_text_mean(samples, 2, SIDE_B),
                               statistics_text_p_value(comparison->welch[measure]),
                               statistics_text_p_value(comparison->mann_whitney[measure])};
    static const char *const headings[] = {"A", "B", "Welch p", "Mann-Whitney p"};
    text_format(cells[0], TEXT_TABLE_CELL_SIZE, "%s", row > 0 ? MEASURE_TITLES[measure] : "");
    for (size_t i = 0; i < 4; i++)
        text_format(cells[i + 1], TEXT_TABLE_CELL_SIZE, "%s",
                    row > 0 ? values[i].text : headings[i]);
}

static void print_scale(FILE *stream, const Comparison *comparison)
{
    size_t objectives = comparison->summary.objective_count;
    if (objectives > 2)
        fprintf(stream,
                "The figure is a projection on %zu and %zu; the indicators are of all %zu "
                "objectives.\n",
                comparison->pair.x + 1, comparison->pair.y + 1, objectives);
    if (!hypervolume_is_exact(objectives))
        fprintf(stream, "With over %d objectives, hypervolumes are estimates.\n",
                HYPERVOLUME_EXACT_OBJECTIVES);
    fputs(comparison->raw ? "Objectives are not scaled; minimised, the reference is "
                          : "Objectives are scaled to [0, 1] over the best surface; reference ",
          stream);
    for (size_t k = 0; k < objectives; k++)
        fprintf(stream, "%s%g", k == 0 ? "(" : ", ", comparison->reference.f[k]);
    fputs(").\n", stream);
    fputs("Epsilon and IGD+ are distances from the best surface, so lower is better.\n", stream);
}

static void print_lead(FILE *stream, const EafProjection *projection, Side side)
{
    const Region *largest = &projection->comparison->sides[side].largest;
    if (attainment_lead(largest->attainment) == 0) {
        fprintf(stream, "%c is nowhere ahead\n", "AB"[side]);
        return;
    }
    char attainment[96];
    eaf_figure_describe(largest->attainment, attainment, sizeof attainment);
    Position position = projection_apply(&projection->absolute, largest->box.low);
    Axes axes = projection->absolute.axes;
    const ProblemSummary *summary = &projection->comparison->summary;
    ObjectivePair pair = projection->comparison->pair;
    char names[2][64];
    bool variance = summary->kind == PROBLEM_PORTFOLIO && pair.x == 0 && !projection->absolute.root;
    text_clean(names[0], sizeof names[0],
               variance ? "variance" : summary_objective_name(summary, pair.x),
               !text_locale_is_utf8());
    text_clean(names[1], sizeof names[1], summary_objective_name(summary, pair.y),
               !text_locale_is_utf8());
    fprintf(stream, "%c is furthest ahead, by %.2g, at %s %s, %s %s: %s\n", "AB"[side],
            fabs(attainment_difference(largest->attainment)), names[0],
            axis_value(axes.x, position.x).text, names[1], axis_value(axes.y, position.y).text,
            attainment);
}

static bool print_figure(FILE *stream, const EafFigure *figure)
{
    Grid grid = {.glyphs = GLYPHS_ASCII, .ascii_text = !text_locale_is_utf8()};
    Shading shading = {0};
    bool drawn = grid_reset(&grid, PLOT_WIDTH, PLOT_HEIGHT) &&
                 eaf_figure_draw(figure, &shading, canvas_of(&grid)).shaded;
    if (drawn)
        grid_print(&grid, stream);
    shading_clear(&shading);
    grid_clear(&grid);
    return drawn;
}

static void print_market(FILE *stream, const Comparison *comparison,
                         const Presentation *presentation)
{
    const ProblemSummary *summary = &comparison->summary;
    FigureBasis basis = presentation_basis(presentation);
    char text[COMPARISON_LIMITS_SIZE];
    archive_text_dates(summary, text, sizeof text);
    text_table_fact(stream, "dates", text);
    text_format(text, sizeof text, "for %s", archive_text_unit(summary, basis.yearly));
    text_table_fact(stream, "figures", text);
    bool same = strcmp(comparison->sides[SIDE_A].limits, comparison->sides[SIDE_B].limits) == 0;
    text_table_fact(stream, same ? "limits" : "limits of A", comparison->sides[SIDE_A].limits);
    text_table_fact(stream, "limits of B", same ? "" : comparison->sides[SIDE_B].limits);
    double ratios[] = {NAN, NAN};
    for (Side side = SIDE_A; side <= SIDE_B; side++)
        for (size_t i = 0; i < comparison->sides[side].median.count; i++)
            ratios[side] =
                fmax(ratios[side],
                     pick_sharpe_ratio(summary, basis, comparison->sides[side].median.points[i]));
    text_format(text, sizeof text, "A %.3f, B %.3f, on the median surfaces", ratios[SIDE_A],
                ratios[SIDE_B]);
    if (comparison->pair.x == 0 && comparison->pair.y == 1 &&
        !isnan(ratios[SIDE_A] + ratios[SIDE_B]))
        text_table_fact(stream, summary->benchmark ? "best ratio" : "best Sharpe", text);
    fputc('\n', stream);
}

static bool write_text(FILE *stream, const EafFigure *figure, const Presentation *presentation,
                       Error *error)
{
    const Comparison *comparison = figure->projection.comparison;
    text_table_write(stream, &(TextTable){2, "llr", false, fill_side, comparison});
    fputc('\n', stream);
    if (comparison->summary.kind == PROBLEM_PORTFOLIO)
        print_market(stream, comparison, presentation);
    bool has_front = !summary_has_one_objective(&comparison->summary);
    if (has_front) {
        if (!print_figure(stream, figure))
            return error_no_memory(error);
        fputc('\n', stream);
        print_lead(stream, &figure->projection, SIDE_A);
        print_lead(stream, &figure->projection, SIDE_B);
        fputc('\n', stream);
    }
    size_t rows = 1 + (size_t)(comparison->end_of_measures - comparison->first_measure);
    text_table_write(stream, &(TextTable){rows, "lrrrr", false, fill_measure, comparison});
    if (has_front) {
        fputc('\n', stream);
        print_scale(stream, comparison);
    }
    fprintf(stream, "\nVerdict: %s\n", comparison->verdict);
    return true;
}

static bool write_svg(FILE *stream, const EafFigure *figure, Error *error)
{
    const Comparison *comparison = figure->projection.comparison;
    if (!summary_has_one_objective(&comparison->summary))
        return eaf_svg_write(stream, figure, error);
    char title[EAF_FIGURE_TITLE_SIZE];
    eaf_figure_title(comparison, SIDE_BOTH, title);
    BestValueFigure values;
    bool made = best_value_figure_of_comparison(&values, comparison) || error_no_memory(error);
    if (made)
        figure_write_svg(&values.figure, stream, title, comparison->verdict);
    best_value_figure_clear(&values);
    return made;
}

static bool write_comparison(FILE *stream, const EafFigure *figure,
                             const Presentation *presentation, Format format, Error *error)
{
    switch (format) {
    case FORMAT_AUTO:
    case FORMAT_TEXT:
        return write_text(stream, figure, presentation, error);
    case FORMAT_CSV:
        return comparison_write_csv(stream, figure->projection.comparison, error);
    case FORMAT_JSON:
        return comparison_write_json(stream, figure->projection.comparison, error);
    case FORMAT_SVG:
        return write_svg(stream, figure, error);
    default:
        return error_usage(error, "a comparison cannot be written as %s", FORMAT_NAMES[format]);
    }
}

bool comparison_export(const EafFigure *figure, const Presentation *presentation, Format format,
                       const char *path, Error *error)
{
    Output output;
    return output_open(&output, path, error) &&
           output_close(&output,
                        write_comparison(output.stream, figure, presentation, format, error),
                        error);
}
