#include "plot/difference_export.h"

#include <math.h>

#include "base/output.h"
#include "base/text.h"
#include "io/comparison_data.h"
#include "plot/difference_svg.h"
#include "plot/spread.h"
#include "plot/text_table.h"

enum { PLOT_WIDTH = 79, PLOT_HEIGHT = 27 };

const Format DIFFERENCE_FORMATS[] = {FORMAT_TEXT, FORMAT_CSV, FORMAT_JSON, FORMAT_SVG, FORMAT_AUTO};

static void fill_side(const void *context, size_t row, char cells[][TEXT_TABLE_CELL_SIZE])
{
    const Contender *side = &((const Comparison *)context)->sides[row];
    text_format(cells[0], TEXT_TABLE_CELL_SIZE, "%c", "AB"[row]);
    text_format(cells[1], TEXT_TABLE_CELL_SIZE, "%s", side->label);
    text_format(cells[2], TEXT_TABLE_CELL_SIZE, "%zu run%s", side->runs, text_plural(side->runs));
}

static void fill_measure(const void *context, size_t row, char cells[][TEXT_TABLE_CELL_SIZE])
{
    const Comparison *comparison = context;
    Measure measure = row > 0 ? (Measure)(row - 1) : 0;
    Sample samples[] = {comparison_sample(comparison, SIDE_A, measure),
                        comparison_sample(comparison, SIDE_B, measure)};
    SpreadText values[] = {spread_text(samples, 2, SIDE_A), spread_text(samples, 2, SIDE_B),
                           spread_p_value(comparison->welch[measure]),
                           spread_p_value(comparison->mann_whitney[measure])};
    static const char *const headings[] = {"A", "B", "Welch p", "Mann-Whitney p"};
    text_format(cells[0], TEXT_TABLE_CELL_SIZE, "%s", row > 0 ? MEASURE_TITLES[measure] : "");
    for (size_t i = 0; i < 4; i++)
        text_format(cells[i + 1], TEXT_TABLE_CELL_SIZE, "%s",
                    row > 0 ? values[i].text : headings[i]);
}

static void print_scale(FILE *stream, const Comparison *comparison)
{
    if (comparison->raw)
        fprintf(stream, "Objectives are not scaled; minimised, the reference is (%g, %g).\n",
                comparison->reference.f1, comparison->reference.f2);
    else
        fputs("Objectives are scaled to [0, 1] over the best surface; reference (1.1, 1.1).\n",
              stream);
    fputs("Epsilon and IGD+ are distances from the best surface, so lower is better.\n", stream);
}

static void print_lead(FILE *stream, const Lens *lens, Side side)
{
    const Region *largest = &lens->comparison->sides[side].largest;
    if (tally_lead(largest->tally) == 0) {
        fprintf(stream, "%c is nowhere ahead\n", "AB"[side]);
        return;
    }
    char tally[96];
    difference_describe(largest->tally, tally, sizeof tally);
    Spot spot = projection_apply(&lens->projection, largest->box.low);
    Axes axes = lens->projection.axes;
    bool portfolio = lens->comparison->subject.kind == SUBJECT_PORTFOLIO;
    fprintf(stream, "%c is furthest ahead, by %.2g, at %s %s, %s %s: %s\n", "AB"[side],
            fabs(tally_difference(largest->tally)),
            !portfolio              ? "f1"
            : lens->projection.root ? "risk"
                                    : "variance",
            axis_value(axes.x, spot.x).text, portfolio ? "return" : "f2",
            axis_value(axes.y, spot.y).text, tally);
}

static bool print_figure(FILE *stream, const Difference *figure)
{
    Grid grid = {.glyphs = GLYPHS_ASCII, .ascii_text = !text_locale_is_utf8()};
    Shading shading = {0};
    bool drawn = grid_reset(&grid, PLOT_WIDTH, PLOT_HEIGHT) &&
                 difference_draw(figure, &shading, canvas_of(&grid)).shaded;
    if (drawn)
        grid_print(&grid, stream);
    shading_clear(&shading);
    grid_clear(&grid);
    return drawn;
}

static bool write_text(FILE *stream, const Difference *figure, Error *error)
{
    const Comparison *comparison = figure->lens.comparison;
    text_table_write(stream, &(TextTable){2, "llr", false, fill_side, comparison});
    fputc('\n', stream);
    if (!print_figure(stream, figure))
        return error_no_memory(error);
    fputc('\n', stream);
    print_lead(stream, &figure->lens, SIDE_A);
    print_lead(stream, &figure->lens, SIDE_B);
    fputc('\n', stream);
    text_table_write(stream,
                     &(TextTable){MEASURE_COUNT + 1, "lrrrr", false, fill_measure, comparison});
    fputc('\n', stream);
    print_scale(stream, comparison);
    fprintf(stream, "\nVerdict: %s\n", comparison->verdict);
    return true;
}

static bool write_comparison(FILE *stream, const Difference *figure, Format format, Error *error)
{
    switch (format) {
    case FORMAT_AUTO:
    case FORMAT_TEXT:
        return write_text(stream, figure, error);
    case FORMAT_CSV:
        return comparison_data_write_csv(stream, figure->lens.comparison, error);
    case FORMAT_JSON:
        return comparison_data_write_json(stream, figure->lens.comparison, error);
    case FORMAT_SVG:
        return difference_svg_write(stream, figure, error);
    default:
        return error_usage(error, "a comparison cannot be written as %s", FORMAT_NAMES[format]);
    }
}

bool difference_export(const Difference *figure, Format format, const char *path, Error *error)
{
    Output output;
    return output_open(&output, path, error) &&
           output_close(&output, write_comparison(output.stream, figure, format, error), error);
}
