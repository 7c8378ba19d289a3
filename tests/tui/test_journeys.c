/* Whole journeys through the real program in tmux: live searches, files, and ends of all kinds. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "support/tmux.h"

#define MARKET "\"$PARETOP_SOURCE/tests/tui/files/market.csv\" --hold 3 --lot 5% --min-weight 5% "
#define QUICK "paretop " MARKET "--steps 2000 --seed 1 --fill=off "
#define ENDLESS "paretop --time 1000 --threads 1 "
#define RESCUED ".local/state/paretop/rescued-*.json"

static void expect_output(const char *command, const char *text)
{
    Outcome outcome = support_shell("%s", command);
    assert_contains(outcome.out, text);
    assert_int_equal(outcome.status, 0);
    support_outcome_free(&outcome);
}

static int tidy(void **state)
{
    (void)state;
    tmux_kill();
    Outcome outcome = support_shell("rm -rf .local .config ./*.json ./*.csv paretop-* market-runs");
    support_outcome_free(&outcome);
    return 0;
}

static void quit(void)
{
    tmux_press("Escape", " paretop");
    tmux_await_text("q Quit");
    tmux_do("send-keys q q");
    tmux_await_gone("5 Compare");
}

static size_t count_braille(const char *screen)
{
    size_t count = 0;
    for (uint32_t character; (character = text_decode(&screen)) != 0;)
        count += character >> 8 == 0x28;
    return count;
}

static bool has_more_braille(const char *screen, const void *before)
{
    return count_braille(screen) > count_braille(before);
}

static void test_plot_grows_and_quitting_restores_the_terminal(void **state)
{
    (void)state;
    tmux_start("echo marker; stty -g >before; paretop --time 100 --lambdas 500 --threads 1\n"
               "echo status $?; stty -g >after; echo over");
    Screen early = tmux_await_text("best of each λ");
    assert_contains(early.text, "running");
    tmux_await(has_more_braille, early.text);
    Screen after = tmux_press("q", "over");
    assert_memory_equal(after.text, "marker\nstatus 0\nover\n\n", 22);
    expect_output("cmp before after && echo same", "same");
    assert_string_equal(
        tmux_do("display -p '#{alternate_on}#{cursor_flag}#{mouse_any_flag}#{keypad_flag}'").text,
        "0100\n");
}

static void test_quitting_asks_once_the_user_has_done_some_work(void **state)
{
    static const char *const deeds[][2] = {
        {"r", "iterative, seed 1"}, {"f", "The fill ran to its end"}, {"p C-s", "will use these"},
        {"1 Enter", "1 left out"},  {"4 n mine Enter", "mine, on"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(deeds); i++) {
        tmux_start(QUICK "; echo status $?");
        tmux_await_text("Done with seed 1.");
        tmux_press(deeds[i][0], deeds[i][1]);
        tmux_press("q", "not saved");
        tmux_press("q", "status 0");
    }
}

static void test_a_long_run_can_be_paused_and_stopped(void **state)
{
    (void)state;
    tmux_start(ENDLESS);
    tmux_await_text("Knee");
    tmux_press("Space", "paused");
    tmux_press("Space", "running");
    tmux_press("m", "dichotomic");
    tmux_await_text("Knee");
    tmux_press("x", "stopped");
    tmux_press("4", "iterative ");
    quit();
}

static void test_step_mode_anneals_one_lambda_for_each_key(void **state)
{
    (void)state;
    /* Only the first worker is traced, and others could take all of so few restarts. */
    tmux_start(QUICK "--threads 1");
    tmux_await_text("Done with seed 1.");
    tmux_press("3", "λ 10, hot to cold");
    tmux_press("s", "Next, λ 1: (0.00, 1.00)");
    tmux_press("n", "Next, λ 2: (1.00, 0.00)");
    tmux_press("n", "Next, λ 3: (0.50, 0.50), the mean of 1 and 2");
    tmux_await_text("gap chosen");
    tmux_await_text("λ 2, hot to cold");
    tmux_await_text("temperature");
    tmux_press("Up Up", "λ 1, hot to cold");
    tmux_press("End", "λ 2, hot to cold");
    tmux_press("Space", "Replay a λ");
    quit();
}

static void test_fill_bound_and_exclusion(void **state)
{
    (void)state;
    tmux_start(QUICK "--top 1");
    tmux_await_text("Done with seed 1.");
    tmux_press("f", "The fill ran to its end");
    tmux_await_text("found by the fill");
    tmux_press("u", "without limits");
    tmux_await_text("due to limits");
    tmux_press("1 Enter", "1 left out");
    tmux_press("p", "--exclude Bonds");
    tmux_press("Enter", "7 assets");
    quit();
}

