/* One history of daily prices, sampled and dated in the ways that providers do. Each table must
 * give the moments of the plain table that holds the same prices. */
#include "support/loading.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"

enum { ASSETS = 3, DAYS = 1456, HOUR = 3600, WEEK = 7 };

/* Monday 4 January 2016. The last day is a Sunday, 29 December 2019. */
#define FIRST_DAY ((Timestamp)16804 * CALENDAR_DAY)

typedef enum { WEEKDAYS, FRIDAYS, MONDAYS, MONTH_ENDS, QUARTER_ENDS } Sampling;
typedef enum { OWN_DAY, MONTH_FIRST, MONTH_LAST } Dating;

typedef struct {
    Sampling sampling;
    double hours; /* added to the date */
    Dating dating;
} Provider;

static struct tm parts_of(Timestamp time)
{
    time_t seconds = (time_t)time;
    struct tm parts;
    require(gmtime_r(&seconds, &parts));
    return parts;
}

static bool is_sampled(Sampling sampling, size_t day)
{
    if (day % WEEK > 4 || sampling == WEEKDAYS)
        return day % WEEK <= 4;
    if (sampling == FRIDAYS || sampling == MONDAYS)
        return day % WEEK == (sampling == FRIDAYS ? 4 : 0);
    Timestamp time = FIRST_DAY + (Timestamp)day * CALENDAR_DAY;
    int month = parts_of(time).tm_mon;
    return parts_of(time + (day % WEEK == 4 ? 3 : 1) * CALENDAR_DAY).tm_mon != month &&
           (sampling == MONTH_ENDS || month % 3 == 2);
}

static Timestamp date_of(Provider provider, size_t day)
{
    struct tm parts = parts_of(FIRST_DAY + (Timestamp)day * CALENDAR_DAY);
    if (provider.dating != OWN_DAY)
        parts.tm_mday = provider.dating == MONTH_FIRST;
    parts.tm_mon += provider.dating == MONTH_LAST;
    return timegm(&parts) + (Timestamp)(provider.hours * HOUR);
}

/* A long table of the first `days` days. With `returns`, each is since the row before. */
static Path write_table(const Provider providers[ASSETS], uint64_t seed, size_t days, bool returns)
{
    Path path = support_scratch("calendars.csv");
    FILE *file = fopen(path.text, "w");
    require(file);
    fprintf(file, "date,ticker,%s\n", returns ? "return" : "close");
    for (size_t i = 0; i < ASSETS; i++) {
        Random common = {seed};
        Random own = {random_derive(seed, i)};
        double price = 50;
        double written = price;
        for (size_t day = 0; day < days; day++) {
            price *= exp(0.008 * random_normal(&common) + 0.004 * random_normal(&own));
            if (!is_sampled(providers[i].sampling, day))
                continue;
            fprintf(file, "%s,%cX,%.17g\n", calendar_text(date_of(providers[i], day)).text,
                    'A' + (int)i, returns ? price / written - 1 : price);
            written = price;
        }
    }
    require(fclose(file) == 0);
    return path;
}

typedef struct {
    const char *what;
    Provider providers[ASSETS];
    Sampling plain;
    const char *flags;
    const char *warning;
} Case;

static void check_case(const Case *one, uint64_t seed, size_t days, bool returns)
{
    Provider plain = {.sampling = one->plain};
    const char *end = strstr(one->flags, "to=");
    Instance *expected = loading_path(
        write_table((Provider[]){plain, plain, plain}, seed, days, returns).text, end ? end : "");
    Instance *actual =
        loading_path(write_table(one->providers, seed, days, returns).text, one->flags);
    loading_assert_same(actual->market, expected->market, 1e-13, true, one->what);
    assert_string_equal(actual->market->period_name, expected->market->period_name);
    if (one->warning && !loading_noted(actual, NOTE_WARNING, one->warning))
        fail_msg("%s: no warning of '%s'", one->what, one->warning);
    instance_free(actual);
    instance_free(expected);
}

#define DAILY                \
    {                        \
        WEEKDAYS, 0, OWN_DAY \
    }
