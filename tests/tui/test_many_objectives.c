/* Three or more objectives: the plots, one cursor, and the range filter. */
#include "headless.h"
#include "plot/objective_plots_svg.h"
#include "tui/views/front_cursor.h"

static App *start(void)
{
    return headless_start(support_source("data/examples/three-objectives.dat").text, NULL);
}

static Point at_cursor(const App *app)
{
    return app_front(app)->points[cursor_index(&app->front.cursor, app)];
}

static size_t count_cursors(const App *app)
{
    size_t count = 0;
    for (int i = 0; i < app->grid.width * app->grid.height; i++)
        count += app->grid.cells[i].style == STYLE_CURSOR;
    return count;
}

static void test_one_cursor_runs_through_every_plot(void **state)
{
    (void)state;
    App *app = start();
    assert_contains(headless_screen(app).text, "f3: 1 = ");
    assert_int_equal(count_cursors(app), 1);
    assert_contains(headless_type(app, "a").text, "f3 (maximised)");
    Point before = at_cursor(app);
    headless_type(app, "k");
    assert_true(at_cursor(app).f[2] < before.f[2]);
    before = at_cursor(app);
    headless_type(app, "\t");
    assert_int_equal(count_cursors(app), 3);
    assert_contains(headless_type(app, "\t").text, " drawn");
    assert_int_equal(count_cursors(app), 3);
    assert_true(point_equals(at_cursor(app), before));
    assert_contains(headless_type(app, "3").text, "at a corner");
    headless_type(app, "m");
    assert_contains(headless_type(app, "5").text, "projection, in favour of A");
    headless_type(app, "a");
    assert_true(app->compared.comparison->pair.x == 1 && app->compared.comparison->pair.y == 2);
    app_free(app);
}

static void test_a_range_narrows_the_plot_and_the_export(void **state)
{
    (void)state;
    App *app = start();
    const Nondominated *all = &app_run(app)->front;
    double bound = -all->points[all->count / 2].f[2];
    size_t within = 0;
    for (size_t i = 0; i < all->count; i++)
        within += -all->points[i].f[2] >= bound;
    assert_in_range(within, 1, all->count - 1);
    char keys[64];
    text_format(keys, sizeof keys, "F3%g..\r", bound);
    assert_contains(headless_type(app, keys).text, "Only:  f3");
    assert_int_equal(app_front(app)->count, within);
    headless_type(app, "epart.csv\rewhole.json\r");
    Outcome rows = support_shell(
        "sed 1d part.csv | wc -l; paretop export whole.json --format csv | sed 1d | wc -l");
    char *rest;
    assert_int_equal(strtoul(rows.out, &rest, 10), within);
    assert_int_equal(strtoul(rest, NULL, 10), all->count);
    support_outcome_free(&rows);
    assert_contains(headless_type(app, "F1x\r").text, "Type LOW..HIGH");
    assert_contains(headless_type(app, ERASE "1e9..\rlkaz\t+/e\033").text,
                    "No point is in the ranges");
    headless_type(app, "F0");
    assert_int_equal(app_front(app)->count, all->count);
    app_free(app);
}

static void test_text_and_svg_have_the_same_plots(void **state)
{
    (void)state;
    App *app = start();
    FILE *file = fopen("plots", "w");
    require(file && objective_plots_print(file, app->archives.shown->archive, (Units){0},
                                          (ObjectivePair){2, 0}));
    objective_plots_write_svg(file, app->archives.shown->archive, (Units){0}, (ObjectivePair){2, 0},
                              "a<b", "one\ntwo");
    fclose(file);
    char *text = support_read("plots");
    assert_memory_equal(text, "\nf1 (maximised)\n", 16);
    assert_contains(text, " drawn\n<?xml");
    assert_contains(text, ">two</text>");
    assert_contains(text, ">f2, from:</text>");
    free(text);
    app_free(app);
}

static void test_the_table_of_lambdas_has_every_objective(void **state)
{
    (void)state;
    App *app = start();
    Screen screen = headless_type(app, "3^");
    assert_contains(screen.text, "λ in %         f1         f2         f3");
    const Iteration *first = app_run(app)->iterations;
    const double *weights = first->choice.lambda.f;
    char row[128];
    text_format(row, sizeof row, "1 %3.0f %3.0f %3.0f %10.0f %10.0f %10.0f", 100 * weights[0],
                100 * weights[1], 100 * weights[2], -first->best.f[0], -first->best.f[1],
                -first->best.f[2]);
    assert_contains(screen.text, row);
    app_free(app);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_one_cursor_runs_through_every_plot),
        cmocka_unit_test(test_a_range_narrows_the_plot_and_the_export),
        cmocka_unit_test(test_text_and_svg_have_the_same_plots),
        cmocka_unit_test(test_the_table_of_lambdas_has_every_objective),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
