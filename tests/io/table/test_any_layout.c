/* One history, written in random layouts, calendars and spellings, always gives the same moments.
 */
#include "support/loading.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/calendar.h"
#include "base/memory.h"
#include "base/text.h"

enum { ASSETS = 3, PERIODS = 42, TRIALS = 500 };
enum { OPEN, HIGH, LOW, CLOSE, VOLUME, FIELDS };
enum { WIDE, TURNED, TWO_HEADINGS, JOINED_HEADINGS, LONG, BLOCKS, FOLDER, LAYOUTS };
enum { DAILY, WEEKLY, MONTHLY, CALENDARS };
enum { CLOSE_ONLY, QUOTE, FOREIGN_QUOTE, FIELD_SETS };

static const char *const NAMES[][ASSETS] = {
    {"ASH", "ELM", "YEW"}, {"Érable SA", "Oak & Co", "BRK.B"}, {"#1 Fund", "LOW", "0700.HK"}};
static const char *const FIELD_NAMES[][FIELDS] = {
    [CLOSE_ONLY] = {[CLOSE] = "Close"},
    [QUOTE] = {"Open", "High", "Low", "Close", "Volume"},
    [FOREIGN_QUOTE] = {"Avaus", "Ylin", "Alin", "Päätös", "Vaihto"}};
static const char *const DATE_FORMATS[] = {"%Y-%m-%d",  "%d.%m.%Y", "%m/%d/%Y",          "%d-%b-%y",
                                           "%b %d, %Y", "%Y%m%d",   "%Y-%m-%dT16:00:00Z"};

typedef struct {
    double bars[ASSETS][PERIODS][FIELDS];
    unsigned layout, calendar, fields, first_field;
    bool own_calendars, newest_first, quoted, decimal_comma, currency, titled, row_twice,
        second_table;
    char delimiter;
    const char *const *names;
    const char *date_format, *line_end;
    FILE *file;
    bool line_started;
} Writer;

static unsigned pick(unsigned short seed[3], size_t count)
{
    return (unsigned)(erand48(seed) * (double)count);
}

static double moved(unsigned short seed[3], double price, double least, double most)
{
    return round(100 * price * (1 + least + (most - least) * erand48(seed))) / 100;
}

static void make_history(Writer *writer)
{
    unsigned short seed[3] = {7, 8, 9};
    for (size_t asset = 0; asset < ASSETS; asset++) {
        double close = 40 + 480 * (double)asset;
        for (size_t t = 0; t < PERIODS; t++) {
            double *bar = writer->bars[asset][t];
            bar[OPEN] = moved(seed, close, -0.004, 0.004);
            bar[CLOSE] = close = moved(seed, bar[OPEN], -0.03, 0.032);
            bar[HIGH] = moved(seed, fmax(bar[OPEN], close), 0, 0.01);
            bar[LOW] = moved(seed, fmin(bar[OPEN], close), -0.01, 0);
            bar[VOLUME] = 1e5 + pick(seed, 90000);
        }
    }
}

static void choose_style(Writer *writer, unsigned short seed[3])
{
    writer->layout = pick(seed, LAYOUTS);
    writer->calendar = pick(seed, CALENDARS);
    unsigned field_sets = writer->layout >= LONG ? FIELD_SETS : FOREIGN_QUOTE;
    writer->fields = writer->layout <= TURNED ? CLOSE_ONLY : pick(seed, field_sets);
    writer->first_field = pick(seed, FIELDS);
    bool *const choices[] = {&writer->own_calendars, &writer->newest_first, &writer->quoted,
                             &writer->decimal_comma, &writer->currency,     &writer->titled,
                             &writer->row_twice,     &writer->second_table};
    for (size_t i = 0; i < COUNT_OF(choices); i++)
        *choices[i] = pick(seed, 3) == 0;
    writer->delimiter = ",;\t|"[pick(seed, 4)];
    writer->names = NAMES[pick(seed, COUNT_OF(NAMES))];
    writer->date_format = DATE_FORMATS[pick(seed, COUNT_OF(DATE_FORMATS))];
    writer->line_end = pick(seed, 2) ? "\n" : "\r\n";
}

/* With calendars of their own, the second asset dates a week by its Sunday and not its Monday, and
 * a month by its last weekday and not its last day. */
static Timestamp time_of(const Writer *writer, size_t asset, size_t t)
{
    const Timestamp monday = 18631 * CALENDAR_DAY;
    bool other = writer->own_calendars && asset == 1;
    if (writer->calendar == DAILY)
        return monday + (Timestamp)(t / 5 * 7 + t % 5) * CALENDAR_DAY;
    if (writer->calendar == WEEKLY)
        return monday + (7 * (Timestamp)t - other) * CALENDAR_DAY;
    Timestamp end = timegm(&(struct tm){.tm_year = 120, .tm_mon = (int)t + 1});
    while (other && calendar_is_weekend(end))
        end -= CALENDAR_DAY;
    return end;
}

