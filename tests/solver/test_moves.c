#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "solver/da/single_anneal.h"
#include "solver/neighbours.h"
#include "support/case.h"
#include "support/support.h"

static const Weighting weighting = {{3, 0.7}};

static const Constraints constraint_sets[] = {
    {{4, 4}, 0.01, 1, 0.01, ""},
    {{2, 6}, 0.1, 0.6, 0.05, ""},
    {{1, 18}, 0, 1, 0.05, ""},
};

typedef struct {
    Arena arena;
    Landscape *landscape;
    Walk *walk;
    Random random;
} Rig;

static void rig_up(Rig *rig, const Problem *problem, Moves moves, double penalty)
{
    Error error;
    *rig = (Rig){.random = {5}};
    rig->landscape = landscape_create(problem, moves, kernel_choose(&error), &rig->arena);
    require(rig->landscape);
    landscape_weigh(rig->landscape, weighting, penalty);
    rig->walk = rig->landscape->moves->create_walk(rig->landscape, &rig->arena);
    require(!rig->arena.failed);
    rig->landscape->moves->start_at_random(rig->walk, &rig->random);
}

static double dense_energy(const Rig *rig, const void *bits)
{
    const Problem *problem = rig->landscape->problem;
    Point point = {{case_value(problem, QUBO_B, bits), case_value(problem, QUBO_D, bits)}};
    return point_weighted(point, weighting) +
           rig->landscape->penalty * case_value(problem, QUBO_G, bits);
}

static void read_bits(const Rig *rig, void *bits)
{
    Holding solution[32];
    rig->landscape->moves->read_solution(rig->walk, solution);
    problem_encode(rig->landscape->problem, solution, bits);
}

static size_t random_allowed(Rig *rig)
{
    const Candidates *candidates = &rig->walk->candidates;
    float least = INFINITY;
    for (size_t i = 0; i < candidates->count; i++)
        least = fminf(least, candidates->deltas[i]);
    assert_near(candidates->least, least, 0);
    require(candidates->count <= rig->landscape->max_candidates && isfinite(least));
    for (;;) {
        size_t candidate = random_below(&rig->random, candidates->count);
        if (isfinite(candidates->deltas[candidate]))
            return candidate;
    }
}

static void exchanges_keep_g_at_zero_and_cost_what_the_dense_matrices_say(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(constraint_sets); i++) {
        Case made = case_market(18, i, constraint_sets[i]);
        Rig rig;
        rig_up(&rig, made.problem, MOVES_EXCHANGE, 0);
        unsigned char bits[32];
        read_bits(&rig, bits);
        double energy = dense_energy(&rig, bits);
        for (size_t step = 0; step < 1500; step++) {
            size_t candidate = random_allowed(&rig);
            double before = energy;
            double priced = rig.walk->candidates.deltas[candidate] * rig.landscape->unit;
            rig.landscape->moves->apply(rig.walk, candidate);
            read_bits(&rig, bits);
            energy = dense_energy(&rig, bits);
            assert_near(case_value(made.problem, QUBO_G, bits), 0, 0);
            assert_near(priced, energy - before, 1e-7);
            assert_near(rig.walk->objective, energy, 1e-13);
        }
        arena_clear(&rig.arena);
        case_free(&made);
    }
}

/* Flip candidates go digit by digit, where the bits go asset by asset. */
static size_t bit_of(const Problem *problem, size_t candidate)
{
    const Encoding *encoding = &problem->encoding;
    if (problem->qubo)
        return candidate;
    size_t digit = candidate / kernel_padded(encoding->assets);
    size_t column = candidate % kernel_padded(encoding->assets);
    return digit < encoding->asset_bits ? column * encoding->asset_bits + digit
                                        : encoding->assets * encoding->asset_bits + column;
}

static void check_flips(const Problem *problem)
{
    Rig rig;
    rig_up(&rig, problem, MOVES_FLIP, problem_momc(problem, weighting));
    unsigned char bits[32];
    read_bits(&rig, bits);
    for (size_t step = 0; step < 25; step++) {
        double energy = dense_energy(&rig, bits);
        size_t allowed = 0;
        for (size_t candidate = 0; candidate < rig.walk->candidates.count; candidate++) {
            double priced = rig.walk->candidates.deltas[candidate];
            if (isinf(priced))
                continue;
            allowed++;
            bits_flip(bits, bit_of(problem, candidate));
            assert_near(priced, (dense_energy(&rig, bits) - energy) / rig.landscape->unit,
                        1e-5 + 1e-6 * fabs(priced));
            bits_flip(bits, bit_of(problem, candidate));
        }
        assert_int_equal(allowed, problem->summary.bits);
        size_t candidate = random_allowed(&rig);
        rig.landscape->moves->apply(rig.walk, candidate);
        bits_flip(bits, bit_of(problem, candidate));
        assert_near(rig.walk->violation, case_value(problem, QUBO_G, bits), 0);
    }
    arena_clear(&rig.arena);
}

