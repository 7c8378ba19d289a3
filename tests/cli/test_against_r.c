/* Holds the comparison to R and its eaf package, which the paper used. against.R does R's part,
 * on the package's example data and on runs that paretop exports. */
#include "support/support.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/load.h"
#include "results/comparison.h"
#include "support/made_runs.h"

enum { MOST_RUNS = 100 };

typedef struct {
    double *values;
    size_t count;
} Numbers;

static const char *const DATA[] = {"wrots", "ours"};

static Path file_of(const char *data, const char *part)
{
    char name[64];
    text_format(name, sizeof name, "%s%s", data, part);
    return support_scratch(name);
}

/* Runs R if no test has yet. */
static void need_answers(void)
{
    support_need("test -f tests || Rscript -e 'library(eaf)'");
    made_market();
    Outcome outcome = support_shell(
        "test -f tests && exit; run='paretop run market.txt --hold 4 --steps 60 --top 30 --runs "
        "6'\n"
        "$run --seed 1 --method random -o ours.json && paretop export ours.json --format sets "
        ">ours-a && $run --seed 11 --format sets >ours-b && Rscript '%s'",
        support_source("tests/cli/against.R").text);
    if (outcome.status != 0)
        fail_msg("%s", outcome.err);
    support_outcome_free(&outcome);
}

static Numbers read_numbers(const char *data, const char *part)
{
    char *text = support_read(file_of(data, part).text);
    Numbers numbers = {memory_array(strlen(text), sizeof(double)), 0};
    require(numbers.values);
    for (char *at = text; *at; at++)
        numbers.values[numbers.count++] = strtod(at, &at);
    free(text);
    require(numbers.count > 0);
    return numbers;
}

static Archive *load(const char *data, const char *part)
{
    Error error;
    Archive *archive = load_archive(file_of(data, part).text, &(ReadOptions){0}, &error);
    require(archive);
    return archive;
}

static Comparison *compare(const char *data, const Point *reference)
{
    Comparison *comparison = made_comparison(load(data, "-a.dat"), load(data, "-b.dat"), reference);
    require(comparison->sides[SIDE_A].runs <= MOST_RUNS);
    return comparison;
}

static void every_attainment_surface_is_the_same(void **state)
{
    (void)state;
    need_answers();
    for (size_t d = 0; d < COUNT_OF(DATA); d++) {
        Comparison *comparison = compare(DATA[d], NULL);
        Numbers theirs = read_numbers(DATA[d], "-surfaces");
        const double *row = theirs.values;
        for (size_t level = 1; level <= comparison->sides[SIDE_A].runs; level++) {
            Front surface;
            require(eaf_surface(comparison->eaf, SIDE_A, level, &surface));
            for (size_t i = 0; i < surface.count; i++, row += 3) {
                require(row < theirs.values + theirs.count);
                assert_true(point_equals(surface.points[i], (Point){{row[0], row[1]}}));
                assert_near(row[2], (double)level, 0);
            }
            free(surface.points);
        }
        assert_ptr_equal(row, theirs.values + theirs.count);
        free(theirs.values);
        comparison_free(comparison);
    }
}

/* The area at each difference in runs, measured a little beyond all the points. */
typedef struct {
    Box extent;
    double areas[2 * MOST_RUNS + 1];
} Areas;

static Box add_area(Areas *areas, Box box, double runs_ahead)
{
    Point spans = box_spans(areas->extent);
    box.high.f1 = fmin(box.high.f1, areas->extent.high.f1 + spans.f1 / 10);
    box.high.f2 = fmin(box.high.f2, areas->extent.high.f2 + spans.f2 / 10);
    areas->areas[MOST_RUNS + (int)runs_ahead] +=
        (box.high.f1 - box.low.f1) / spans.f1 * (box.high.f2 - box.low.f2) / spans.f2;
    return box;
}

static double runs_ahead(Attainment attainment)
{
    return (double)attainment.attained[SIDE_A] - (double)attainment.attained[SIDE_B];
}

static void add_region(void *areas, const Region *region)
{
    add_area(areas, region->box, runs_ahead(region->attainment));
}

