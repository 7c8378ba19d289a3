/* paretop info, paretop generate and the download script. */
#include "support/support.h"

#include <string.h>

#include "base/memory.h"

/* Frees the outcome. `part` is looked for in standard error if the status is not 0. */
static void assert_outcome(Outcome outcome, int status, const char *part)
{
    if (outcome.status != status)
        print_error("%s", outcome.err);
    assert_int_equal(outcome.status, status);
    assert_contains(status == 0 ? outcome.out : outcome.err, part);
    support_outcome_free(&outcome);
}

static void says_how_a_market_was_read(void **state)
{
    (void)state;
    static const char *const parts[] = {
        "assets       12\n",
        "encoding     UTF-8\n",
        "figures      prices\n",
        "dates        40 prices, from 2000-01-07 to 2000-10-06\n",
        "period       weekly, 52 a year\n",
        "bits         96, worth in lots for each asset: 1 | 1 2 4 8 16 32 27\n",
        "\nTECH02 ",
        "risk a week (standard deviation)"};
    Outcome outcome = support_shell(
        "paretop generate --assets 12 --periods 40 --frequency weekly | paretop info -");
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_contains(outcome.out, parts[i]);
    assert_outcome(outcome, 0, "name         stdin\n");
    assert_outcome(support_shell("paretop info --hold 10 --min-weight 15%%"), 0, "no QUBO ");
}

static void describes_a_qubo(void **state)
{
    (void)state;
    support_write("q.dat", "p MUBQP 0 2 1 1\np matrices\n3 -4\n");
    assert_outcome(support_shell("paretop info q.dat"), 0,
                   "minus f2, which is maximised: terms from 4 to 4");
    assert_outcome(support_shell("paretop info q.dat --format csv"), 1, "a QUBO has no means");
}

static void describes_terms_and_constraints(void **state)
{
    (void)state;
    support_write("f.qubo", "p qubo 0 3 2 1\n0 0 1\n1 1 2\n0 2 -4\n");
    support_write("g.qubo", "c constant 1\n0 0 -1\n1 1 -1\n2 2 -1\n0 1 2\n0 2 2\n1 2 2\n");
    support_write("odd.qubo", "0 1 1\n1 2 1\n");
    static const char *const parts[][2] = {
        {"g", "terms of f2  3, which is 50% of those possible; stored "},
        {"g", "; exchange moves keep it"},
        {"odd", "constraint   of no known form"}};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_outcome(
            support_shell("paretop info --f1 f.qubo --f2 f.qubo --constraint %s.qubo", parts[i][0]),
            0, parts[i][1]);
    Outcome single = support_shell("paretop info f.qubo");
    assert_null(strstr(single.out, "\nD "));
    assert_outcome(single, 0, "one point, as there is one objective");
}

static void describes_benchmark_test_period_and_attributes(void **state)
{
    (void)state;
    static const char *const parts[] = {
        "assets       11\n",
        "period       monthly, 12 a year\n",
        "benchmark    TECH01; ",
        "TECH01 itself has a mean of ",
        "test period  6 returns, from 2001-07-31 to 2001-12-31; the estimates use the 17 before\n",
        "attributes   sector, for 3 assets: 2 groups (Banks, Food)\n",
        "esg, for 2 assets: a score from 40 to 71.5\n",
        "the tracking error squared: terms",
        " excess   tracking "};
    support_write("a.csv", "asset,sector,esg\nBANK01,Banks,40\nBANK02,Banks,\nFOOD01,Food,71.5\n");
    Outcome outcome = support_shell(
        "paretop generate --assets 12 --periods 521 | paretop info - --period monthly "
        "--benchmark TECH01 --test-from 2001-07 --attributes a.csv");
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_contains(outcome.out, parts[i]);
    assert_outcome(outcome, 0, "resampled    to the last price of each monthly period\n");
}

static void names_every_objective(void **state)
{
    (void)state;
    support_write("three.dat", "p MUBQP 0 3 1 1\np matrices\n3 -4 5\n");
    support_expect("paretop info three.dat", 0,
                   "objective 3  minus f3, which is maximised: terms from -5 to -5", "");
    support_expect("paretop info three.dat --objectives risk,return", 2, "",
                   "a QUBO's objectives are numbers");
    support_expect("paretop info --hold 2..5 --objectives risk,return,holdings", 0,
                   "objective 3  holdings\n", "");
    support_expect("paretop info --objectives 1,2", 0, "--objectives I,J is ignored", "");
    support_write("points", "0 2 3\n1 3 2\n2 1 1\n");
    support_expect("paretop info points --maximise 2,3", 1, "", "the points of a front");
    support_write("real", "0.5 2 3\n1.5 3 2\n2.5 1 1\n");
    support_expect("paretop info real --maximise 1", 1, "", "the points of a front");
    support_write("terms", "p qubo 0 2 1 1\n0 0 3\n0 1 2\n");
    support_expect("paretop info terms --maximise 1", 0, "minus f1, which is maximised", "");
}

