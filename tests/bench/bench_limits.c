/* What limits cost the fill, and index tracking in and out of sample, for the whole program. */
#include <string.h>

#include "base/clock.h"
#include "bench/bench.h"

#define LIMITS "--attributes port5.csv --limit sector:..20%,turnover:..60%"

/* Ten sectors in turn, and a current portfolio of ten assets spread over the market. */
static void write_attributes(void)
{
    FILE *file = fopen(support_scratch("port5.csv").text, "w");
    require(file);
    fputs("asset,sector,current\n", file);
    for (int asset = 1; asset <= 225; asset++)
        fprintf(file, "A%d,s%d,%d\n", asset, asset % 10, asset % 23 == 1 ? 100 + asset : 0);
    require(fclose(file) == 0);
}

static double time_fill(const char *limits, int seed, double *points)
{
    double began = clock_now();
    Outcome run =
        support_shell("paretop run '%s' --time 0.2 --fill --seed %d %s --format sets | wc -l",
                      support_data("orlib/port5.txt").text, seed, limits);
    double seconds = clock_now() - began;
    *points = strtod(run.out, NULL);
    require(*points > 100 && !strstr(run.err, "stopped"));
    support_outcome_free(&run);
    return seconds;
}

static void measure_limits(void)
{
    double seconds[2][BENCH_REPEATS];
    double points[2][BENCH_REPEATS];
    write_attributes();
    for (int i = 0; i < BENCH_REPEATS; i++) {
        seconds[0][i] = time_fill("", i + 1, &points[0][i]);
        seconds[1][i] = time_fill(LIMITS, i + 1, &points[1][i]);
    }
    double free_seconds = bench_median(seconds[0], BENCH_REPEATS);
    double limited_seconds = bench_median(seconds[1], BENCH_REPEATS);
    puts("paretop run port5.txt --time 0.2 --fill");
    printf("no limits            %5.2f s %6.0f points\n", free_seconds,
           bench_median(points[0], BENCH_REPEATS));
    printf("sectors and turnover %5.2f s %6.0f points  %.2fx (target: at most 3x)\n",
           limited_seconds, bench_median(points[1], BENCH_REPEATS), limited_seconds / free_seconds);
}

static void measure_tracking(void)
{
    puts("paretop run sp500_prices.csv --benchmark Index --test-from 147 --pick least-risk");
    puts("seed  seconds  weekly tracking error: in sample  out of sample");
    for (int seed = 1; seed <= BENCH_REPEATS; seed++) {
        double began = clock_now();
        Outcome run = support_shell("paretop run '%s' --benchmark Index --test-from 147 --pick "
                                    "least-risk --seed %d --format csv | tail -n 1 | cut -d, -f4,6",
                                    support_data("markets/sp500_prices.csv").text, seed);
        char *rest;
        double within = strtod(run.out, &rest);
        require(within > 0 && *rest == ',');
        printf("%4d %8.2f %32.4f%% %13.4f%%\n", seed, clock_now() - began, 100 * within,
               100 * strtod(rest + 1, NULL));
        support_outcome_free(&run);
    }
}

int main(void)
{
    if (!bench_has_data("Limits and tracking"))
        return 0;
    measure_limits();
    measure_tracking();
    return 0;
}