/* The two cut the plane differently, so compare the value in each of R's pieces, and the areas. */
static void the_difference_is_the_same(void **state)
{
    (void)state;
    need_answers();
    for (size_t d = 0; d < COUNT_OF(DATA); d++) {
        Comparison *comparison = compare(DATA[d], NULL);
        Areas ours = {.extent = comparison->extent};
        Areas theirs = ours;
        require(eaf_walk(comparison->eaf,
                         &(RegionWalk){-INFINITY, INFINITY, false, add_region, &ours}));
        Numbers rows = read_numbers(DATA[d], "-rectangles");
        for (const double *row = rows.values; row < rows.values + rows.count; row += 5) {
            Box box = add_area(&theirs, (Box){{{row[0], row[1]}}, {{row[2], row[3]}}}, row[4]);
            Point centre = {{(box.low.f1 + box.high.f1) / 2, (box.low.f2 + box.high.f2) / 2}};
            if (centre.f1 < box.high.f1 && centre.f2 < box.high.f2)
                assert_near(runs_ahead(eaf_at(comparison->eaf, centre)), row[4], 0);
        }
        for (size_t i = 0; i < COUNT_OF(ours.areas); i++)
            assert_near(ours.areas[i], i == MOST_RUNS ? 0 : theirs.areas[i], 1e-12);
        free(rows.values);
        comparison_free(comparison);
    }
}

static void assert_close(double ours, double theirs)
{
    assert_near(ours, theirs, 1e-9 * fabs(theirs));
}

static void raw_and_scaled_indicators_are_the_same(void **state)
{
    (void)state;
    need_answers();
    for (size_t d = 0; d < COUNT_OF(DATA); d++) {
        Numbers corner = read_numbers(DATA[d], "-corner");
        Numbers theirs = read_numbers(DATA[d], "-indicators");
        Comparison *both[] = {compare(DATA[d], &(Point){{corner.values[0], corner.values[1]}}),
                              compare(DATA[d], NULL)};
        size_t runs = both[0]->sides[SIDE_A].runs;
        assert_int_equal(theirs.count, 2 * runs * 6);
        for (size_t i = 0; i < theirs.count; i++) {
            const ComparedArchive *side = &both[i / 3 % 2]->sides[i / 6 / runs];
            assert_close(side->values[MEASURE_HYPERVOLUME + i % 3][i / 6 % runs], theirs.values[i]);
        }
        comparison_free(both[0]);
        comparison_free(both[1]);
        free(corner.values);
        free(theirs.values);
    }
}

static void the_statistical_tests_are_the_same(void **state)
{
    (void)state;
    need_answers();
    Numbers cases = read_numbers("tests", "");
    for (const double *at = cases.values; at < cases.values + cases.count; at += 5) {
        Sample a = {at + 2, (size_t)at[0]};
        Sample b = {a.values + a.count, (size_t)at[1]};
        at = b.values + b.count;
        TestResult means = sample_welch(a, b);
        TestResult ranks = sample_mann_whitney(a, b);
        const double ours[] = {means.statistic, means.freedom, means.p, ranks.statistic, ranks.p};
        for (size_t i = 0; i < COUNT_OF(ours); i++)
            assert_close(ours[i], at[i]);
    }
    free(cases.values);
}

static void r_reads_our_sets_exactly(void **state)
{
    (void)state;
    need_answers();
    Archive *archive = load("ours", ".json");
    Numbers theirs = read_numbers("ours", "-points");
    const double *row = theirs.values;
    for (size_t r = 0; r < archive->count; r++) {
        for (size_t i = 0; i < archive->runs[r]->front.count; i++, row += 3) {
            require(row < theirs.values + theirs.count);
            assert_true(point_equals(archive->runs[r]->front.points[i], (Point){{row[0], row[1]}}));
            assert_near(row[2], (double)r + 1, 0);
        }
    }
    assert_ptr_equal(row, theirs.values + theirs.count);
    free(theirs.values);
    archive_destroy(archive);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_attainment_surface_is_the_same),
        cmocka_unit_test(the_difference_is_the_same),
        cmocka_unit_test(raw_and_scaled_indicators_are_the_same),
        cmocka_unit_test(the_statistical_tests_are_the_same),
        cmocka_unit_test(r_reads_our_sets_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
