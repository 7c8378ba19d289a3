#include "tui/views/matrix_pages.h"

#include <math.h>

#include "base/memory.h"
#include "base/text.h"
#include "plot/cluster_order.h"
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
    HeatMapValues matrix = {market->count, correlation, asset_name, app, 1, 1};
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
} Terms;

static double sense_of(const Problem *problem, QuboPart part)
{
    return problem->qubo && part != QUBO_G && problem->summary.maximised[part] ? -1 : 1;
}

/* In the file's own sense, and mirrored below the diagonal. */
static double term(const void *context, size_t row, size_t column)
{
    const Terms *terms = context;
    double value =
        problem_term(terms->problem, terms->part, size_min(row, column), size_max(row, column));
    return sense_of(terms->problem, terms->part) * value + 0.0;
}

static int count_parts(const Problem *problem)
{
    return problem->least_violation > 0 ? QUBO_PARTS : QUBO_G;
}

static const char *part_name(const Problem *problem, QuboPart part)
{
    static const char *const names[2][QUBO_PARTS] = {
        {"B: variance", "D: minus return", "G: constraints"}, {"B: f1", "D: f2", "G: constraints"}};
    return names[problem->qubo != NULL][part];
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
    for (int part = 0; part < count_parts(problem); part++) {
        double least;
        double most;
        double sense = sense_of(problem, (QuboPart)part);
        problem_term_range(problem, (QuboPart)part, &least, &most);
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

static void draw_facts(const Problem *problem, const QuboFacts *facts, Canvas *pane)
{
    char text[512];
    const bool *maximised = problem->summary.maximised;
    if (problem->qubo)
        text_format(text, sizeof text, "%s bits. f1 is %s and f2 is %s.",
                    number_grouped(problem->summary.bits).text,
                    maximised[0] ? "maximised" : "minimised",
                    maximised[1] ? "maximised" : "minimised");
    else
        describe_encoding(&problem->encoding, text, sizeof text);
    pane_paragraph(pane, STYLE_TEXT, text);
    text_format(text, sizeof text, "There is no constraint, and so no penalty.");
    if (problem->least_violation > 0)
        text_format(text, sizeof text,
                    "MOMC penalty α: %.4g for B alone, %.4g for D alone (γ = %g).",
                    facts->alphas[0], facts->alphas[1], problem->least_violation);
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
    for (int part = 0; part < count_parts(problem); part++)
        x = canvas_format(status, x, 0, STYLE_STRONG, "  %c %.7g", "BDG"[part],
                          term(&(Terms){problem, (QuboPart)part}, row, column));
}

void matrices_draw_qubo(App *app, Canvas canvas, Canvas status)
{
    const Problem *problem = app->queue.problem;
    DataView *view = &app->data;
    if (!problem) {
        pane_empty(canvas, "No QUBO yet", "It follows from the constraints of a run: p sets them.");
        return;
    }
    learn_facts(problem, &view->facts);
    draw_facts(problem, &view->facts, &canvas);
    Canvas legend = canvas_take_bottom(&canvas, 1);
    canvas_take_top(&canvas, canvas.height > 12);
    int parts = count_parts(problem);
    int width = (canvas.width + 2) / parts;
    for (int part = parts; part-- > 0;) {
        Canvas pane = canvas_part(canvas, part * width, 0, width - 2, canvas.height);
        double least = view->facts.least[part];
        double most = view->facts.most[part];
        pane_heading(&pane, part_name(problem, (QuboPart)part));
        canvas_format(canvas_take_top(&pane, 1), 0, 0, STYLE_MUTED, "%.4g to %.4g", least, most);
        Terms terms = {problem, (QuboPart)part};
        HeatMapValues matrix = {problem->summary.bits,     term, NULL, &terms, fmax(-least, most),
                                problem->qubo ? 0.5 : 0.25};
        heat_map_draw(&view->terms, &matrix, pane);
    }
    draw_scale(&view->terms, legend, heat_map_draw_legend(legend, "negative", "positive"));
    draw_cursor_terms(problem, &view->terms, status);
}
