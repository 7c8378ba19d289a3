/* Fronts of three to eight objectives, against slow obvious versions, R and published figures. */
#include <math.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "front/distance_indicators.h"
#include "front/hypervolume.h"
#include "front/nondominated.h"
#include "io/load.h"
#include "support/support.h"

enum { MOST_POINTS = 1500 };

/* Near a sphere, so that many are non-dominated; on a grid of `side` if that is not 0, for ties. */
static Point draw_point(Random *random, size_t objectives, double side)
{
    Point point = {{0}};
    double squares = 0;
    for (size_t k = 0; k < objectives; k++) {
        point.f[k] = fabs(random_normal(random));
        squares += point.f[k] * point.f[k];
    }
    double radius = (1 + 0.2 * random_uniform(random)) / sqrt(squares);
    for (size_t k = 0; k < objectives; k++)
        point.f[k] = side > 0 ? floor(point.f[k] * radius * side) : point.f[k] * radius;
    return point;
}

static Nondominated draw_front(Random *random, size_t objectives, size_t count, double side)
{
    Nondominated set = {.objectives = objectives};
    for (size_t i = 0; i < count; i++)
        require(nondominated_insert(&set, draw_point(random, objectives, side), NULL, 0));
    return set;
}

static size_t count_attaining(const Point *points, size_t count, const Point *point)
{
    size_t attaining = 0;
    for (size_t i = 0; i < count; i++) {
        bool all = true;
        for (size_t k = 0; k < MOST_OBJECTIVES; k++)
            all = all && points[i].f[k] <= point->f[k];
        attaining += all;
    }
    return attaining;
}

/* Each solution is the place of its point among all. Of equal points the first stays. */
static void check_set(const Nondominated *set, const Point *all, size_t count)
{
    size_t expected = 0;
    for (size_t i = 0; i < count; i++) {
        bool stays = count_attaining(all, i, &all[i]) == 0;
        for (size_t j = i + 1; stays && j < count; j++)
            stays = !count_attaining(&all[j], 1, &all[i]) || count_attaining(&all[i], 1, &all[j]);
        expected += stays;
        size_t at = points_find(set->points, set->count, all[i]);
        require(!stays ||
                (at < set->count && *(const uint32_t *)nondominated_solution(set, at) == i));
        assert_int_equal(nondominated_attaining(set, &all[i], SIZE_MAX),
                         count_attaining(set->points, set->count, &all[i]));
    }
    assert_int_equal(set->count, expected);
}

static void the_set_holds_exactly_the_points_that_nothing_dominates(void **state)
{
    (void)state;
    static Point all[MOST_POINTS];
    static uint32_t places[MOST_POINTS];
    Random random = {1};
    for (size_t trial = 0; trial < 18; trial++) {
        Nondominated set = {.solution_size = sizeof(uint32_t)};
        for (size_t i = 0; i < MOST_POINTS; i++) {
            all[i] = draw_point(&random, 3 + trial % 6, trial < 6 ? 9 : 0);
            places[i] = (uint32_t)i;
        }
        if (trial >= 12)
            qsort(all, MOST_POINTS, sizeof(Point), point_compare);
        for (size_t i = 0, batch; i < MOST_POINTS; i += batch) {
            batch =
                size_min(1 + random_below(&random, 1 + random_below(&random, 90)), MOST_POINTS - i);
            require(batch == 1 ? nondominated_insert(&set, all[i], &places[i], 0)
                               : nondominated_insert_all(&set, &all[i], &places[i], batch, 0));
        }
        check_set(&set, all, MOST_POINTS);
        nondominated_clear(&set);
    }
}

static void the_hypervolume_counts_the_unit_cells_that_are_dominated(void **state)
{
    (void)state;
    enum { SIDE = 6 };
    Random random = {2};
    for (size_t trial = 0; trial < 200; trial++) {
        size_t objectives = trial < 196 ? 3 + trial % 2 : 5 + trial % 2;
        Nondominated set = draw_front(&random, objectives, 1 + random_below(&random, 200), SIDE);
        Point reference = {{0}};
        double cells = 0;
        for (size_t cell = 0; cell < (size_t)pow(SIDE, (double)objectives); cell++) {
            Point corner = {{0}};
            for (size_t k = 0, rest = cell; k < objectives; k++, rest /= SIDE) {
                corner.f[k] = (double)(rest % SIDE);
                reference.f[k] = SIDE;
            }
            cells += count_attaining(set.points, set.count, &corner) > 0;
        }
        assert_near(hypervolume_of(set.points, set.count, objectives, reference), cells,
                    hypervolume_is_exact(objectives) ? 0 : 0.01 * cells);
        nondominated_clear(&set);
    }
}

