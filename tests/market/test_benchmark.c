/* --benchmark and --test-from, against R and against tables of excess returns. */
#include "support/loading.h"

#include <math.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/moments_csv.h"
#include "io/price_csv.h"

static Path write_prices(uint64_t rows)
{
    Path path = support_scratch("prices.csv");
    FILE *file = fopen(path.text, "w");
    Error error;
    require(file && price_csv_write(file, &(PriceRecipe){9, rows, 5, FREQUENCY_WEEKLY}, &error));
    require(fclose(file) == 0);
    return path;
}

static void compare_with_r(const char *path, const char *benchmark, const char *from, int row)
{
    char flags[128];
    text_format(flags, sizeof flags, "benchmark=%s test-from=%s", benchmark, from);
    Instance *instance = loading_path(path, flags);
    const Market *market = instance->market;
    size_t n = market->count;
    size_t periods = market->test.periods;
    double *weights = memory_array(n + periods + 1, sizeof(double));
    require(weights);
    double *values = weights + n;
    double ours[7] = {[6] = market->benchmark_mean};
    for (size_t i = 0; i < n; i++)
        weights[i] = 2 * (double)(i + 1) / (double)(n * (n + 1));
    for (size_t i = 0; i < n; i++) {
        ours[0] += weights[i] * market->means[i];
        for (size_t j = 0; j < n; j++)
            ours[1] += weights[i] * weights[j] * market_row(market, i)[j];
    }
    ours[1] = sqrt(ours[1]);
    ours[2] = test_period_figures(&market->test, weights).mean;
    ours[3] = test_period_figures(&market->test, weights).deviation;
    test_period_growth(&market->test, weights, values);
    ours[4] = values[periods];
    test_period_growth(&market->test, NULL, values);
    ours[5] = values[periods];
    Outcome r =
        support_shell("Rscript '%s' '%s' %s %d", support_source("tests/market/benchmark.R").text,
                      path, benchmark, row);
    assert_int_equal(r.status, 0);
    char *at = r.out;
    for (size_t i = 0; i < COUNT_OF(ours); i++)
        assert_near(ours[i] / strtod(at, &at), 1, 1e-10);
    support_outcome_free(&r);
    free(weights);
    instance_free(instance);
}

static void agrees_with_r(void **state)
{
    (void)state;
    support_need("command -v Rscript");
    compare_with_r(write_prices(700).text, "FUEL01", "2002", 105);
}

static void agrees_with_r_on_the_sp500(void **state)
{
    (void)state;
    Path path = support_data("markets/sp500_prices.csv");
    support_need("command -v Rscript");
    compare_with_r(path.text, "Index", "T147", 147);
}

static void gives_the_same_from_moments(void **state)
{
    (void)state;
    Path prices = write_prices(60);
    Instance *plain = loading_path(prices.text, "");
    Path moments = support_scratch("moments.csv");
    FILE *file = fopen(moments.text, "w");
    Error error;
    require(file && moments_csv_write(file, plain->market, &error) && fclose(file) == 0);
    Instance *expected = loading_path(prices.text, "benchmark=FOOD01");
    Instance *actual = loading_path(moments.text, "benchmark=FOOD01");
    loading_assert_same(actual->market, expected->market, 1e-11, true, "moments");
    assert_string_equal(actual->market->benchmark, "FOOD01");
    assert_near(actual->market->benchmark_mean, plain->market->means[2], 0);
    assert_near(expected->market->benchmark_variance, market_row(plain->market, 2)[2], 1e-17);
    assert_null(loading_try(moments.text, "benchmark=food1", &error));
    assert_contains(error.message, "did you mean 'FOOD01'?");
    assert_null(loading_try(moments.text, "test-from=2001", &error));
    assert_contains(error.message, "--test-from needs prices or returns");
    instance_free(plain);
    instance_free(expected);
    instance_free(actual);
}

