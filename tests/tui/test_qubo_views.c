/* QUBOs in the explorer: one objective, solvers, heat maps and permutations. */
#include "headless.h"
#include "tui/views/trace_plots.h"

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
    screen = headless_type(app, "3");
    assert_false(strstr(screen.text, "f2") || strstr(screen.text, "λ"));
    screen = headless_type(app, "r4");
    assert_contains(screen.text, "best f1");
    assert_contains(screen.text, "sweep           1       1           4");
    screen = headless_type(app, "5");
    assert_contains(screen.text, "runs that reach it");
    assert_false(strstr(screen.text, "f2") || strstr(screen.text, "hypervolume"));
    screen = headless_type(app, "p");
    assert_contains(screen.text, "solver-command");
    assert_false(strstr(screen.text, "  method") || strstr(screen.text, "  penalty") ||
                 strstr(screen.text, "PgDn"));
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
    assert_null(strstr(screen.text, "is kept"));
    assert_contains(headless_type(app, "\r").text, "p can change the solver's command");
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

static void test_no_key_or_help_speaks_of_portfolios(void **state)
{
    (void)state;
    App *app = headless_start(support_source("tests/tui/files/bits.dat").text, NULL);
    for (const char *view = "125"; *view; view++) {
        Screen screen = headless_type(app, (char[]){*view, '?', '\0'});
        for (int page = 0; page < 4; page++, screen = headless_type(app, " "))
            assert_false(strstr(screen.text, "risk") || strstr(screen.text, "asset") ||
                         strstr(screen.text, "Sharpe"));
        headless_type(app, "q");
    }
    assert_contains(headless_type(app, "2%").text, "not for this kind of problem");
    assert_contains(headless_type(app, "$").text, "Best f2");
    headless_type(app, "m");
    headless_type(app, "5");
    assert_contains(headless_type(app, "b").text, "short of the best known,");
    app_free(app);
}

static void test_a_reference_front_is_read_as_a_run_is_written(void **state)
{
    (void)state;
    App *app = headless_start(support_source("tests/tui/files/bits.dat").text, NULL);
    headless_type(app, "e" DOWN DOWN DOWN "front.dat\r");
    headless_type(app, "wo./front.dat\r");
    assert_int_equal(app->overlays.frontier_count, app_front(app)->count);
    assert_memory_equal(app->overlays.frontier, app_front(app)->points,
                        app_front(app)->count * sizeof(Point));
    app_free(app);
}

static void test_only_the_digital_annealer_has_an_offset(void **state)
{
    (void)state;
    for (int sweep = 0; sweep < 2; sweep++) {
        App *app = headless_start(support_source("tests/tui/files/bits.dat").text,
                                  OPTIONS("solver", sweep ? "sweep" : "da", "threads", "1"));
        headless_type(app, "3s");
        dispatch_input(app, (Input){.key = 'n'});
        Screen screen = headless_await(app, "hot to cold");
        assert_int_equal(strstr(screen.text, "offset") == NULL, sweep);
        app_free(app);
    }
}

static void test_the_ends_of_a_trace_are_told_apart(void **state)
{
    (void)state;
    Trace trace = {
        .samples = {{.energy = -1.231, .temperature = 2}, {.energy = -1.238, .temperature = 2}},
        .count = 2};
    static const struct {
        int width;
        const char *title;
    } cases[] = {{24, "energy    -1.24 to -1.23"}, {20, "energy   spans 0.007"}};
    for (size_t i = 0; i < 2; i++) {
        Grid grid = {.glyphs = GLYPHS_ASCII};
        Screen screen = {""};
        FILE *stream = fmemopen(screen.text, sizeof screen.text, "w");
        require(stream && grid_reset(&grid, cases[i].width, 9));
        traces_draw(&trace, false, false, canvas_of(&grid));
        grid_print(&grid, stream);
        fclose(stream);
        assert_contains(screen.text, cases[i].title);
        assert_contains(screen.text, "stays 2");
        grid_clear(&grid);
    }
}

static void test_the_last_trace_reaches_the_cold_end(void **state)
{
    (void)state;
    App *app = headless_start(support_source("tests/tui/files/bits.dat").text,
                              OPTIONS("solver", "sweep", "threads", "1", "lambdas", "2"));
    headless_type(app, "m");
    const Trace *trace = run_queue_trace(&app->queue, app->archives.shown, 1);
    require(trace);
    assert_int_equal(trace->count, TRACE_SAMPLES);
    app_free(app);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_one_objective_shows_its_best_value_and_its_solver),
        cmocka_unit_test(test_a_failing_solver_is_quoted),
        cmocka_unit_test(test_a_lone_term_is_never_blank),
        cmocka_unit_test(test_a_permutation_is_shown_as_one),
        cmocka_unit_test(test_no_key_or_help_speaks_of_portfolios),
        cmocka_unit_test(test_a_reference_front_is_read_as_a_run_is_written),
        cmocka_unit_test(test_only_the_digital_annealer_has_an_offset),
        cmocka_unit_test(test_the_ends_of_a_trace_are_told_apart),
        cmocka_unit_test(test_the_last_trace_reaches_the_cold_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
