/* The integer path of number_exact against the C library. */
#include "support/support.h"

#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "base/random.h"

static void check_with_neighbours(double value)
{
    const double cases[] = {value, -value, nextafter(value, 0), nextafter(value, INFINITY)};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char expected[32] = "nan";
        for (int digits = 15; strtod(expected, NULL) != cases[i]; digits++)
            snprintf(expected, sizeof expected, "%.*g", digits, cases[i]);
        assert_string_equal(number_exact(cases[i]).text, expected);
    }
}

static void edges_match(void **state)
{
    (void)state;
    for (int power = -70; power <= 70; power++) {
        check_with_neighbours(ldexp(1, power));
        check_with_neighbours(pow(10, power));
    }
    assert_string_equal(number_exact(-0.0).text, "0");
}

static void random_values_match(void **state)
{
    (void)state;
    Random random = {8};
    for (int i = 0; i < 15000; i++) {
        double power = pow(10, (double)random_below(&random, 20));
        check_with_neighbours(exp(80 * (random_uniform(&random) - 0.5)));
        check_with_neighbours((double)(1 + random_below(&random, 100000)) / power);
        /* Few binary digits make decimal ties. */
        check_with_neighbours(
            ldexp((double)(1 + (random_next(&random) >> (11 + i % 50))), -i % 40));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edges_match),
        cmocka_unit_test(random_values_match),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
