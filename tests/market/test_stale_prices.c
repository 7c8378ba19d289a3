/* Prices that were filled in, and jumps that are or are not splits. */
#include "support/loading.h"

#include <math.h>

#include "base/random.h"
#include "base/text.h"

enum { ROWS = 80, ASSETS = 4 };

typedef struct {
    double prices[ROWS][ASSETS]; /* NaN for an empty cell */
} Table;

static Table draw_table(void)
{
    Table table;
    Random random = {9};
    for (size_t t = 0; t < ROWS; t++)
        for (size_t i = 0; i < ASSETS; i++)
            table.prices[t][i] =
                t == 0 ? 40 : table.prices[t - 1][i] * exp(0.012 * random_normal(&random));
    return table;
}

static Instance *load_table(const Table *table)
{
    char text[ROWS * 80] = "period,AAA,BBB,CCC,DDD";
    for (size_t t = 0; t < ROWS; t++) {
        text_append(text, sizeof text, "\nT%zu", t + 1);
        for (size_t i = 0; i < ASSETS; i++)
            text_append(text, sizeof text, ",%.4f", table->prices[t][i]);
    }
    return loading_text(text, "");
}

static void fill(Table *table, size_t asset, size_t from, size_t to, double price)
{
    for (size_t t = from; t < to; t++)
        table->prices[t][asset] = price;
}

static void takes_a_constant_start_as_missing(void **state)
{
    (void)state;
    Table table = draw_table();
    fill(&table, 1, 0, 30, NAN);
    Instance *expected = load_table(&table);
    fill(&table, 1, 0, 30, table.prices[30][1]);
    Instance *actual = load_table(&table);
    loading_assert_same(actual->market, expected->market, 0, true, "back-filled");
    assert_true(loading_noted(actual, NOTE_WARNING, "BBB does not move until period 31"));
    instance_free(actual);
    instance_free(expected);
}

static void leaves_cash_and_thin_trading_alone(void **state)
{
    (void)state;
    Table table = draw_table();
    fill(&table, 0, 0, ROWS, 40);
    fill(&table, 1, 0, 3, table.prices[3][1]);
    for (size_t t = 0; t < ROWS; t += 10)
        fill(&table, 2, t, t + 10, table.prices[t][2]);
    Instance *instance = load_table(&table);
    assert_false(loading_noted(instance, NOTE_WARNING, "does not move"));
    instance_free(instance);
}

static void names_a_constant_end(void **state)
{
    (void)state;
    Table table = draw_table();
    fill(&table, 3, 60, ROWS, table.prices[59][3]);
    Instance *instance = load_table(&table);
    assert_true(loading_noted(instance, NOTE_WARNING, "DDD does not move after period 60"));
    instance_free(instance);
}

static bool warns_of_split(const double falls[ASSETS])
{
    Table table = draw_table();
    for (size_t t = 40; t < ROWS; t++)
        for (size_t i = 0; i < ASSETS; i++)
            table.prices[t][i] *= 1 - falls[i];
    Instance *instance = load_table(&table);
    bool warned = loading_noted(instance, NOTE_WARNING, "split");
    instance_free(instance);
    return warned;
}

static void tells_a_crash_from_a_split(void **state)
{
    (void)state;
    assert_true(warns_of_split((double[]){0.5, 0, 0, 0}));
    assert_true(warns_of_split((double[]){0.5, 0.5, 0, 0}));
    assert_true(warns_of_split((double[]){0.9, 0.1, 0.1, 0.1}));
    assert_false(warns_of_split((double[]){0.5, 0.48, 0.55, 0.45}));
    assert_false(warns_of_split((double[]){0.335, 0.2, 0.15, 0}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(takes_a_constant_start_as_missing),
        cmocka_unit_test(leaves_cash_and_thin_trading_alone),
        cmocka_unit_test(names_a_constant_end),
        cmocka_unit_test(tells_a_crash_from_a_split),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
