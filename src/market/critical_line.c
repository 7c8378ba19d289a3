/* Minimises w'Σw / 2 - t μ'w as the risk tolerance t falls from infinity to 0. While the same
 * assets stay strictly within their bounds, the weights are linear in t. */
#include "market/critical_line.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/arena.h"
#include "base/memory.h"
#include "numeric/cholesky.h"
#include "numeric/matrix.h"

enum { MOST_TRANSITIONS_AN_ASSET = 50 };

static const double ROUNDING = 1e-12;

typedef enum { AT_ZERO, FREE, AT_BOUND } BoundState;

/* base + t * rate */
typedef struct {
    double *base, *rate;
} Linear;

typedef struct {
    const Market *market;
    double bound;
    double scale; /* a typical variance */
    double risk_tolerance;
    const double *means;
    BoundState *states;
    bool *skipped;   /* takes no part in this pass */
    bool *dependent; /* on the free assets, so that it would add nothing to them */
    size_t *free;    /* never empty, though a lone free asset may sit on a bound */
    size_t bounded;
    /* Of the free assets' covariances plus `scale`. Under the budget that changes no solution, and
     * it makes the matrix definite even with cash in it. */
    Cholesky factor;
    double *bounded_risks; /* Σw over the assets at the bound */
    Linear weights;        /* of the free assets */
    Linear risks;          /* Σw, for all assets */
    double *scratch;
} ActiveSet;

typedef struct {
    double risk_tolerance;
    size_t asset; /* the number of assets if there is no transition left */
    BoundState state;
} Transition;

static double sum_of(const double *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    return sum;
}

static void solve_segment(ActiveSet *set)
{
    size_t n = set->market->count;
    size_t count = set->factor.size;
    double *ones = set->scratch;
    Linear weights = set->weights;
    for (size_t k = 0; k < count; k++) {
        ones[k] = 1;
        weights.base[k] = -set->bounded_risks[set->free[k]];
        weights.rate[k] = set->means[set->free[k]] - set->means[set->free[0]];
    }
    cholesky_solve(&set->factor, ones);
    cholesky_solve(&set->factor, weights.base);
    cholesky_solve(&set->factor, weights.rate);
    double budget = 1 - (double)set->bounded * set->bound;
    double total = sum_of(ones, count);
    vector_add_scaled(weights.base, (budget - sum_of(weights.base, count)) / total, ones, count);
    vector_add_scaled(weights.rate, -sum_of(weights.rate, count) / total, ones, count);
    memcpy(set->risks.base, set->bounded_risks, n * sizeof(double));
    memset(set->risks.rate, 0, n * sizeof(double));
    for (size_t k = 0; k < count; k++) {
        const double *row = market_row(set->market, set->free[k]);
        vector_add_scaled(set->risks.base, weights.base[k], row, n);
        vector_add_scaled(set->risks.rate, weights.rate[k], row, n);
    }
}

/* The slack `base + t * rate` must not fall below 0. */
static void consider(const ActiveSet *set, double base, double rate, Transition candidate,
                     Transition *next)
{
    if (base >= -ROUNDING)
        return;
    candidate.risk_tolerance =
        rate > 0 ? fmin(-base / rate, set->risk_tolerance) : set->risk_tolerance;
    if (candidate.risk_tolerance > next->risk_tolerance)
        *next = candidate;
}

static Transition next_transition(const ActiveSet *set)
{
    size_t n = set->market->count;
    Transition next = {0, n, FREE};
    for (size_t k = 0; set->factor.size > 1 && k < set->factor.size; k++) {
        double base = set->weights.base[k];
        double rate = set->weights.rate[k];
        consider(set, base, rate, (Transition){0, set->free[k], AT_ZERO}, &next);
        if (set->bound < 1)
            consider(set, set->bound - base, -rate, (Transition){0, set->free[k], AT_BOUND}, &next);
    }
    size_t reference = set->free[0];
    Linear risks = set->risks;
    for (size_t i = 0; i < n; i++) {
        if (set->states[i] == FREE || set->skipped[i] || set->dependent[i])
            continue;
        double factor = (set->states[i] == AT_ZERO ? 1 : -1) / set->scale;
        double rate =
            (risks.rate[i] - risks.rate[reference]) - (set->means[i] - set->means[reference]);
        consider(set, factor * (risks.base[i] - risks.base[reference]), factor * rate,
                 (Transition){0, i, FREE}, &next);
    }
    return next;
}