/* Held alone, A has a risk of 3%. Mixed with B it has more return at 3 x 4 / 5 = 2.4%. */
static void test_the_cost_of_the_limits_is_the_risk_above_the_best_mix(void **state)
{
    (void)state;
    support_write("two.csv", "asset,mean,A,B\nA,0.01,0.0009,0\nB,0.02,0,0.0016\n");
    tmux_start("paretop two.csv --hold 1 --steps 100 --seed 1");
    tmux_await_text("Done with seed 1.");
    tmux_press("u Home", "due to limits  +0.600%");
    tmux_press("End", "due to limits  +0.000%");
    tmux_press("Home v", "+0.000324");
    quit();
}

static void test_thinning_is_announced(void **state)
{
    (void)state;
    tmux_start(QUICK "--fill --max-points 10");
    tmux_await_text("points, thinned");
    quit();
}

static void test_exports_are_written_and_overwriting_asks(void **state)
{
    (void)state;
    support_write("old.json", "precious");
    tmux_start(QUICK "; echo status $?");
    tmux_await_text("Done with seed 1.");
    tmux_press("End e Down Down Down Down Down one.csv Enter", "Wrote one.csv");
    expect_output("cat one.csv", "Chips,0.9\n");
    tmux_press("e no/such/folder.csv Enter", "cannot write no/such/folder.csv");
    tmux_press("C-u old.json Enter", "old.json exists already");
    tmux_do("send-keys Enter");
    tmux_await_gone("exists already");
    expect_output("cat old.json", "precious");
    tmux_press("Enter y", "Wrote old.json");
    expect_output("paretop export old.json --format text", "market, 8 assets");
    tmux_press("q", "status 0");
}

static void test_bad_and_unclear_files_lose_nothing(void **state)
{
    (void)state;
    support_write("bad.csv", "date,A,B\n2020-01-01,1,2\n2020-01-02,x1,2\n2020-01-03,1,3\n");
    support_write("vague.csv", "date,A,B,C\n01/02/2020,10,20,30\n01/03/2020,11,19,31\n"
                               "02/03/2020,12,21,29\n02/04/2020,11,22,32\n03/04/2020,13,21,33\n");
    tmux_start(QUICK);
    tmux_await_text("Done with seed 1.");
    tmux_press("o bad Enter", "bad.csv: line 3");
    tmux_press("Enter", "Knee");
    tmux_press("o vague Enter", "This file is unclear");
    tmux_press("1", "vague  3 assets");
    tmux_press("4", "--date-order dmy");
    tmux_await_text("vague, on vague");
    tmux_press("o", "recent");
    quit();
}

static void test_a_study_is_compared_as_it_arrives(void **state)
{
    (void)state;
    tmux_start(QUICK "--steps 50 --top 1 --lambdas 4");
    tmux_await_text("Done with seed 1.");
    tmux_press("5", "Comparing takes two archives");
    tmux_press("S", "/20, B ");
    tmux_press("Tab", "Runs: 20 of A and 20 of B");
    quit();
}

static void test_killing_the_terminal_leaves_a_file_that_opens(void **state)
{
    (void)state;
    tmux_start("exec " ENDLESS);
    tmux_await_text("Knee");
    tmux_stop(NULL);
    tmux_await_shell("ls " RESCUED);
    expect_output("paretop export " RESCUED " --format text", "partial");

    tmux_start(QUICK);
    tmux_await_text("1 archive of runs was kept");
    tmux_press("o", "s  rescued");
    tmux_press("2", "Stopped early");
    tmux_press("4 s kept.json Enter", "Wrote kept.json");
    expect_output("ls " RESCUED " 2>/dev/null | wc -l", "0");
    quit();
}

static void test_suspending_and_resizing(void **state)
{
    (void)state;
    support_need("command -v bash");
    tmux_start("PS1='prompt ' bash --norc -i");
    tmux_await_text("prompt");
    tmux_press("'" ENDLESS "' Enter", "Knee");
    tmux_press("C-z", "Stopped");
    assert_string_equal(tmux_do("display -p '#{alternate_on}#{cursor_flag}'").text, "01\n");
    tmux_do("resize-window -x 100 -y 30");
    tmux_press("fg Enter", "e Export");
    tmux_do("resize-window -x 1 -y 1");
    tmux_await_gone("5 Compare");
    tmux_do("resize-window -x 30 -y 8");
    tmux_await_text("Window too small");
    tmux_do("resize-window -x 160 -y 48");
    tmux_await_text("g Glyphs");
    quit();
}

