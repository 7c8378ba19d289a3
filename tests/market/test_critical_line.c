#include "support/loading.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "market/critical_line.h"
#include "market/generator.h"
#include "numeric/matrix.h"

enum { MOST_ASSETS = 9, MOST_FACTORS = 12 };

/* Few factors make it singular. Coarse figures make ties, twins and cash. */
static Market *awkward_market(Random *random)
{
    size_t count = 1 + random_below(random, MOST_ASSETS);
    size_t factors = 1 + random_below(random, MOST_FACTORS);
    bool coarse = random_below(random, 2);
    double loadings[MOST_ASSETS][MOST_FACTORS];
    Error error;
    Market *market = market_create(count, &error);
    require(market);
    for (size_t i = 0; i < count; i++) {
        bool cash = random_below(random, 8) == 0;
        market->means[i] =
            0.01 * (coarse ? (double)random_below(random, 3) - 1 : random_normal(random));
        for (size_t k = 0; k < factors; k++)
            loadings[i][k] = cash ? 0
                                  : 0.02 * (coarse ? (double)random_below(random, 3) - 1
                                                   : random_normal(random) + 0.5);
        for (size_t j = 0; j <= i; j++)
            market->covariance[i * count + j] = market->covariance[j * count + i] =
                vector_dot(loadings[i], loadings[j], factors);
    }
    return market;
}

/* Minimises variance - appetite * return by moving weight between pairs until nothing helps. */
static Point descend(const Market *market, double bound, double appetite)
{
    size_t n = market->count;
    double weights[MOST_ASSETS];
    for (size_t i = 0; i < n; i++)
        weights[i] = 1 / (double)n;
    double moved = 1;
    for (int sweep = 0; sweep < 100000 && moved > 1e-12; sweep++) {
        moved = 0;
        for (size_t pair = 0; pair < n * n; pair++) {
            size_t i = pair / n;
            size_t j = pair % n;
            const double *to = market_row(market, i);
            const double *from = market_row(market, j);
            double gain = appetite * (market->means[i] - market->means[j]) -
                          2 * (vector_dot(to, weights, n) - vector_dot(from, weights, n));
            double step = fmin(gain / fmax(2 * (to[i] + from[j] - 2 * to[j]), 0),
                               fmin(weights[j], bound - weights[i]));
            if (gain > 1e-16 && step > 0) {
                weights[i] += step;
                weights[j] -= step;
                moved += step;
            }
        }
    }
    Point point = {{0, -vector_dot(market->means, weights, n)}};
    for (size_t i = 0; i < n; i++)
        point.f1 += weights[i] * vector_dot(market_row(market, i), weights, n);
    return point;
}

static void agrees_with_descent_on_awkward_markets(void **state)
{
    (void)state;
    static const double appetites[] = {0, 0.003, 0.02, 0.1, 0.5, 1000};
    static const double bounds[] = {1, 1, 0.5, 0.37, 0.25, 0.2};
    Random random = {11};
    for (int trial = 0; trial < 600; trial++) {
        Market *market = awkward_market(&random);
        double bound =
            fmax(bounds[random_below(&random, COUNT_OF(bounds))], 1 / (double)market->count);
        Error error;
        CriticalLine *line = critical_line_create(market, bound, NULL, &error);
        require(line);
        for (size_t i = 0; i < COUNT_OF(appetites); i++) {
            Point best = descend(market, bound, appetites[i]);
            assert_near(critical_line_variance(line, -best.f2 - 1e-15), best.f1, 1e-9);
        }
        assert_true(isinf(critical_line_variance(line, line->corners[0].mean + 1e-9)));
        critical_line_free(line);
        market_free(market);
    }
}

static void matches_the_published_frontiers(void **state)
{
    (void)state;
    for (int port = 1; port <= 5; port++) {
        char name[32];
        text_format(name, sizeof name, "orlib/port%d.txt", port);
        Instance *instance = loading_path(support_data(name).text, "");
        text_format(name, sizeof name, "orlib/portef%d.txt", port);
        Point *points = NULL;
        size_t count = 0;
        Error error;
        require(load_frontier(support_data(name).text, &points, &count, &error));
        CriticalLine *line = critical_line_create(instance->market, 1, NULL, &error);
        require(line && count > 1900);
        /* Both figures are printed to ten decimals. */
        for (size_t i = 0; i < count; i++) {
            assert_true(critical_line_variance(line, -points[i].f2 - 5e-11) <=
                        points[i].f1 + 1e-10);
            assert_true(critical_line_variance(line, -points[i].f2 + 5e-11) >= points[i].f1 - 1e-9);
        }
        critical_line_free(line);
        free(points);
        instance_free(instance);
    }
}

static bool allow_ten_reports(void *context, double fraction)
{
    assert_true(fraction >= 0 && fraction <= 1);
    return ++*(int *)context <= 10;
}

static void samples_a_front_and_can_be_cancelled(void **state)
{
    (void)state;
    Error error;
    Market *market = generator_market(300, 2, &error);
    require(market);
    CriticalLine *line = critical_line_create(market, 0.05, NULL, &error);
    require(line);
    Point points[50];
    assert_int_equal(critical_line_sample(line, points, COUNT_OF(points)), COUNT_OF(points));
    assert_near(points[0].f1, line->corners[line->count - 1].variance, 1e-15);
    assert_near(points[COUNT_OF(points) - 1].f1, line->corners[0].variance, 1e-12);
    critical_line_free(line);

    int reports = 0;
    assert_null(
        critical_line_create(market, 1, &(ProgressMonitor){allow_ten_reports, &reports}, &error));
    assert_int_equal(error.kind, ERROR_CANCELLED);
    assert_null(critical_line_create(market, 0.001, NULL, &error));
    assert_contains(error.message, "cannot make 100%");
    market_free(market);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_descent_on_awkward_markets),
        cmocka_unit_test(matches_the_published_frontiers),
        cmocka_unit_test(samples_a_front_and_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
