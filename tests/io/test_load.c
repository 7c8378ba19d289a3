/* Whole files: the bundled examples, the field's data, and telling one kind from another. */
#include "support/loading.h"

#include <stdio.h>

#include "base/memory.h"
#include "base/text.h"

static void assert_same_files(const char *path, const char *flags, const char *reference,
                              double tolerance, bool names)
{
    Instance *actual = loading_path(path, flags);
    Instance *expected = loading_path(reference, "");
    loading_assert_same(actual->market, expected->market, tolerance, names, path ? path : flags);
    instance_free(actual);
    instance_free(expected);
}

static Path within(Path folder, const char *name)
{
    text_append(folder.text, sizeof folder.text, "/%s", name);
    return folder;
}

static void reads_the_bundled_examples_alike(void **state)
{
    (void)state;
    static const char *const names[] = {"prices.csv", "returns.csv", "long.csv", "yfinance.csv",
                                        "spreadsheet.csv"};
    Path folder = support_source("data/examples");
    Path moments = within(folder, "moments.csv");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_same_files(within(folder, names[i]).text, "", moments.text, 1e-11, true);
    assert_same_files(within(folder, "orlib.txt").text, "", moments.text, 1e-11, false);
    Instance *instance = loading_path(within(folder, "tickers").text, "");
    Instance *expected = loading_path(moments.text, "");
    assert_string_equal(instance->market->names[3], expected->market->names[0]);
    assert_near(instance->market->means[3], expected->market->means[0], 1e-15);
    instance_free(instance);
    instance_free(expected);
}

static void reads_one_history_saved_eight_ways(void **state)
{
    (void)state;
    static const char *const names[] = {
        "excel_german.csv",    "long.csv", "newest_first.csv", "returns.csv",
        "returns_percent.csv", "wide.csv", "yfinance.csv"};
    Path folder = support_data("inputs");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_same_files(within(folder, names[i]).text, "", within(folder, "moments.csv").text,
                          1e-12, true);
}

static void agrees_with_r_on_real_markets(void **state)
{
    (void)state;
    static const char *const files[][2] = {{"dow_jones_returns.csv", "returns"},
                                           {"hang_seng_prices.csv", "prices"},
                                           {"sp500_prices.csv", "prices"},
                                           {"us_stocks_prices.csv", "prices"}};
    Path folder = support_data("markets");
    support_need("command -v Rscript");
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        Path path = within(folder, files[i][0]);
        Outcome outcome =
            support_shell("Rscript '%s' '%s' %s > r.csv", support_source("tests/io/moments.R").text,
                          path.text, files[i][1]);
        assert_int_equal(outcome.status, 0);
        support_outcome_free(&outcome);
        assert_same_files(path.text, "", support_scratch("r.csv").text, 1e-15, true);
    }
}

static void takes_only_clear_points_for_a_front(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        size_t runs;
    } cases[] = {{"1 9\n2 7\n3 4\n", 1},
                 {"# two\n1 9\n2 7\n2 8\n\n3 4\n1 5\n", 2},
                 {"100 50\n101 51\n99 49\n103 52\n", 0},
                 {"0.01 0.02\n-0.02 -0.01\n0.03 0.01\n-0.01 0.02\n", 0}};
    ReadOptions options = {0};
    Error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Loaded loaded;
        Path path = support_write("two.dat", cases[i].text);
        require(load_any(path.text, &options, NULL, &loaded, &error));
        assert_int_equal(loaded.runs ? loaded.runs->count : 0, cases[i].runs);
        assert_true(!loaded.runs != !loaded.instance);
        archive_destroy(loaded.runs);
        instance_free(loaded.instance);
        Archive *archive = load_archive(path.text, &options, &error);
        assert_non_null(archive);
        archive_destroy(archive);
    }
    loading_refuses(cases[0].text, "", "the points of a front, not a market");
    instance_free(loading_text(cases[0].text, "kind=prices"));
    assert_null(loading_try(support_source("tests/fuzz/seeds/saved/portfolio").text, "", &error));
    assert_contains(error.message, "this is a saved run");
    assert_null(load_archive(support_source(LOAD_DEMO).text, &options, &error));
    assert_contains(error.message, "neither a saved run nor a sets file");
}

static void reads_frontiers(void **state)
{
    (void)state;
    static const char *const texts[] = {
        " .02 .09\n .01 .04\n .005 .05\n", "risk;return\n20%;1%\n0,3;0,02\n",
        "run,return,variance,stdev,A\n1,0.01,0.04,9,1\n1,0.02,0.09,9,\n"};
    Point *points = NULL;
    size_t count = 0;
    Error error;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        require(load_frontier(support_write("frontier", texts[i]).text, &points, &count, &error));
        require(count == 2);
        assert_near(points[0].f1, 0.04, 1e-16);
        assert_near(points[1].f2, -0.02, 0);
        free(points);
    }
    static const char *const faults[][2] = {
        {"1 2 3\n4 5 6\n", "needs two columns"},
        {".04 -.01\n.09 -.02\n", "line 1, column 2: the risk is negative"},
        {".01,.04\n.02,\n", "the figure is missing"}};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        assert_false(
            load_frontier(support_write("frontier", faults[i][0]).text, &points, &count, &error));
        assert_contains(error.message, faults[i][1]);
    }
}

typedef struct {
    size_t reports, allowed;
    double last;
} Watch;

static bool watch_load(void *context, double fraction)
{
    Watch *watch = context;
    assert_true(fraction >= watch->last - 1e-9 && fraction <= 1);
    watch->last = fraction;
    return watch->reports++ < watch->allowed;
}

static void can_be_cancelled_at_every_report(void **state)
{
    (void)state;
    static const char *const inputs[] = {"data/examples/tickers", "data/examples/moments.csv",
                                         "tests/fuzz/seeds/table/wide",
                                         "tests/fuzz/seeds/table/moments", "data/examples/qubo"};
    ReadOptions options = {0};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        Instance *instance = NULL;
        size_t allowed = 0;
        for (; !instance; allowed++) {
            Error error;
            Watch watch = {.allowed = allowed};
            instance = load_instance(support_source(inputs[i]).text, &options,
                                     &(ProgressMonitor){watch_load, &watch}, &error);
            require(instance ? watch.reports == allowed : error.kind == ERROR_CANCELLED);
        }
        assert_true(allowed > 2);
        instance_free(instance);
    }
}

static void writes_options_as_it_reads_them(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"percent", "on", "maybe"},        {"encoding", "big5", "klingon"},
        {"from", "2024-02", "2024-02-30"}, {"objectives", "3,1", "3,3"},
        {"maximise", "1,2", "9"},          {"f2-constant", "-1.5", "x"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Option *option = option_find(READ_OPTIONS, cases[i][0]);
        ReadOptions options = {0};
        Error error;
        char text[32];
        require(option && option_parse(option, cases[i][1], &options, &error));
        assert_false(option_parse(option, cases[i][2], &options, &error));
        option_format(option, &options, text, sizeof text);
        assert_string_equal(text, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_the_bundled_examples_alike),
        cmocka_unit_test(reads_one_history_saved_eight_ways),
        cmocka_unit_test(agrees_with_r_on_real_markets),
        cmocka_unit_test(takes_only_clear_points_for_a_front),
        cmocka_unit_test(reads_frontiers),
        cmocka_unit_test(can_be_cancelled_at_every_report),
        cmocka_unit_test(writes_options_as_it_reads_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