/* The benchmark starts late, and an asset has a gap. */
static void shrinks_the_excess_returns(void **state)
{
    (void)state;
    Instance *actual =
        loading_text("p,A,IDX,B,C\nT1,.05,,.02,-.01\nT2,.03,.01,-.02,.05\nT3,-.01,-.02,,0\n"
                     "T4,.02,.03,.06,.01\nT5,-.04,-.01,.01,-.06\nT6,.09,.02,0,.03\n",
                     "benchmark=IDX shrink=on");
    Instance *expected = loading_text("p,A,B,C\nT2,.02,-.03,.04\nT3,.01,,.02\nT4,-.01,.03,-.02\n"
                                      "T5,-.03,.02,-.05\nT6,.07,-.02,.01\n",
                                      "shrink=on");
    loading_assert_same(actual->market, expected->market, 1e-12, true, "excess");
    assert_true(loading_noted(actual, NOTE_WARNING, "1 period was left out"));
    assert_true(isnan(actual->market->last_prices[0]));
    assert_null(actual->market->period_name);
    instance_free(actual);
    instance_free(expected);
}

static const char UNEVEN[] = "date,GONE,IDX,LATE,KEPT\n"
                             "2022-01-31,100,100,,50\n2022-02-28,110,101,,51\n"
                             "2022-03-31,100,103,,53\n2022-04-30,120,100,20,50\n"
                             "2022-05-31,90,110,21,55\n2022-06-30,,99,22,66\n";

static void holds_cash_where_an_asset_has_no_test_return(void **state)
{
    (void)state;
    Instance *instance = loading_text(UNEVEN, "benchmark=IDX test-from=2022-05");
    const Market *market = instance->market;
    assert_int_equal(market->count, 2);
    assert_true(loading_noted(instance, NOTE_WARNING, "LATE was dropped"));
    assert_true(loading_noted(instance, NOTE_WARNING, "GONE lacks 1 of the 2 test returns"));
    assert_string_equal(market->period_name, "monthly");
    assert_string_equal(calendar_text(market->first_date).text, "2022-01-31");
    assert_string_equal(calendar_text(market->last_date).text, "2022-04-30");
    assert_int_equal(market->test.dates[0], market->last_date);
    assert_string_equal(calendar_text(market->test.dates[2]).text, "2022-06-30");
    assert_near(market->last_prices[0], 90, 0);
    double values[3];
    test_period_growth(&market->test, (double[]){0.5, 0.5}, values);
    assert_near(values[2], (1 - 0.125 + 0.05) * (1 + 0.1), 1e-15);

    Error error;
    Market *rest = market_without(market, (bool[]){true, false}, &error);
    instance_free(instance);
    require(rest);
    assert_string_equal(rest->benchmark, "IDX");
    assert_string_equal(rest->period_name, "monthly");
    assert_near(rest->last_prices[0], 66, 0);
    assert_near(test_period_figures(&rest->test, (double[]){1}).mean, 0.15, 1e-15);
    market_free(rest);
}

static void counts_the_test_period_back_or_in_rows(void **state)
{
    (void)state;
    Instance *span = loading_text(UNEVEN, "test-from=2m");
    assert_int_equal(span->market->test.periods, 2);
    Instance *rows = loading_text("A,B\n10,20\n11,21\n12,23\n11,22\n13,21\n12,24\n", "test-from=4");
    assert_int_equal(rows->market->test.periods, 3);
    instance_free(span);
    instance_free(rows);
}

static void names_what_is_wrong(void **state)
{
    (void)state;
    loading_refuses(UNEVEN, "benchmark=idx",
                    "no column named 'idx' to be the benchmark; did you mean 'IDX'?");
    loading_refuses(UNEVEN, "benchmark=LATE to=2022-04", "the benchmark LATE has fewer than two");
    loading_refuses(UNEVEN, "test-from=2022-06", "leaves 1 return to test on");
    loading_refuses(UNEVEN, "test-from=2021", "leaves 0 returns to estimate from");
    loading_refuses(UNEVEN, "test-from=T4", "needs a date");
    loading_refuses("A,B\n10,20\n11,21\n12,23\n", "test-from=2022-01", "the number of a row");
    loading_refuses("IDX\n10\n11\n12.5\n", "benchmark=IDX", "no asset but the benchmark");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_r),
        cmocka_unit_test(agrees_with_r_on_the_sp500),
        cmocka_unit_test(gives_the_same_from_moments),
        cmocka_unit_test(shrinks_the_excess_returns),
        cmocka_unit_test(holds_cash_where_an_asset_has_no_test_return),
        cmocka_unit_test(counts_the_test_period_back_or_in_rows),
        cmocka_unit_test(names_what_is_wrong),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
