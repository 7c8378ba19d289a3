#include "problem/portfolio/portfolio_problem.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "problem/portfolio/asset_bounds.h"
#include "problem/portfolio/feasible_example.h"
#include "problem/portfolio/limit_arithmetic.h"
#include "problem/portfolio/portfolio_fingerprint.h"
#include "problem/portfolio/portfolio_summary.h"
#include "problem/portfolio/total_bounds.h"

/* Means are summed as whole numbers with this many decimal digits. Sums are then exact, and means
 * that were written in decimal tie exactly when they do on paper. */
enum { MEAN_DIGITS = 14 };

typedef struct {
    int64_t mean_units;
    double positive; /* the sum of the covariances above 0 in its row */
    double negative;
} AssetSums;

typedef struct {
    Problem problem; /* first, so that a pointer to it is a pointer to the whole */
    Market *reduced; /* owned, if assets are excluded */
    Arena arena;
    double units_per_return;
    AssetSums *sums;
} Portfolio;

static const Portfolio *portfolio_of(const Problem *problem)
{
    return (const Portfolio *)problem;
}

Point portfolio_objectives(const Problem *problem, const Holding *holdings)
{
    double variance = 0;
    int64_t gain = 0;
    for (size_t i = 0; i < problem->summary.max_holdings && holdings[i].lots > 0; i++) {
        const double *row = market_row(problem->market, holdings[i].asset);
        double before = 0;
        for (size_t j = 0; j < i; j++)
            before += row[holdings[j].asset] * holdings[j].lots;
        variance += (2 * before + row[holdings[i].asset] * holdings[i].lots) * holdings[i].lots;
        gain += portfolio_of(problem)->sums[holdings[i].asset].mean_units * holdings[i].lots;
    }
    double total = (double)problem->summary.total_lots;
    /* A perfect hedge can round to just below 0. */
    Point point = {{variance > 0 ? variance / (total * total) : 0,
                    (double)-gain / (portfolio_of(problem)->units_per_return * total)}};
    for (size_t k = 2; k < problem->summary.objective_count; k++)
        point.f[k] = further_terms_value(&problem->further[k], &problem->summary, holdings);
    return point;
}

static bool evaluate(const Problem *problem, const void *solutions, size_t count, Point *points)
{
    const Holding *holdings = solutions;
    for (size_t i = 0; i < count; i++)
        points[i] = portfolio_objectives(problem, holdings + i * problem->summary.max_holdings);
    return true;
}

static bool decode(const Problem *problem, const void *bits, void *solution)
{
    return encoding_decode(&problem->encoding, bits, solution);
}

static void encode(const Problem *problem, const void *solution, void *bits)
{
    encoding_encode(&problem->encoding, solution, bits);
}

static double weight_of(const Problem *problem, BitMeaning bit)
{
    return bit.role == BIT_SLACK ? 0 : (double)bit.worth / (double)problem->summary.total_lots;
}

/* What a bit adds to a further objective other than turnover. */
static double further_term(const Problem *problem, size_t objective, BitMeaning bit)
{
    const FurtherTerms *terms = &problem->further[objective];
    if (terms->counts_holdings)
        return bit.role == BIT_SELECTION;
    return weight_of(problem, bit) * (double)(terms->sum.slopes[bit.asset] + terms->sum.origin) /
           terms->sum.units;
}

static double term(const Problem *problem, QuboPart part, size_t i, size_t j)
{
    if (part == QUBO_G)
        return encoding_constraint_term(&problem->encoding, i, j);
    BitMeaning a = encoding_meaning(&problem->encoding, i);
    BitMeaning b = encoding_meaning(&problem->encoding, j);
    for (size_t k = 2; k < problem->summary.objective_count; k++)
        if (part == qubo_objective(k))
            return i == j ? further_term(problem, k, a) : 0;
    if (part == QUBO_D)
        return i == j ? -weight_of(problem, a) * problem->market->means[a.asset] : 0;
    return (i == j ? 1 : 2) * weight_of(problem, a) * weight_of(problem, b) *
           market_row(problem->market, a.asset)[b.asset];
}

static double constant(const Problem *problem, QuboPart part)
{
    return part == QUBO_G ? encoding_constraint_constant(&problem->encoding) : 0;
}

static double largest_weight(const Problem *problem)
{
    return (double)problem->encoding.limits.lots.most / (double)problem->summary.total_lots;
}

