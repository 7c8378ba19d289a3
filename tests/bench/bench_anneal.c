/* The exchange annealer: candidates a second, and the time to the optimum of one lambda. */
#include <math.h>

#include "base/clock.h"
#include "base/text.h"
#include "bench/bench.h"
#include "io/load.h"
#include "search/lambda.h"
#include "solver/da/annealer.h"
#include "support/case.h"

enum { LAMBDAS = 10 };

typedef struct {
    Case made;
    Point *front; /* the best known */
    size_t count;
} Port;

static Port open_port(int number)
{
    char name[32];
    Error error;
    text_format(name, sizeof name, "orlib/port%d.txt", number);
    Port port = {.made = case_file(support_data(name).text)};
    text_format(name, sizeof name, "fronts/port%d.csv", number);
    require(load_frontier(support_data(name).text, &port.front, &port.count, &error));
    return port;
}

static void close_port(Port *port)
{
    case_free(&port->made);
    free(port->front);
}

static Weighting uniform_weighting(const Port *port, size_t index)
{
    double share = (double)index / (LAMBDAS - 1);
    return lambda_weighting((Weighting){{share, 1 - share}}, 2,
                            points_bounds(port->front, port->count));
}

/* Counts only moves that were priced afresh; a step that accepts nothing reuses the prices. */
static double candidates_per_second(const Port *port, const Kernel *kernel, size_t threads)
{
    Error error;
    Pool *pool = pool_create(threads);
    require(pool);
    Solver *annealer = annealer_create(
        &(SolverSetup){SOLVER_DA, port->made.problem, MOVES_EXCHANGE, kernel, pool, 1000, NULL},
        &error);
    require(annealer);
    double candidates = 0;
    double began = clock_now();
    for (size_t i = 0; i < LAMBDAS; i++) {
        annealer->begin(annealer,
                        &(SolverCall){uniform_weighting(port, i), .top = 1000, .seconds = 0.05});
        while (annealer->advance(annealer, 0.025, NULL, NULL) && annealer->effort.fraction < 1)
            continue;
        candidates += (double)annealer->effort.candidates;
    }
    double seconds = clock_now() - began;
    solver_free(annealer);
    pool_free(pool);
    return candidates / seconds;
}

static void compare_kernels(void)
{
    Port port = open_port(5);
    puts("Candidate moves a second on port5, in millions, with --top 1000");
    puts("kernel   threads      rate  against scalar  against one thread");
    size_t cpus = pool_allowed_cpus();
    for (const Kernel *const *kernel = KERNELS; *kernel; kernel++) {
        for (size_t threads = 1; (*kernel)->is_supported() && threads <= cpus; threads *= 2) {
            double rates[BENCH_REPEATS];
            double over_scalar[BENCH_REPEATS];
            double over_one[BENCH_REPEATS];
            for (size_t i = 0; i < BENCH_REPEATS; i++) {
                rates[i] = candidates_per_second(&port, *kernel, threads);
                over_scalar[i] = kernel == KERNELS
                                     ? 1
                                     : rates[i] / candidates_per_second(&port, *KERNELS, threads);
                over_one[i] =
                    threads == 1 ? 1 : rates[i] / candidates_per_second(&port, *kernel, 1);
            }
            printf("%-8s %7zu %9.0f %14.2fx %18.2fx\n", (*kernel)->name, threads,
                   bench_median(rates, BENCH_REPEATS) / 1e6,
                   bench_median(over_scalar, BENCH_REPEATS), bench_median(over_one, BENCH_REPEATS));
        }
    }
    close_port(&port);
}

/* From the start of a call, looking after each slice of some tens of microseconds. */
static double time_to_optimum(const Port *port, Solver *annealer, Weighting weighting,
                              uint64_t seed)
{
    double optimum = INFINITY;
    for (size_t i = 0; i < port->count; i++)
        optimum = fmin(optimum, point_weighted(port->front[i], weighting));
    double began = clock_now();
    annealer->begin(annealer, &(SolverCall){weighting, .seed = seed, .top = 1, .seconds = 10});
    const BestSolutions *best;
    do {
        require(annealer->advance(annealer, 0, NULL, NULL) && annealer->effort.fraction < 1);
        best = annealer->best(annealer, 1);
        require(best);
    } while (point_weighted(best->points[0], weighting) > optimum + 1e-13);
    return clock_now() - began;
}

static void time_optima(int number)
{
    enum { SEEDS = 100 };
    Error error;
    Port port = open_port(number);
    Pool *pool = pool_create(1);
    require(pool);
    Solver *annealer = annealer_create(&(SolverSetup){SOLVER_DA, port.made.problem, MOVES_EXCHANGE,
                                                      kernel_choose(&error), pool, 1, NULL},
                                       &error);
    require(annealer);
    double means[BENCH_REPEATS] = {0};
    for (size_t repeat = 0; repeat < BENCH_REPEATS; repeat++)
        for (size_t call = 0; call < (size_t)SEEDS * LAMBDAS; call++)
            means[repeat] +=
                time_to_optimum(&port, annealer, uniform_weighting(&port, call % LAMBDAS),
                                random_derive(repeat, call)) /
                (SEEDS * LAMBDAS);
    printf("port%d %6.3f ms\n", number, 1e3 * bench_median(means, BENCH_REPEATS));
    solver_free(annealer);
    pool_free(pool);
    close_port(&port);
}

int main(void)
{
    if (!bench_has_data("The annealer"))
        return 0;
    compare_kernels();
    puts("\nTime to the best-known optimum, one thread, mean over ten uniform lambdas");
    for (int number = 1; number <= 5; number++)
        time_optima(number);
    return 0;
}
