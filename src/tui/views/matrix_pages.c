#include "tui/views/matrix_pages.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "plot/cluster_order.h"
#include "problem/qubo/constraint_groups.h"
#include "tui/widgets/pane.h"

static double correlation(const void *context, size_t row, size_t column)
{
    const App *app = context;
    return cluster_correlation(app_market(app), app->data.clustered[row],
                               app->data.clustered[column]);
}

static const char *asset_name(const void *context, size_t index)
{
    const App *app = context;
    return app_market(app)->names[app->data.clustered[index]];
}

static void draw_scale(const HeatMap *map, Canvas row, int x)
{
    if (map->halvings > 0)
        canvas_format(row, x, 0, STYLE_MUTED, "  (%d by %d to a cell)", 1 << map->halvings,
                      1 << map->halvings);
}

void matrices_draw_correlations(App *app, Canvas canvas, Canvas status)
{
    const Market *market = app_market(app);
    HeatMap *map = &app->data.correlations;
    if (!app->data.clustered)
        app->data.clustered = cluster_order(market);
    if (!app->data.clustered)
        return;
    HeatMapValues matrix = {market->count, correlation, asset_name, app, .largest = 1, .power = 1};
    heat_map_draw_legend(canvas_take_bottom(&canvas, 1), "correlation  -1", "+1");
    heat_map_draw(map, &matrix, canvas);
    size_t row = (size_t)map->row;
    size_t column = (size_t)map->column;
    int x = canvas_format(status, 0, 0, STYLE_TEXT, "%s with %s: ", asset_name(app, row),
                          asset_name(app, column));
    draw_scale(map, status,
               canvas_format(status, x, 0, STYLE_STRONG, "%+.3f", correlation(app, row, column)));
}

typedef struct {
    const Problem *problem;
    QuboPart part;
    QuboCells *kept;
} Terms;

static double sense_of(const Problem *problem, QuboPart part)
{
    return problem->qubo && part != QUBO_G && problem->summary.maximised[part - (part > QUBO_G)]
               ? -1
               : 1;
}

/* In the file's own sense, and mirrored below the diagonal. */
static double term(const void *context, size_t row, size_t column)
{
    const Terms *terms = context;
    double value =
        problem_term(terms->problem, terms->part, size_min(row, column), size_max(row, column));
    return sense_of(terms->problem, terms->part) * value + 0.0;
}

/* Adds one row's terms to the sums and the squares of a row of cells. */
static void add_terms(QuboRow row, HeatWindow window, double *sums, double *squares)
{
    size_t first = (size_t)window.left << window.halvings;
    for (size_t at = row_find(row, first); at < row.count; at++) {
        size_t cell = (row_column(row, at) - first) >> window.halvings;
        if (cell >= (size_t)window.columns)
            return;
        sums[cell] += (double)row.units[at];
        squares[cell] += (double)row.units[at] * (double)row.units[at];
    }
}

/* The root mean square of each block, with the sign of its sum. No term is passed over, so a blank
 * cell has none. */
static const double *exact_cells(const void *context, HeatWindow window)
{
    const Terms *terms = context;
    const Qubo *qubo = terms->problem->qubo;
    QuboCells *kept = terms->kept;
    if (kept->cells && memcmp(&kept->window, &window, sizeof window) == 0)
        return kept->cells;
    size_t count = (size_t)window.rows * (size_t)window.columns;
    free(kept->cells);
    kept->window = window;
    kept->cells = memory_array(2 * count, sizeof(double));
    if (!kept->cells)
        return NULL;
    size_t first = (size_t)window.top << window.halvings;
    size_t end = size_min(first + ((size_t)window.rows << window.halvings), qubo->bits);
    for (size_t bit = first; bit < end; bit++) {
        double *sums = kept->cells + ((bit - first) >> window.halvings) * (size_t)window.columns;
        add_terms(qubo_row(qubo, terms->part, bit), window, sums, sums + count);
    }
    double unit = sense_of(terms->problem, terms->part) * qubo_value(qubo, terms->part, 1) /
                  (1 << window.halvings);
    for (size_t i = 0; i < count; i++)
        kept->cells[i] = unit * copysign(sqrt(kept->cells[count + i]), kept->cells[i]);
    return kept->cells;
}

