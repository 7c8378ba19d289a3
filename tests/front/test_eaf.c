/* Attainment functions against counting on a small grid, with ties, empty runs and unequal sides.
 */
#include "support/support.h"

#include <math.h>

#include "support/made_runs.h"

enum { SIDE = 12, MOST_RUNS = 6, TRIALS = 300 };

typedef struct {
    Front fronts[2 * MOST_RUNS];
    size_t runs[2];
    Eaf *eaf;
    bool even_least_f1;
    int visits[SIDE + 1][SIDE + 1];
} Case;

static Case make_case(Random *random)
{
    Case made = {
        .runs = {1 + random_below(random, MOST_RUNS), 1 + random_below(random, MOST_RUNS)}};
    for (size_t run = 0; run < made.runs[0] + made.runs[1]; run++)
        made.fronts[run] = made_front(random, 8, SIDE);
    require((made.eaf = eaf_create(made.fronts, made.runs)));
    return made;
}

static void clear_case(Case *made)
{
    for (size_t run = 0; run < made->runs[0] + made->runs[1]; run++)
        free(made->fronts[run].points);
    eaf_free(made->eaf);
}

static bool attains(Front front, Point point)
{
    for (size_t i = 0; i < front.count; i++)
        if (front.points[i].f1 <= point.f1 && front.points[i].f2 <= point.f2)
            return true;
    return false;
}

static size_t count(const Case *made, Side side, int x, int y)
{
    size_t attained = 0;
    for (size_t run = 0; run < made->runs[0] + made->runs[1]; run++)
        if (side == SIDE_BOTH || (side == SIDE_A) == (run < made->runs[0]))
            attained += attains(made->fronts[run], (Point){{x, y}});
    return attained;
}

static void check_surface(const Case *made, Side side, size_t level)
{
    Front surface;
    require(eaf_surface(made->eaf, side, level, &surface));
    for (size_t i = 1; i < surface.count; i++)
        assert_true(surface.points[i].f1 > surface.points[i - 1].f1 &&
                    surface.points[i].f2 < surface.points[i - 1].f2);
    for (int x = 0; x <= SIDE; x++)
        for (int y = 0; y <= SIDE; y++)
            assert_int_equal(attains(surface, (Point){{x, y}}), count(made, side, x, y) >= level);
    free(surface.points);
}

static void surfaces_bound_what_enough_runs_attain(void **state)
{
    (void)state;
    Random random = {1};
    for (int trial = 0; trial < TRIALS; trial++) {
        Case made = make_case(&random);
        for (Side side = SIDE_A; side <= SIDE_BOTH; side++) {
            size_t runs = side == SIDE_BOTH ? made.runs[0] + made.runs[1] : made.runs[side];
            for (size_t level = 1; level <= runs; level++)
                check_surface(&made, side, level);
        }
        clear_case(&made);
    }
}

static void mark_region(void *context, const Region *region)
{
    Case *made = context;
    Box box = region->box;
    assert_true(box.low.f1 < box.high.f1 && box.low.f2 < box.high.f2);
    for (int y = (int)box.low.f2; y <= SIDE && y < box.high.f2; y++) {
        for (int x = (int)box.low.f1; x <= SIDE && x < box.high.f1; x++) {
            made->visits[x][y]++;
            assert_int_equal(region->attainment.attained[SIDE_A], count(made, SIDE_A, x, y));
            assert_int_equal(region->attainment.attained[SIDE_B], count(made, SIDE_B, x, y));
        }
        if (made->even_least_f1)
            assert_true(count(made, SIDE_BOTH, (int)region->least_f1, y) > 0 &&
                        count(made, SIDE_BOTH, (int)region->least_f1 - 1, y) == 0);
    }
}

static void check_walk(Case *made, double from, double to)
{
    require(eaf_walk(made->eaf, &(RegionWalk){from, to, made->even_least_f1, mark_region, made}));
    for (int x = 0; x <= SIDE; x++) {
        for (int y = 0; y <= SIDE; y++) {
            size_t a = count(made, SIDE_A, x, y);
            size_t b = count(made, SIDE_B, x, y);
            bool differs = a * made->runs[SIDE_B] != b * made->runs[SIDE_A];
            assert_int_equal(made->visits[x][y], differs && y >= from && y < to);
            Attainment attainment = eaf_at(made->eaf, (Point){{x, y}});
            assert_true(attainment.attained[SIDE_A] == a && attainment.attained[SIDE_B] == b);
            assert_near(attainment_difference(attainment),
                        (double)a / (double)made->runs[0] - (double)b / (double)made->runs[1],
                        1e-15);
        }
    }
}

static void regions_cover_each_difference_once(void **state)
{
    (void)state;
    Random random = {2};
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
        Case made = make_case(&random);
        made.even_least_f1 = trial % 2 == 1;
        double from = (double)random_below(&random, SIDE);
        if (trial < TRIALS)
            check_walk(&made, -INFINITY, INFINITY);
        else
            check_walk(&made, from, from + (double)random_below(&random, SIDE));
        clear_case(&made);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(surfaces_bound_what_enough_runs_attain),
        cmocka_unit_test(regions_cover_each_difference_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
