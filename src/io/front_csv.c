#include "io/front_csv.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "io/csv_field.h"
#include "io/solution_text.h"
#include "problem/portfolio/exposure.h"

/* Most cells of a wide table are 0 and the rest repeat a few weights, so rows are pieced together
 * from texts that are made once. */
typedef struct {
    size_t count;
    size_t *of_asset;    /* counted from 1; 0 if no row holds the asset */
    char *zeroes;        /* ",0" for every column */
    NumberText *weights; /* by lots; empty until first needed */
    double periods;
    double *test_weights; /* room for one for each asset */
} WeightColumns;

static void mark_held(const ProblemSummary *summary, const Nondominated *front, size_t *marks)
{
    for (size_t i = 0; i < front->count; i++) {
        const Holding *holdings = nondominated_solution(front, i);
        for (size_t h = summary_held(summary, holdings); h-- > 0;)
            marks[holdings[h].asset] = 1;
    }
}

static bool write_asset_names(FILE *stream, const Archive *archive, WeightColumns *columns,
                              Error *error)
{
    const ProblemSummary *summary = &archive->summary;
    for (size_t r = 0; r < archive->count; r++)
        mark_held(summary, &archive->runs[r]->front, columns->of_asset);
    for (size_t asset = 0; asset < summary->asset_count; asset++) {
        if (columns->of_asset[asset] == 0)
            continue;
        columns->zeroes[2 * columns->count] = ',';
        columns->zeroes[2 * columns->count + 1] = '0';
        columns->of_asset[asset] = ++columns->count;
        fputc(',', stream);
        if (!csv_field_write(stream, summary->assets[asset].name, error))
            return false;
    }
    return true;
}

static void write_portfolio(FILE *stream, const ProblemSummary *summary, Point point,
                            const Holding *holdings, WeightColumns *columns)
{
    double periods = columns->periods;
    fprintf(stream, ",%s,%s,%s", number_exact(-point.f2 * periods).text,
            number_exact(point.f1 * periods).text,
            number_exact(sqrt(fmax(point.f1, 0) * periods)).text);
    for (size_t k = 2; k < summary->objective_count; k++)
        fprintf(stream, ",%s", number_exact(summary_objective_value(summary, &point, k)).text);
    if (summary->test.periods > 0) {
        exposure_weights(summary, holdings, columns->test_weights);
        TestFigures test = test_period_figures(&summary->test, columns->test_weights);
        fprintf(stream, ",%s,%s", number_exact(test.mean * periods).text,
                number_exact(test.deviation * sqrt(periods)).text);
    }
    size_t written = 0;
    for (size_t h = 0, held = summary_held(summary, holdings); h < held; h++) {
        NumberText *weight = &columns->weights[holdings[h].lots];
        if (weight->text[0] == '\0')
            *weight = number_exact(summary_weight(summary, holdings[h]));
        size_t column = columns->of_asset[holdings[h].asset];
        fwrite(columns->zeroes, 1, 2 * (column - written) - 1, stream);
        fputs(weight->text, stream);
        written = column;
    }
    fwrite(columns->zeroes, 2, columns->count - written, stream);
}

static void write_objectives(FILE *stream, const ProblemSummary *summary, Point point,
                             const void *solution)
{
    for (size_t k = 0; k < summary->objective_count; k++)
        fprintf(stream, ",%s", number_exact(summary_objective_value(summary, &point, k)).text);
    if (summary->kind == PROBLEM_QUBO) {
        fputc(',', stream);
        solution_text_write(stream, summary, solution);
    }
}

static void write_rows(FILE *stream, const Archive *archive, WeightColumns *columns)
{
    const ProblemSummary *summary = &archive->summary;
    fputc('\n', stream);
    for (size_t r = 0; r < archive->count; r++) {
        const Nondominated *front = &archive->runs[r]->front;
        char run[40];
        text_format(run, sizeof run, "%zu%s", r + 1, archive->runs[r]->partial ? " (partial)" : "");
        for (size_t i = 0; i < front->count; i++) {
            const void *solution = nondominated_solution(front, i);
            fputs(run, stream);
            if (columns)
                write_portfolio(stream, summary, front->points[i], solution, columns);
            else
                write_objectives(stream, summary, front->points[i], solution);
            fputc('\n', stream);
        }
    }
}

static bool write_objective_names(FILE *stream, const ProblemSummary *summary, size_t first,
                                  Error *error)
{
    for (size_t k = first; k < summary->objective_count; k++) {
        fputc(',', stream);
        if (!csv_field_write(stream, summary_objective_name(summary, k), error))
            return false;
    }
    return true;
}

static bool write_portfolios(FILE *stream, const Archive *archive, double periods, Error *error)
{
    WeightColumns columns = {
        .of_asset = memory_array(archive->summary.asset_count, sizeof(size_t)),
        .zeroes = memory_array(archive->summary.asset_count, 2),
        .weights = memory_array(archive->summary.total_lots + 1, sizeof(NumberText)),
        .periods = periods,
        .test_weights = memory_array(archive->summary.asset_count, sizeof(double)),
    };
    bool ready = (columns.of_asset && columns.zeroes && columns.weights && columns.test_weights) ||
                 error_no_memory(error);
    if (ready) {
        fputs("run,return,variance,stdev", stream);
        ready = write_objective_names(stream, &archive->summary, 2, error);
        fputs(archive->summary.test.periods > 0 ? ",test_return,test_stdev" : "", stream);
        ready = ready && write_asset_names(stream, archive, &columns, error);
    }
    if (ready)
        write_rows(stream, archive, &columns);
    free(columns.of_asset);
    free(columns.zeroes);
    free(columns.weights);
    free(columns.test_weights);
    return ready;
}

bool front_csv_write(FILE *stream, const Archive *archive, double periods, Error *error)
{
    if (archive->summary.kind == PROBLEM_PORTFOLIO)
        return write_portfolios(stream, archive, periods, error);
    fputs("run", stream);
    if (!write_objective_names(stream, &archive->summary, 0, error))
        return false;
    fputs(archive->summary.kind == PROBLEM_QUBO ? ",bits" : "", stream);
    write_rows(stream, archive, NULL);
    return true;
}

bool front_csv_write_solution(FILE *stream, const ProblemSummary *summary, const void *solution,
                              Error *error)
{
    if (summary->kind == PROBLEM_POINTS)
        return error_set(error, "these points came without their solutions");
    if (summary->kind == PROBLEM_QUBO) {
        fputs("bit,value\n", stream);
        for (size_t bit = 0; bit < summary->bits; bit++)
            fprintf(stream, "%zu,%d\n", bit, bits_get(solution, bit));
        return true;
    }
    const Holding *holdings = solution;
    fputs("asset,weight\n", stream);
    for (size_t h = 0, held = summary_held(summary, holdings); h < held; h++) {
        if (!csv_field_write(stream, summary->assets[holdings[h].asset].name, error))
            return false;
        fprintf(stream, ",%s\n", number_exact(summary_weight(summary, holdings[h])).text);
    }
    return true;
}
