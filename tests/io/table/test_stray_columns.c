/* Columns, rows and options that do not belong to a market, and assets that only resemble them. */
#include "support/loading.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/table/spelling/dates.h"

enum { DAYS = 90 };

typedef struct {
    char text[16384];
} Table;

static double noise(unsigned short seed[3])
{
    return 2 * erand48(seed) - 1;
}

/* Each letter of `columns` picks a daily series, from Monday 1 January 2024. */
static Table table_of(const char *headings, const char *columns)
{
    Table table;
    text_format(table.text, sizeof table.text, "%s", headings);
    unsigned short seed[3] = {1, 2, 3};
    double series['z' + 1] = {['c'] = 50, ['b'] = 100, ['x'] = 30000};
    for (int day = 0; day < DAYS; day++) {
        series['o'] = series['c'] * (1 + 0.002 * noise(seed));
        series['c'] *= 1 + 0.02 * noise(seed);
        series['h'] = fmax(series['o'], series['c']) + 0.4 * erand48(seed);
        series['l'] = fmin(series['o'], series['c']) - 0.4 * erand48(seed);
        series['v'] = round(2e5 + 1e5 * noise(seed));
        series['b'] *= 1 + 0.001 * noise(seed);
        series['x'] *= exp(0.3 * noise(seed));
        series['w'] = day % 7 + 1;
        series['i'] = 100 + 0.01 * day;
        series['k'] = 1;
        series['q'] = 40000 + round(5000 * sin(day / 9.0));
        series['r'] = series['c'] - series['o'];
        series['a'] = series['c'] * (day < DAYS / 2 ? 0.97 : 1);
        series['m'] =
            (series['h'] + series['l']) / 2 + (series['h'] - series['l']) * 0.4 * (day % 2 - 0.5);
        series['n'] = series['h'] + series['l'] - series['m'];
        series['s'] = 10 + 5 * day;
        series['y'] = 2000 + day / 12.0;
        for (int class = 1; class <= 3; class ++)
            series['0' + class] = series['c'] * (1 + 0.005 * class);
        text_append(table.text, sizeof table.text, "%s",
                    calendar_text((19723 + day) * CALENDAR_DAY).text);
        for (const char *letter = columns; *letter; letter++)
            text_append(table.text, sizeof table.text, ",%.4f", series[(int)*letter]);
        text_append(table.text, sizeof table.text, "\n");
    }
    return table;
}

static void assert_read_as(const char *text, const char *clean, const char *warning)
{
    Instance *instance = loading_text(text, "");
    Instance *expected = loading_text(clean, "");
    loading_assert_same(instance->market, expected->market, 1e-12, false, warning);
    assert_true(loading_noted(instance, NOTE_WARNING, warning));
    instance_free(instance);
    instance_free(expected);
}

static void drops_what_is_certainly_no_asset(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"t,o,h,l,c,v\n", "ohlcv", "only the close"},
        {"", "ohlcv", "its volume"},
        {"", "ohlc", "only the close"},
        {"Tarih,Şimdi,Açılış,Yüksek,Düşük\n", "cohl", "which is 'Şimdi'"},
        {"", "chlov", "which is column 2"},
        {"Date,K,V,O,H,L\n", "cvohl", "'V', which stands beside a quote"},
        {"Data,Kurs otwarcia,Kurs max,Kurs min,Kurs końcowy\n", "ohlc", "only the close"},
        {"", "ohlcqz", "its volume"},
        {"", "ccccz", "only the close"},
        {"", "ccccv", "only the close"},
        {"", "ohlcr", "no price"},
        {"Pvm,Ylin,Alin,Viimeisin,Vaihto\n", "hlcv", "high and low of 'Viimeisin'"},
        {"", "clh", "high and low of column 2"},
        {"Date,Wd,A\n", "wc", "part of it"},
        {"Date,time,A\n", "yc", "holds the time"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_read_as(table_of(cases[i][0], cases[i][1]).text, table_of("Date,A\n", "c").text,
                       cases[i][2]);
}

