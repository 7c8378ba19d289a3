/* What the explorer chooses unasked, and how it names and explains what it shows. */
#include <math.h>

#include "headless.h"
#include "tui/views/lambda_table.h"

static void test_a_table_opens_filled_in_yearly_figures_with_its_limits(void **state)
{
    (void)state;
    App *app = headless_start(headless_prices(), NULL);
    Screen screen = headless_screen(app);
    assert_contains(screen.text, "The fill ran to its end");
    assert_contains(screen.text, "return a year");
    assert_contains(screen.text, "hold 1..10 at 1%..100%");
    assert_contains(headless_type(app, "y").text, "risk a week");
    assert_contains(headless_type(app, "4").text, "--fill --hold 1..10");
    app_free(app);
}

static void test_or_library_keeps_exactly_ten(void **state)
{
    (void)state;
    char text[4096] = "11\n";
    for (int i = 1; i <= 11; i++)
        text_append(text, sizeof text, "0.00%d 0.0%d\n", 10 + i, 30 + i);
    for (int i = 1; i <= 11; i++)
        for (int j = i; j <= 11; j++)
            text_append(text, sizeof text, "%d %d %s\n", i, j, i == j ? "1" : "0.2");
    support_write("port.txt", text);
    App *app = headless_start(headless_prices(), OPTIONS("lot", "5%", "min-weight", "5%"));
    open_file(app, "port.txt");
    Screen screen = headless_wait(app);
    assert_contains(screen.text, "hold 10 at 5%..100%");
    assert_contains(screen.text, "return per period");
    app_free(app);
}

static void test_methods_are_compared_unfilled(void **state)
{
    (void)state;
    App *app = headless_start(headless_prices(), OPTIONS("lot", "5%", "min-weight", "5%"));
    assert_contains(headless_type(app, "s").text, "Best Sharpe ─");
    assert_contains(headless_type(app, "m").text, "Best Sharpe, unfilled");
    assert_int_equal(app_run(app)->fill.outcome, FILL_NONE);
    assert_contains(headless_type(app, "5").text, "only A was filled");
    app->settings.steps = 0;
    app->view = SCOPE_RUNS;
    dispatch_input(app, (Input){.key = 'S'});
    assert_contains(app->message, "80 runs: about 3 minutes");
    app_free(app);
}

static void test_archives_are_named_for_what_differs(void **state)
{
    (void)state;
    App *app = headless_start(headless_prices(), OPTIONS("lot", "5%", "min-weight", "5%"));
    headless_type(app, "p3\r");
    assert_string_equal(app->archives.shown->archive->label, "hold 3");
    assert_true(app->archives.entries[0]->overlaid);
    assert_string_equal(app->archives.entries[0]->archive->label, "hold 1..10");
    headless_type(app, "r");
    assert_string_equal(app->archives.shown->archive->label, "hold 3, seed 1");
    headless_type(app, "m");
    assert_string_equal(app->archives.shown->archive->label, "dichotomic");
    /* The first is another problem, so its hypervolume is not in their column. */
    Screen screen = headless_type(app, "4");
    char *first = strstr(screen.text, "hold 1..10");
    first[strcspn(first, "\n")] = '\0';
    assert_contains(first, "   -   ");
    app_free(app);
}

static void test_a_target_is_read_as_it_was_meant(void **state)
{
    (void)state;
    App *app = headless_start(headless_prices(), OPTIONS("lot", "5%", "min-weight", "5%"));
    headless_type(app, "/d12%\r");
    Point meant = app->front.cursor.point;
    assert_true(meant.f1 > app_front(app)->points[0].f1 &&
                meant.f1 < app_front(app)->points[app_front(app)->count - 1].f1);
    assert_contains(headless_type(app, "^/d12\r").text, "12 was read as 12%");
    assert_true(point_equals(app->front.cursor.point, meant));
    headless_type(app, "^/d0.12\r");
    assert_true(point_equals(app->front.cursor.point, meant));
    app_free(app);
}

static void test_a_wrong_name_leads_to_the_settings(void **state)
{
    (void)state;
    App *app = headless_start(support_source(LOAD_DEMO).text, OPTIONS("exclude", "fuel03"));
    assert_contains(headless_screen(app).text, "FUEL03");
    assert_contains(headless_type(app, "p").text, "[Portfolio]");
    app_free(app);
}

static void test_a_long_name_gives_a_short_file_name(void **state)
{
    (void)state;
    App *app = headless_start(headless_prices(), OPTIONS("lot", "5%", "min-weight", "5%"));
    Screen screen = headless_type(app, "p3..5" DOWN "10%" DOWN "40%" DOWN "10%\re");
    assert_contains(screen.text, "File: prices-hold-3-5-min-weight.csv");
    assert_contains(screen.text, "Its figures are for a week, not a year");
    app_free(app);
}

static void test_a_bare_rate_is_a_percentage(void **state)
{
    (void)state;
    App *app = headless_start(headless_prices(), OPTIONS("lot", "5%", "min-weight", "5%"));
    assert_contains(headless_type(app, "%3\r").text, "Sharpe over 3%");
    app_free(app);
}

static void test_the_gains_add_up_to_the_hypervolume_on_show(void **state)
{
    (void)state;
    App *app = headless_start(headless_prices(), OPTIONS("lot", "5%", "min-weight", "5%"));
    app->settings.fill = false;
    app->settings.moves = MOVES_FLIP;
    app->settings.steps = 5;
    headless_type(app, "r");
    double *gains = lambdas_gains(app);
    require(gains);
    double sum = 0;
    for (size_t i = 0; i < app_run(app)->iteration_count; i++)
        sum += gains[i];
    free(gains);
    assert_true(fabs(sum - run_hypervolume(app_run(app))) > 0.01);
    char number[16];
    text_format(number, sizeof number, "%.4f", sum);
    assert_contains(headless_screen(app).text, number);
    app_free(app);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_table_opens_filled_in_yearly_figures_with_its_limits),
        cmocka_unit_test(test_or_library_keeps_exactly_ten),
        cmocka_unit_test(test_methods_are_compared_unfilled),
        cmocka_unit_test(test_archives_are_named_for_what_differs),
        cmocka_unit_test(test_a_target_is_read_as_it_was_meant),
        cmocka_unit_test(test_a_wrong_name_leads_to_the_settings),
        cmocka_unit_test(test_a_long_name_gives_a_short_file_name),
        cmocka_unit_test(test_a_bare_rate_is_a_percentage),
        cmocka_unit_test(test_the_gains_add_up_to_the_hypervolume_on_show),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