/* A portfolio's further objectives have no matrix here. */
static int count_objectives(const Problem *problem)
{
    return problem->qubo ? (int)problem->qubo->objective_count : 2;
}

static int count_parts(const Problem *problem)
{
    return count_objectives(problem) + (problem->least_violation > 0);
}

/* The objectives come first. */
static QuboPart part_at(const Problem *problem, int place)
{
    return place < count_objectives(problem) ? qubo_objective((size_t)place) : QUBO_G;
}

static const char *part_name(const Problem *problem, QuboPart part)
{
    static const char *const names[2][QUBO_PARTS] = {
        {"B: variance", "D: minus return", "G: constraints"}, {"f1", "f2", "G: constraints"}};
    return part > QUBO_G ? summary_objective_name(&problem->summary, part - 1)
                         : names[problem->qubo != NULL][part];
}

static void learn_facts(const Problem *problem, QuboFacts *facts)
{
    if (facts->fingerprint == problem->summary.fingerprint)
        return;
    *facts = (QuboFacts){
        .fingerprint = problem->summary.fingerprint,
        .alphas = {problem_momc(problem, (Weighting){{1, 0}}),
                   problem_momc(problem, (Weighting){{0, 1}})},
    };
    for (int place = 0; place < count_parts(problem); place++) {
        QuboPart part = part_at(problem, place);
        double least;
        double most;
        double sense = sense_of(problem, part);
        problem_term_range(problem, part, &least, &most);
        facts->least[part] = fmin(sense * least, sense * most) + 0.0;
        facts->most[part] = fmax(sense * least, sense * most) + 0.0;
    }
}

static void describe_encoding(const Encoding *encoding, char *text, size_t size)
{
    text_format(text, size, "%s bits: %s assets of %zu bits, worth %zu |",
                number_grouped(encoding->bits).text, number_grouped(encoding->assets).text,
                encoding->asset_bits, encoding->worth[0]);
    for (size_t i = 1; i < encoding->asset_bits; i++)
        text_append(text, size, " %zu", encoding->worth[i]);
    text_append(text, size, " lots of %g%%", 100.0 / (double)encoding->limits.total_lots);
    if (encoding->slack_bits > 0)
        text_append(text, size, ", and %zu slack bits for the count", encoding->slack_bits);
    text_append(text, size, ".");
}

static void describe_qubo(const Qubo *qubo, char *text, size_t size)
{
    text_format(text, size, "%s bits.", number_grouped(qubo->bits).text);
    for (int maximised = 0; maximised < 2; maximised++) {
        const char *before = maximised ? " Maximised:" : " Minimised:";
        for (size_t k = 0; k < qubo->objective_count; k++) {
            if (qubo->maximised[k] == (maximised != 0)) {
                text_append(text, size, "%s f%zu", before, k + 1);
                before = ",";
            }
        }
        text_append(text, size, "%s", *before == ',' ? "." : "");
    }
    if (qubo->groups) {
        char form[160];
        constraint_groups_describe(qubo->groups, form, sizeof form);
        text_append(text, size, " G asks for %s.", form);
    }
}

static void draw_facts(const Problem *problem, const QuboFacts *facts, Canvas *pane)
{
    char text[512];
    if (problem->qubo)
        describe_qubo(problem->qubo, text, sizeof text);
    else
        describe_encoding(&problem->encoding, text, sizeof text);
    pane_paragraph(pane, STYLE_TEXT, text);
    text_format(text, sizeof text, "There is no constraint, and so no penalty.");
    if (problem->least_violation > 0) {
        text_format(text, sizeof text, "MOMC penalty α: %.4g for %s alone", facts->alphas[0],
                    problem->qubo ? "f1" : "B");
        if (problem->summary.objective_count > 1)
            text_append(text, sizeof text, ", %.4g for %s alone", facts->alphas[1],
                        problem->qubo ? "f2" : "D");
        text_append(text, sizeof text, " (γ = %g).", problem->least_violation);
    }
    pane_paragraph(pane, STYLE_TEXT, text);
}