static void prefers_an_adjusted_close_without_headings(void **state)
{
    (void)state;
    assert_read_as(table_of("", "ohlcav").text, table_of("Date,A\n", "a").text, "adjusted close");
}

static void assert_assets(const char *text, const char *flags, size_t count, const char *warning)
{
    Instance *instance = loading_text(text, flags);
    assert_int_equal(instance->market->count, count);
    if (warning)
        assert_true(loading_noted(instance, NOTE_WARNING, warning));
    else
        assert_false(loading_noted(instance, NOTE_WARNING, "asset"));
    instance_free(instance);
}

static void warns_of_doubtful_columns(void **state)
{
    (void)state;
    assert_assets(table_of("Date,A,B\n", "cv").text, "kind=prices", 2, "like a volume");
    assert_assets(table_of("Date,A,B\n", "cs").text, "", 2, "constant steps");
    assert_assets(table_of("Date,A,B,C,D\n", "mnhl").text, "", 4, "kept as four");
    assert_assets(table_of("Date,PRC,RET\n", "cb").text, "", 1, "--column 'RET'");
}

static void keeps_assets_and_knows_more_words(void **state)
{
    (void)state;
    assert_assets(table_of("Date,O,H,L,C,V\n", "bxkci").text, "", 5, NULL);
    assert_assets(table_of("Date,A,B,C,D\n", "13c2").text, "", 4, NULL);
    assert_assets(table_of("Date,O,H,L,C,Bond\n", "ohlcb").text, "", 2, "only the close");
    assert_assets(table_of("Date,A,B,C\n", "1c2").text, "", 3, NULL);
    assert_assets(table_of("TIME_PERIOD,OBS_VALUE,DECIMALS,UNIT_MULT\n", "ckz").text, "", 1, NULL);
    assert_assets(table_of("Date,SLOT,B\n", "cb").text, "", 2, NULL);
    assert_assets(table_of("Datum,Open,Hoog,Laag,Slot,Volume\n", "ohlcv").text, "", 1, NULL);
    assert_assets(table_of("at,price,market_cap,total_volume\n", "c1v").text, "", 1, NULL);
}

static void assert_mean_return(const char *table, const char *options, double expected)
{
    Instance *instance = loading_text(table, options);
    assert_near(instance->market->means[0], expected, 1e-12);
    instance_free(instance);
}

static void reads_returns_with_codes_for_missing(void **state)
{
    (void)state;
    assert_mean_return(
        "PERMNO,date,PRC,RET\n7,2024-01-15,50,C\n7,2024-01-16,26,0.04\n7,2024-01-17,25.48,-0.02\n",
        "column=RET", 0.01);
    const char *numbered = "date,RET\n2024-01-15,-66.0\n2024-01-16,0.04\n2024-01-17,-0.02\n";
    assert_mean_return(numbered, "", 0.01);
    assert_mean_return(numbered, "unit=percent", (-0.66 + 0.0004 - 0.0002) / 3);
}

static void a_ticker_may_be_spelt_as_a_heading(void **state)
{
    (void)state;
    assert_mean_return("ticker,date,low,return\n"
                       "LOW,2024-01-15,50,0.01\nLOW,2024-01-16,52,0.04\nLOW,2024-01-17,51,-0.02\n",
                       "column=return", 0.01);
    assert_mean_return("DATE,TICKER,OPEN,CLOSE\n"
                       "2024-01-15,OPEN,49,50\n2024-01-16,OPEN,51,52\n2024-01-17,OPEN,52,50.96\n",
                       "", 0.01);
}

#define PRICES "A,B\n10.5,20\n11.5,21\n10.1,22\n10.7,21\n10.9,23\n"

static void leaves_out_unlabelled_totals(void **state)
{
    (void)state;
    assert_read_as(PRICES "\n10.74,21.4\n", PRICES, "below the table");
    assert_read_as(PRICES ",\n53.7,107\n", PRICES, "below the table");
    assert_read_as("Week,A\n1,10.5\n2,11.5\n3,10.1\n4,10.7\n\n5,10.9\n",
                   "A\n10.5\n11.5\n10.1\n10.7\n10.9\n", "very short");
}

