/* One to eight objectives, through the program: its files, reports, comparisons and studies. */
#include "support/support.h"

#define MARKET \
    "paretop run prices.csv --attributes assets.csv --lot 20% --steps 200 --seed 1 --objectives "
#define CUTS "--cut g1.txt --cut g2.txt --cut g3.txt --steps 300 "

static int make_files(void **state)
{
    (void)state;
    support_write("assets.csv",
                  "asset,=esg,current\nTECH01,80,1\nBANK01,40,0\nFOOD01,55,1\nFUEL01,20,1\n");
    support_expect("paretop generate --assets 4 -o prices.csv && for g in 1 2 3 4 5; do awk -v "
                   "g=$g 'BEGIN { print 9, 36; for (u = 1; u < 9; u++) "
                   "for (v = u + 1; v <= 9; v++) print u, v, (u * u * g + v * (g + 3) + u * v * g "
                   "* g) % 13 - 6 }' >g$g.txt; done",
                   0, "", "");
    return 0;
}

static void a_market_names_its_further_objectives(void **state)
{
    (void)state;
    support_expect(MARKET "risk,return,max:=esg,turnover,holdings --format csv", 0,
                   "run,return,variance,stdev,'=esg,turnover,holdings,TECH01,", "");
    support_expect(MARKET "risk,return,max:=esg,turnover,holdings --format csv", 0,
                   ",80,0.6666666667,1,1,0,0,0\n", "");
    support_expect(MARKET "risk,return,max:=esg,holdings --format sets", 0, " -80 1\n", "");
    support_expect(MARKET "risk,return,holdings", 0, "least holdings", "");
    support_expect(MARKET "risk,return,max:esg", 1, "", "did you mean '=esg'?");
    support_expect(MARKET "risk,holdings", 2, "", "start with risk,return");
    support_expect(MARKET "risk,return,holdings,holdings", 2, "", "twice");
    support_expect(MARKET "risk,return,turnover --moves flip", 1, "", "which turnover is not");
    support_expect(MARKET "risk,return,holdings --method dichotomic", 2, "", "use iterative");
}

static void saved_runs_of_any_number_of_objectives_open_as_they_were(void **state)
{
    (void)state;
    support_expect(
        "set -e; check() { \"$@\" -o a.json; \"$@\" -o a.csv; grep -q '\"version\": 2' a.json\n"
        "paretop export a.json --format json | cmp - a.json; paretop export a.json --format csv | "
        "cmp - a.csv; head -n 1 a.csv; }\n"
        "check paretop run g1.txt --steps 99 --seed 1; check paretop run " CUTS
        "--seed 1 --runs 2\n"
        "check " MARKET "risk,return,min:=esg,turnover",
        0, "run,f1,bits\nrun,f1,f2,f3,bits\nrun,return", "");
}

static void archives_are_compared_in_all_objectives_and_shown_in_two(void **state)
{
    (void)state;
    support_expect("paretop run " CUTS "--seed 1 --runs 3 -o a.json && paretop run " CUTS
                   "--seed 9 --runs 3 --top 1 -o b.dat && "
                   "paretop compare a.json b.dat --axes 1,3",
                   0, "projection on 1 and 3; the indicators are of all 3", "");
    support_expect("paretop compare a.json b.dat --format json", 0, "\"projection\": [1,2]", "");
    support_expect("paretop compare a.json b.dat --axes 1,4", 2, "", "two of the 3 objectives");
    support_expect("paretop compare a.json b.dat --reference 0,0", 2, "",
                   "2 numbers for 3 objectives");
    support_expect("echo '1 2' >two.dat; paretop compare a.json two.dat", 1, "",
                   "A has 3 objectives and B has 2");
    /* Two boxes of 1 x 2 x 3 and 3 x 2 x 1 that share 1 x 2 x 1. */
    support_expect("printf '1 2 3\\n3 2 1\\n' >c.dat; paretop compare c.dat c.dat --maximise 1,2,3 "
                   "--reference 0,0,0 --format json",
                   0, "\"hypervolume\": [10]", "");
}

static void figures_show_the_pair_that_is_asked_for(void **state)
{
    (void)state;
    support_expect(MARKET "risk,return,turnover --axes 3,2 --format svg", 0, "turnover", "");
    support_expect(MARKET "risk,return,turnover --axes 1,4", 2, "", "two of the 3 objectives");
    support_expect("for pair in 1,2 3,1; do paretop run " CUTS
                   "--seed 1 --axes $pair | cksum; done | uniq | wc -l",
                   0, "2", "");
}

static void an_estimated_hypervolume_says_so(void **state)
{
    (void)state;
    support_expect("paretop run " CUTS "--cut g4.txt --cut g5.txt --top 5", 0, "an estimate", "");
    support_expect("paretop study " CUTS "--cut g4.txt --cut g5.txt --top 5 --methods uniform", 0,
                   "it is an estimate", "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_market_names_its_further_objectives),
        cmocka_unit_test(saved_runs_of_any_number_of_objectives_open_as_they_were),
        cmocka_unit_test(archives_are_compared_in_all_objectives_and_shown_in_two),
        cmocka_unit_test(figures_show_the_pair_that_is_asked_for),
        cmocka_unit_test(an_estimated_hypervolume_says_so),
    };
    return cmocka_run_group_tests(tests, make_files, NULL);
}