static void put(Writer *writer, const char *text)
{
    const char *quote = writer->quoted || strchr(text, writer->delimiter) ? "\"" : "";
    if (writer->line_started)
        fputc(writer->delimiter, writer->file);
    fprintf(writer->file, "%s%s%s", quote, text, quote);
    writer->line_started = true;
}

static void end_line(Writer *writer)
{
    fputs(writer->line_end, writer->file);
    writer->line_started = false;
}

static void put_date(Writer *writer, Timestamp time)
{
    char text[64];
    struct tm day;
    time_t seconds = (time_t)time;
    gmtime_r(&seconds, &day);
    size_t used = 0;
    for (const char *at = writer->date_format; *at; at++) {
        char field[8] = {*at};
        if (*at == '%') {
            at++;
            const char *letters = "Ymdyb";
            char parts[32];
            require(strftime(parts, sizeof parts, "%Y %m   %d   %y   %b", &day) > 0);
            const char *part = parts + 5 * (strchr(letters, *at) - letters);
            memcpy(field, part, strcspn(part, " "));
        }
        text_format(text + used, sizeof text - used, "%s", field);
        used += strlen(field);
    }
    put(writer, text);
}

static void put_figure(Writer *writer, double value, bool price)
{
    char text[64];
    text_format(text, sizeof text, "%.*f%s", price ? 2 : 0, value,
                price && writer->currency ? " €" : "");
    if (writer->decimal_comma && price)
        *strchr(text, '.') = ',';
    put(writer, text);
}

static size_t field_count(const Writer *writer)
{
    return writer->fields == CLOSE_ONLY ? 1 : FIELDS;
}

static size_t field_at(const Writer *writer, size_t place)
{
    return writer->fields == CLOSE_ONLY ? CLOSE : (writer->first_field + place) % FIELDS;
}

static void put_field_names(Writer *writer)
{
    for (size_t i = 0; i < field_count(writer); i++)
        put(writer, FIELD_NAMES[writer->fields][field_at(writer, i)]);
}

/* Empty cells if the asset has no figures at that time. */
static void put_bar(Writer *writer, size_t asset, size_t t, Timestamp time)
{
    for (size_t i = 0; i < field_count(writer); i++) {
        size_t field = field_at(writer, i);
        if (time_of(writer, asset, t) == time)
            put_figure(writer, writer->bars[asset][t][field], field != VOLUME);
        else
            put(writer, "");
    }
}

static size_t row_count(const Writer *writer)
{
    return (size_t)PERIODS + writer->row_twice;
}

static size_t period_at(const Writer *writer, size_t row)
{
    size_t t = row - (writer->row_twice && row > PERIODS / 2);
    return writer->newest_first ? PERIODS - 1 - t : t;
}

/* The one or two dates that the assets give to a period, in the order of the file. */
static size_t times_of(const Writer *writer, size_t t, Timestamp times[2])
{
    times[0] = time_of(writer, !writer->newest_first, t);
    times[1] = time_of(writer, writer->newest_first, t);
    return times[0] == times[1] ? 1 : 2;
}

static void put_wide_headings(Writer *writer)
{
    put(writer, writer->layout == TWO_HEADINGS ? "Ticker" : "Date");
    for (size_t i = 0; i < ASSETS * field_count(writer); i++) {
        char heading[64];
        text_format(heading, sizeof heading, "%s", writer->names[i / field_count(writer)]);
        if (writer->layout == JOINED_HEADINGS)
            text_append(heading, sizeof heading, "_%s",
                        FIELD_NAMES[writer->fields][field_at(writer, i % field_count(writer))]);
        put(writer, heading);
    }
    end_line(writer);
    if (writer->layout != TWO_HEADINGS)
        return;
    put(writer, "Date");
    for (size_t asset = 0; asset < ASSETS; asset++)
        put_field_names(writer);
    end_line(writer);
}

static void put_wide(Writer *writer)
{
    put_wide_headings(writer);
    for (size_t row = 0; row < row_count(writer); row++) {
        Timestamp times[2];
        size_t t = period_at(writer, row);
        for (size_t i = 0; i < times_of(writer, t, times); i++) {
            put_date(writer, times[i]);
            for (size_t asset = 0; asset < ASSETS; asset++)
                put_bar(writer, asset, t, times[i]);
            end_line(writer);
        }
    }
}

static void put_turned(Writer *writer)
{
    for (size_t line = 0; line <= ASSETS; line++) {
        put(writer, line == 0 ? "Ticker" : writer->names[line - 1]);
        for (size_t row = 0; row < row_count(writer); row++) {
            Timestamp times[2];
            size_t t = period_at(writer, row);
            for (size_t i = 0; i < times_of(writer, t, times); i++)
                if (line == 0)
                    put_date(writer, times[i]);
                else
                    put_bar(writer, line - 1, t, times[i]);
        }
        end_line(writer);
    }
}

