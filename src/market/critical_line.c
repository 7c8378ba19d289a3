/* Minimises w'Σw / 2 - t μ'w as the appetite t falls from infinity to 0. While the same assets
 * stay strictly within their bounds, the weights are linear in t. */
#include "market/critical_line.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/arena.h"
#include "base/memory.h"
#include "numeric/cholesky.h"
#include "numeric/matrix.h"

enum { MOST_TURNS_AN_ASSET = 50 };

static const double TOLERANCE = 1e-12;

typedef enum { AT_ZERO, FREE, AT_BOUND } Standing;

/* base + t * rate */
typedef struct {
    double *base, *rate;
} Linear;

typedef struct {
    const Market *market;
    double bound;
    double scale; /* a typical variance */
    double appetite;
    const double *means;
    Standing *standings;
    bool *frozen;    /* takes no part in this sweep */
    bool *dependent; /* on the free assets, so that it would add nothing to them */
    size_t *free;    /* never empty, though a lone free asset may sit on a bound */
    size_t bounded;
    /* Of the free assets' covariances plus `scale`. Under the budget that changes no solution, and
     * it makes the matrix definite even with cash in it. */
    Cholesky factor;
    double *pinned; /* Σw over the assets at the bound */
    Linear weights; /* of the free assets */
    Linear risks;   /* Σw, for all assets */
    double *scratch;
} Tracer;

typedef struct {
    double appetite;
    size_t asset; /* the number of assets if there is no turn left */
    Standing standing;
} Turn;

static double sum_of(const double *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    return sum;
}

static void solve_segment(Tracer *tracer)
{
    size_t n = tracer->market->count;
    size_t count = tracer->factor.size;
    double *ones = tracer->scratch;
    Linear weights = tracer->weights;
    for (size_t k = 0; k < count; k++) {
        ones[k] = 1;
        weights.base[k] = -tracer->pinned[tracer->free[k]];
        weights.rate[k] = tracer->means[tracer->free[k]] - tracer->means[tracer->free[0]];
    }
    cholesky_solve(&tracer->factor, ones);
    cholesky_solve(&tracer->factor, weights.base);
    cholesky_solve(&tracer->factor, weights.rate);
    double budget = 1 - (double)tracer->bounded * tracer->bound;
    double total = sum_of(ones, count);
    vector_add_scaled(weights.base, (budget - sum_of(weights.base, count)) / total, ones, count);
    vector_add_scaled(weights.rate, -sum_of(weights.rate, count) / total, ones, count);
    memcpy(tracer->risks.base, tracer->pinned, n * sizeof(double));
    memset(tracer->risks.rate, 0, n * sizeof(double));
    for (size_t k = 0; k < count; k++) {
        const double *row = market_row(tracer->market, tracer->free[k]);
        vector_add_scaled(tracer->risks.base, weights.base[k], row, n);
        vector_add_scaled(tracer->risks.rate, weights.rate[k], row, n);
    }
}

/* The slack `base + t * rate` must not fall below 0. */
static void consider(const Tracer *tracer, double base, double rate, Turn candidate, Turn *next)
{
    if (base >= -TOLERANCE)
        return;
    candidate.appetite = rate > 0 ? fmin(-base / rate, tracer->appetite) : tracer->appetite;
    if (candidate.appetite > next->appetite)
        *next = candidate;
}

static Turn next_turn(const Tracer *tracer)
{
    size_t n = tracer->market->count;
    Turn next = {0, n, FREE};
    for (size_t k = 0; tracer->factor.size > 1 && k < tracer->factor.size; k++) {
        double base = tracer->weights.base[k];
        double rate = tracer->weights.rate[k];
        consider(tracer, base, rate, (Turn){0, tracer->free[k], AT_ZERO}, &next);
        if (tracer->bound < 1)
            consider(tracer, tracer->bound - base, -rate, (Turn){0, tracer->free[k], AT_BOUND},
                     &next);
    }
    size_t anchor = tracer->free[0];
    Linear risks = tracer->risks;
    for (size_t i = 0; i < n; i++) {
        if (tracer->standings[i] == FREE || tracer->frozen[i] || tracer->dependent[i])
            continue;
        double factor = (tracer->standings[i] == AT_ZERO ? 1 : -1) / tracer->scale;
        double rate =
            (risks.rate[i] - risks.rate[anchor]) - (tracer->means[i] - tracer->means[anchor]);
        consider(tracer, factor * (risks.base[i] - risks.base[anchor]), factor * rate,
                 (Turn){0, i, FREE}, &next);
    }
    return next;
}

static void set_standing(Tracer *tracer, size_t asset, Standing standing)
{
    int change = (standing == AT_BOUND) - (tracer->standings[asset] == AT_BOUND);
    tracer->standings[asset] = standing;
    if (change == 0)
        return;
    tracer->bounded = change > 0 ? tracer->bounded + 1 : tracer->bounded - 1;
    vector_add_scaled(tracer->pinned, change * tracer->bound, market_row(tracer->market, asset),
                      tracer->market->count);
}

static bool set_free(Tracer *tracer, size_t asset, Error *error)
{
    size_t count = tracer->factor.size;
    double *row = cholesky_next_row(&tracer->factor);
    if (!row)
        return error_no_memory(error);
    tracer->free[count] = asset;
    for (size_t k = 0; k <= count; k++)
        row[k] = market_row(tracer->market, asset)[tracer->free[k]] + tracer->scale;
    tracer->dependent[asset] = !cholesky_append(&tracer->factor);
    if (!tracer->dependent[asset])
        set_standing(tracer, asset, FREE);
    return tracer->factor.size > 0 || error_set(error, "a variance is negative");
}