#define WEEKLY(days_later)                  \
    {                                       \
        FRIDAYS, 24 * (days_later), OWN_DAY \
    }
#define MONTHLY(dating)       \
    {                         \
        MONTH_ENDS, 0, dating \
    }

static const Case CALENDARS[] = {
    {"weeks from Sunday and Monday",
     {WEEKLY(-4), WEEKLY(-5), WEEKLY(-4)},
     FRIDAYS,
     "",
     "aligned by weekly"},
    {"Sunday first", {WEEKLY(-5), WEEKLY(-4), WEEKLY(-4)}, FRIDAYS, "", "aligned"},
    {"Monday and Friday", {WEEKLY(0), WEEKLY(-4), WEEKLY(0)}, FRIDAYS, "", "aligned"},
    {"Friday and the Sunday before", {WEEKLY(0), WEEKLY(0), WEEKLY(-5)}, FRIDAYS, "", "aligned"},
    {"Monday and the Sunday after", {WEEKLY(-4), WEEKLY(2), WEEKLY(0)}, FRIDAYS, "", "aligned"},
    {"months",
     {MONTHLY(OWN_DAY), MONTHLY(MONTH_LAST), MONTHLY(MONTH_FIRST)},
     MONTH_ENDS,
     "",
     "aligned by monthly"},
    {"month ends and the day after",
     {MONTHLY(OWN_DAY), {MONTH_ENDS, 24, MONTH_LAST}, MONTHLY(OWN_DAY)},
     MONTH_ENDS,
     "",
     "aligned"},
    {"midnights in UTC",
     {{WEEKDAYS, -5.5, OWN_DAY}, {WEEKDAYS, 5, OWN_DAY}, {WEEKDAYS, -13, OWN_DAY}},
     WEEKDAYS,
     "",
     "next day"},
    {"monthly midnights in UTC",
     {{MONTH_ENDS, -9, MONTH_FIRST}, {MONTH_ENDS, 5, MONTH_FIRST}, MONTHLY(OWN_DAY)},
     MONTH_ENDS,
     "",
     "next day"},
    {"closing times",
     {{WEEKDAYS, 21, OWN_DAY}, {WEEKDAYS, 6, OWN_DAY}, {WEEKDAYS, 16.5, OWN_DAY}},
     WEEKDAYS,
     "",
     NULL},
    {"days beside Fridays",
     {DAILY, WEEKLY(0), DAILY},
     FRIDAYS,
     "",
     "periods differ: AX is daily, but BX is weekly"},
    {"days beside weekly bars", {DAILY, WEEKLY(-4), DAILY}, FRIDAYS, "", "periods differ"},
    {"days beside bars from Sunday", {DAILY, WEEKLY(-5), DAILY}, FRIDAYS, "", "periods differ"},
    {"days beside Mondays",
     {DAILY, {MONDAYS, 0, OWN_DAY}, DAILY},
     MONDAYS,
     "to=2019-12-23",
     "periods differ"},
    {"days beside months",
     {DAILY, DAILY, MONTHLY(MONTH_FIRST)},
     MONTH_ENDS,
     "to=2019-11",
     "periods differ"},
    {"months beside quarters",
     {MONTHLY(OWN_DAY), {QUARTER_ENDS, 0, MONTH_LAST}, DAILY},
     QUARTER_ENDS,
     "to=2019-09",
     "periods differ"},
};

static void aligns_series_that_are_dated_differently(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(CALENDARS); i++)
        for (uint64_t seed = 1; seed <= 3; seed++)
            check_case(&CALENDARS[i], seed, DAYS, seed == 3 && CALENDARS[i].plain != MONDAYS);
}

