/* paretop compare, as users run it. */
#include "support/support.h"

#include <jansson.h>
#include <string.h>

#include "base/memory.h"
#include "io/sets_file.h"
#include "support/made_runs.h"

static void write_examples(void)
{
    support_write("a.dat", "# two runs\n0 20\n10 0\n\n0 20\n5 10\n");
    support_write("b.dat", "5 20\n20 0\n");
}

static void the_report_has_the_figure_the_table_and_the_verdict(void **state)
{
    (void)state;
    write_examples();
    made_expect("LC_ALL=C paretop compare a.dat b.dat >out && cat out", 0,
                "A is furthest ahead, by 1, at f1 10, f2 10: A 2/2, B 0/1\n");
    made_expect("cat out", 0, "in favour of B: b");
    made_expect("tr -s ' ' <out", 0, "hypervolume 0.31 +- 0.14 0.06 n/a 0.67\n");
    made_expect("cp a.dat c.dat; paretop compare a.dat ./a.dat --panels 1 --relative --largest", 0,
                "Verdict: no significant difference");
    made_expect("paretop compare a.dat b.dat --x-range 100..104 | tr -s ' '", 0, " 100 102 104");
}

static double difference_at(const char *csv, double x, double y)
{
    double difference = 0;
    for (char *at = strchr(csv, '\n'); at[1] != '\0';) {
        double row[5];
        for (size_t i = 0; i < COUNT_OF(row); i++)
            row[i] = strtod(at + 1, &at);
        if (x >= row[0] && y >= row[1] && x < row[2] && y < row[3]) {
            assert_true(difference == 0 && row[4] != 0);
            difference = row[4];
        }
    }
    return difference;
}

static double share_attaining(const Archive *archive, Point point)
{
    double runs = 0;
    for (size_t r = 0; r < archive->count; r++) {
        bool attained = false;
        for (size_t i = 0; i < archive->runs[r]->front.count; i++)
            attained |= point_attains(archive->runs[r]->front.points[i], point);
        runs += attained;
    }
    return runs / (double)archive->count;
}

static void rectangles_match_counting_with_unequal_runs(void **state)
{
    (void)state;
    enum { SIDE = 20 };
    Random random = {6};
    Archive *archives[] = {made_random_set(&random, 7, SIDE), made_random_set(&random, 3, SIDE)};
    for (size_t i = 0; i < 2; i++) {
        char *text = made_text(archives[i], sets_write);
        support_write(i == 0 ? "a.dat" : "b.dat", text);
        free(text);
    }
    Outcome outcome = support_shell("paretop compare a.dat b.dat --format csv");
    assert_contains(outcome.out, "xmin,ymin,xmax,ymax,difference\n");
    assert_contains(outcome.out, ",inf,");
    for (int x = -1; x <= SIDE; x++)
        for (int y = -1; y <= SIDE; y++)
            assert_near(difference_at(outcome.out, x, y),
                        share_attaining(archives[0], (Point){{x, y}}) -
                            share_attaining(archives[1], (Point){{x, y}}),
                        1e-15);
    support_outcome_free(&outcome);
    archive_destroy(archives[0]);
    archive_destroy(archives[1]);
}

static void expect_hypervolumes(const char *flags, double first, double second, double of_b)
{
    Outcome outcome = support_shell("paretop compare a.dat b.dat --format json %s", flags);
    json_t *root = json_loads(outcome.out, 0, NULL);
    double values[3] = {0};
    require(json_unpack(root, "{s{s[FF!]}s{s[F!]}}", "a", "hypervolume", &values[0], &values[1],
                        "b", "hypervolume", &values[2]) == 0);
    assert_near(values[0], first, 1e-14);
    assert_near(values[1], second, 1e-14);
    assert_near(values[2], of_b, 1e-14);
    json_decref(root);
    support_outcome_free(&outcome);
}

static void json_has_scaled_or_raw_hypervolumes(void **state)
{
    (void)state;
    write_examples();
    expect_hypervolumes("", 0.21, 0.41, 0.06);
    expect_hypervolumes("--reference 30,30", 700, 550, 450);
    expect_hypervolumes("--maximise 1,2 --reference -1,-1", 31, 76, 141);
    expect_hypervolumes("--maximise 2 --reference 30,-1", 630, 630, 525);
}

