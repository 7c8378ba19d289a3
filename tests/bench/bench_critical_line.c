/* The critical line against OR-Library's frontiers, and its time on large markets. */
#include "bench/bench.h"

#include <math.h>

#include "base/clock.h"
#include "base/text.h"
#include "market/critical_line.h"
#include "market/generator.h"
#include "support/loading.h"

/* The files print both figures to ten decimals. */
static const double HALF_A_DIGIT = 5e-11;

static CriticalLine *time_line(const char *name, const Market *market)
{
    CriticalLine *line = NULL;
    double seconds[BENCH_REPEATS];
    for (size_t i = 0; i < BENCH_REPEATS; i++) {
        Error error;
        critical_line_free(line);
        double start = clock_now();
        line = critical_line_create(market, 1, NULL, &error);
        seconds[i] = clock_now() - start;
        require(line);
    }
    printf("%-10s %7zu %8zu %9.2f", name, market->count, line->count,
           1000 * bench_median(seconds, BENCH_REPEATS));
    return line;
}

static void compare_with_published(int port)
{
    char name[32];
    text_format(name, sizeof name, "orlib/port%d.txt", port);
    Instance *instance = loading_path(support_data(name).text, "");
    CriticalLine *line = time_line(instance->name, instance->market);
    text_format(name, sizeof name, "orlib/portef%d.txt", port);
    Point *points = NULL;
    size_t count = 0;
    Error error;
    require(load_frontier(support_data(name).text, &points, &count, &error));
    double largest = 0;
    double relative = 0;
    size_t within = 0;
    for (size_t i = 0; i < count; i++) {
        double mean = -points[i].f2;
        double difference = fabs(critical_line_variance(line, mean) - points[i].f1);
        largest = fmax(largest, difference);
        relative = fmax(relative, difference / points[i].f1);
        within +=
            critical_line_variance(line, mean - HALF_A_DIGIT) <= points[i].f1 + HALF_A_DIGIT &&
            critical_line_variance(line, mean + HALF_A_DIGIT) >= points[i].f1 - HALF_A_DIGIT;
    }
    printf(" %11.1e %9.1e %9zu/%zu\n", largest, relative, within, count);
    free(points);
    critical_line_free(line);
    instance_free(instance);
}

int main(void)
{
    bool published = bench_has_data("the critical line against OR-Library");
    printf("Critical line: its largest difference in variance from the published frontier\n"
           "%-10s %7s %8s %9s %11s %9s %14s\n",
           "market", "assets", "corners", "ms", "difference", "relative", "to last digit");
    for (int port = 1; published && port <= 5; port++)
        compare_with_published(port);
    for (size_t assets = 50; assets <= 5000; assets *= 10) {
        Error error;
        Market *market = generator_market(assets, 1, &error);
        require(market);
        critical_line_free(time_line("generated", market));
        putchar('\n');
        market_free(market);
    }
    return 0;
}