static void resamples_to_the_period_asked_for(void **state)
{
    (void)state;
    static const Case cases[] = {
        {"weekly",
         {DAILY, DAILY, DAILY},
         FRIDAYS,
         "period=weekly",
         "last weekly period was dropped"},
        {"monthly",
         {DAILY, DAILY, DAILY},
         MONTH_ENDS,
         "period=monthly",
         "last monthly period was dropped"},
        {"quarterly", {DAILY, MONTHLY(OWN_DAY), DAILY}, QUARTER_ENDS, "period=quarterly", NULL},
        {"as it is", {DAILY, DAILY, DAILY}, WEEKDAYS, "period=daily", NULL}};
    size_t tuesday_10_december = DAYS - 19;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        check_case(&cases[i], 4, tuesday_10_december, false);
        check_case(&cases[i], 5, tuesday_10_december, true);
    }
    Error error;
    Path weekly = write_table((Provider[]){DAILY, WEEKLY(0), DAILY}, 1, DAYS, false);
    assert_null(loading_try(weekly.text, "period=daily", &error));
    assert_contains(error.message, "--period daily is too short: BX is weekly");
    loading_refuses("A,B\n10,20\n11,21\n12,23\n", "period=weekly", "--period needs dates");
}

static void goes_back_a_span_from_the_last_date(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"from=2y", "2017-12-27"},
                                           {"from=6M", "2019-06-27"},
                                           {"from=3w", "2019-12-06"},
                                           {"from=10d", "2019-12-17"},
                                           {"from=1m to=2019-10-31", "2019-09-30"},
                                           {"from=50y", "2016-01-04"}};
    Path path = write_table((Provider[]){DAILY, DAILY, DAILY}, 1, DAYS, false);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Instance *instance = loading_path(path.text, cases[i][0]);
        assert_string_equal(calendar_text(instance->market->first_date).text, cases[i][1]);
        instance_free(instance);
    }
    Timestamp day = 0;
    static const char *const wrong[] = {"y", "0y", "3", "3x", "3yy", "-3y", "999999y"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_false(calendar_go_back(wrong[i], 0, &day));
}

static void refuses_periods_that_do_not_overlap(void **state)
{
    (void)state;
    loading_refuses("date,OLD,NEW\n2022-01-31,10,\n2022-02-28,11,\n2022-03-31,12,\n2022-04-29,11,\n"
                    "2022-06-06,,20\n2022-06-07,,21\n2022-06-08,,22\n2022-06-09,,21\n",
                    "", "do not overlap: OLD is monthly");
}

static Instance *load_dated(const char *dates)
{
    char text[2048] = "date,AAA,BBB\n";
    for (size_t row = 0; row * 11 < strlen(dates); row++)
        text_append(text, sizeof text, "%.10s,%zu,%zu\n", dates + 11 * row, 50 + row * row % 7,
                    80 + row * 3 % 5);
    return loading_text(text, "");
}

static void drops_a_last_row_that_is_part_of_a_period(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"2022-05-02 2022-05-09 2022-05-16 2022-05-23 2022-05-30 2022-06-01", "2022-05-30"},
        {"2022-03-11 2022-03-18 2022-03-25 2022-04-01 2022-04-08 2022-04-13", "2022-04-08"},
        {"2022-03-11 2022-03-18 2022-03-25 2022-04-01 2022-04-08 2022-04-14", "2022-04-14"},
        {"2022-01-01 2022-02-01 2022-03-01 2022-04-01 2022-05-01 2022-05-30", "2022-05-01"},
        {"2022-01-31 2022-02-28 2022-03-31 2022-04-29 2022-05-31 2022-06-14", "2022-05-31"},
        {"2020-09-30 2020-10-30 2020-11-30 2020-12-31 2021-01-31 2021-02-26", "2021-02-26"},
        {"2021-06-01 2021-07-01 2021-08-02 2021-09-01 2021-10-08 2021-11-01", "2021-11-01"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Instance *instance = load_dated(cases[i][0]);
        assert_string_equal(calendar_text(instance->market->last_date).text, cases[i][1]);
        assert_int_equal(loading_noted(instance, NOTE_WARNING, "only part of a"),
                         strcmp(cases[i][0] + 55, cases[i][1]) != 0);
        assert_near(instance->market->last_prices[0], 54, 0);
        instance_free(instance);
    }
}