static Timestamp new_year(int year)
{
    Timestamp timestamp = 0;
    assert_true(calendar_timestamp(&(struct tm){.tm_year = year - 1900, .tm_mday = 1}, &timestamp));
    return timestamp;
}

static void chooses_the_century(void **state)
{
    (void)state;
    static const int cases[][4] = {{1960, 1968, 1969, 2019},
                                   {2020, 1990, 1950, 1926},
                                   {1901, 1940, 1980, 2020},
                                   {1960, 2019, 1960, 2019}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Timestamp times[4];
        for (size_t j = 0; j < 4; j++)
            times[j] = new_year(1969 + (cases[i][j] - 1869) % 100);
        dates_choose_century(times, 4, new_year(2026));
        for (size_t j = 0; j < 4; j++)
            assert_int_equal(times[j], new_year(cases[i][j]));
    }
    assert_read_as("Date,A\n12/31/67,10\n12/31/68,12\n12/31/69,11\n12/31/70,14\n",
                   "A\n10\n12\n11\n14\n", "very short");
}

static void reads_times_without_separators(void **state)
{
    (void)state;
    Timestamp expected = new_year(2024) + 34200;
    Timestamp time = 0;
    static const char *const spelt[] = {"20240101 093000", "20240101T093000Z",
                                        "2024년 01월 01일 09:30"};
    for (size_t i = 0; i < COUNT_OF(spelt); i++) {
        assert_true(dates_parse(&(DateReader){0}, spelt[i], &time));
        assert_int_equal(time, expected);
    }
    static const char *const numbers[] = {"202401010930", "20240101093000", "1704101400000000",
                                          "1704101400000000000"};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        assert_true(dates_parse_number(i < 2 ? AS_DAY : AS_UNIX, numbers[i], &time));
        assert_int_equal(time, expected);
    }
    assert_false(dates_parse_number(AS_DAY, "202401010960", &time));
    assert_false(dates_parse_number(AS_UNIX, "20240101093000", &time));
}

static void names_a_number_among_the_headings(void **state)
{
    (void)state;
    loading_refuses("Price,Close,Close,0\nTicker,A,B,1\nDate,,,2\n2024-01-15,10.5,20.5,3\n"
                    "2024-01-16,11.5,21.5,4\n2024-01-17,10.1,22.5,5\n",
                    "", "line 3, column 4: the number '2'");
}

static void names_ignored_options(void **state)
{
    (void)state;
    assert_assets(PRICES, "maximise=1", 2, "--maximise is ignored");
    Instance *instance = loading_text("p MUBQP 0 2 2 1\np matrices\n1 2\n3 4\n5 6\n7 8\n",
                                      "from=2020 to=2021 shrink=on maximise=1");
    static const char *const parts[] = {"--from is", "--to is", "--shrink is", "--maximise is"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_true(loading_noted(instance, NOTE_WARNING, parts[i]));
    instance_free(instance);
}

static void names_an_exported_front(void **state)
{
    (void)state;
    Path path = support_write("front.csv", "run,return,variance,stdev\n1,0.1,0.04,0.2\n");
    Error error;
    assert_null(load_archive(path.text, &(ReadOptions){0}, &error));
    assert_contains(error.message, "--format json or --format sets");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(drops_what_is_certainly_no_asset),
        cmocka_unit_test(prefers_an_adjusted_close_without_headings),
        cmocka_unit_test(warns_of_doubtful_columns),
        cmocka_unit_test(keeps_assets_and_knows_more_words),
        cmocka_unit_test(reads_returns_with_codes_for_missing),
        cmocka_unit_test(a_ticker_may_be_spelt_as_a_heading),
        cmocka_unit_test(leaves_out_unlabelled_totals),
        cmocka_unit_test(chooses_the_century),
        cmocka_unit_test(reads_times_without_separators),
        cmocka_unit_test(names_a_number_among_the_headings),
        cmocka_unit_test(names_ignored_options),
        cmocka_unit_test(names_an_exported_front),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