static void test_the_tour_runs_its_searches(void **state)
{
    (void)state;
    tmux_start("paretop --tour --threads 1; echo status $?");
    tmux_await_text("Tour 1/13");
    tmux_await_text("Sharpe");
    tmux_press("Enter", "Knee");
    tmux_press("Enter Enter Enter", "Next, λ 1");
    tmux_press("n", "Next, λ 2");
    tmux_press("Enter Enter Enter Enter Enter Enter", "in favour of B: tour: random");
    tmux_press("BSpace", "Tour 10/13");
    tmux_press("Enter Enter", "f2 (maximised)");
    tmux_press("Enter", "Your turn");
    tmux_await_text("Means of the runs");
    tmux_press("Enter q", "status 0");
}

static void test_saving_at_the_end_saves_every_run_and_quits(void **state)
{
    (void)state;
    tmux_start(QUICK "--steps 50 --top 1 --lambdas 4; echo status $?");
    tmux_await_text("Done with seed 1.");
    tmux_press("5 S", "/20, B ");
    tmux_press("Tab", "Runs: 20 of A and 20 of B");
    tmux_await_gone("x Stop");
    tmux_press("q", "81 runs are not saved");
    tmux_press("s", "market-runs");
    assert_contains(tmux_press("Enter", "status 0").text, "saved 81 runs in market-runs");
    expect_output("for f in market-runs/*.json; do paretop export $f --format csv | sed 1d | cut "
                  "-d, -f1 | uniq; done | wc -l",
                  "81");

    support_write("old.json", "precious");
    tmux_start(QUICK "; echo status $?");
    tmux_await_text("Done with seed 1.");
    tmux_press("f q s old.json Enter", "exists already");
    tmux_press("C-u new.json Enter", "status 0");
    expect_output("cat old.json && paretop export new.json --format text", "precious");
}

static void test_kept_runs_stay_until_they_are_deleted_by_name(void **state)
{
    (void)state;
    tmux_start(QUICK "; echo status $?");
    tmux_await_text("Done with seed 1.");
    tmux_press("f q w", "status 0");
    expect_output("ls -ld .local/state/paretop", "drwx------");
    tmux_start(QUICK "; echo status $?");
    tmux_await_text("1 archive of runs was kept");
    tmux_press("o", "s  rescued");
    assert_contains(tmux_press("r q q", "status 0").text, "offered again");
    expect_output("ls " RESCUED " | wc -l", "1");
    tmux_start("paretop --steps 100 --fill=off");
    tmux_await_text("1 archive of runs was kept");
    tmux_press("o", "Its data are open again");
    assert_null(strstr(tmux_press("1", "8 assets").text, "synthetic-demo"));
    assert_null(strstr(tmux_press("4", "s  rescued").text, "unsaved"));
    tmux_press("d", "deleted too");
    tmux_do("send-keys y");
    tmux_await_shell("! ls " RESCUED);
    quit();
}

#define JOURNEY(test) cmocka_unit_test_teardown(test, tidy)

int main(void)
{
    const struct CMUnitTest tests[] = {
        JOURNEY(test_plot_grows_and_quitting_restores_the_terminal),
        JOURNEY(test_quitting_asks_once_the_user_has_done_some_work),
        JOURNEY(test_a_long_run_can_be_paused_and_stopped),
        JOURNEY(test_step_mode_anneals_one_lambda_for_each_key),
        JOURNEY(test_fill_bound_and_exclusion),
        JOURNEY(test_the_cost_of_the_limits_is_the_risk_above_the_best_mix),
        JOURNEY(test_thinning_is_announced),
        JOURNEY(test_exports_are_written_and_overwriting_asks),
        JOURNEY(test_bad_and_unclear_files_lose_nothing),
        JOURNEY(test_a_study_is_compared_as_it_arrives),
        JOURNEY(test_killing_the_terminal_leaves_a_file_that_opens),
        JOURNEY(test_suspending_and_resizing),
        JOURNEY(test_the_tour_runs_its_searches),
        JOURNEY(test_saving_at_the_end_saves_every_run_and_quits),
        JOURNEY(test_kept_runs_stay_until_they_are_deleted_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