static int describe_bit(const Problem *problem, size_t bit, Canvas status, int x)
{
    x = canvas_format(status, x, 0, STYLE_TEXT, "%zu", bit);
    if (problem->qubo)
        return x;
    BitMeaning meaning = encoding_meaning(&problem->encoding, bit);
    return canvas_format(status, x, 0, STYLE_MUTED, " (%s)",
                         meaning.role == BIT_SLACK ? "slack"
                                                   : problem->market->names[meaning.asset]);
}

static void draw_cursor_terms(const Problem *problem, const HeatMap *map, Canvas status)
{
    size_t row = (size_t)map->row;
    size_t column = (size_t)map->column;
    int x = describe_bit(problem, row, status, canvas_text(status, 0, 0, STYLE_TEXT, "Bits "));
    x = describe_bit(problem, column, status, canvas_text(status, x, 0, STYLE_TEXT, " and "));
    x = canvas_text(status, x, 0, STYLE_TEXT, ":");
    for (int place = 0; place < count_parts(problem); place++) {
        QuboPart part = part_at(problem, place);
        const char *name = part_name(problem, part);
        x = canvas_format(status, x, 0, STYLE_STRONG, "  %.*s %.7g", (int)strcspn(name, ":"), name,
                          term(&(Terms){problem, part, NULL}, row, column));
    }
}

/* The number of rows of maps that makes each the largest square. */
static int count_map_rows(Canvas canvas, int maps)
{
    int best = 1;
    int largest = 0;
    for (int rows = 1; rows <= maps; rows++) {
        int width = (canvas.width + 2) / ((maps + rows - 1) / rows) - 2;
        int side = int_min(width / 2, canvas.height / rows - 2);
        best = side > largest ? rows : best;
        largest = int_max(largest, side);
    }
    return best;
}

void matrices_draw_qubo(App *app, Canvas canvas, Canvas status)
{
    const Problem *problem = app->queue.problem;
    DataView *view = &app->data;
    if (!problem) {
        pane_empty(canvas, "No QUBO yet", "It follows from the limits of a run: p sets them.");
        return;
    }
    learn_facts(problem, &view->facts);
    draw_facts(problem, &view->facts, &canvas);
    Canvas legend = canvas_take_bottom(&canvas, 1);
    canvas_take_top(&canvas, canvas.height > 12);
    int parts = count_parts(problem);
    int rows = count_map_rows(canvas, parts);
    int across = (parts + rows - 1) / rows;
    int width = (canvas.width + 2) / across;
    int height = canvas.height / rows;
    for (int place = parts; place-- > 0;) {
        QuboPart part = part_at(problem, place);
        Canvas pane =
            canvas_part(canvas, place % across * width, place / across * height, width - 2, height);
        double least = view->facts.least[part];
        double most = view->facts.most[part];
        pane_heading(&pane, part_name(problem, part));
        canvas_format(canvas_take_top(&pane, 1), 0, 0, STYLE_MUTED, "%.4g to %.4g", least, most);
        Terms terms = {problem, part, &view->cells[part]};
        HeatMapValues matrix = {problem->summary.bits,
                                term,
                                NULL,
                                &terms,
                                fmax(-least, most),
                                problem->qubo ? 0.5 : 0.25,
                                problem->qubo ? exact_cells : NULL};
        heat_map_draw(&view->terms, &matrix, pane);
    }
    draw_scale(&view->terms, legend, heat_map_draw_legend(legend, "negative", "positive"));
    draw_cursor_terms(problem, &view->terms, status);
}
