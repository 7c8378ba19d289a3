#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "solver/qubo/move_list.h"
#include "support/made_qubos.h"
#include "support/support.h"

enum { MOST_BYTES = 32 };

typedef struct {
    Case made;
    Arena arena;
    Couplings couplings;
    QuboState state;
    MoveList list;
} Subject;

static void open_subject(Subject *subject, QuboRecipe recipe, const Kernel *kernel)
{
    *subject = (Subject){.made = made_qubo_case(made_qubo(recipe))};
    const Qubo *qubo = subject->made.problem->qubo;
    Arena *arena = &subject->arena;
    couplings_init(&subject->couplings, qubo, kernel, arena);
    qubo_state_init(&subject->state, qubo, &subject->couplings, arena);
    move_list_init(&subject->list, qubo, clusters_find(qubo, &subject->couplings, arena), arena);
    require(!arena->failed && bits_size(qubo->bits) <= MOST_BYTES);
}

static void close_subject(Subject *subject)
{
    arena_clear(&subject->arena);
    case_free(&subject->made);
}

static Point checked_point(const Subject *subject, const Move *move)
{
    const Problem *problem = subject->made.problem;
    unsigned char bits[MOST_BYTES];
    qubo_state_read(&subject->state, move, bits);
    assert_near(case_value(problem, QUBO_G, bits), 0, 0);
    Point point = qubo_state_point(&subject->state, move);
    for (size_t k = 0; k < problem->qubo->objective_count; k++)
        assert_near(point.f[k], case_value(problem, qubo_objective(k), bits), 0);
    return point;
}

static void check_listed_moves(Subject *subject)
{
    const MoveList *list = &subject->list;
    Point here = checked_point(subject, &(Move){0});
    move_list_price(&subject->list, &subject->state, &(UnitWeights){{1, 1}});
    assert_in_range(list->count, 1, list->most);
    for (size_t i = 0; i < list->count; i += 1 + list->count / 64) {
        Move move = move_list_at(list, i);
        Point there = checked_point(subject, &move);
        for (size_t k = 0; k < subject->couplings.objectives; k++)
            assert_near(list->changes[k][i], (float)(there.f[k] - here.f[k]), 0);
    }
}

static void check_walk(QuboRecipe recipe, const Kernel *kernel)
{
    Subject subject;
    open_subject(&subject, recipe, kernel);
    QuboState *state = &subject.state;
    Random random = {recipe.seed};
    for (size_t start = 0; start < 2; start++) {
        unsigned char bits[MOST_BYTES];
        qubo_random_solution(state->qubo, &random, bits);
        qubo_state_move_to(state, bits);
        for (size_t step = 0; step < 40; step++) {
            uint32_t bit = (uint32_t)random_below(&random, state->qubo->bits);
            Move move = qubo_state_draw(state, bit, &random);
            qubo_state_apply(state, &move);
        }
        assert_int_equal(state->hash, qubo_solution_hash(state->qubo, state->bits));
        check_listed_moves(&subject);
    }
    close_subject(&subject);
}

static void moves_stay_feasible_and_their_values_are_exact(void **state)
{
    (void)state;
    static const char *const groups[] = {"f20", "p5", "1/4 1/5 1/3", "5/12", "f6 p3 2/5 1/1 0/2"};
    static const double scales[] = {1, 1e4, 1e9}; /* one for each width of term */
    uint64_t seed = 0;
    for (const Kernel *const *kernel = KERNELS; *kernel; kernel++) {
        for (size_t i = 0; (*kernel)->is_supported() && i < COUNT_OF(groups); i++) {
            for (size_t width = 0; width < COUNT_OF(scales); width++)
                check_walk((QuboRecipe){groups[i], ++seed, true, .objectives = 1 + width,
                                        .scale = scales[width]},
                           *kernel);
            check_walk(
                (QuboRecipe){groups[i], ++seed, true, .degree = 2, .storage = STORAGE_SPARSE},
                *kernel);
        }
    }
}

