/* The estimators and the repair, against slow and obvious versions. */
#include "support/loading.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/calendar.h"
#include "base/memory.h"
#include "base/random.h"
#include "market/covariance_repair.h"
#include "market/generator.h"
#include "numeric/eigen.h"

enum { ASSETS = 7, PERIODS = 600 };

typedef struct {
    double returns[ASSETS][PERIODS]; /* NaN where missing */
} Sample;

static void draw_sample(Sample *sample, bool ragged)
{
    Random random = {3};
    for (size_t t = 0; t < PERIODS; t++) {
        double common = random_normal(&random);
        for (size_t i = 0; i < ASSETS; i++) {
            bool missing =
                i > 0 && (t < 20 * i || t + 9 * i > PERIODS || random_below(&random, 25) == 0);
            double value = 0.001 * (double)i - 0.003 + 0.004 * common +
                           0.002 * (double)(i + 4) * random_normal(&random);
            sample->returns[i][t] = ragged && missing ? NAN : value;
        }
    }
}

static Instance *load_sample(const Sample *sample, const char *flags)
{
    Path path = support_scratch("sample.csv");
    FILE *file = fopen(path.text, "w");
    require(file);
    for (size_t t = 0; t < PERIODS; t++)
        for (size_t i = 0; i < ASSETS; i++)
            fprintf(file, "%.17g%c", sample->returns[i][t], i + 1 < ASSETS ? ',' : '\n');
    require(fclose(file) == 0);
    return loading_path(path.text, flags);
}

static double shared_mean(const double *own, const double *other, double *count)
{
    double sum = 0;
    *count = 0;
    for (size_t t = 0; t < PERIODS; t++) {
        sum += isnan(own[t] + other[t]) ? 0 : own[t];
        *count += !isnan(own[t] + other[t]);
    }
    return sum / *count;
}

static double plain_covariance(const double *a, const double *b)
{
    double count = 0;
    double mean_a = shared_mean(a, b, &count);
    double mean_b = shared_mean(b, a, &count);
    double sum = 0;
    for (size_t t = 0; t < PERIODS; t++)
        sum += isnan(a[t] + b[t]) ? 0 : (a[t] - mean_a) * (b[t] - mean_b);
    return sum / (count - 1);
}

static void uses_the_periods_that_each_pair_shares(void **state)
{
    (void)state;
    for (int ragged = 0; ragged < 2; ragged++) {
        Sample sample;
        draw_sample(&sample, ragged);
        Instance *instance = load_sample(&sample, "");
        assert_false(loading_noted(instance, NOTE_WARNING, "repaired"));
        for (size_t i = 0; i < ASSETS; i++) {
            double count = 0;
            assert_near(instance->market->means[i],
                        shared_mean(sample.returns[i], sample.returns[i], &count), 1e-16);
            for (size_t j = 0; j < ASSETS; j++)
                assert_near(market_row(instance->market, i)[j],
                            plain_covariance(sample.returns[i], sample.returns[j]), 1e-17);
        }
        instance_free(instance);
    }
}

/* Lemmas 3.2 to 3.4 of Ledoit and Wolf (2004), which divide by the number of periods. */
static double plain_intensity(const Sample *sample, const Market *plain, double target)
{
    double biased = (PERIODS - 1.0) / PERIODS;
    double distance = 0;
    double noise = 0;
    for (size_t i = 0; i < ASSETS; i++) {
        for (size_t j = 0; j < ASSETS; j++) {
            double covariance = biased * market_row(plain, i)[j];
            distance += pow(covariance - (i == j ? biased * target : 0), 2);
            for (size_t t = 0; t < PERIODS; t++)
                noise += pow((sample->returns[i][t] - plain->means[i]) *
                                     (sample->returns[j][t] - plain->means[j]) -
                                 covariance,
                             2);
        }
    }
    return fmin(noise / PERIODS / PERIODS, distance) / distance;
}

static void shrinks_as_ledoit_and_wolf_do(void **state)
{
    (void)state;
    Sample sample;
    draw_sample(&sample, false);
    Instance *plain = load_sample(&sample, "");
    Instance *shrunk = load_sample(&sample, "shrink=on");
    double target = 0;
    for (size_t i = 0; i < ASSETS; i++)
        target += market_row(plain->market, i)[i] / ASSETS;
    double intensity = plain_intensity(&sample, plain->market, target);
    assert_true(intensity > 0.01 && intensity < 0.5);
    for (size_t i = 0; i < ASSETS; i++)
        for (size_t j = 0; j < ASSETS; j++)
            assert_near(market_row(shrunk->market, i)[j],
                        (1 - intensity) * market_row(plain->market, i)[j] +
                            (i == j ? intensity * target : 0),
                        1e-17);
    instance_free(plain);
    instance_free(shrunk);
}