static void writes_moments_that_read_back(void **state)
{
    (void)state;
    support_write("p.csv", "Date,=1+1,\"a,\"\"b\"\"\",\x1b[2J,mean,Out\n2024-01-15,10,20,5,1,"
                           "7\n2024-01-16,11,21,6,1,8\n"
                           "2024-01-17,10.5,19,5.5,1,7\n2024-01-18,10.7,20,5,1,7\n");
    assert_outcome(support_shell("paretop info p.csv --exclude Out,mean -o m.csv && paretop info "
                                 "m.csv --format csv | cmp - m.csv && cat m.csv"),
                   0, "asset,mean,'=1+1,\"a,\"\"b\"\"\",?[2J\n'=1+1,0.02");
    assert_outcome(support_shell("paretop info m.csv"), 0, "\n=1+1 ");
    assert_outcome(support_shell("paretop info p.csv --exclude Out -o m.csv && paretop info m.csv"),
                   0, "assets       4\n");
    Outcome outcome = support_shell("paretop info p.csv");
    assert_null(strchr(outcome.out, '\x1b'));
    assert_outcome(outcome, 0, "?[2J");
}

static void fails_with_one_line_and_no_output(void **state)
{
    (void)state;
    support_write("bad.csv", "Date,A\n2024-01-15,10\n2024-01-16,ten\n2024-01-17,11\n");
    Outcome outcome = support_shell("paretop info bad.csv");
    assert_string_equal(outcome.out, "");
    assert_string_equal(outcome.err, "paretop: bad.csv: line 3, column 2: 'ten' is not a number\n");
    assert_outcome(outcome, 1, "");
}

static void generates_the_same_market_from_a_seed(void **state)
{
    (void)state;
    assert_outcome(
        support_shell("paretop generate --assets 3 --periods 7 --seed 5 -o a.csv && "
                      "paretop generate --assets 3 --periods 7 --seed 5 | cmp - a.csv && "
                      "! paretop generate --assets 3 --periods 7 --seed 6 | cmp -s - a.csv && cut "
                      "-d, -f1 a.csv"),
        0,
        "Date\n2000-01-03\n2000-01-04\n2000-01-05\n2000-01-06\n2000-01-07\n2000-01-10\n2000-01-"
        "11\n");
    assert_outcome(support_shell("paretop generate --frequency monthly --periods 99999"), 2,
                   "1000 years");
}

static void downloads_and_checks_the_benchmark(void **state)
{
    (void)state;
    Path script = support_source("data/fetch-orlib");
    assert_outcome(
        support_shell(
            "mkdir site && k=0 && for n in 31 85 89 98 225; do k=$((k + 1)); awk -v n=$n 'BEGIN { "
            "print n; "
            "for (i = 1; i <= n; i++) print 0.01, 0.1; for (i = 1; i <= n; i++) for (j = i; j <= "
            "n; j++) "
            "print i, j, i == j }' > site/port$k.txt; done && "
            "PARETOP=paretop ORLIB_URL=\"file://$PWD/site/\" '%s' got && diff -r site got",
            script.text),
        0, "got/port5.txt: 225 assets");
    assert_outcome(support_shell("head -c 2000 got/port2.txt > site/port2.txt && "
                                 "PARETOP=paretop ORLIB_URL=\"file://$PWD/site\" '%s' again",
                                 script.text),
                   1, "port2.txt does not load");
    assert_outcome(support_shell("[ \"$(ls -A again)\" = port1.txt ]"), 0, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(says_how_a_market_was_read),
        cmocka_unit_test(describes_a_qubo),
        cmocka_unit_test(names_every_objective),
        cmocka_unit_test(describes_terms_and_constraints),
        cmocka_unit_test(describes_benchmark_test_period_and_attributes),
        cmocka_unit_test(writes_moments_that_read_back),
        cmocka_unit_test(fails_with_one_line_and_no_output),
        cmocka_unit_test(generates_the_same_market_from_a_seed),
        cmocka_unit_test(downloads_and_checks_the_benchmark),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
