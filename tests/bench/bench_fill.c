/* The whole program, from the file to a filled front in CSV, scored by the independent checker. */
#include <string.h>

#include "base/clock.h"
#include "bench/bench.h"

static double figure(const char *report, const char *name)
{
    const char *found = strstr(report, name);
    require(found);
    return strtod(found + strlen(name), NULL);
}

static void measure(int port)
{
    Path data = support_data("");
    double seconds[BENCH_REPEATS];
    double attained[BENCH_REPEATS];
    double points[BENCH_REPEATS];
    double beyond = 0;
    for (size_t i = 0; i < BENCH_REPEATS; i++) {
        double began = clock_now();
        Outcome run = support_shell(
            "paretop run '%s'orlib/port%d.txt --time 0.2 --fill --format csv >front.csv", data.text,
            port);
        seconds[i] = clock_now() - began;
        Outcome score =
            support_shell("d='%s'; python3 \"$d\"tools/score_front.py \"$d\"orlib/port%d.txt "
                          "\"$d\"fronts/port%d.csv <front.csv",
                          data.text, port, port);
        require(run.status == 0 && score.status == 0);
        attained[i] = figure(score.out, "attained");
        points[i] = figure(score.out, "points");
        beyond += figure(score.out, "beyond");
        support_outcome_free(&run);
        support_outcome_free(&score);
    }
    printf("port%d %8.2f %8.0f %9.3f%% %9.3f%% %7.0f\n", port, bench_median(seconds, BENCH_REPEATS),
           bench_median(points, BENCH_REPEATS), 100 * bench_median(attained, BENCH_REPEATS),
           100 * bench_quantile(attained, BENCH_REPEATS, 0), beyond);
}

int main(void)
{
    if (!bench_has_data("The fill"))
        return 0;
    puts("paretop run portN.txt --time 0.2 --fill --format csv");
    puts("       seconds   points   attained      worst  beyond");
    for (int port = 1; port <= 5; port++)
        measure(port);
    return 0;
}
