/* From a front to a decision: marks, limits, other dates, a test period and an order list. */
#include <math.h>

#include "headless.h"
#include "tui/views/front_cursor.h"

#define DEMO_OPTIONS "attributes", "assets.csv", "lot", "5%", "min-weight", "5%"

static const char *demo(void)
{
    headless_shell("cp \"$PARETOP_SOURCE/data/synthetic-demo.csv\" prices.csv && cp "
                   "\"$PARETOP_SOURCE/data/synthetic-demo-attributes.csv\" assets.csv");
    return "prices.csv";
}

static Point at_cursor(const App *app)
{
    return app_front(app)->points[cursor_index(&app->front.cursor, app)];
}

static void test_today_is_marked_and_can_be_improved_on(void **state)
{
    (void)state;
    App *app = headless_start(demo(), OPTIONS(DEMO_OPTIONS));
    assert_contains(headless_screen(app).text, "today");
    assert_contains(headless_screen(app).text, "equal weights");
    Point today = app_summary(app)->current.point;
    headless_type(app, "/t");
    Point more = at_cursor(app);
    headless_type(app, "/y");
    Point less = at_cursor(app);
    assert_true(point_attains(more, today) && point_attains(less, today));
    for (size_t i = 0; i < app_front(app)->count; i++) {
        Point point = app_front(app)->points[i];
        assert_true(point.f1 > today.f1 || point.f2 >= more.f2);
        assert_true(point.f2 > today.f2 || point.f1 >= less.f1);
    }
    app_free(app);
}

static void test_a_limit_is_set_in_the_form_and_shown_where_it_binds(void **state)
{
    (void)state;
    App *app = headless_start(demo(), OPTIONS(DEMO_OPTIONS));
    headless_type(app, "p");
    for (int i = 0; i < 8 && !strstr(headless_screen(app).text, "› limit"); i++)
        headless_type(app, DOWN);
    assert_contains(headless_type(app, "sector:..5%").text, "only");
    headless_type(app, ERASE "sector:..30%\r");
    Screen screen = headless_type(app, "$");
    assert_contains(screen.text, "Limits that bind here: Energy");
    assert_contains(screen.text, "vs last front ");
    assert_string_equal(app->archives.shown->archive->label, "sector:..30%");
    assert_true(app->archives.entries[0]->overlaid);
    assert_contains(headless_type(app, PAGE_DOWN PAGE_DOWN).text, "0% -");
    assert_contains(headless_type(app, PAGE_DOWN PAGE_DOWN PAGE_DOWN PAGE_DOWN).text, "30%*");
    app_free(app);
}

static void test_an_asset_is_bounded_from_its_row(void **state)
{
    (void)state;
    App *app = headless_start(demo(), OPTIONS(DEMO_OPTIONS, "limit", "esg:10.."));
    assert_contains(headless_type(app, "1b20\r").text, "Type a range");
    headless_type(app, ERASE "20%..25%\r");
    assert_contains(headless_type(app, "b").text, "20%..25%");
    headless_type(app, "15%..15%\rr");
    assert_string_equal(app->settings.constraints.limits, "esg:10..,TECH01:15%..15%");
    for (size_t i = 0; i < app_front(app)->count; i++) {
        const Holding *first = nondominated_solution(app_front(app), i);
        assert_true(first->asset == 0 && first->lots == 3);
    }
    headless_type(app, "1b" ERASE "\r");
    assert_string_equal(app->settings.constraints.limits, "esg:10..");
    app_free(app);
}

static void test_dates_period_and_benchmark_change_without_a_restart(void **state)
{
    (void)state;
    App *app = headless_start(headless_prices(), OPTIONS("lot", "5%", "min-weight", "5%"));
    Timestamp start = app_summary(app)->first_date;
    headless_type(app, "p" PAGE_DOWN "2y" DOWN DOWN DOWN "m\r");
    assert_true(app_summary(app)->first_date > start);
    assert_near(app_summary(app)->periods_per_year, 12, 0);
    assert_string_equal(app->archives.shown->archive->label, "from 2y, period monthly");
    assert_true(app->archives.entries[0]->overlaid);
    assert_contains(headless_type(app, "4").text, "--from 2y --period monthly");
    Screen screen = headless_type(app, "2p" PAGE_DOWN DOWN DOWN DOWN DOWN DOWN "TECH01\r");
    assert_contains(screen.text, "tracking error a year");
    assert_contains(screen.text, "excess return a year");
    assert_false(app->archives.entries[0]->overlaid || app->archives.entries[1]->overlaid);
    assert_contains(headless_type(app, "s").text, "Best ratio");
    assert_contains(headless_type(app, "1").text, "excess tracking   ratio");
    screen = headless_type(app, "p" PAGE_DOWN "2999\r");
    assert_contains(screen.text, "› from           2999");
    assert_contains(screen.text, "a covariance needs at least 3 rows");
    assert_non_null(app_market(app)->benchmark);
    app_free(app);
}