static void a_large_count_lists_its_most_promising_exchanges(void **state)
{
    (void)state;
    Subject subject;
    open_subject(&subject, (QuboRecipe){"100/200", 1, .degree = 1}, &KERNEL_SCALAR);
    unsigned char bits[MOST_BYTES];
    qubo_random_solution(subject.state.qubo, &(Random){1}, bits);
    qubo_state_move_to(&subject.state, bits);
    move_list_price(&subject.list, &subject.state, &(UnitWeights){{1, 0}});
    assert_int_equal(subject.list.count, 64 * 64);
    float listed = INFINITY;
    for (size_t i = 0; i < subject.list.count; i++)
        listed = fminf(listed, subject.list.changes[0][i]);
    double least = INFINITY;
    for (uint32_t out = 0; out < 200; out++)
        for (uint32_t in = 0; bits_get(bits, out) && in < 200; in++)
            if (!bits_get(bits, in))
                least =
                    fmin(least, (double)qubo_state_change(&subject.state, (Move){2, {out, in}}, 0));
    assert_near(listed, least, 0);
    close_subject(&subject);
}

static bool is_connected(const Couplings *couplings, uint32_t set)
{
    uint32_t reached = set & -set;
    for (size_t step = 0; step < MOVE_MOST_BITS; step++)
        for (size_t i = 0; i < couplings->bits; i++)
            for (size_t j = 0; reached >> i & 1 && j < couplings->bits; j++)
                reached |= couplings_find(couplings, i, j) ? set & 1U << j : 0;
    return reached == set;
}

static void the_clusters_are_the_connected_sets_of_up_to_four_bits(void **state)
{
    (void)state;
    enum { BITS = 14 };
    Subject subject;
    open_subject(&subject,
                 (QuboRecipe){"f14", 3, .degree = 2, .objectives = 1, .storage = STORAGE_SPARSE},
                 &KERNEL_SCALAR);
    bool listed[1 << BITS] = {false};
    for (size_t i = 0; i < subject.list.clusters.count; i++) {
        const Move *move = &subject.list.clusters.clusters[i].move;
        uint32_t set = 0;
        for (size_t j = 0; j < move->count; j++)
            set |= 1U << move->bits[j];
        assert_false(listed[set]);
        listed[set] = true;
    }
    for (uint32_t set = 0; set < COUNT_OF(listed); set++) {
        int size = __builtin_popcount(set);
        assert_int_equal(listed[set], size >= 2 && size <= MOVE_MOST_BITS &&
                                          is_connected(&subject.couplings, set));
    }
    close_subject(&subject);
}

static void every_feasible_state_is_drawn_about_equally_often(void **state)
{
    (void)state;
    enum { STATES = 6 * 6 * 2, DRAWS_EACH = 100 };
    Case made = made_qubo_case(made_qubo((QuboRecipe){.groups = "p3 2/4 f1"}));
    uint16_t drawn[1 << 14] = {0};
    Random random = {1};
    for (size_t draw = 0; draw < (size_t)STATES * DRAWS_EACH; draw++) {
        unsigned char bits[2];
        qubo_random_solution(made.problem->qubo, &random, bits);
        drawn[bits[0] | bits[1] << 8]++;
    }
    size_t states = 0;
    for (size_t i = 0; i < COUNT_OF(drawn); i++) {
        assert_true(drawn[i] == 0 || (drawn[i] > 60 && drawn[i] < 140));
        states += drawn[i] > 0;
    }
    assert_int_equal(states, STATES);
    case_free(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(moves_stay_feasible_and_their_values_are_exact),
        cmocka_unit_test(a_large_count_lists_its_most_promising_exchanges),
        cmocka_unit_test(the_clusters_are_the_connected_sets_of_up_to_four_bits),
        cmocka_unit_test(every_feasible_state_is_drawn_about_equally_often),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