static void the_figure_is_well_formed_whatever_the_labels(void **state)
{
    (void)state;
    write_examples();
    made_expect("cp a.dat '<a&b>.dat'; paretop compare '<a&b>.dat' b.dat -o two.svg; cat two.svg",
                0, "in favour of A: &lt;a&amp;b&gt;</text>");
    made_expect("paretop compare a.dat b.dat --panels 1 -o one.svg; cat one.svg", 0, "median of B");
    /* A leads by up to 1 and B by up to 0.5, so B's two darkest shades are empty. */
    made_expect("grep -c 'd=\"M0 0m' two.svg; grep -c 'd=\"M0 0\"' two.svg", 0, "8\n2\n");
    support_need("command -v xmllint");
    made_expect("xmllint --noout one.svg two.svg", 0, "");
}

static void mistakes_are_explained(void **state)
{
    (void)state;
    write_examples();
    made_market();
    made_expect("paretop compare a.dat b.dat --reference 1", 2, "has 1 number for 2 objectives");
    made_expect("paretop compare a.dat b.dat --y-range 2..1", 2, "not a range from low to high");
    made_expect("paretop compare a.dat b.dat --reference paper", 1, "which a sets file lacks");
    made_expect("paretop compare a.dat missing", 1, "missing: No such file");
    made_expect("paretop compare a.dat b.dat --format csv -o /dev/full", 1, "No space left");
    made_expect("for k in 3 4; do paretop run market.txt --steps 20 --hold $k -o $k.json; done\n"
                "paretop compare 3.json 4.json --reference paper >/dev/null",
                0, "are of different problems");
}

static void one_objective_is_compared_by_its_best_values(void **state)
{
    (void)state;
    support_write("line.txt", "4 3\n1 2 1\n2 3 2\n3 4 4\n");
    /* The cuts are 7, 7, 7, 7, 7 and 6, 4, 6, 4, 6. */
    support_expect("paretop run line.txt --runs 5 --steps 50 -o best.json && paretop run line.txt "
                   "--runs 5 --seed 0 "
                   "--solver-command 'cat >/dev/null; test -e odd && { rm odd; echo 0001; } || { "
                   "touch odd; echo 0010; }' -o poor.json",
                   0, "", "");
    Outcome outcome = support_shell("paretop compare poor.json best.json");
    assert_contains(outcome.out, "best f1  5.2");
    /* As R's t.test gives it, and wilcox.test 0.0065. */
    assert_contains(outcome.out, "B is better: its best f1 is significantly higher (p = 0.021)");
    assert_false(strstr(outcome.out, "hypervolume") || strstr(outcome.out, "f2"));
    support_outcome_free(&outcome);
    support_expect(
        "paretop compare poor.json best.json --format svg | grep -c 'f2\\|runs that reach it'", 0,
        "1", "");
    support_expect("paretop export poor.json --format svg | grep -c 'f2\\|runs that reach it'", 0,
                   "1", "");
    support_expect("paretop export best.json -o best.dat && paretop compare poor.json best.dat", 0,
                   "B is better: its best f1 is significantly higher (p = 0.021)", "");
    support_expect("paretop study line.txt", 1, "", "has one objective");
}

static void other_limits_are_judged_by_what_they_cost(void **state)
{
    (void)state;
    /* Held alone, A has a risk of 3%. Mixed with B it has more return at 3 x 4 / 5 = 2.4%. */
    support_write("two.csv", "asset,mean,A,B\nA,0.01,0.0009,0\nB,0.02,0,0.0016\n");
    support_expect("paretop run two.csv --hold 1..2 --fill --steps 100 -o free.json && paretop run "
                   "two.csv --hold 1 --steps 100 -o one.json && paretop compare free.json one.json",
                   0, "B's front has up to 1.250 times the risk of A's; without the fill",
                   "their limits differ");
    support_expect("paretop compare free.json one.json --shrink", 0, "",
                   "--shrink has no effect on saved runs");
    support_expect("paretop export free.json --hold 1", 0, "hold 1..2",
                   "--hold has no effect on saved runs");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_report_has_the_figure_the_table_and_the_verdict),
        cmocka_unit_test(rectangles_match_counting_with_unequal_runs),
        cmocka_unit_test(json_has_scaled_or_raw_hypervolumes),
        cmocka_unit_test(the_figure_is_well_formed_whatever_the_labels),
        cmocka_unit_test(mistakes_are_explained),
        cmocka_unit_test(one_objective_is_compared_by_its_best_values),
        cmocka_unit_test(other_limits_are_judged_by_what_they_cost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
