/* Limits, benchmarks, test periods, picks and order lists, through the program. */
#include "base/memory.h"
#include "base/text.h"
#include "support/support.h"

#define RUN                                                                                  \
    "paretop run prices.csv --attributes assets.csv --hold 3..4 --lot 5%% --min-weight 5%% " \
    "--steps 300 --seed 1 "

static int make_files(void **state)
{
    (void)state;
    static const char assets[] = "asset,sector,esg,current\nTECH01,New,80,300\nBANK01,Old,40,0\n"
                                 "FOOD01,Old,55,450\nFUEL01,\"Oil, gas\",20,150\nCARE01,New,70,0\n"
                                 "UTIL01,Old,50,100\nSHOP01,New,60,0\nMINE01,\"Oil, gas\",10,0\n";
    support_write("assets.csv", assets);
    support_expect(
        "paretop generate --assets 8 --periods 160 --frequency weekly --seed 2 -o prices.csv", 0,
        "", "");
    return 0;
}

static void expect_run(const char *rest, int status, const char *out, const char *err)
{
    char command[2048];
    text_format(command, sizeof command, RUN "%s", rest);
    support_expect(command, status, out, err);
}

static void impossible_limits_and_wrong_names_are_explained(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"--limit sector:..30%", "the 3 groups of sector at 30% or less make only 90%"},
        {"--limit sector:35%..", "the 3 groups of sector at their least weights need 105%"},
        {"--limit 'sector=Oil, gas:50%..' --max-weight 40% --exclude MINE01",
         "sector=Oil, gas cannot reach 50%: its assets can make up only 40%"},
        {"--limit TECH01:50%.. --limit sector=New:..40%", "must be held need 50%"},
        {"--limit TECH01:60%..,BANK01:40%..", "need 105%"},
        {"--limit TECH01:11%..14%", "TECH01 must be held at 15% or more, but at 10% or less"},
        {"--limit esg:81..", "esg cannot reach 81"},
        {"--limit turnover:..5% --hold 3", "so it is at least 10%"},
        {"--limit esg:70..,sector:..90%,turnover:..20%",
         "The obstacle is esg:70.., turnover:..20% together"},
        {"--limit sectr:..40%", "did you mean 'sector'?"},
        {"--limit TECH1:..40%", "did you mean 'TECH01'?"},
        {"--limit sector=Nwe:..40%", "did you mean 'New'?"},
        {"--limit Old:..40%", "write sector=Old"},
        {"--limit sector:..40", "write 40%"},
        {"--limit TECH01:5%.. --exclude TECH01", "is left out by --exclude"},
        {"--limit esg:50.. --moves flip", "cannot hold the one on esg"},
        {"--pick return=90%", "the front goes from"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_run(cases[i][0], 1, "", cases[i][1]);
    expect_run("--limit sector=40%", 2, "", "WHAT:LOW..HIGH");
    expect_run("--budget 100", 2, "", "--budget needs --pick");
    expect_run("--pick risk=12", 2, "", "write risk=12%");
    expect_run("--pick risk=30%", 0, "portfolio", "for a year's, add --yearly");
    support_expect(
        "paretop export prices.csv --attributes assets.csv --hold 3 --limit turnover:..50% --dir q",
        1, "", "cannot hold the one on turnover");
}

static void own_means_and_prices_replace_those_of_the_data(void **state)
{
    (void)state;
    support_write("own.csv", "asset,mean,price\nbank01,104%,2.5\nNOPE01,1%,1\n");
    support_expect("paretop run prices.csv --attributes own.csv --hold 1 --steps 99 --pick "
                   "most-return --format csv",
                   0, "\n1,0.02,", "'NOPE01' are ignored");
    support_expect("paretop run prices.csv --attributes own.csv --hold 1 --steps 99 --pick "
                   "most-return --budget 101 --format csv",
                   0, "trade\nBANK01,1,2.5,40,100,100\n", "");
}

