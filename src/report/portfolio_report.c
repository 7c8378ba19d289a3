#include "report/portfolio_report.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "problem/portfolio/exposure.h"
#include "report/text_table.h"
#include "results/order_list.h"

enum { CELL = TEXT_TABLE_CELL_SIZE };

static void describe_first_two(const ProblemSummary *summary, Units units, Point point, char *text,
                               size_t size)
{
    static const char *const names[][2] = {
        {"f1", "f2"}, {"risk", "return"}, {"tracking error", "excess return"}};
    const char *const *name =
        names[(summary->kind == PROBLEM_PORTFOLIO) + (summary->benchmark != NULL)];
    Projection projection = projection_of(summary, units);
    Position position = projection_apply(&projection, point);
    text_format(text, size, "%s %s",
                units.variance && projection.axes.y.percent ? "variance" : name[0],
                axis_value(projection.axes.x, position.x).text);
    if (!summary_has_one_objective(summary))
        text_append(text, size, ", %s %s", name[1], axis_value(projection.axes.y, position.y).text);
}

void portfolio_report_figures(const ProblemSummary *summary, Units units, Point point, char *text,
                              size_t size)
{
    describe_first_two(summary, units, point, text, size);
    for (size_t k = 2; k < summary->objective_count; k++)
        text_append(text, size, ", %s %s", summary_objective_name(summary, k),
                    portfolio_report_further(summary, &point, k).text);
}

NumberText portfolio_report_further(const ProblemSummary *summary, const Point *point,
                                    size_t objective)
{
    bool percent = summary->kind == PROBLEM_PORTFOLIO &&
                   summary->further[objective].kind == OBJECTIVE_TURNOVER;
    return axis_value((Axis){.percent = percent},
                      summary_objective_value(summary, point, objective));
}

bool portfolio_report_test_figures(const ProblemSummary *summary, Units units,
                                   const Holding *holdings, char *text, size_t size)
{
    double *weights = memory_array(summary->asset_count, sizeof(double));
    if (!weights)
        return false;
    exposure_weights(summary, holdings, weights);
    TestFigures test = test_period_figures(&summary->test, weights);
    free(weights);
    describe_first_two(summary, units, (Point){{test.deviation * test.deviation, -test.mean}}, text,
                       size);
    return true;
}

typedef struct {
    const ProblemSummary *summary;
    const Holding *holdings;
    OrderList orders;
    bool has_budget;
} Tables;

static void fill_holding(const void *context, size_t row, char cells[][CELL])
{
    static const char *const headings[][6] = {
        {"asset", "weight", "today", "change", "", ""},
        {"asset", "weight", "price", "shares", "value", "trade"}};
    const Tables *tables = context;
    for (size_t i = 0; row == 0 && i < COUNT_OF(headings[0]); i++)
        text_format(cells[i], CELL, "%s", headings[tables->has_budget][i]);
    if (row == 0)
        return;
    const OrderLine *line = &tables->orders.lines[row - 1];
    text_format(cells[0], CELL, "%s", line->asset->name);
    text_format(cells[1], CELL, "%g%%", 100 * line->weight);
    if (!tables->has_budget) {
        text_format(cells[2], CELL, "%.1f%%", 100 * line->asset->current);
        text_format(cells[3], CELL, "%+.1f%%", 100 * (line->weight - line->asset->current));
        return;
    }
    if (line->asset->price > 0)
        text_format(cells[2], CELL, "%.*f", line->asset->price < 1 ? 6 : 2, line->asset->price);
    text_format(cells[3], CELL, "%.0f", line->shares);
    text_format(cells[4], CELL, "%.2f", line->value);
    text_format(cells[5], CELL, "%+.2f", line->trade);
}

static void fill_limit(const void *context, size_t row, char cells[][CELL])
{
    static const char *const headings[] = {"limit", "range", "value", ""};
    const Tables *tables = context;
    for (size_t i = 0; row == 0 && i < COUNT_OF(headings); i++)
        text_format(cells[i], CELL, "%s", headings[i]);
    if (row == 0)
        return;
    const StatedLimit *limit = &tables->summary->limits.items[row - 1];
    double value = exposure_of_limit(tables->summary, tables->holdings, limit);
    exposure_name(tables->summary, limit, cells[0], CELL);
    stated_limit_range(limit, cells[1], CELL);
    if (limit->kind == LIMIT_SCORE)
        text_format(cells[2], CELL, "%.4g", value);
    else
        text_format(cells[2], CELL, "%.4g%%", 100 * value);
    text_format(cells[3], CELL, "%s",
                exposure_binds(tables->summary, tables->holdings, limit) ? "binds" : "");
}

static bool write_figures(FILE *stream, const ProblemSummary *summary,
                          const Presentation *presentation, Point point, const Holding *holdings)
{
    char text[256];
    portfolio_report_figures(summary, presentation->units, point, text, sizeof text);
    double ratio = pick_sharpe_ratio(summary, presentation_basis(presentation), point);
    if (!isnan(ratio))
        text_append(text, sizeof text, ", %s ratio %.3f",
                    summary->benchmark ? "information" : "Sharpe", ratio);
    text_table_fact(stream, "portfolio", text);
    if (summary->test.periods > 0) {
        if (!portfolio_report_test_figures(summary, presentation->units, holdings, text,
                                           sizeof text))
            return false;
        text_table_fact(stream, "in the test", text);
    }
    text_format(text, sizeof text, "%.4g%%", 100 * exposure_turnover(summary, holdings));
    if (summary_has_current(summary))
        text_table_fact(stream, "turnover", text);
    return true;
}

bool portfolio_report_write(FILE *stream, const ProblemSummary *summary,
                            const Presentation *presentation, Point point, const Holding *holdings,
                            Error *error)
{
    Tables tables = {summary, holdings, .has_budget = presentation->budget > 0};
    if (!order_list_make(&tables.orders, summary, holdings, presentation->budget, error))
        return false;
    bool written =
        write_figures(stream, summary, presentation, point, holdings) || error_no_memory(error);
    const char *columns = tables.has_budget              ? "lrrrrr"
                          : summary_has_current(summary) ? "lrrr"
                                                         : "lr";
    fputc('\n', stream);
    text_table_write(stream,
                     &(TextTable){tables.orders.count + 1, columns, false, fill_holding, &tables});
    if (tables.has_budget)
        fprintf(stream, "\nOf the budget of %.2f, %.2f is left as cash.\n", presentation->budget,
                tables.orders.cash);
    if (tables.has_budget && summary_has_current(summary))
        fputs("The trades take today's holdings to be worth the budget.\n", stream);
    if (summary->limits.count > 0) {
        fputc('\n', stream);
        text_table_write(
            stream, &(TextTable){summary->limits.count + 1, "lrrl", false, fill_limit, &tables});
    }
    free(tables.orders.lines);
    return written;
}
