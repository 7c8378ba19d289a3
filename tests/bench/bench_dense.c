/* Both solvers on dense random QUBOs: against Metropolis, and against memory. */
#include <math.h>

#include "base/memory.h"
#include "bench/time_to_target.h"
#include "solver/da/single_anneal.h"
#include "support/case.h"

typedef struct {
    const Problem *problem;
    const Kernel *kernel;
    size_t bits;
    size_t columns;
    Landscape *landscape;
    Restart *restart;
    float *couplings; /* B, for Metropolis */
    float *gains;
    float *signs;
} Bench;

static double digital_annealer(void *context, uint64_t seed, size_t effort)
{
    const Bench *bench = context;
    Restart *restart = bench->restart;
    top_reset(&restart->top, 1);
    restart_start(restart, seed, 0, effort * bench->bits / 4, NULL);
    restart_advance(restart, UINT64_MAX);
    top_finish(&restart->top);
    return restart->top.entries[0].energy;
}

static double flip(const Bench *bench, const Kernel *kernel, size_t bit)
{
    float sign = bench->signs[bit];
    bench->signs[bit] = -sign;
    kernel->add_row(bench->gains, bench->couplings + bit * bench->columns, sign, bench->columns);
    return sign * bench->gains[bit];
}

/* One sweep for each unit of effort, over the Digital Annealer's own temperatures. */
static double metropolis(const Bench *bench, const Kernel *kernel, uint64_t seed, size_t sweeps)
{
    const Landscape *landscape = bench->landscape;
    Temperatures range = landscape->moves->temperatures(landscape, 0);
    Random random = {seed};
    double energy = 0;
    for (size_t i = 0; i < bench->bits; i++) {
        bench->gains[i] = (float)problem_term(bench->problem, QUBO_B, i, i);
        bench->signs[i] = 1;
    }
    for (size_t i = 0; i < bench->bits; i++)
        energy += random_below(&random, 2) ? flip(bench, kernel, i) : 0;
    double lowest = energy;
    for (size_t sweep = 1; sweep <= sweeps; sweep++) {
        double temperature = landscape->unit * range.hot *
                             pow(range.cold / range.hot, (double)sweep / (double)sweeps);
        for (size_t i = 0; i < bench->bits; i++) {
            double rise = bench->signs[i] * bench->gains[i] / temperature;
            if (rise <= 0 || (rise < 14 && random_uniform(&random) < exp(-rise)))
                energy += flip(bench, kernel, i);
            lowest = energy < lowest ? energy : lowest;
        }
    }
    return lowest;
}

static double plain_metropolis(void *bench, uint64_t seed, size_t effort)
{
    return metropolis(bench, &KERNEL_SCALAR, seed, effort);
}

static double vector_metropolis(void *context, uint64_t seed, size_t effort)
{
    const Bench *bench = context;
    return metropolis(bench, bench->kernel, seed, effort);
}

static double flips_per_second(Bench *bench)
{
    uint64_t before = bench->restart->moves_made;
    double began = clock_now();
    for (uint64_t seed = 0; clock_now() - began < 0.2; seed++)
        digital_annealer(bench, seed, 4 * bench->landscape->restart_steps / bench->bits);
    return (double)(bench->restart->moves_made - before) / (clock_now() - began);
}

/* A flip must read one row, so rows streamed from a matrix of that size are the limit. */
static double rows_per_second(const Bench *bench)
{
    double rows = 0;
    double began = clock_now();
    while (clock_now() - began < 0.2) {
        for (size_t i = 0; i < bench->bits; i++)
            bench->kernel->add_row(bench->gains, bench->couplings + i * bench->columns, 1,
                                   bench->columns);
        rows += (double)bench->bits;
    }
    return rows / (clock_now() - began);
}

static Bench allocate_workers(const Problem *problem, Arena *arena)
{
    Error error;
    size_t bits = problem->summary.bits;
    Bench bench = {problem, kernel_choose(&error), bits, kernel_padded(bits), .restart = NULL};
    bench.landscape = landscape_create(problem, MOVES_FLIP, bench.kernel, arena);
    require(bench.kernel && bench.landscape);
    landscape_weigh(bench.landscape, (Weighting){{1, 0}}, 0);
    bench.restart = restart_create(bench.landscape, 1, arena);
    bench.couplings = arena_array(arena, bits * bench.columns, sizeof(float));
    bench.gains = arena_array(arena, bench.columns, sizeof(float));
    bench.signs = arena_array(arena, bench.columns, sizeof(float));
    require(!arena->failed);
    for (size_t i = 0; i < bits; i++)
        for (size_t j = 0; j < bits; j++)
            bench.couplings[i * bench.columns + j] =
                i == j ? 0 : (float)problem_term(problem, QUBO_B, i, j);
    return bench;
}

static void measure(size_t bits)
{
    Case made = case_qubo(bits, 1, false, 0);
    Arena arena = {0};
    Bench bench = allocate_workers(made.problem, &arena);
    double target = TARGET_SHARE * vector_metropolis(&bench, 1, 4096);
    double swept =
        time_to_target(sweep_race, sweep_racer_create(made.problem->qubo, &arena), target);
    double annealer = time_to_target(digital_annealer, &bench, target);
    double plain = time_to_target(plain_metropolis, &bench, target);
    double vector = time_to_target(vector_metropolis, &bench, target);
    double flips[BENCH_REPEATS];
    double rows[BENCH_REPEATS];
    for (size_t i = 0; i < BENCH_REPEATS; i++) {
        flips[i] = flips_per_second(&bench);
        rows[i] = rows_per_second(&bench);
    }
    double rate = bench_median(flips, BENCH_REPEATS);
    double limit = bench_median(rows, BENCH_REPEATS);
    printf("%5zu %9.0f %6.2f %6.1f %7.1f %7.2f (%4.1fx) %8.2f %8.2f (%3.0f GB/s) %5.0f%%\n", bits,
           target, 1e3 * swept, 1e3 * annealer, 1e3 * plain, 1e3 * vector, vector / swept,
           rate / 1e6, limit / 1e6, limit * (double)(bench.columns * sizeof(float)) / 1e9,
           100 * rate / limit);
    arena_clear(&arena);
    case_free(&made);
}

int main(void)
{
    printf(
        "Dense QUBOs, one thread: ms to %g%% of a long anneal's energy, and da's million flips a "
        "second\n",
        100 * TARGET_SHARE);
    puts(" bits    target  sweep     da  plain and vector Metropolis  flips    memory's limit  "
         "share");
    measure(1000);
    measure(4000);
    return 0;
}