static void a_saved_run_holds_it_all_without_its_files(void **state)
{
    (void)state;
    Outcome outcome = support_shell(
        "set -e; mkdir gone; cp prices.csv assets.csv gone; cd gone\n"
        "go() { " RUN "--benchmark CARE01 --test-from 2002-01-01 --from 2000-06 --exclude UTIL01 "
        "--limit sector:..60%%,esg:45..,turnover:..70%%,TECH01:10%%.. \"$@\"; }\n"
        "go -o ../a.json; go --yearly -o ../a.csv; go --pick knee --budget 9999 -o ../a.txt; cd "
        "..; rm -r gone\n"
        "paretop export a.json --format json | cmp - a.json; paretop export a.json --yearly "
        "--format csv | cmp - a.csv\n"
        "paretop export a.json --pick knee --budget 9999 | cmp - a.txt; cat a.txt; head -c 9999 "
        "a.json; grep from a.json");
    assert_int_equal(outcome.status, 0);
    static const char *const parts[] = {"\"version\": 2",
                                        "\"from\", \"value\": \"2000-06\"",
                                        "weekly, 2000-06-02 to 2001-12-28",
                                        "for a week",
                                        "tracking error",
                                        "esg:45..",
                                        "UTIL01",
                                        "-999.90"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_contains(outcome.out, parts[i]);
    support_outcome_free(&outcome);
    expect_run("--format json", 0, "\"version\": 1", "");
    support_expect("paretop export a.json --pick knee -o a.json", 2, "", "would be lost");
}

static void figures_and_shares_agree_with_r(void **state)
{
    (void)state;
    support_need("command -v Rscript");
    Outcome outcome = support_shell(
        "set -e; " RUN "--test-from 2002-01-01 --benchmark CARE01 --yearly -o tracking.csv\n" RUN
        "--test-from 2002-01-01 --fill -o r.json\n"
        "paretop export r.json -o plain.csv; paretop export r.json --pick risk=25%% --yearly -o "
        "risk.csv\n"
        "paretop export r.json --pick sharpe --risk-free 5%% -o sharpe.csv\n"
        "paretop export r.json --pick sharpe --risk-free 5%% --budget 5000 -o orders.csv; Rscript "
        "'%s'",
        support_source("tests/cli/decisions.R").text);
    if (outcome.status != 0)
        fail_msg("%s", outcome.err);
    support_outcome_free(&outcome);
}

static void check_enumerated_front(const char *limits, const char *name)
{
    Path data = support_data("");
    Outcome outcome =
        support_shell("d='%s'; paretop run \"$d\"orlib/port1.txt --hold 4..5 --lot 5%% "
                      "--min-weight 5%% --attributes \"$d\"limits/port1_attributes.csv "
                      "--fill --steps 2000 --seed 1 --limit %s --format csv | cut -d, -f2,3 | "
                      "paste -d, - \"$d\"limits/%s | "
                      "awk -F, 'NR > 1 && (NF != 4 || ($1 - $3) ^ 2 + ($2 - $4) ^ 2 > 1e-26) { "
                      "wrong++ } END { print wrong + 0, (NR > 70) }'",
                      data.text, limits, name);
    assert_string_equal(outcome.out, "0 1\n");
    support_outcome_free(&outcome);
}

static void port1_has_its_enumerated_fronts(void **state)
{
    (void)state;
    check_enumerated_front("sector:..40%,sector=Banks:15%..,A5:..20%,A29:10%..",
                           "port1_sectors.csv");
    check_enumerated_front("turnover:..40%,esg:60..", "port1_turnover.csv");
}

static void the_commands_of_the_walk_through_work(void **state)
{
    (void)state;
    Outcome outcome =
        support_shell("mkdir -p walk/c/paretop && cd walk && ln -s '%s' data && sed -n 's/^    "
                      "//p' '%s' >commands\n"
                      "printf 'time = 0.05\\nfill-time = 0.1\\n' >c/paretop/config.ini\n"
                      "XDG_CONFIG_HOME=$PWD/c sh -e commands && test -s cost.svg && head -qn 1 "
                      "tested.csv orders.csv",
                      support_source("data").text, support_source("docs/walk-through.md").text);
    assert_int_equal(outcome.status, 0);
    assert_contains(outcome.out, "binds");
    assert_contains(outcome.out, "stdev,test_return,test_stdev,");
    assert_contains(outcome.out, "asset,weight,price,shares,value,trade\n");
    support_outcome_free(&outcome);
}

static void a_holding_without_data_counts_as_sold(void **state)
{
    (void)state;
    support_write("two.csv", "asset,mean,A,B\nA,0.01,0.0009,0\nB,0.02,0,0.0016\n");
    support_write("held.csv",
                  "asset,current,price\nA,500,1\nB,200,1\nCash,300,\nAccount Total,1000,\n");
    const char *run = "paretop run two.csv --attributes held.csv --hold 1..2 --fill --steps 100";
    Outcome outcome = support_shell("%s --limit turnover:..40%% -o run.json && paretop export "
                                    "run.json --pick most-return --budget 1000 --format csv",
                                    run);
    assert_contains(outcome.err, "'Cash' are ignored, and its current holding counts as sold");
    assert_contains(outcome.out, "\nA,0.4,1,400,400,-100\nB,0.6,1,600,600,400\nCash,0,,0,0,-300\n");
    support_outcome_free(&outcome);
    support_expect("paretop export run.json | grep -c '^today'", 1, "0", "");
    support_expect("paretop export run.json --pick most-return --budget 1", 0, "turnover     40%",
                   "buys no share of 1 of the 2 holdings");
    outcome = support_shell("%s --limit turnover:..29%%", run);
    assert_int_not_equal(outcome.status, 0);
    assert_contains(outcome.err, "30%");
    support_outcome_free(&outcome);
    /* Half in the benchmark halves the tracking error of 5% and the excess of 1%. */
    support_write("held.csv", "asset,current\nA,1\nB,1\n");
    support_expect("paretop run two.csv --attributes held.csv --benchmark A --steps 100", 0,
                   "today        tracking error 2.500%, excess return 0.500%",
                   "'A' is the benchmark");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(impossible_limits_and_wrong_names_are_explained),
        cmocka_unit_test(own_means_and_prices_replace_those_of_the_data),
        cmocka_unit_test(a_saved_run_holds_it_all_without_its_files),
        cmocka_unit_test(figures_and_shares_agree_with_r),
        cmocka_unit_test(port1_has_its_enumerated_fronts),
        cmocka_unit_test(the_commands_of_the_walk_through_work),
        cmocka_unit_test(a_holding_without_data_counts_as_sold),
    };
    return cmocka_run_group_tests(tests, make_files, NULL);
}
