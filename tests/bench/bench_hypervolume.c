/* The exact hypervolume of the max-cut benchmark's fronts, beside R's. */
#include "base/clock.h"
#include "bench/bench.h"
#include "front/hypervolume.h"
#include "io/load.h"

static void race_r(const char *path, const Point *reference, size_t objectives, double ours)
{
    Outcome outcome = support_shell(
        "Rscript -e 'library(eaf); x <- -as.matrix(read.table(\"%s\")); r <- c(%.17g, %.17g, "
        "%.17g, %.17g)[1:%zu]' -e "
        "'t <- system.time(v <- hypervolume(x, r))[[3]]; cat(sprintf(\"%%.6f\", c(v, t)))'",
        path, reference->f[0], reference->f[1], reference->f[2], reference->f[3], objectives);
    char *rest;
    double volume = strtod(outcome.out, &rest);
    double seconds = strtod(rest, NULL);
    if (outcome.status == 0)
        printf("  R's eaf %24.6f %9.4f s, %.1f times as long\n", volume, seconds, seconds / ours);
    else
        puts("  R's eaf: skipped, because R or that package is missing");
    support_outcome_free(&outcome);
}

static void measure(const char *name, Point reference)
{
    Path path = support_data(name);
    Error error;
    Archive *archive =
        load_archive(path.text, &(ReadOptions){.maximised = {true, true, true, true}}, &error);
    require(archive);
    const Nondominated *front = &archive->runs[0]->front;
    double seconds[BENCH_REPEATS];
    double volume = 0;
    for (size_t i = 0; i < BENCH_REPEATS; i++) {
        double began = clock_now();
        volume = hypervolume_of(front->points, front->count, front->objectives, reference);
        seconds[i] = clock_now() - began;
    }
    double median = bench_median(seconds, BENCH_REPEATS);
    printf("Hypervolume of %zu points in %zu objectives\n  paretop %24.6f %9.4f s\n", front->count,
           front->objectives, volume, median);
    race_r(path.text, &reference, front->objectives, median);
    archive_destroy(archive);
}

int main(void)
{
    if (!bench_has_data("The hypervolume"))
        return 0;
    measure("cuts/heavy_hex_3.front",
            (Point){{12.137398079531431, 19.64152167587139, 18.33061914071653}});
    measure("cuts/heavy_hex_4.front",
            (Point){{17.34831473307451, 25.11279714770653, 18.471718787635094, 17.89300836655866}});
    return 0;
}
