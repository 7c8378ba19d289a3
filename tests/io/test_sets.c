#include "support/support.h"

#include <string.h>

#include "io/sets_file.h"
#include "support/made_runs.h"

static void expect(Archive *archive, const char *expected)
{
    made_expect_text(archive, sets_write, expected);
}

static void runs_are_parted_by_blank_lines_and_comments(void **state)
{
    (void)state;
    expect(made_set("# title\n\n  3\t1e0  # best f2\n1 +2\n4 4\n1 2\n \n\n5,6\n# next\n7 , 8"),
           "1 2\n3 1\n\n5 6\n\n7 8\n");
}

static void portfolios_are_written_minimised(void **state)
{
    (void)state;
    expect(made_portfolios(), "0.04 -0.015\n0.0625 -0.02\n0.16 -0.03\n\n"
                              "# the next run is partial\n0.04 -0.01\n");
}

static void empty_and_partial_runs_come_back(void **state)
{
    (void)state;
    static const char text[] = "# a run without points\n\n# the next run is partial\n1 2\n\n3 4\n";
    Archive *archive = made_set(text);
    assert_int_equal(archive->count, 3);
    assert_true(archive->runs[1]->partial && !archive->runs[2]->partial);
    expect(archive, text);
}

static void maximised_columns_are_negated(void **state)
{
    (void)state;
    Error error;
    static const char text[] = "1 1\n2 2\n3 1\n";
    Archive *archive = sets_parse(text, sizeof text - 1, "out/nsga.dat",
                                  (bool[MOST_OBJECTIVES]){false, true}, &error);
    require(archive);
    assert_string_equal(archive->label, "nsga");
    expect(archive, "1 -1\n2 -2\n");
}

static void faults_are_named_with_their_place(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"1 2\n3 x\n", "f: line 2, column 3: 'x' is not a finite number"},
        {"1 2\n3 nan\n", "'nan' is not a finite number"},
        {"1 1e999\n", "'1e999' is not a finite number"},
        {"1 2\n\n3\n",
         "line 3, column 2: the first point has 2 objectives, but this line has 1 number"},
        {"1 2 3 4 5 6 7 8 9\n", "this line has 9 numbers"},
        {"1,5 2,5\n", "decimals need a point, not a comma"},
        {"# nothing\n", "there are no points"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Error error;
        assert_null(
            sets_parse(cases[i][0], strlen(cases[i][0]), "f", (bool[MOST_OBJECTIVES]){0}, &error));
        assert_contains(error.message, cases[i][1]);
    }
}

static bool recognises(const char *text)
{
    return sets_recognises(text, strlen(text));
}

static void only_pairs_of_numbers_are_recognised(void **state)
{
    (void)state;
    assert_true(recognises("# runs\n\n1.5 -2\n"));
    assert_false(recognises(" 2\n .001 .04\n"));
    assert_false(recognises("date A\n1 2\n"));
    assert_false(recognises("1.5,2.5\n"));
    assert_false(recognises("1 2 3\n"));
    assert_false(recognises("# only this\n"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_are_parted_by_blank_lines_and_comments),
        cmocka_unit_test(portfolios_are_written_minimised),
        cmocka_unit_test(empty_and_partial_runs_come_back),
        cmocka_unit_test(maximised_columns_are_negated),
        cmocka_unit_test(faults_are_named_with_their_place),
        cmocka_unit_test(only_pairs_of_numbers_are_recognised),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