static void set_state(ActiveSet *set, size_t asset, BoundState state)
{
    int change = (state == AT_BOUND) - (set->states[asset] == AT_BOUND);
    set->states[asset] = state;
    if (change == 0)
        return;
    set->bounded = change > 0 ? set->bounded + 1 : set->bounded - 1;
    vector_add_scaled(set->bounded_risks, change * set->bound, market_row(set->market, asset),
                      set->market->count);
}

static bool set_free(ActiveSet *set, size_t asset, Error *error)
{
    size_t count = set->factor.size;
    double *row = cholesky_next_row(&set->factor);
    if (!row)
        return error_no_memory(error);
    set->free[count] = asset;
    for (size_t k = 0; k <= count; k++)
        row[k] = market_row(set->market, asset)[set->free[k]] + set->scale;
    set->dependent[asset] = !cholesky_append(&set->factor);
    if (!set->dependent[asset])
        set_state(set, asset, FREE);
    return set->factor.size > 0 || error_set(error, "a variance is negative");
}

static void set_fixed(ActiveSet *set, size_t asset, BoundState state)
{
    size_t place = 0;
    while (set->free[place] != asset)
        place++;
    cholesky_remove(&set->factor, place, set->scratch);
    memmove(set->free + place, set->free + place + 1, (set->factor.size - place) * sizeof(size_t));
    memset(set->dependent, 0, set->market->count * sizeof(bool));
    set_state(set, asset, state);
}

static bool add_corner(const ActiveSet *set, CriticalLine *line)
{
    double t = isinf(set->risk_tolerance) ? 0 : set->risk_tolerance;
    Corner corner = {.slope = 2 * set->risk_tolerance};
    for (size_t i = 0; set->bounded > 0 && i < set->market->count; i++) {
        double weight = set->states[i] == AT_BOUND ? set->bound : 0;
        corner.mean += weight * set->means[i];
        corner.variance += weight * (set->risks.base[i] + t * set->risks.rate[i]);
    }
    for (size_t k = 0; k < set->factor.size; k++) {
        size_t i = set->free[k];
        double weight = set->weights.base[k] + t * set->weights.rate[k];
        corner.mean += weight * set->means[i];
        corner.variance += weight * (set->risks.base[i] + t * set->risks.rate[i]);
    }
    corner.variance = fmax(corner.variance, 0);
    if (line->count > 0)
        corner.mean = fmin(corner.mean, line->corners[line->count - 1].mean);
    if (!memory_reserve(&line->corners, &line->capacity, line->count + 1, sizeof(Corner)))
        return false;
    line->corners[line->count++] = corner;
    return true;
}

/* From an optimum for infinite risk tolerance to the one for none. `line` may be NULL. */
static bool follow_line(ActiveSet *set, CriticalLine *line, Progress progress, Error *error)
{
    size_t n = set->market->count;
    set->risk_tolerance = INFINITY;
    for (size_t transitions = 0; transitions < MOST_TRANSITIONS_AN_ASSET * (n + 1); transitions++) {
        solve_segment(set);
        Transition transition = next_transition(set);
        set->risk_tolerance = transition.risk_tolerance;
        if (line && !add_corner(set, line))
            return error_no_memory(error);
        if (transition.asset == n)
            return true;
        if (transition.state != FREE)
            set_fixed(set, transition.asset, transition.state);
        else if (!set_free(set, transition.asset, error))
            return false;
        if (!progress_report(progress, (double)transitions / (double)(transitions + n), error))
            return false;
    }
    return error_set(error, "the critical line does not come to an end on these covariances");
}

/* Fills the assets with the highest means to their bound, and returns the one that takes the rest.
 */
static size_t take_most_return(ActiveSet *set)
{
    size_t n = set->market->count;
    const double *means = set->market->means;
    for (;;) {
        size_t best = n;
        for (size_t i = 0; i < n; i++)
            if (set->states[i] == AT_ZERO && (best == n || means[i] > means[best]))
                best = i;
        if ((double)(set->bounded + 1) * set->bound >= 1 - ROUNDING)
            return best;
        set_state(set, best, AT_BOUND);
    }
}

/* Assets may tie with the last one taken. A first pass among those alone, with made-up means that
 * break the tie, ends at the mix of them that has the least variance. */
