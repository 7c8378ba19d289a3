#include <math.h>
#include <string.h>

#include "base/random.h"
#include "front/hypervolume.h"
#include "front/nondominated.h"
#include "support/support.h"

enum { POINTS = 120, GRID = 24 };

/* Near a falling diagonal of a coarse grid, so that fronts are long and ties are common. */
static void draw_points(uint64_t seed, Point *points, uint32_t *names)
{
    Random random = {seed};
    for (uint32_t i = 0; i < POINTS; i++) {
        size_t x = random_below(&random, GRID - 4);
        points[i] = (Point){{(double)x, (double)(GRID - 5 - x + random_below(&random, 5))}};
        names[i] = i;
    }
}

static bool belongs_to_front(const Point *points, size_t index)
{
    for (size_t other = 0; other < POINTS; other++)
        if (point_attains(points[other], points[index]) &&
            (other < index || !point_equals(points[other], points[index])))
            return false;
    return true;
}

static void check_front(Nondominated *set, const Point *points)
{
    size_t expected = 0;
    for (size_t i = 0; i < POINTS; i++)
        expected += belongs_to_front(points, i);
    assert_int_equal(set->count, expected);
    for (size_t i = 0; i < set->count; i++) {
        uint32_t name;
        memcpy(&name, nondominated_solution(set, i), sizeof name);
        assert_true(belongs_to_front(points, name));
        assert_true(point_equals(set->points[i], points[name]));
        assert_true(i == 0 || set->points[i - 1].f1 < set->points[i].f1);
    }
    nondominated_clear(set);
}

static void every_way_in_keeps_the_first_of_each_non_dominated_point(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Point points[POINTS];
        uint32_t names[POINTS];
        draw_points(seed, points, names);
        Nondominated single = {.solution_size = sizeof(uint32_t)};
        Nondominated batched = single;
        for (size_t i = 0; i < POINTS; i++)
            assert_true(nondominated_insert(&single, points[i], &names[i], 0));
        for (size_t i = 0; i < POINTS; i += 15)
            assert_true(nondominated_insert_all(&batched, points + i, names + i, 15, 0));

        Point reduced[POINTS];
        memcpy(reduced, points, sizeof points);
        assert_int_equal(points_keep_front(reduced, POINTS), single.count);
        assert_memory_equal(reduced, single.points, single.count * sizeof(Point));
        check_front(&single, points);
        check_front(&batched, points);
    }
}

static size_t count_attaining(const Point *points, size_t count, Point point)
{
    size_t attaining = 0;
    for (size_t i = 0; i < count; i++)
        attaining += point_attains(points[i], point);
    return attaining;
}

static void hypervolume_and_depth_match_a_count_of_cells(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 50; seed++) {
        Point points[POINTS];
        uint32_t names[POINTS];
        draw_points(seed, points, names);
        size_t count = points_keep_front(points, POINTS);
        size_t side = 10 + seed % 20;
        double cells = 0;
        for (size_t x = 0; x < side; x++) {
            for (size_t y = 0; y < side; y++) {
                Point corner = {{(double)x, (double)y}};
                size_t depth = count_attaining(points, count, corner);
                assert_int_equal(points_attaining(points, count, corner), depth);
                cells += depth > 0;
            }
        }
        assert_near(hypervolume_of(points, count, 2, (Point){{(double)side, (double)side}}), cells,
                    0);
    }
}

static void scaled_hypervolume_uses_the_frame(void **state)
{
    (void)state;
    Point front[] = {{{10, -1}}, {{15, -2}}, {{20, -3}}};
    assert_near(hypervolume_scaled(front, 3, 2, points_bounds(front, 3)),
                1.1 * 0.1 + 0.6 * 0.5 + 0.1 * 0.5, 1e-12);
    assert_near(hypervolume_scaled(front, 1, 2, points_bounds(front, 1)), 1.21, 1e-12);
    assert_near(hypervolume_scaled(NULL, 0, 2, points_bounds(NULL, 0)), 0, 0);
}

static void thinning_is_even_and_keeps_the_ends(void **state)
{
    (void)state;
    Nondominated set = {0};
    for (int i = 0; i <= 5000; i++)
        assert_true(nondominated_insert(&set, (Point){{i * i, -i}}, NULL, 0));
    Box frame = points_bounds(set.points, set.count);
    assert_int_equal(nondominated_thin(&set, frame, 100, NULL, 0), 4901);
    assert_near(set.points[0].f2, 0, 0);
    assert_near(set.points[99].f2, -5000, 0);
    for (size_t i = 1; i < 99; i++) {
        Point a = set.points[i - 1];
        Point b = set.points[i];
        assert_near((b.f1 - a.f1) / 25e6 + (a.f2 - b.f2) / 5000, 0.02, 0.001);
    }
    nondominated_clear(&set);
}

static void thinning_prefers_the_point_that_was_there(void **state)
{
    (void)state;
    Point points[] = {{{0, 9}}, {{4, 5}}, {{5, 4}}, {{9, 0}}};
    Nondominated set = {0};
    assert_true(nondominated_insert_all(&set, points, NULL, 4, 0));
    assert_int_equal(nondominated_thin(&set, points_bounds(points, 4), 3, &points[2], 1), 1);
    assert_true(point_equals(set.points[1], points[2]));
    nondominated_clear(&set);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_in_keeps_the_first_of_each_non_dominated_point),
        cmocka_unit_test(hypervolume_and_depth_match_a_count_of_cells),
        cmocka_unit_test(scaled_hypervolume_uses_the_frame),
        cmocka_unit_test(thinning_is_even_and_keeps_the_ends),
        cmocka_unit_test(thinning_prefers_the_point_that_was_there),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