#define UNEVEN                                                                          \
    "Date,Gap,Late,Gone,Cash,Once,Void\n2024-01-15,100,,10,1,,\n2024-01-16,,,11,1,5,\n" \
    "2024-01-17,110,50,9.9,1,,\n2024-01-18,99,55,,1,,\n2024-01-19,99,66,,1,,\n"

static void handles_gaps_listings_and_cash(void **state)
{
    (void)state;
    Instance *instance = loading_text(UNEVEN, "shrink=on");
    const Market *market = instance->market;
    assert_int_equal(market->count, 4);
    const double means[] = {0, 0.15, 0, 0};
    for (size_t i = 0; i < market->count; i++) {
        assert_near(market->means[i], means[i], 1e-15);
        assert_near(market_row(market, 3)[i], 0, 0);
    }
    static const char *const warnings[] = {"Gap: 1 missing price at 2024-01-16, filled",
                                           "Once was dropped", "Void was dropped: it has no data",
                                           "2 assets start late",
                                           "Late and Gone share fewer than two"};
    for (size_t i = 0; i < COUNT_OF(warnings); i++)
        assert_true(loading_noted(instance, NOTE_WARNING, warnings[i]));
    assert_true(
        loading_noted(instance, NOTE_FACT, "Late has data only from 2024-01-17 to 2024-01-19"));
    instance_free(instance);

    instance = loading_text(UNEVEN, "from=2024-01-16 to=2024-01-18");
    assert_int_equal(instance->market->count, 2);
    assert_near(market_row(instance->market, 0)[0], 0.02, 1e-15);
    instance_free(instance);
}

static Instance *load_with_faults(void)
{
    enum { COUNT = 12, WEEKS = 150 };
    Error error;
    Generator *generator = generator_create(COUNT, 5, &error);
    Path path = support_scratch("faults.csv");
    FILE *file = fopen(path.text, "w");
    require(generator && file);
    fputs("Date,Split,New,S2,S3,S4,S5,S6,S7,S8,S9,S10,S11,All\n", file);
    double last[COUNT] = {0};
    double index = 100;
    for (Timestamp week = 0; week < WEEKS; week++, generator_step(generator, 52)) {
        fputs(calendar_text((7 * week + (week > 120 ? 70 : 0)) * CALENDAR_DAY).text, file);
        double growth = 0;
        for (size_t i = 0; i < COUNT; i++) {
            double price = generator_prices(generator)[i];
            growth += week > 0 ? price / last[i] / COUNT : 1.0 / COUNT;
            last[i] = price;
            fprintf(file, ",%f",
                    i == 1 && week < 140    ? NAN
                    : i == 0 && week >= 100 ? price / 4
                                            : price);
        }
        index *= growth;
        fprintf(file, ",%f\n", index);
    }
    require(fclose(file) == 0);
    generator_free(generator);
    return loading_path(path.text, "");
}

static void warns_of_likely_errors(void **state)
{
    (void)state;
    Instance *instance = load_with_faults();
    static const char *const warnings[] = {
        "Split falls 7", "at 1971-12-02, which looks like an unadjusted",
        "New has a very short history: 9 returns of 149", "All looks like the index itself",
        "no data between 1972-04-20 and 1972-07-06"};
    for (size_t i = 0; i < COUNT_OF(warnings); i++)
        if (!loading_noted(instance, NOTE_WARNING, warnings[i]))
            fail_msg("no warning says: %s", warnings[i]);
    instance_free(instance);

    instance = loading_path(support_source(LOAD_DEMO).text, "");
    assert_false(loading_noted(instance, NOTE_WARNING, ""));
    instance_free(instance);
}

static void finds_eigenvectors(void **state)
{
    (void)state;
    enum { SIZE = 23 };
    double matrix[SIZE][SIZE];
    double copy[SIZE][SIZE];
    double vectors[SIZE][SIZE];
    double values[SIZE];
    Random random = {4};
    for (size_t i = 0; i < SIZE; i++)
        for (size_t j = 0; j <= i; j++)
            matrix[i][j] = matrix[j][i] = j < 3 ? (i == j) : random_normal(&random);
    memcpy(copy, matrix, sizeof copy);
    Error error;
    require(eigen_solve(matrix_of((double *)copy, SIZE, SIZE), values,
                        matrix_of((double *)vectors, SIZE, SIZE), (Progress){0}, &error));
    for (size_t k = 0; k < SIZE; k++) {
        for (size_t i = 0; i < SIZE; i++) {
            assert_near(vector_dot(matrix[i], vectors[k], SIZE), values[k] * vectors[k][i], 1e-12);
            assert_near(vector_dot(vectors[i], vectors[k], SIZE), i == k, 1e-13);
        }
    }
}