/* Two assets, each with a price every so many minutes between two hours of the day. */
static Instance *load_intraday(size_t days, size_t opens, size_t closes, size_t minutes_of_second)
{
    Path path = support_scratch("hours.csv");
    FILE *file = fopen(path.text, "w");
    require(file);
    fputs("time,AAA,BBB\n", file);
    Random random = {2};
    double price = 100;
    for (size_t minute = (size_t)13 * 60; minute < days * 24 * 60; minute += 15) {
        Timestamp time = FIRST_DAY + (Timestamp)minute * 60;
        size_t hour = minute / 60 % 24;
        price *= exp(0.002 * random_normal(&random));
        if (hour < opens || hour >= closes || (opens > 0 && calendar_is_weekend(time)))
            continue;
        if (minute % 60 == 0 || minute % minutes_of_second == 0)
            fprintf(file, minute % 60 == 0 ? "%s,%.6f,%.6f\n" : "%s,,%.6f\n",
                    calendar_text(time).text, price, price + 3);
    }
    require(fclose(file) == 0);
    return loading_path(path.text, "");
}

static void counts_the_hours_of_a_year(void **state)
{
    (void)state;
    static const size_t cases[][5] = {{9, 0, 24, 60, 8760},  {7, 0, 24, 60, 8760},
                                      {40, 0, 24, 60, 8760}, {4, 9, 16, 60, 1764},
                                      {20, 9, 16, 60, 1764}, {9, 0, 24, 15, 8760}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Instance *instance = load_intraday(cases[i][0], cases[i][1], cases[i][2], cases[i][3]);
        assert_near(instance->market->periods_per_year, (double)cases[i][4], 0);
        assert_int_equal(loading_noted(instance, NOTE_WARNING, "BBB is every 15 min"),
                         cases[i][3] == 15);
        instance_free(instance);
    }
}

/* Shares that list in the second week and have one holiday, beside a coin. */
static Instance *load_shares_and_coin(bool every_day, bool returns)
{
    char text[8192];
    text_format(text, sizeof text, "Date,Shares,Coin\n");
    Random random = {7};
    double prices[] = {50, 900};
    double written[] = {50, 900};
    for (size_t day = 0; day < 63; day++) {
        bool open = day % WEEK <= 4 && day != 21;
        const bool has[] = {open && day >= WEEK, open || every_day};
        text_append(text, sizeof text, "%s",
                    calendar_text(FIRST_DAY + (Timestamp)day * CALENDAR_DAY).text);
        for (size_t i = 0; i < COUNT_OF(prices); i++) {
            prices[i] *= exp(0.01 * random_normal(&random));
            text_append(text, sizeof text, ",");
            if (!has[i])
                continue;
            text_append(text, sizeof text, "%.17g",
                        returns ? prices[i] / written[i] - 1 : prices[i]);
            written[i] = prices[i];
        }
        text_append(text, sizeof text, "\n");
    }
    return loading_text(text, "");
}

static void brings_a_coin_to_the_days_of_shares(void **state)
{
    (void)state;
    for (int returns = 0; returns <= 1; returns++) {
        Instance *actual = load_shares_and_coin(true, returns);
        Instance *expected = load_shares_and_coin(false, returns);
        loading_assert_same(actual->market, expected->market, 1e-13, true, "a coin");
        assert_near(actual->market->periods_per_year, 252, 0);
        assert_true(loading_noted(actual, NOTE_WARNING, "Coin runs seven days a week"));
        assert_false(loading_noted(expected, NOTE_WARNING, "seven days"));
        instance_free(actual);
        instance_free(expected);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(aligns_series_that_are_dated_differently),
        cmocka_unit_test(resamples_to_the_period_asked_for),
        cmocka_unit_test(goes_back_a_span_from_the_last_date),
        cmocka_unit_test(refuses_periods_that_do_not_overlap),
        cmocka_unit_test(drops_a_last_row_that_is_part_of_a_period),
        cmocka_unit_test(brings_a_coin_to_the_days_of_shares),
        cmocka_unit_test(counts_the_hours_of_a_year),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
