/* The fast indicators against their definitions. */
#include "support/support.h"

#include <math.h>

#include "front/distance_indicators.h"
#include "support/made_runs.h"

static void check(Front front, Front reference, Point unit)
{
    double epsilon = -INFINITY;
    double sum = 0;
    for (size_t r = 0; r < reference.count; r++) {
        double shift = INFINITY;
        double distance = INFINITY;
        for (size_t i = 0; i < front.count; i++) {
            double x = (front.points[i].f1 - reference.points[r].f1) / unit.f1;
            double y = (front.points[i].f2 - reference.points[r].f2) / unit.f2;
            shift = fmin(shift, fmax(x, y));
            distance = fmin(distance, hypot(fmax(x, 0), fmax(y, 0)));
        }
        epsilon = fmax(epsilon, shift);
        sum += distance;
    }
    bool any = reference.count > 0;
    assert_near(indicator_epsilon(front, reference, 2, unit), any ? epsilon : 0, 0);
    assert_near(indicator_igd_plus(front, reference, 2, unit),
                any ? sum / (double)reference.count : 0, 1e-10);
}

static void indicators_match_their_definitions(void **state)
{
    (void)state;
    Random random = {5};
    for (int trial = 0; trial < 3000; trial++) {
        size_t side = trial % 2 == 0 ? 10 : 1000;
        Front front = made_front(&random, side, side);
        Front reference = made_front(&random, side, side);
        double lag = (double)random_below(&random, 4) * (double)side / 8;
        for (size_t i = 0; i < front.count; i++)
            front.points[i] = (Point){{front.points[i].f1 + lag, front.points[i].f2 + lag / 2}};
        check(front, reference, (Point){{1, trial % 3 == 0 ? 1 : 7.5}});
        free(front.points);
        free(reference.points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(indicators_match_their_definitions)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
