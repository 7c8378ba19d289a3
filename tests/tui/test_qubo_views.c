/* QUBOs in the explorer: one objective, solvers, heat maps and permutations. */
#include "headless.h"

static void test_one_objective_shows_its_best_value_and_its_solver(void **state)
{
    (void)state;
    support_write("square.txt", "4 4\n1 2 1\n2 3 1\n3 4 1\n1 4 1\n");
    App *app = headless_start("square.txt", OPTIONS("solver", "sweep"));
    Screen screen = headless_screen(app);
    assert_contains(screen.text, "best value (maximised)");
    assert_contains(screen.text, "solver sweep");
    assert_near(app->archives.shown->history.values[app->archives.shown->history.count - 1], -4, 0);
    assert_null(strstr(screen.text, "f2"));
    assert_null(strstr(headless_type(app, "3").text, "f2"));
    assert_contains(headless_type(app, "p").text, "solver-command");
    app_free(app);
}

static void test_a_failing_solver_is_quoted(void **state)
{
    (void)state;
    support_write("two.qubo", "0 0 1\n1 1 -1\n0 1 2\n");
    App *app = headless_start("two.qubo", OPTIONS("solver-command", "echo no licence >&2; exit 3"));
    Screen screen = headless_screen(app);
    assert_contains(screen.text, "The search failed");
    assert_contains(screen.text, "licence");
    app_free(app);
}

static void test_a_lone_term_is_never_blank(void **state)
{
    (void)state;
    support_write("lone.qubo", "0 0 1\n99999 99999 1\n20011 70001 -1\n");
    App *app = headless_start("lone.qubo", OPTIONS("steps", "1", "solver", "sweep", "top", "1"));
    headless_type(app, "1");
    const HeatMap *map = &app->data.terms;
    size_t shaded = 0;
    for (int i = 0; i < map->area.width * map->area.height; i++)
        shaded +=
            canvas_cell(map->area, i % map->area.width, i / map->area.width)->character != ' ';
    assert_int_equal(shaded, 4 * 2);
    assert_int_equal(
        canvas_cell(map->area, 2 * (70001 >> map->halvings), 20011 >> map->halvings)->character,
        '-');
    app_free(app);
}

static void test_a_permutation_is_shown_as_one(void **state)
{
    (void)state;
    char constraint[1024] = "";
    for (int i = 0; i < 9; i++)
        for (int j = i; j < 9; j++)
            if (i / 3 == j / 3 || i % 3 == j % 3)
                text_append(constraint, sizeof constraint, "%d %d %d\n", i, j, i == j ? -2 : 2);
    support_write("g.qubo", constraint);
    support_write("f.qubo", "1 1 -1\n5 5 -1\n6 6 -1\n8 8 1\n");
    App *app = headless_start(NULL, OPTIONS("f1", "f.qubo", "f2", "f.qubo", "constraint", "g.qubo",
                                            "constraint-constant", "6"));
    assert_contains(headless_screen(app).text, "1:   2  3  1");
    assert_contains(headless_type(app, "1").text, "G asks for a permutation of 3");
    app_free(app);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_one_objective_shows_its_best_value_and_its_solver),
        cmocka_unit_test(test_a_failing_solver_is_quoted),
        cmocka_unit_test(test_a_lone_term_is_never_blank),
        cmocka_unit_test(test_a_permutation_is_shown_as_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