static BitTerms bit_terms(const Problem *problem, Weighting weighting, size_t bit)
{
    BitMeaning meaning = encoding_meaning(&problem->encoding, bit);
    const AssetSums *sums = &portfolio_of(problem)->sums[meaning.asset];
    double weight = weight_of(problem, meaning);
    double own = weight * market_row(problem->market, meaning.asset)[meaning.asset];
    double coupling = 2 * weighting.f1 * weight;
    double linear = 0;
    for (size_t k = 0; k < problem->summary.objective_count; k++)
        linear += weighting.f[k] * term(problem, qubo_objective(k), bit, bit);
    return (BitTerms){
        linear,
        coupling * (largest_weight(problem) * sums->positive - own),
        coupling * largest_weight(problem) * sums->negative,
    };
}

typedef struct {
    size_t first, count;
} BitSpan;

static BitSpan bits_of_asset(const Problem *problem, size_t asset)
{
    return (BitSpan){asset * problem->encoding.asset_bits, problem->encoding.asset_bits};
}

static void widen(const Problem *problem, QuboPart part, BitSpan rows, BitSpan columns,
                  double *least, double *most)
{
    for (size_t i = rows.first; i < rows.first + rows.count; i++) {
        for (size_t j = size_max(i, columns.first); j < columns.first + columns.count; j++) {
            *least = fmin(*least, term(problem, part, i, j));
            *most = fmax(*most, term(problem, part, i, j));
        }
    }
}

/* Between assets, G's terms grow with the limits that both are in. */
static double closeness(const Problem *problem, QuboPart part, size_t asset, size_t other)
{
    const Encoding *encoding = &problem->encoding;
    if (part != QUBO_G)
        return market_row(problem->market, asset)[other];
    const uint32_t *first = encoding_equations_of(encoding, asset);
    const uint32_t *second = encoding_equations_of(encoding, other);
    double shared = 0;
    for (size_t i = 1; i < encoding->equations_per_asset; i++)
        shared += first[i] == second[i] && first[i] != ENCODING_NO_EQUATION;
    return shared;
}

static BitSpan bits_of_equation(const Encoding *encoding, size_t index)
{
    if (index == ENCODING_NO_EQUATION)
        return (BitSpan){0, 0};
    return (BitSpan){encoding->equations[index].first_bit, encoding->equations[index].slack_bits};
}

/* An asset's extreme terms are with itself, with the slack bits, and with the later assets of
 * least and greatest covariance. */
static void term_range(const Problem *problem, QuboPart part, double *least, double *most)
{
    const Encoding *encoding = &problem->encoding;
    BitSpan slack = {encoding->assets * encoding->asset_bits, encoding->slack_bits};
    widen(problem, part, slack, slack, least, most);
    for (size_t i = 0; i < encoding->equation_count; i++) {
        BitSpan own = bits_of_equation(encoding, i);
        widen(problem, part, own, own, least, most);
        widen(problem, part, bits_of_asset(problem, 0), own, least, most);
    }
    for (size_t asset = 0; asset < encoding->assets; asset++) {
        size_t lowest = encoding->assets - 1;
        size_t highest = lowest;
        for (size_t other = asset + 1; other < encoding->assets; other++) {
            double value = closeness(problem, part, asset, other);
            lowest = value < closeness(problem, part, asset, lowest) ? other : lowest;
            highest = value > closeness(problem, part, asset, highest) ? other : highest;
        }
        for (size_t i = 0; i < encoding->equations_per_asset; i++)
            widen(problem, part, bits_of_asset(problem, asset),
                  bits_of_equation(encoding, encoding_equations_of(encoding, asset)[i]), least,
                  most);
        BitSpan partners[] = {bits_of_asset(problem, asset), bits_of_asset(problem, lowest),
                              bits_of_asset(problem, highest), slack};
        for (size_t i = 0; i < COUNT_OF(partners); i++)
            widen(problem, part, partners[0], partners[i], least, most);
    }
}

static void release(Problem *problem)
{
    Portfolio *portfolio = (Portfolio *)problem;
    market_free(portfolio->reduced);
    arena_clear(&portfolio->arena);
    free(portfolio);
}

static const ProblemOperations portfolio_operations = {evaluate, decode,    encode,     term,
                                                       constant, bit_terms, term_range, release};

/* Returns the flags of those left out in `*marked`, or leaves that NULL. */
static bool leave_out(Portfolio *portfolio, const char *excluded, bool **marked, Error *error)
{
    const Market *market = portfolio->problem.market;
    if (*excluded == '\0')
        return true;
    if (!(*marked = arena_array(&portfolio->arena, market->count, sizeof(bool))))
        return error_no_memory(error);
    if (market_mark(market, excluded, *marked, error))
        portfolio->problem.market = portfolio->reduced = market_without(market, *marked, error);
    return portfolio->reduced != NULL;
}

