/* Opening a saved run: its data come back with its settings, and its command never runs. */
#include "headless.h"

static void save_run(void)
{
    headless_prices();
    headless_shell("paretop run prices.csv --from 2y --hold 4 --lot 5% --min-weight 5% --steps 200 "
                   "--seed 1 -o run.json");
}

static void test_the_data_reopen_with_the_settings_of_the_run(void **state)
{
    (void)state;
    save_run();
    App *app = headless_start("run.json", NULL);
    assert_int_equal(app->archives.count, 1);
    assert_contains(headless_type(app, "4").text, "paretop run prices.csv --from 2y");
    assert_contains(headless_type(app, "2f").text, "The fill ran to its end");
    open_file(app, "prices.csv");
    headless_wait(app);
    assert_int_equal(app->archives.count, 1);
    headless_type(app, "r");
    assert_int_equal(app->archives.count, 2);
    assert_int_equal(app_summary(app)->fingerprint,
                     app->archives.entries[0]->archive->summary.fingerprint);
    app_free(app);
}

static void test_changed_or_missing_data_do_not_reopen(void **state)
{
    (void)state;
    save_run();
    headless_shell(
        "paretop generate --assets 12 --periods 160 --frequency weekly --seed 2 -o prices.csv");
    App *app = headless_start("run.json", NULL);
    assert_contains(headless_screen(app).text, "The data have changed");
    assert_null(app->queue.instance);
    app_free(app);
    headless_shell("rm prices.csv && mkfifo prices.csv");
    app = headless_start("run.json", NULL);
    assert_true(app_front(app) && !app->queue.instance);
    app_free(app);
    headless_shell("rm prices.csv");
}

static void test_a_saved_command_is_never_run(void **state)
{
    (void)state;
    support_write("two.qubo", "0 0 1\n1 1 -1\n0 1 2\n");
    headless_shell("paretop run two.qubo --solver-command 'cat >/dev/null; touch ran; echo 01' -o "
                   "outside.json && rm ran");
    App *app = headless_start("outside.json", NULL);
    assert_contains(headless_screen(app).text, "solver command is not taken");
    assert_contains(headless_type(app, "4").text, "/dev/null; touch");
    headless_type(app, "r");
    headless_type(app, "f");
    headless_type(app, "p\r");
    assert_int_equal(app->archives.count, 3);
    assert_int_equal(access("ran", F_OK), -1);
    app_free(app);
}

static void test_a_qubo_run_of_the_annealer_runs_again_with_it(void **state)
{
    (void)state;
    headless_shell("paretop run \"$PARETOP_SOURCE/tests/tui/files/bits.dat\" --solver da --time "
                   "0.01 -o da.json");
    App *app = headless_start("da.json", OPTIONS("steps", "off"));
    assert_contains(headless_type(app, "r").text, "solver da");
    assert_int_equal(app->archives.count, 2);
    app_free(app);
}

static void test_the_keys_of_a_comparison_follow_it_and_not_the_archive_on_show(void **state)
{
    (void)state;
    save_run();
    headless_shell("paretop export run.json -o run.dat && for n in 1,2,3 1; do paretop run "
                   "\"$PARETOP_SOURCE/data/examples/three-objectives.dat\" --objectives $n --steps "
                   "50 -o $n.json; done");
    App *app = headless_start("run.json", NULL);
    const char *const files[] = {"run.dat", "1,2,3.json", "1,2,3.json", "1.json"};
    for (size_t i = 0; i < 4; i++) {
        open_file(app, files[i]);
        headless_wait(app);
    }
    memcpy(app->archives.marks, app->archives.entries, sizeof app->archives.marks);
    headless_type(app, "5");
    assert_contains(headless_type(app, "v").text, "variance a year");
    memcpy(app->archives.marks, app->archives.entries + 2, sizeof app->archives.marks);
    headless_wait(app);
    assert_contains(headless_type(app, "a").text, "f3 (maximised)");
    app_free(app);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_the_data_reopen_with_the_settings_of_the_run),
        cmocka_unit_test(test_changed_or_missing_data_do_not_reopen),
        cmocka_unit_test(test_a_saved_command_is_never_run),
        cmocka_unit_test(test_a_qubo_run_of_the_annealer_runs_again_with_it),
        cmocka_unit_test(test_the_keys_of_a_comparison_follow_it_and_not_the_archive_on_show),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