static void put_dated_bar(Writer *writer, size_t asset, size_t row)
{
    size_t t = period_at(writer, row);
    put_date(writer, time_of(writer, asset, t));
    put_bar(writer, asset, t, time_of(writer, asset, t));
}

static void put_long(Writer *writer)
{
    put(writer, "Symbol");
    put(writer, "Date");
    put_field_names(writer);
    end_line(writer);
    for (size_t i = 0; i < ASSETS * row_count(writer); i++) {
        put(writer, writer->names[i % ASSETS]);
        put_dated_bar(writer, i % ASSETS, i / ASSETS);
        end_line(writer);
    }
}

/* Of the assets from `first` to before `end`. One alone has no name over it. */
static void put_blocks(Writer *writer, size_t first, size_t end)
{
    for (size_t line = end - first == 1; line < 2 + row_count(writer); line++) {
        for (size_t asset = first; asset < end; asset++) {
            if (line >= 2) {
                put_dated_bar(writer, asset, line - 2);
            } else if (line == 1) {
                put(writer, "Date");
                put_field_names(writer);
            } else {
                for (size_t i = 0; i <= field_count(writer); i++)
                    put(writer, i == 0 ? writer->names[asset] : "");
            }
        }
        end_line(writer);
    }
}

/* `asset` is for a file in a folder. */
static void write_file(Writer *writer, const char *name, size_t asset)
{
    writer->file = fopen(support_scratch(name).text, "w");
    require(writer->file);
    if (writer->titled)
        fprintf(writer->file, "\"Three trees\" since 2020%s%s", writer->line_end, writer->line_end);
    if (writer->layout == TURNED)
        put_turned(writer);
    else if (writer->layout == LONG)
        put_long(writer);
    else if (writer->layout == BLOCKS)
        put_blocks(writer, 0, ASSETS);
    else if (writer->layout == FOLDER)
        put_blocks(writer, asset, asset + 1);
    else
        put_wide(writer);
    if (writer->second_table) {
        end_line(writer);
        put(writer, "Another table");
        end_line(writer);
        put_blocks(writer, 0, 1);
    }
    require(fclose(writer->file) == 0);
}

static Path write_input(Writer *writer, size_t trial)
{
    char name[128];
    text_format(name, sizeof name, "trial%zu", trial);
    Path path = support_scratch(name);
    if (writer->layout != FOLDER) {
        write_file(writer, name, 0);
        return path;
    }
    require(mkdir(path.text, 0700) == 0);
    for (size_t asset = 0; asset < ASSETS; asset++) {
        text_format(name, sizeof name, "trial%zu/%s.csv", trial, writer->names[asset]);
        write_file(writer, name, asset);
    }
    return path;
}

static double return_of(const Writer *writer, size_t asset, size_t t)
{
    return writer->bars[asset][t][CLOSE] / writer->bars[asset][t - 1][CLOSE] - 1;
}

static double mean_of(const Writer *writer, size_t asset)
{
    double sum = 0;
    for (size_t t = 1; t < PERIODS; t++)
        sum += return_of(writer, asset, t);
    return sum / (PERIODS - 1);
}

static double covariance_of(const Writer *writer, size_t a, size_t b)
{
    double sum = 0;
    for (size_t t = 1; t < PERIODS; t++)
        sum += return_of(writer, a, t) * return_of(writer, b, t);
    return (sum - (PERIODS - 1) * mean_of(writer, a) * mean_of(writer, b)) / (PERIODS - 2);
}

static bool has_the_moments(const Writer *writer, const Market *market)
{
    static const double per_year[] = {[DAILY] = 252, [WEEKLY] = 52, [MONTHLY] = 12};
    size_t places[ASSETS];
    bool right = market->count == ASSETS && market->periods_per_year == per_year[writer->calendar];
    for (size_t a = 0; right && a < ASSETS; a++) {
        places[a] = market_find(market, writer->names[a]);
        right = places[a] < ASSETS && fabs(market->means[places[a]] - mean_of(writer, a)) < 1e-12;
        for (size_t b = 0; right && b <= a; b++)
            right = fabs(market_row(market, places[a])[places[b]] - covariance_of(writer, a, b)) <
                    1e-12;
    }
    return right;
}

static void reads_one_history_however_it_is_written(void **state)
{
    (void)state;
    Writer writer = {0};
    make_history(&writer);
    unsigned short seed[3] = {4, 5, 6};
    size_t failures = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        choose_style(&writer, seed);
        Error error = {.message = "other names, moments or period"};
        Path path = write_input(&writer, trial);
        Instance *instance = loading_try(path.text, "", &error);
        if ((!instance || !has_the_moments(&writer, instance->market)) && failures++ < 10)
            print_error("trial %zu, layout %u, calendar %u, fields %u: %s\n", trial, writer.layout,
                        writer.calendar, writer.fields, error.message);
        instance_free(instance);
    }
    assert_int_equal(failures, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(reads_one_history_however_it_is_written)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