static void sum_assets(Portfolio *portfolio)
{
    const Market *market = portfolio->problem.market;
    double largest = 1e-200;
    for (size_t i = 0; i < market->count; i++)
        largest = fmax(largest, fabs(market->means[i]));
    portfolio->units_per_return = pow(10, MEAN_DIGITS - ceil(log10(largest)));
    for (size_t i = 0; i < market->count; i++) {
        AssetSums sums = {llrint(market->means[i] * portfolio->units_per_return), 0, 0};
        const double *row = market_row(market, i);
        for (size_t j = 0; j < market->count; j++) {
            sums.positive += row[j] > 0 ? row[j] : 0;
            sums.negative += row[j] < 0 ? row[j] : 0;
        }
        portfolio->sums[i] = sums;
    }
}

static Point paper_reference(const Portfolio *portfolio)
{
    const Market *market = portfolio->problem.market;
    double weight = largest_weight(&portfolio->problem);
    Point reference = {{0, 0}};
    for (size_t i = 0; i < market->count; i++) {
        reference.f1 += weight * weight * portfolio->sums[i].positive;
        reference.f2 += weight * fmax(-market->means[i], 0);
    }
    const Problem *problem = &portfolio->problem;
    for (size_t k = 2; k < problem->summary.objective_count; k++) {
        for (size_t bit = 0; bit < problem->encoding.assets * problem->encoding.asset_bits; bit++)
            reference.f[k] +=
                fmax(further_term(problem, k, encoding_meaning(&problem->encoding, bit)), 0);
    }
    return reference;
}

static bool resolve_limits(Portfolio *portfolio, const Constraints *constraints, Notes *notes,
                           Error *error)
{
    const ProblemSummary *summary = &portfolio->problem.summary;
    Arena *arena = &portfolio->arena;
    /* A count that cannot vary would be no objective. */
    Constraints general = *constraints;
    for (size_t k = 2; k < summary->objective_count; k++)
        if (summary->further[k].kind == OBJECTIVE_HOLDINGS && constraints->hold.most == 0)
            general.hold = (Range){1, CONSTRAINTS_DEFAULT_HOLD};
    Limits limits;
    if (!asset_bounds_resolve(&limits, &general, summary, arena, notes, error) ||
        !total_bounds_resolve(&limits, summary, arena, error))
        return false;
    if (limits_have_totals(&limits) && !(limit_arithmetic_check(&limits, summary, error) &&
                                         feasible_example_find(&limits, summary, arena, error)))
        return false;
    portfolio->problem.encoding = encoding_make(limits, arena);
    return !arena->failed || error_no_memory(error);
}

static bool measure(Portfolio *portfolio, const char *name, Error *error)
{
    ProblemSummary *summary = &portfolio->problem.summary;
    const Encoding *encoding = &portfolio->problem.encoding;
    summary->name = strdup(name ? name : "");
    summary->fingerprint = portfolio_fingerprint(portfolio->problem.market, &encoding->limits);
    summary->bits = encoding->bits;
    summary->max_holdings = encoding->limits.hold.most;
    summary->total_lots = encoding->limits.total_lots;
    portfolio->sums = arena_array(&portfolio->arena, encoding->assets, sizeof(AssetSums));
    for (size_t k = 2; k < summary->objective_count; k++)
        portfolio->problem.further[k] = further_terms_make(summary, k, &portfolio->arena);
    if (!summary->name || portfolio->arena.failed)
        return error_no_memory(error);
    for (size_t k = 2; k < summary->objective_count; k++) {
        summary->fingerprint = portfolio_fingerprint_further(
            summary->fingerprint, &portfolio->problem.further[k], encoding->assets);
        summary->equal_weights.point.f[k] = further_objective_of_mark(summary, k, false);
        summary->current.point.f[k] = further_objective_of_mark(summary, k, true);
    }
    sum_assets(portfolio);
    summary->paper_reference = paper_reference(portfolio);
    return true;
}

Problem *portfolio_problem_create(const Instance *instance, const Constraints *constraints,
                                  const char *excluded, Notes *notes, Error *error)
{
    Portfolio *portfolio = memory_array(1, sizeof(Portfolio));
    if (!portfolio) {
        (void)error_no_memory(error);
        return NULL;
    }
    Problem *problem = &portfolio->problem;
    *problem =
        (Problem){.kind = &portfolio_operations, .least_violation = 1, .market = instance->market};
    ProblemSummary *summary = &problem->summary;
    bool *marked = NULL;
    if (leave_out(portfolio, excluded, &marked, error) &&
        portfolio_summary_describe(summary, instance->market, instance->attributes, problem->market,
                                   marked, error) &&
        further_objectives_read(summary, instance->objectives, error) &&
        stated_limits_read(&summary->limits, constraints->limits, instance->market, problem->market,
                           summary->attributes, error) &&
        resolve_limits(portfolio, constraints, notes, error) &&
        measure(portfolio, instance->name, error))
        return problem;
    problem_free(problem);
    return NULL;
}
