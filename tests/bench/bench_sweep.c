/* The sweep solver on graphs: against plain Metropolis, and against the size of the graph. */
#include <math.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "bench/time_to_target.h"
#include "problem/qubo/local_fields.h"
#include "solver/sweep/sweep.h"
#include "support/made_qubos.h"

typedef struct {
    size_t nodes;
    size_t degree; /* the mean, of a random graph; 0 for a square torus */
    bool real;     /* normal weights, in place of +1 and -1 */
} Graph;

static void add_edge(Qubo *qubo, size_t a, size_t b, bool real, Random *random)
{
    double weight = real ? random_normal(random) : random_below(random, 2) ? 1 : -1;
    qubo_add(qubo, QUBO_B, a, a, -weight);
    qubo_add(qubo, QUBO_B, b, b, -weight);
    qubo_add(qubo, QUBO_B, a, b, 2 * weight);
}

static Case make_cut(Graph graph)
{
    Error error;
    Random random = {1};
    Qubo *qubo = qubo_create((QuboShape){.bits = graph.nodes, .objectives = 1}, &error);
    require(qubo);
    size_t side = (size_t)sqrt((double)graph.nodes);
    for (size_t node = 0; graph.degree == 0 && node < side * side; node++) {
        add_edge(qubo, node, node - node % side + (node + 1) % side, graph.real, &random);
        add_edge(qubo, node, (node + side) % (side * side), graph.real, &random);
    }
    for (size_t edge = 0; edge < graph.nodes * graph.degree / 2; edge++) {
        size_t node = random_below(&random, graph.nodes);
        size_t other = (node + 1 + random_below(&random, graph.nodes - 1)) % graph.nodes;
        add_edge(qubo, node, other, graph.real, &random);
    }
    return made_qubo_case(qubo);
}

/* The usual program: one state with stored gains, and no random number for a hopeless flip. It is
 * given the sweep solver's temperatures. */
typedef struct {
    const Qubo *qubo;
    Schedule schedule;
    double quantum;
    float *couplings; /* beside the QUBO's own columns */
    float *gains;
    float *signs;
} Metropolis;

static double flip(const Metropolis *plain, size_t bit)
{
    const QuboMatrix *matrix = &plain->qubo->parts[QUBO_B];
    float sign = plain->signs[bit];
    plain->signs[bit] = -sign;
    for (size_t at = matrix->starts[bit]; at < matrix->starts[bit + 1]; at++)
        plain->gains[matrix->columns[at]] += sign * plain->couplings[at];
    return sign * plain->gains[bit];
}

static double metropolis(void *context, uint64_t seed, size_t sweeps)
{
    const Metropolis *plain = context;
    const Qubo *qubo = plain->qubo;
    Random random = {seed};
    double energy = 0;
    for (size_t i = 0; i < qubo->bits; i++) {
        plain->gains[i] = (float)qubo_value(qubo, QUBO_B, qubo_units(qubo, QUBO_B, i, i));
        plain->signs[i] = 1;
    }
    for (size_t i = 0; i < qubo->bits; i++)
        energy += random_below(&random, 2) ? flip(plain, i) : 0;
    double lowest = energy;
    for (size_t sweep = 1; sweep <= sweeps; sweep++) {
        double share = (double)sweep / (double)sweeps;
        float beta = (float)(1 / (plain->quantum * schedule_temperature(&plain->schedule, share)));
        for (size_t i = 0; i < qubo->bits; i++) {
            float rise = plain->signs[i] * plain->gains[i] * beta;
            if (rise <= 0 || (rise < 14 && random_uniform(&random) < expf(-rise)))
                energy += flip(plain, i);
        }
        lowest = fmin(lowest, energy);
    }
    return lowest;
}

static Metropolis make_metropolis(const Qubo *qubo, const AnnealSetting *setting, Arena *arena)
{
    const QuboMatrix *matrix = &qubo->parts[QUBO_B];
    Metropolis plain = {qubo,
                        setting->schedule,
                        setting->matrix->rounding.quantum,
                        arena_array(arena, matrix->starts[qubo->bits], sizeof(float)),
                        arena_array(arena, qubo->bits, sizeof(float)),
                        arena_array(arena, qubo->bits, sizeof(float))};
    require(!arena->failed);
    for (size_t bit = 0; bit < qubo->bits; bit++)
        for (size_t at = matrix->starts[bit]; at < matrix->starts[bit + 1]; at++)
            if (matrix->columns[at] != bit)
                plain.couplings[at] = (float)qubo_value(qubo, QUBO_B, matrix->units[at]);
    return plain;
}