static void every_flip_costs_what_the_dense_matrices_say(void **state)
{
    (void)state;
    Case cases[] = {case_market(7, 0, constraint_sets[0]), case_market(18, 1, constraint_sets[1]),
                    case_qubo(37, 2, false, 0), case_qubo(20, 3, true, 6)};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        check_flips(cases[i].problem);
        case_free(&cases[i]);
    }
}

static void check_neighbours(const Problem *problem)
{
    Rig rig;
    rig_up(&rig, problem, MOVES_EXCHANGE, 0);
    Neighbours *neighbours = neighbours_create(
        &(SolverSetup){SOLVER_DA, problem, MOVES_EXCHANGE, .kernel = rig.landscape->kernel}, NULL,
        &rig.arena);
    require(!rig.arena.failed);
    Holding solution[32];
    Holding next[32];
    unsigned char bits[32];
    Point here;
    rig.landscape->moves->read_solution(rig.walk, solution);
    assert_true(problem_evaluate(problem, solution, 1, &here));
    neighbours->visit(neighbours, solution);
    size_t allowed = 0;
    for (size_t i = 0; i < neighbours->count; i++) {
        if (isinf(neighbours->changes[0][i]))
            continue;
        allowed++;
        Point there = neighbours->take(neighbours, i, next);
        problem_encode(problem, next, bits);
        assert_near(case_value(problem, QUBO_G, bits), 0, 0);
        assert_near(there.f1, case_value(problem, QUBO_B, bits), 1e-15);
        assert_near(there.f2, case_value(problem, QUBO_D, bits), 1e-15);
        assert_near(neighbours->changes[0][i] * neighbours->unit.f1, there.f1 - here.f1, 1e-8);
        assert_near(neighbours->changes[1][i] * neighbours->unit.f2, there.f2 - here.f2, 1e-8);
        assert_int_equal(neighbours->hash(neighbours, i),
                         neighbours->hash_of ? neighbours->hash_of(neighbours, next)
                                             : neighbours_point_hash(&there));
    }
    assert_true(allowed >= 17);
    arena_clear(&rig.arena);
}

static void neighbours_are_feasible_and_priced_in_both_objectives(void **state)
{
    (void)state;
    for (size_t i = 0; i <= COUNT_OF(constraint_sets); i++) {
        Case made = i < COUNT_OF(constraint_sets) ? case_market(18, i, constraint_sets[i])
                                                  : case_qubo(37, 2, false, 0);
        check_neighbours(made.problem);
        case_free(&made);
    }
}

static void the_offset_rises_only_when_nothing_is_accepted(void **state)
{
    (void)state;
    Case made = case_market(18, 1, constraint_sets[0]);
    Rig rig;
    rig_up(&rig, made.problem, MOVES_EXCHANGE, 0);
    Restart *restart = restart_create(rig.landscape, 1, &rig.arena);
    require(restart);
    top_reset(&restart->top, 1);
    Trace trace;
    restart_start(restart, 1, 0, 500, &trace);
    size_t rises = 0;
    while (!restart_is_done(restart)) {
        uint64_t moves = restart->moves_made;
        float offset = restart->trial.offset;
        restart_advance(restart, 1);
        rises += restart->moves_made == moves;
        assert_true(restart->moves_made > moves ? restart->trial.offset == 0
                                                : restart->trial.offset > offset);
    }
    assert_in_range(rises, 10, 250);
    assert_int_equal(trace.count, TRACE_SAMPLES);
    assert_true(trace.samples[0].temperature > 100 * trace.samples[TRACE_SAMPLES - 1].temperature);
    assert_true(trace.samples[0].energy > trace.samples[TRACE_SAMPLES - 1].energy);
    arena_clear(&rig.arena);
    case_free(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exchanges_keep_g_at_zero_and_cost_what_the_dense_matrices_say),
        cmocka_unit_test(every_flip_costs_what_the_dense_matrices_say),
        cmocka_unit_test(neighbours_are_feasible_and_priced_in_both_objectives),
        cmocka_unit_test(the_offset_rises_only_when_nothing_is_accepted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