static void write_front(const char *stem, const Nondominated *set)
{
    char name[32];
    text_format(name, sizeof name, "%s%zu", stem, set->objectives);
    FILE *file = fopen(support_scratch(name).text, "w");
    require(file);
    for (size_t i = 0; i < set->count; i++)
        for (size_t k = 0; k < set->objectives; k++)
            fprintf(file, "%.17g%c", set->points[i].f[k], k + 1 < set->objectives ? ' ' : '\n');
    require(fclose(file) == 0);
}

static void the_indicators_agree_with_r(void **state)
{
    (void)state;
    support_need("Rscript -e 'library(eaf)'");
    Random random = {3};
    double ours[4][3];
    for (size_t m = 3; m <= 6; m++) {
        Nondominated set = draw_front(&random, m, m <= 4 ? 900 : 80, 0);
        Nondominated best = draw_front(&random, m, 700, 0);
        Front front = {set.points, set.count};
        Front reference = {best.points, best.count};
        ours[m - 3][0] =
            hypervolume_of(set.points, set.count, m, (Point){{1.05, 1.05, 1.05, 1.05, 1.05, 1.05}});
        ours[m - 3][1] = indicator_epsilon(front, reference, m, box_spans((Box){0}));
        ours[m - 3][2] = indicator_igd_plus(front, reference, m, box_spans((Box){0}));
        write_front("front", &set);
        write_front("reference", &best);
        nondominated_clear(&set);
        nondominated_clear(&best);
    }
    Outcome outcome =
        support_shell("Rscript '%s'", support_source("tests/front/many_objectives.R").text);
    assert_int_equal(outcome.status, 0);
    char *rest = outcome.out;
    for (size_t at = 0; at < 12; at++)
        assert_near(ours[at / 3][at % 3], strtod(rest, &rest),
                    at % 3 == 0 && !hypervolume_is_exact(3 + at / 3) ? 0.006 : 1e-12);
    support_outcome_free(&outcome);
}

static void check_published(const char *name, Point reference, double published)
{
    Path path = support_data(name);
    Error error;
    Archive *archive =
        load_archive(path.text, &(ReadOptions){.maximised = {true, true, true, true}}, &error);
    require(archive);
    const Nondominated *front = &archive->runs[0]->front;
    assert_near(hypervolume_of(front->points, front->count, front->objectives, reference),
                published, 1e-6);
    archive_destroy(archive);
}

static void the_cut_fronts_have_their_published_hypervolumes(void **state)
{
    (void)state;
    check_published("cuts/heavy_hex_3.front",
                    (Point){{12.137398079531431, 19.64152167587139, 18.33061914071653}},
                    43471.703654);
    check_published(
        "cuts/heavy_hex_4.front",
        (Point){{17.34831473307451, 25.11279714770653, 18.471718787635094, 17.89300836655866}},
        1266143.349404);
}

static void thinning_keeps_the_extremes_and_spreads_the_rest(void **state)
{
    (void)state;
    enum { CAP = 200 };
    Random random = {4};
    for (size_t objectives = 3; objectives <= MOST_OBJECTIVES; objectives++) {
        Nondominated set = draw_front(&random, objectives, 3000, 0);
        /* A crowd in one place must not take the others' share. */
        for (size_t i = 0; i < 3000; i++) {
            Point point = draw_point(&random, objectives, 0);
            for (size_t k = 0; k < objectives; k++)
                point.f[k] = 0.9 / sqrt((double)objectives) + 1e-3 * point.f[k];
            require(nondominated_insert(&set, point, NULL, 1));
        }
        Box frame = points_bounds(set.points, set.count);
        require(nondominated_count_tag(&set, 1) > CAP);
        nondominated_thin(&set, frame, CAP, NULL, 0);
        assert_in_range(set.count, CAP * 3 / 4, CAP);
        assert_true(point_equals(points_bounds(set.points, set.count).low, frame.low));
        assert_true(nondominated_count_tag(&set, 1) <= objectives);
        nondominated_clear(&set);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_set_holds_exactly_the_points_that_nothing_dominates),
        cmocka_unit_test(the_hypervolume_counts_the_unit_cells_that_are_dominated),
        cmocka_unit_test(the_indicators_agree_with_r),
        cmocka_unit_test(the_cut_fronts_have_their_published_hypervolumes),
        cmocka_unit_test(thinning_keeps_the_extremes_and_spreads_the_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
