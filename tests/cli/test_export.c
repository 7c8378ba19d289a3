/* paretop export, as users run it. */
#include "support/support.h"

#include <string.h>

#include "base/text.h"
#include "support/made_runs.h"

#define RUN "paretop run market.txt --hold 3..5 --steps 50 --seed 3 --runs 2 "

/* With one bit for each asset. */
#define ONE_ASSET "market.txt --hold 1 --lot 1 --min-weight 1 "

static int write_market(void **state)
{
    (void)state;
    made_market();
    return 0;
}

static void a_saved_run_exports_as_the_run_itself_would(void **state)
{
    (void)state;
    made_expect(RUN "-o saved.json && for format in text csv json sets svg; do\n" RUN
                    "--format $format >direct && paretop export saved.json --format $format |"
                    "cmp - direct || exit; done",
                0, "");
    made_expect("paretop run market.txt --time 0.02 --hold 3 --fill -o timed.json &&"
                "paretop export timed.json --format json | cmp - timed.json",
                0, "");
}

/* The first release wrote these two files. Never change them: users have others like them. */
static void version_1_files_still_open(void **state)
{
    (void)state;
    Outcome copied = support_shell("cp '%s'/version1-*.json .", support_source("tests/io").text);
    support_outcome_free(&copied);
    made_expect(
        "paretop export version1-portfolio.json --format csv", 0,
        "run,return,variance,stdev,TECH01,BANK01,FOOD01,CARE01\n"
        "1,0.00014552263055125,0.00010006902353168237,0.010003450581258568,0,0.3,0.6,0.1\n");
    made_expect("paretop export version1-portfolio.json --format sets | grep -c .", 0, "54\n");
    made_expect("paretop export version1-portfolio.json", 0, "mean 1,3");
    made_expect("paretop export version1-qubo.json --format csv", 0,
                "run,f1,f2,bits\n1,10,9,1101\n1,8,6,1001\n1,6,3,0011\n1,3,2,1000\n1,1,-1,0010\n");
}

/* Nor these, which have all that version 2 added. */
static void version_2_files_still_open(void **state)
{
    (void)state;
    Outcome copied = support_shell("cp '%s'/version2-*.json .", support_source("tests/io").text);
    support_outcome_free(&copied);
    made_expect(
        "for f in version2-*.json; do paretop export $f --format json | cmp - $f || exit; done", 0,
        "");
    made_expect("paretop export version2-portfolio.json --format csv", 0,
                "run,return,variance,stdev,esg,holdings,test_return,test_stdev,");
    made_expect("paretop export version2-portfolio.json --pick least-risk --budget 5000", 0,
                "sector=Old");
    made_expect("paretop export version2-qubo.json", 0, "solver sweep");
}

static double comment_value(const char *text, const char *key)
{
    char start[32];
    text_format(start, sizeof start, "\nc %s ", key);
    const char *found = strstr(text, start);
    require(found);
    return strtod(found + strlen(start), NULL);
}

/* A run's third uniform lambda out of three is 0.5, rescaled by the same two ends. */
static void the_single_matrix_is_scaled_as_a_run_scales_it(void **state)
{
    (void)state;
    made_expect(
        "paretop export market.txt --hold 3 --format qubo --dir one --lambda 0.5 &&"
        "paretop run market.txt --hold 3 --method uniform --lambdas 3 --steps 20000 --seed 9 "
        "-o three.json; ls one",
        0, "Q.qubo\n");
    char *matrix = support_read(support_scratch("one/Q.qubo").text);
    char *run = support_read(support_scratch("three.json").text);
    const char *third = strstr(run, "\"lambda1\": 0.5");
    require(third && (third = strchr(third, '[')));
    char *rest;
    assert_near(comment_value(matrix, "b"), strtod(third + 1, &rest), 0);
    assert_near(comment_value(matrix, "d"), strtod(rest + 1, NULL), 0);
    assert_true(comment_value(matrix, "alpha") > 0);
    free(matrix);
    free(run);
    made_expect("paretop export market.txt --dir end --lambda 1 --penalty 7; head -5 end/Q.qubo", 0,
                "c b 1\nc d 0\nc alpha 7\n");
}

static void samples_become_a_run_that_compares_with_ours(void **state)
{
    (void)state;
    made_expect("paretop export " ONE_ASSET "--format qubo --dir parts && LC_ALL=C ls parts", 0,
                "B.qubo\nD.qubo\nG.qubo\nbits.csv\n");
    support_write("answers", "00000000000001\n11000000000000\n00000000000000\n");
    made_expect("paretop export " ONE_ASSET "--samples answers >theirs.json", 0,
                "2 of 3 samples are infeasible");
    made_expect("paretop export theirs.json --format csv | cut -d, -f1,5", 0, "run,A14\n1,1\n");
    made_expect("paretop run " ONE_ASSET "--steps 99 --seed 1 -o ours.json &&"
                "paretop compare ours.json theirs.json >report 2>warnings && test ! -s warnings &&"
                "cat report",
                0, "B is nowhere ahead");
}

static void mistakes_are_explained(void **state)
{
    (void)state;
    made_expect("paretop export market.txt", 2, "is an instance, not a saved run");
    made_expect("paretop export market.txt --format qubo", 2, "name their folder with --dir");
    made_expect("paretop export market.txt --format csv --dir d", 2, "only with --format qubo");
    made_expect("paretop export market.txt --dir d --samples s", 2, "--samples cannot go with");
    made_expect("paretop export market.txt --dir d --lambda 2", 2, "from 0 to 1");
    made_expect("paretop export", 2, "needs a saved run");
}

static void a_failed_write_leaves_the_old_file(void **state)
{
    (void)state;
    made_expect(RUN
                "-o big.json; echo old >kept.json\n"
                "(ulimit -f 1; paretop export big.json -o kept.json 2>/dev/null) || cat kept.json",
                0, "old\n");
}

static void a_picked_solution_is_given_with_its_bits(void **state)
{
    (void)state;
    support_write("f1.qubo", "0 0 -3\n1 1 -1\n");
    support_write("f2.qubo", "0 0 1\n1 1 3\n");
    Outcome outcome =
        support_shell("paretop run --f1 f1.qubo --f2 f2.qubo --steps 100 --pick knee");
    assert_contains(outcome.out, "solution     f1 -3, f2 1\nbits         10\n");
    assert_null(strstr(outcome.out, "hypervolume"));
    support_outcome_free(&outcome);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_saved_run_exports_as_the_run_itself_would),
        cmocka_unit_test(version_1_files_still_open),
        cmocka_unit_test(version_2_files_still_open),
        cmocka_unit_test(the_single_matrix_is_scaled_as_a_run_scales_it),
        cmocka_unit_test(samples_become_a_run_that_compares_with_ours),
        cmocka_unit_test(mistakes_are_explained),
        cmocka_unit_test(a_failed_write_leaves_the_old_file),
        cmocka_unit_test(a_picked_solution_is_given_with_its_bits),
    };
    return cmocka_run_group_tests(tests, write_market, NULL);
}
