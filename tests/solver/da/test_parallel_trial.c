#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "solver/da/parallel_trial.h"
#include "solver/top_solutions.h"
#include "support/support.h"

enum { MOVES = 7, COLUMNS = 32, TRIALS = 400000 };

/* The definition: sum over every set of accepted candidates. The last cell is "none". */
static void exact_distribution(const double *accept, double *chosen)
{
    for (unsigned set = 0; set < 1U << MOVES; set++) {
        double chance = 1;
        for (size_t i = 0; i < MOVES; i++)
            chance *= set >> i & 1 ? accept[i] : 1 - accept[i];
        for (size_t i = 0; i < MOVES; i++)
            chosen[i] += set >> i & 1 ? chance / __builtin_popcount(set) : 0;
        chosen[MOVES] += set == 0 ? chance : 0;
    }
}

static void check_distribution(const Kernel *kernel, const float *rises, float temperature,
                               float offset)
{
    enum { STRIDE = 5 };
    _Alignas(64) float deltas[COLUMNS];
    uint32_t scratch[COLUMNS + KERNEL_PADDING];
    for (size_t i = 0; i < COLUMNS; i++)
        deltas[i] = i % STRIDE == 0 ? rises[i / STRIDE] : INFINITY;
    Candidates candidates = {deltas, COLUMNS, INFINITY};
    double accept[MOVES];
    double share = 0;
    for (size_t i = 0; i < MOVES; i++) {
        accept[i] = fmin(1, exp(-(double)(rises[i] - offset) / temperature));
        share += accept[i] / MOVES;
        candidates.least = fminf(candidates.least, rises[i]);
    }
    double expected[MOVES + 1] = {0};
    double seen[MOVES + 1] = {0};
    exact_distribution(accept, expected);
    Trial trial = {kernel, scratch, temperature, offset};
    Random random = {7};
    for (size_t i = 0; i < TRIALS; i++) {
        size_t chosen = trial_choose(&trial, &candidates, &random);
        require(chosen == TRIAL_NONE || chosen % STRIDE == 0);
        seen[chosen == TRIAL_NONE ? MOVES : chosen / STRIDE] += 1.0 / TRIALS;
    }
    for (size_t i = 0; i <= MOVES; i++)
        assert_near(seen[i], expected[i], 4.5 * sqrt(expected[i] / TRIALS));
    assert_near(trial_accepted_share(&trial, &candidates), share, 1e-5);
}

static void a_step_has_the_distribution_of_its_definition(void **state)
{
    (void)state;
    const float mixed[MOVES] = {-3, 0, 0.3F, 1, 2.5F, 6, 40};
    const float uphill[MOVES] = {2, 2.2F, 3, 4, 5.5F, 9, 13};
    for (const Kernel *const *kernel = KERNELS; *kernel; kernel++) {
        if (!(*kernel)->is_supported())
            continue;
        check_distribution(*kernel, mixed, 1, 0);
        check_distribution(*kernel, uphill, 1.5F, 0);
        check_distribution(*kernel, uphill, 0.5F, 1.8F);
    }
}

static void the_kernel_can_be_forced_by_name(void **state)
{
    (void)state;
    Error error;
    setenv("PARETOP_SIMD", "scalar", 1);
    assert_ptr_equal(kernel_choose(&error), &KERNEL_SCALAR);
    setenv("PARETOP_SIMD", "mmx", 1);
    assert_null(kernel_choose(&error));
    assert_contains(error.message, "'mmx', but this CPU runs only scalar");
    unsetenv("PARETOP_SIMD");
}

static void the_ranking_keeps_the_lowest_distinct_solutions(void **state)
{
    (void)state;
    enum { SOLUTIONS = 500, WANTED = 20 };
    Arena arena = {0};
    TopSolutions top;
    top_init(&top, WANTED, sizeof(size_t), &arena);
    require(!arena.failed);
    for (uint64_t seed = 0; seed < 20; seed++) {
        Random random = {seed};
        double lowest[SOLUTIONS];
        for (size_t i = 0; i < SOLUTIONS; i++)
            lowest[i] = INFINITY;
        top_reset(&top, WANTED);
        for (size_t offer = 0; offer < 3000; offer++) {
            size_t name = random_below(&random, SOLUTIONS);
            double energy = (double)name + 30 * random_uniform(&random);
            lowest[name] = fmin(lowest[name], energy);
            void *place = top_offer(&top, energy, random_mix(name));
            if (place)
                memcpy(place, &name, sizeof name);
        }
        top_finish(&top);
        assert_int_equal(top.count, WANTED);
        for (size_t rank = 0; rank < WANTED; rank++) {
            size_t name;
            memcpy(&name, top_solution(&top, rank), sizeof name);
            size_t better = 0;
            for (size_t other = 0; other < SOLUTIONS; other++)
                better += lowest[other] < lowest[name];
            assert_int_equal(better, rank);
        }
    }
    arena_clear(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_step_has_the_distribution_of_its_definition),
        cmocka_unit_test(the_kernel_can_be_forced_by_name),
        cmocka_unit_test(the_ranking_keeps_the_lowest_distinct_solutions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