/* Correlations of 0.9, 0.9 and -0.9 have the eigenvalues 1.9, 1.9 and -0.8. Without the last, and
 * scaled back, they are 0.5 in size. */
static void repairs_a_small_matrix_exactly(void **state)
{
    (void)state;
    Instance *instance = loading_text(
        "asset,mean,A,B,C,Cash\nA,0,0.01\nB,0,0.018,0.04\nC,0,0.027,-0.054,0.09\nCash,0,0,0,0,0\n",
        "");
    const double expected[] = {0.01,  0.01,  0.015, 0, 0.01, 0.04, -0.03, 0,
                               0.015, -0.03, 0.09,  0, 0,    0,    0,     0};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_near(instance->market->covariance[i], expected[i], 1e-15);
    assert_true(
        loading_noted(instance, NOTE_WARNING, "not positive semi-definite and was repaired"));
    instance_free(instance);
}

/* Plain elimination, on a copy. */
static bool is_semi_definite(const Market *market)
{
    size_t n = market->count;
    double *matrix = memory_copy(market->covariance, n * n, sizeof(double));
    require(matrix);
    bool sound = true;
    for (size_t k = 0; sound && k < n; k++) {
        double pivot = matrix[k * n + k] + 1e-12;
        sound = pivot > 0;
        for (size_t i = k + 1; i < n; i++)
            vector_add_scaled(matrix + i * n + i, -matrix[k * n + i] / pivot, matrix + k * n + i,
                              n - i);
    }
    free(matrix);
    return sound;
}

static void assert_repaired(size_t count, double correlation, const char *how, double tolerance)
{
    Error error;
    Market *sound = generator_market(count, 1, &error);
    Market *market = generator_market(count, 1, &error);
    require(sound && market);
    Instance holder = {0};
    require(covariance_repair(market, &holder.notes, (Progress){0}, &error));
    assert_memory_equal(market->covariance, sound->covariance, count * count * sizeof(double));
    assert_int_equal(holder.notes.count, 0);

    /* The second asset becomes a twin of the first, but for their correlation. */
    for (size_t j = 2; j < count; j++)
        market->covariance[count + j] = market->covariance[j * count + 1] = market->covariance[j];
    market->covariance[count + 1] = market->covariance[0];
    market->covariance[1] = market->covariance[count] = correlation * market->covariance[0];
    assert_false(is_semi_definite(market));
    require(covariance_repair(market, &holder.notes, (Progress){0}, &error));
    assert_true(loading_noted(&holder, NOTE_WARNING, how));
    assert_true(is_semi_definite(market));
    for (size_t i = 2; i < count; i++)
        for (size_t j = 2; j <= i; j++)
            assert_near(market_row(market, i)[j], market_row(sound, j)[i],
                        (i != j) * tolerance * market_deviation(sound, i) *
                            market_deviation(sound, j));
    notes_clear(&holder.notes);
    market_free(market);
    market_free(sound);
}

static void repairs_large_matrices_with_little_change(void **state)
{
    (void)state;
    assert_repaired(130, -0.5, "negative eigenvalues", 0.01);
    assert_repaired(COVARIANCE_EXACT_ASSETS + 1, 1.001, "weakening", 0.002);
    assert_repaired(COVARIANCE_EXACT_ASSETS + 1, -0.5, "leading factors", 0.15);
}

static void draws_prices_from_the_model(void **state)
{
    (void)state;
    enum { COUNT = 11, WEEKS = 40000 };
    Error error;
    Generator *generator = generator_create(COUNT, 9, &error);
    Market *market = generator_market(COUNT, 9, &error);
    require(generator && market);
    double products[COUNT] = {0};
    for (int week = 0; week < WEEKS; week++) {
        double last[COUNT];
        memcpy(last, generator_prices(generator), sizeof last);
        generator_step(generator, 52);
        const double *prices = generator_prices(generator);
        for (size_t i = 0; i < COUNT; i++)
            products[i] += log(prices[0] / last[0]) * log(prices[i] / last[i]) / WEEKS;
    }
    for (size_t i = 0; i < COUNT; i++)
        assert_near(products[i], market_row(market, 0)[i],
                    0.03 * market_deviation(market, 0) * market_deviation(market, i));
    generator_free(generator);
    market_free(market);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(uses_the_periods_that_each_pair_shares),
        cmocka_unit_test(shrinks_as_ledoit_and_wolf_do),
        cmocka_unit_test(handles_gaps_listings_and_cash),
        cmocka_unit_test(warns_of_likely_errors),
        cmocka_unit_test(finds_eigenvectors),
        cmocka_unit_test(repairs_a_small_matrix_exactly),
        cmocka_unit_test(repairs_large_matrices_with_little_change),
        cmocka_unit_test(draws_prices_from_the_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
