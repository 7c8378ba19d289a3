/* How the explorer feels over a terminal of 80 x 24: the real program on a pseudo-terminal. */
#include <signal.h>
#include <string.h>
#include <time.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/random.h"
#include "bench/bench.h"
#include "support/pty.h"

enum { PRESSES = 400, LARGE_FRONT = 100000 };

static const double LISTEN_SECONDS = 3;

static void quit(Pty *pty)
{
    pty_send(pty, "qq");
    require(pty_finish(pty) == 0);
}

/* From each key to the first bytes that hold its `sign`, which no other frame does. A NULL sign
 * means any bytes, for when nothing else is drawing. */
static void time_keys(Pty *pty, const char *title, const char *const keys[2],
                      const char *const signs[2])
{
    double times[PRESSES];
    Random random = {1};
    for (size_t i = 0; i < PRESSES; i++) {
        pty_listen(pty, 0.005 + 0.01 * random_uniform(&random));
        double began = clock_now();
        pty_send(pty, keys[i % 2]);
        pty_await(pty, signs ? signs[i % 2] : "\033");
        times[i] = 1000 * (clock_now() - began);
    }
    printf("  %-44s median %5.1f ms, 99th percentile %5.1f ms\n", title,
           bench_median(times, PRESSES), bench_quantile(times, PRESSES, 0.99));
}

static void time_first_frame(const char *path)
{
    double times[BENCH_REPEATS];
    for (size_t i = 0; i < BENCH_REPEATS; i++) {
        Pty pty;
        double began = clock_now();
        pty_start(&pty, "paretop '%s'", path);
        pty_await(&pty, "Quit");
        times[i] = 1000 * (clock_now() - began);
        quit(&pty);
    }
    printf("  %-44s %.1f ms (target 100)\n", "start to first frame",
           bench_median(times, BENCH_REPEATS));
}

/* During runs of the default length, whose picture changes much faster than a long run's. */
static void measure_traffic(Pty *pty, const char *key, const char *view)
{
    pty_send(pty, key);
    pty_listen(pty, 0.2);
    size_t before = pty->received;
    pty_listen(pty, LISTEN_SECONDS);
    printf("  sent in the %-32s %.1f kB/s (target 20)\n", view,
           (double)(pty->received - before) / LISTEN_SECONDS / 1000);
}

static double cpu_seconds(pid_t pid)
{
    clockid_t clock;
    struct timespec used;
    require(clock_getcpuclockid(pid, &clock) == 0 && clock_gettime(clock, &used) == 0);
    return (double)used.tv_sec + 1e-9 * (double)used.tv_nsec;
}

static void measure_idling(Pty *pty)
{
    pty_send(pty, "x");
    pty_listen(pty, 0.5);
    size_t before = pty->received;
    double used = cpu_seconds(pty->pid);
    pty_listen(pty, LISTEN_SECONDS);
    printf("  %-44s %zu bytes, %.3f ms of CPU\n", "idle for 3 s", pty->received - before,
           1000 * (cpu_seconds(pty->pid) - used));
}

static void bench_searching(void)
{
    Path path = support_data("orlib/port5.txt");
    printf("The explorer, with every CPU annealing port5 (target for keys: 30 ms)\n");
    time_first_frame(path.text);
    Pty pty;
    pty_start(&pty, "paretop '%s' --runs 1000", path.text);
    pty_await(&pty, "Knee");
    time_keys(&pty, "key to redraw, changing the view", (const char *[]){"3", "2"},
              (const char *[]){"step by step", "Composition"});
    measure_traffic(&pty, "2", "Front view");
    measure_traffic(&pty, "3", "Anneal view");
    measure_traffic(&pty, "4", "Runs view");
    measure_idling(&pty);
    quit(&pty);
}

static void bench_panning(void)
{
    FILE *file = fopen(support_scratch("large.dat").text, "w");
    require(file);
    for (int i = 0; i < LARGE_FRONT; i++)
        fprintf(file, "%.9f %.9f\n", 1 + 9.0 * i / LARGE_FRONT, 1 / (1 + 9.0 * i / LARGE_FRONT));
    require(fclose(file) == 0);
    printf("The explorer, on a front of 100,000 points\n");
    Pty pty;
    pty_start(&pty, "paretop large.dat");
    pty_await(&pty, "100,000");
    time_keys(&pty, "key to redraw, panning", (const char *[]){"L", "H"}, NULL);
    pty_send(&pty, "q");
    require(pty_finish(&pty) == 0);
}

static void bench_four_objectives(void)
{
    Path folder = support_data("cuts/heavy_hex_4");
    Outcome outcome = support_shell("paretop run $(for f in '%s'/*.json; do echo --cut $f; done) "
                                    "--time 0.05 --fill --seed 1 -o four.json",
                                    folder.text);
    require(outcome.status == 0);
    support_outcome_free(&outcome);
    printf("The explorer, on a front of 30,000 points in four objectives\n");
    static const char *const titles[] = {"key to redraw, walking a pair",
                                         "key to redraw, walking the matrix",
                                         "key to redraw, parallel coordinates"};
    Pty pty;
    pty_start(&pty, "paretop four.json");
    pty_await(&pty, "30,");
    pty_listen(&pty, 2);
    for (size_t i = 0; i < COUNT_OF(titles); i++) {
        time_keys(&pty, titles[i], (const char *[]){"h", "l"}, NULL);
        pty_send(&pty, "\t");
    }
    quit(&pty);
}

static void save_runs(const char *method)
{
    Outcome outcome = support_shell(
        "paretop run --method %s --runs 20 --lambdas 30 --steps 3000 --seed 1 -o %s.json", method,
        method);
    require(outcome.status == 0);
    support_outcome_free(&outcome);
}

static void bench_comparing(void)
{
    save_runs("iterative");
    save_runs("random");
    printf("The explorer, comparing 20 runs with 20\n");
    Pty pty;
    pty_start(&pty, "paretop iterative.json random.json");
    pty_await(&pty, "in favour of A");
    time_keys(&pty, "key to redraw, moving the cursor", (const char *[]){"l", "h"}, NULL);
    time_keys(&pty, "key to redraw, zooming", (const char *[]){"+", "-"}, NULL);
    time_keys(&pty, "key to redraw, relative risk on and off", (const char *[]){"b", "b"}, NULL);
    quit(&pty);
}

int main(void)
{
    if (bench_has_data("The explorer on port5"))
        bench_searching();
    bench_panning();
    if (bench_has_data("The explorer on four objectives"))
        bench_four_objectives();
    bench_comparing();
    return 0;
}