static void set_fixed(Tracer *tracer, size_t asset, Standing standing)
{
    size_t place = 0;
    while (tracer->free[place] != asset)
        place++;
    cholesky_remove(&tracer->factor, place, tracer->scratch);
    memmove(tracer->free + place, tracer->free + place + 1,
            (tracer->factor.size - place) * sizeof(size_t));
    memset(tracer->dependent, 0, tracer->market->count * sizeof(bool));
    set_standing(tracer, asset, standing);
}

static bool add_corner(const Tracer *tracer, CriticalLine *line)
{
    double t = isinf(tracer->appetite) ? 0 : tracer->appetite;
    Corner corner = {.slope = 2 * tracer->appetite};
    for (size_t i = 0; tracer->bounded > 0 && i < tracer->market->count; i++) {
        double weight = tracer->standings[i] == AT_BOUND ? tracer->bound : 0;
        corner.mean += weight * tracer->means[i];
        corner.variance += weight * (tracer->risks.base[i] + t * tracer->risks.rate[i]);
    }
    for (size_t k = 0; k < tracer->factor.size; k++) {
        size_t i = tracer->free[k];
        double weight = tracer->weights.base[k] + t * tracer->weights.rate[k];
        corner.mean += weight * tracer->means[i];
        corner.variance += weight * (tracer->risks.base[i] + t * tracer->risks.rate[i]);
    }
    corner.variance = fmax(corner.variance, 0);
    if (line->count > 0)
        corner.mean = fmin(corner.mean, line->corners[line->count - 1].mean);
    if (!memory_reserve(&line->corners, &line->capacity, line->count + 1, sizeof(Corner)))
        return false;
    line->corners[line->count++] = corner;
    return true;
}

/* From an optimum for infinite appetite to the one for none. `line` may be NULL. */
static bool sweep(Tracer *tracer, CriticalLine *line, Progress progress, Error *error)
{
    size_t n = tracer->market->count;
    tracer->appetite = INFINITY;
    for (size_t turns = 0; turns < MOST_TURNS_AN_ASSET * (n + 1); turns++) {
        solve_segment(tracer);
        Turn turn = next_turn(tracer);
        tracer->appetite = turn.appetite;
        if (line && !add_corner(tracer, line))
            return error_no_memory(error);
        if (turn.asset == n)
            return true;
        if (turn.standing != FREE)
            set_fixed(tracer, turn.asset, turn.standing);
        else if (!set_free(tracer, turn.asset, error))
            return false;
        if (!progress_report(progress, (double)turns / (double)(turns + n), error))
            return false;
    }
    return error_set(error, "the critical line does not come to an end on these covariances");
}

/* Fills the assets with the highest means to their bound, and returns the one that takes the rest.
 */
static size_t take_most_return(Tracer *tracer)
{
    size_t n = tracer->market->count;
    const double *means = tracer->market->means;
    for (;;) {
        size_t best = n;
        for (size_t i = 0; i < n; i++)
            if (tracer->standings[i] == AT_ZERO && (best == n || means[i] > means[best]))
                best = i;
        if ((double)(tracer->bounded + 1) * tracer->bound >= 1 - TOLERANCE)
            return best;
        set_standing(tracer, best, AT_BOUND);
    }
}

/* Assets may tie with the last one taken. A first sweep among those alone, with made-up means that
 * break the tie, ends at the mix of them that has the least variance. */
static bool trace(Tracer *tracer, double *made_up, CriticalLine *line, Progress progress,
                  Error *error)
{
    const Market *market = tracer->market;
    size_t last = take_most_return(tracer);
    if (!set_free(tracer, last, error))
        return false;
    for (size_t i = 0; i < market->count; i++) {
        tracer->frozen[i] = market->means[i] != market->means[last];
        made_up[i] = (double)tracer->standings[i];
    }
    tracer->means = made_up;
    if (!sweep(tracer, NULL, progress_part(progress, 0, 0), error))
        return false;
    memset(tracer->frozen, 0, market->count * sizeof(bool));
    tracer->means = market->means;
    return sweep(tracer, line, progress, error);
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
    if (!((double)n * max_weight >= 1 - TOLERANCE)) {
        (void)error_set(error, "%zu assets at %g%% or less cannot make 100%%", n, 100 * max_weight);
        return NULL;
    }
    Arena arena = {0};
    Tracer tracer = {
        .market = market, .bound = fmin(max_weight, 1), .scale = typical_variance(market)};
    tracer.standings = arena_array(&arena, n, sizeof(Standing));
    tracer.frozen = arena_array(&arena, n, sizeof(bool));
    tracer.dependent = arena_array(&arena, n, sizeof(bool));
    tracer.free = arena_array(&arena, n, sizeof(size_t));
    tracer.scratch = arena_array(&arena, 2 * n, sizeof(double));
    double *made_up = NULL;
    double **const vectors[] = {&tracer.pinned,     &tracer.weights.base, &tracer.weights.rate,
                                &tracer.risks.base, &tracer.risks.rate,   &made_up};
    for (size_t i = 0; i < COUNT_OF(vectors); i++)
        *vectors[i] = arena_array(&arena, n, sizeof(double));
    CriticalLine *line = memory_array(1, sizeof(CriticalLine));
    bool traced = line && !arena.failed
                      ? trace(&tracer, made_up, line, (Progress){monitor, 0, 1}, error)
                      : error_no_memory(error);
    cholesky_clear(&tracer.factor);
    arena_clear(&arena);
    if (traced)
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
    if (mean > top + TOLERANCE * (fabs(top) + fabs(bottom)))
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
        points[i] = (Point){critical_line_variance(line, mean), -mean};
    }
    return points_keep_front(points, most);
}