/* Real weights are rounded while it anneals, so its best state is judged by the exact terms. */
static double exact_sweep_race(void *context, uint64_t seed, size_t effort)
{
    const SweepRacer *racer = context;
    const Qubo *qubo = racer->setting.matrix->qubo;
    sweep_race(context, seed, effort);
    return qubo_value(qubo, QUBO_B,
                      qubo_evaluate(qubo, QUBO_B, top_solution(&racer->anneal->top, 0)));
}

static void print_graph(Graph graph)
{
    if (graph.degree == 0)
        printf("torus        ");
    else
        printf("degree %-6zu", graph.degree);
    printf("%8zu %-6s", graph.nodes, graph.real ? "real" : "whole");
}

static void race(Graph graph)
{
    enum { LONG_SWEEPS = 32768 };
    static const double shares[] = {0.99, TARGET_SHARE};
    Case made = make_cut(graph);
    Arena arena = {0};
    SweepRacer *racer = sweep_racer_create(made.problem->qubo, &arena);
    Metropolis plain = make_metropolis(made.problem->qubo, &racer->setting, &arena);
    double energies[BENCH_REPEATS];
    for (size_t seed = 0; seed < BENCH_REPEATS; seed++)
        energies[seed] = metropolis(&plain, seed, LONG_SWEEPS);
    double energy = bench_median(energies, BENCH_REPEATS);
    print_graph(graph);
    printf(" %8.1f", -energy);
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        double ours = time_to_target(exact_sweep_race, racer, shares[i] * energy);
        double theirs = time_to_target(metropolis, &plain, shares[i] * energy);
        printf(" %7.1f %7.1f (%4.1fx)", 1e3 * ours, 1e3 * theirs, theirs / ours);
    }
    putchar('\n');
    arena_clear(&arena);
    case_free(&made);
}

static void time_sweeps(Graph graph)
{
    enum { SWEEPS = 100 };
    Error error;
    Case made = make_cut(graph);
    SolverSetup setup = {SOLVER_SWEEP,          made.problem,   MOVES_FLIP,
                         kernel_choose(&error), pool_create(1), .most_top = 1};
    Solver *solver = setup.kernel && setup.pool ? sweep_create(&setup, &error) : NULL;
    require(solver);
    double began = clock_now();
    solver->begin(solver, &(SolverCall){.weighting = {{1, 0}}, .top = 1, .steps = SWEEPS});
    require(solver->advance(solver, INFINITY, NULL, &error));
    double seconds = (clock_now() - began) / SWEEPS;
    struct rusage usage;
    require(getrusage(RUSAGE_SELF, &usage) == 0);
    print_graph(graph);
    printf(" %8.2f %9.1f %7.0f %12.0f\n", 1e3 * seconds, 1e9 * seconds / (double)graph.nodes,
           (double)usage.ru_maxrss / 1024, 1024 * (double)usage.ru_maxrss / (double)graph.nodes);
    solver_free(solver);
    pool_free(setup.pool);
    case_free(&made);
}

/* In a process of its own, for its peak memory. */
static void measure_scale(Graph graph)
{
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        time_sweeps(graph);
        exit(0);
    }
    int status = 1;
    require(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

int main(void)
{
    static const size_t sizes[] = {100000, 300000, 1000000};
    puts("Large graphs, one thread: an anneal of 100 sweeps of 64 replicas");
    puts("graph           nodes weights ms/sweep ns a node peak MB bytes a node");
    for (size_t degree = 0; degree <= 6; degree += 6)
        for (size_t i = 0; i < COUNT_OF(sizes); i++)
            measure_scale((Graph){sizes[i], degree, false});

    static const size_t degrees[] = {0, 6, 20};
    printf("\nGraphs, one thread: ms to 99%% and to %g%% of the median cut of long plain anneals\n",
           100 * TARGET_SHARE);
    puts("graph           nodes weights     cut   sweep   plain           sweep   plain");
    for (size_t i = 0; i < 2 * COUNT_OF(degrees); i++)
        race((Graph){2500, degrees[i / 2], i % 2 == 1});
    return 0;
}