static bool find_corners(ActiveSet *set, double *tie_breaks, CriticalLine *line, Progress progress,
                         Error *error)
{
    const Market *market = set->market;
    size_t last = take_most_return(set);
    if (!set_free(set, last, error))
        return false;
    for (size_t i = 0; i < market->count; i++) {
        set->skipped[i] = market->means[i] != market->means[last];
        tie_breaks[i] = (double)set->states[i];
    }
    set->means = tie_breaks;
    if (!follow_line(set, NULL, progress_part(progress, 0, 0), error))
        return false;
    memset(set->skipped, 0, market->count * sizeof(bool));
    set->means = market->means;
    return follow_line(set, line, progress, error);
}

/* The geometric mean, which one wild asset does not move much. */
static double typical_variance(const Market *market)
{
    double largest = 0;
    for (size_t i = 0; i < market->count; i++)
        largest = fmax(largest, market_row(market, i)[i]);
    double logarithms = 0;
    for (size_t i = 0; largest > 0 && i < market->count; i++)
        logarithms += log(fmax(market_row(market, i)[i], 1e-4 * largest));
    return exp(logarithms / (double)market->count);
}

CriticalLine *critical_line_create(const Market *market, double max_weight,
                                   const ProgressMonitor *monitor, Error *error)
{
    size_t n = market->count;
    if (!((double)n * max_weight >= 1 - ROUNDING)) {
        (void)error_set(error, "%zu assets at %g%% or less cannot make 100%%", n, 100 * max_weight);
        return NULL;
    }
    Arena arena = {0};
    ActiveSet set = {
        .market = market, .bound = fmin(max_weight, 1), .scale = typical_variance(market)};
    set.states = arena_array(&arena, n, sizeof(BoundState));
    set.skipped = arena_array(&arena, n, sizeof(bool));
    set.dependent = arena_array(&arena, n, sizeof(bool));
    set.free = arena_array(&arena, n, sizeof(size_t));
    set.scratch = arena_array(&arena, 2 * n, sizeof(double));
    double *tie_breaks = NULL;
    double **const vectors[] = {&set.bounded_risks, &set.weights.base, &set.weights.rate,
                                &set.risks.base,    &set.risks.rate,   &tie_breaks};
    for (size_t i = 0; i < COUNT_OF(vectors); i++)
        *vectors[i] = arena_array(&arena, n, sizeof(double));
    CriticalLine *line = memory_array(1, sizeof(CriticalLine));
    bool found = line && !arena.failed
                     ? find_corners(&set, tie_breaks, line, (Progress){monitor, 0, 1}, error)
                     : error_no_memory(error);
    cholesky_clear(&set.factor);
    arena_clear(&arena);
    if (found)
        return line;
    critical_line_free(line);
    return NULL;
}

void critical_line_free(CriticalLine *line)
{
    if (line)
        free(line->corners);
    free(line);
}

double critical_line_variance(const CriticalLine *line, double mean)
{
    const Corner *corners = line->corners;
    double top = corners[0].mean;
    double bottom = corners[line->count - 1].mean;
    if (mean > top + ROUNDING * (fabs(top) + fabs(bottom)))
        return INFINITY;
    mean = fmin(mean, top);
    size_t above = 0; /* the last corner with at least this mean */
    for (size_t end = line->count; end - above > 1;) {
        size_t middle = (above + end) / 2;
        *(corners[middle].mean >= mean ? &above : &end) = middle;
    }
    if (above + 1 == line->count)
        return corners[above].variance;
    /* The parabola through both corners, with the slope of the lower one. */
    Corner low = corners[above + 1];
    double span = corners[above].mean - low.mean;
    double rise = corners[above].variance - low.variance;
    double share = (mean - low.mean) / span;
    double straight = fmin(low.slope * span, rise);
    return low.variance + share * (straight + share * (rise - straight));
}

size_t critical_line_sample(const CriticalLine *line, Point *points, size_t most)
{
    double top = line->corners[0].mean;
    double bottom = line->corners[line->count - 1].mean;
    for (size_t i = 0; i < most; i++) {
        double mean = bottom + (top - bottom) * (double)i / (double)size_max(most - 1, 1);
        points[i] = (Point){{critical_line_variance(line, mean), -mean}};
    }
    return points_keep_front(points, most);
}