static void test_the_test_period_shows_where_the_cursor_landed(void **state)
{
    (void)state;
    App *app = headless_start(demo(), OPTIONS(DEMO_OPTIONS, "test-from", "2y", "hold", "1"));
    assert_contains(headless_screen(app).text, "  in the test");
    Screen screen = headless_type(app, "$\t");
    const TestPeriod *test = &app_summary(app)->test;
    const Holding *holding = nondominated_solution(app_front(app), app_front(app)->count - 1);
    double sum = 0;
    double worth = 1;
    for (size_t t = 0; t < test->periods; t++) {
        sum += test_period_row(test, holding->asset)[t];
        worth *= 1 + test_period_row(test, holding->asset)[t];
    }
    char text[64];
    text_format(text, sizeof text, "%.2f", trunc(1e4 * 52 * sum / (double)test->periods) / 100);
    assert_contains(strstr(screen.text, "in the test  "), text);
    text_format(text, sizeof text, "chosen %+.0f%%", 100 * (worth - 1));
    assert_contains(screen.text, text);
    assert_contains(screen.text, "equal weights");
    app_free(app);
}

static void test_one_portfolio_is_exported_as_an_order_list(void **state)
{
    (void)state;
    App *app = headless_start(demo(), OPTIONS(DEMO_OPTIONS));
    Screen screen = headless_type(app, "se" DOWN DOWN DOWN DOWN DOWN DOWN DOWN);
    assert_contains(screen.text, "Portfolio CSV");
    assert_contains(screen.text, "%, return ");
    assert_contains(headless_type(app, "orders.csv\rlots\r").text, "Type an amount");
    assert_contains(headless_type(app, ERASE "100000\r").text, "Wrote orders.csv");
    headless_type(app, "erun.json\refigure.svg\r");
    Outcome same =
        support_shell("paretop export run.json --pick sharpe --budget 100000 --format csv | cmp - "
                      "orders.csv && grep -c 'return a year\\|>today<' figure.svg");
    assert_string_equal(same.err, "");
    assert_string_equal(same.out, "2\n");
    support_outcome_free(&same);
    app_free(app);
}

static void test_only_fronts_of_the_same_data_are_set_against_each_other(void **state)
{
    (void)state;
    App *app = headless_start(headless_prices(), OPTIONS("lot", "5%", "min-weight", "5%"));
    Screen screen = headless_type(app, "p" DOWN DOWN "30%\r$");
    assert_contains(screen.text, "vs last front");
    assert_contains(screen.text, "Limits that bind here: max-weight");
    assert_contains(headless_type(app, "5").text, "at the same return, B's front has up to 1.");
    assert_null(strstr(headless_type(app, "2p" PAGE_DOWN "2y\r^").text, "vs last front"));
    app_free(app);
}

static void test_the_form_adds_an_objective_and_reads_auto_as_at_the_start(void **state)
{
    (void)state;
    App *app = headless_start(headless_prices(), OPTIONS("lot", "10%", "min-weight", "10%"));
    headless_type(app, "p3\r");
    assert_contains(headless_type(app, "pauto\r").text, "hold 1..10");
    assert_true(app->holds_unasked);
    assert_null(
        strstr(headless_type(app, "p" PAGE_DOWN DOWN DOWN DOWN DOWN DOWN DOWN DOWN "1" ERASE).text,
               "--objectives"));
    headless_type(app, "\r");
    Screen screen = headless_type(app, "p" PAGE_DOWN DOWN DOWN DOWN DOWN DOWN DOWN DOWN
                                       "risk,return,holdings\r");
    assert_int_equal(app_objectives(app), 3);
    assert_contains(screen.text, "Knee of risk, return");
    assert_contains(headless_type(app, "F3").text, "holdings goes from 1 to");
    app_free(app);
}

static void test_the_panel_gives_limits_that_take_two_rows(void **state)
{
    (void)state;
    App *app = headless_start(
        demo(), OPTIONS(DEMO_OPTIONS, "limit", "sector:..25%,turnover:..40%,esg:60.."));
    Screen screen = headless_screen(app);
    assert_contains(screen.text, "│ sector:..25%,\n");
    assert_contains(screen.text, "│ turnover:..40%,esg:60..\n");
    app_free(app);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_today_is_marked_and_can_be_improved_on),
        cmocka_unit_test(test_a_limit_is_set_in_the_form_and_shown_where_it_binds),
        cmocka_unit_test(test_an_asset_is_bounded_from_its_row),
        cmocka_unit_test(test_dates_period_and_benchmark_change_without_a_restart),
        cmocka_unit_test(test_the_test_period_shows_where_the_cursor_landed),
        cmocka_unit_test(test_one_portfolio_is_exported_as_an_order_list),
        cmocka_unit_test(test_only_fronts_of_the_same_data_are_set_against_each_other),
        cmocka_unit_test(test_the_form_adds_an_objective_and_reads_auto_as_at_the_start),
        cmocka_unit_test(test_the_panel_gives_limits_that_take_two_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
