#include "io/table/history/prices_or_returns.h"

#include <math.h>

#include "base/memory.h"
#include "base/repeated_warnings.h"

enum { ENOUGH_TO_JUDGE = 20, MOST_MONTHS = 600 };

/* No ordinary asset has a yearly deviation of 200%, and even bonds reach that if percentages are
 * taken for fractions. From 100% a warning will do. */
static const double IMPLAUSIBLE_RISK = 2;
static const double DOUBTFUL_RISK = 1;

#define ASK_KIND "say --kind prices or --kind returns"
#define ASK_UNIT "say --percent, or --unit fraction if 1 means 100%%"

typedef struct {
    double mean, deviation;
    double
        step_ratio; /* von Neumann's ratio: 2 if each figure is drawn afresh, near 0 for a walk */
} Spread;

/* Shares of all the figures, of the steps between positive figures, or of the series. */
typedef struct {
    double negative, zero, large, near_one, percent, currency;
    double smooth;
    double headed_prices, headed_returns;
    double step_ratio; /* NaN if the series are too short to tell */
    bool rebased;      /* all start from 1 */
} Shares;

static Spread spread_of(const Series *series)
{
    double sum = 0;
    double squares = 0;
    double steps = 0;
    double count = (double)size_max(series->count, 1);
    for (size_t t = 0; t < series->count; t++)
        sum += series->items[t].value;
    for (size_t t = 0; t < series->count; t++) {
        double value = series->items[t].value;
        double step = t > 0 ? value - series->items[t - 1].value : 0;
        squares += (value - sum / count) * (value - sum / count);
        steps += step * step;
    }
    return (Spread){sum / count, sqrt(squares / count), steps > 0 ? steps / squares : NAN};
}

static void count_figures(const Series *series, Shares *shares, double *steps)
{
    for (size_t t = 0; t < series->count; t++) {
        double value = series->items[t].value;
        double last = t > 0 ? series->items[t - 1].value : 0;
        shares->negative += value < 0;
        shares->zero += value == 0;
        shares->large += value >= 1;
        shares->near_one += value > 0.7 && value < 1.4;
        *steps += value > 0 && last > 0;
        shares->smooth += value > 0 && 2 * value < 3 * last && 2 * last < 3 * value;
    }
}

static Shares shares_of(const RawHistory *raw)
{
    const History *history = &raw->history;
    Shares shares = {.rebased = true};
    double figures = 0;
    double steps = 0;
    double judged = 0;
    for (size_t i = 0; i < history->count; i++) {
        const Series *series = &history->series[i];
        const Notation *notation = &raw->notations[i];
        count_figures(series, &shares, &steps);
        figures += (double)series->count;
        shares.percent += (double)notation->percents;
        shares.currency += (double)notation->currencies;
        shares.headed_prices += notation->role >= ROLE_PRICE && notation->role <= ROLE_ADJUSTED;
        shares.headed_returns += notation->role == ROLE_RETURN;
        shares.rebased &= series->count == 0 || series->items[0].value == 1;
        double step_ratio = series->count >= ENOUGH_TO_JUDGE ? spread_of(series).step_ratio : NAN;
        shares.step_ratio += isnan(step_ratio) ? 0 : step_ratio;
        judged += !isnan(step_ratio);
    }
    double *const parts[] = {&shares.negative, &shares.zero,    &shares.large,
                             &shares.near_one, &shares.percent, &shares.currency};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        *parts[i] /= fmax(figures, 1);
    shares.smooth /= fmax(steps, 1);
    shares.headed_prices /= (double)history->count;
    shares.headed_returns /= (double)history->count;
    shares.step_ratio = judged > 0 ? shares.step_ratio / judged : NAN;
    return shares;
}

static DataKind kind_of_positive(Shares shares, const char **doubt)
{
    bool persistent = shares.step_ratio < 0.8;
    if (shares.near_one > 0.99 && !persistent && !shares.rebased) {
        *doubt = "the figures stay near 1, so they may be prices or 1 plus the return; say --kind "
                 "prices or --kind gross-returns";
        return KIND_AUTO;
    }
    bool independent = shares.step_ratio > 1.2 && shares.smooth < 0.9;
    return shares.smooth >= 0.6 && !independent && (shares.large > 0 || persistent) ? KIND_PRICES
                                                                                    : KIND_AUTO;
}

/* A few figures below 0 among prices are faults, and headings can outlive what they described. */
static DataKind guess_kind(Shares shares, const char **doubt)
{
    *doubt = "it is unclear whether these are prices or returns; " ASK_KIND;
    bool like_prices = shares.smooth >= 0.8 && (shares.large > 0.5 || shares.negative < 0.05);
    if (shares.currency > 0)
        return KIND_PRICES;
    if (shares.percent > 0.5 * (1 - shares.zero) || (shares.negative >= 0.05 && !like_prices)) {
        if (!(shares.step_ratio < 0.25))
            return KIND_RETURNS;
        *doubt = "each figure builds on the last, as cumulative returns do; add 1 to make them "
                 "prices, or say --kind returns if each is for one period";
        return KIND_AUTO;
    }
    if (shares.headed_prices > 0.5)
        return KIND_PRICES;
    if (shares.headed_returns > 0.5 && shares.near_one < 0.99)
        return KIND_RETURNS;
    if (shares.negative > 0)
        return like_prices ? KIND_PRICES : KIND_AUTO;
    return kind_of_positive(shares, doubt);
}

/* The cell of that kind on the earliest line, or NULL. */
static const ExampleCell *first_cell(const RawHistory *raw, ExampleKind kind)
{
    const ExampleCell *first = NULL;
    for (size_t i = 0; i < raw->history.count; i++) {
        const ExampleCell *own = &raw->notations[i].first[kind];
        if (own->place.line > 0 && (!first || own->place.line < first->place.line))
            first = own;
    }
    return first;
}

static size_t count_negative(const Series *series)
{
    size_t count = 0;
    for (size_t t = 0; t < series->count; t++)
        count += series->items[t].value < 0;
    return count;
}

/* One figure below 0, or a few among many, is a fault in prices. */
static bool looks_like_returns(const RawHistory *raw, size_t index)
{
    const Series *series = &raw->history.series[index];
    size_t negative = count_negative(series);
    return 2 * raw->notations[index].percents > series->count ||
           (negative >= 2 && 5 * negative >= series->count);
}

static bool looks_like_prices(const RawHistory *raw, size_t index)
{
    const Notation *notation = &raw->notations[index];
    return notation->first[NOT_POSITIVE].place.line == 0 && notation->percents == 0 &&
           spread_of(&raw->history.series[index]).mean > 0.9;
}

/* A price with its change beside it is neither kind as a whole, so no answer to --kind would do. */
static bool check_one_kind(const RawHistory *raw, Error *error)
{
    size_t counts[2] = {0, 0}; /* of prices, and of returns */
    size_t firsts[2] = {0, 0};
    for (size_t i = 0; i < raw->history.count; i++) {
        bool returns = looks_like_returns(raw, i);
        if ((returns || looks_like_prices(raw, i)) && counts[returns]++ == 0)
            firsts[returns] = i;
    }
    if (counts[0] == 0 || counts[1] == 0 || counts[1] > 2 * counts[0])
        return true;
    const char *prices = raw->history.series[firsts[0]].name;
    const char *returns = raw->history.series[firsts[1]].name;
    const ExampleCell *cells = raw->notations[firsts[1]].first;
    Place place = cells[cells[WITH_PERCENT].place.line > 0 ? WITH_PERCENT : NOT_POSITIVE].place;
    if (counts[0] == 1 && raw->notations[firsts[0]].named_by_heading)
        return place_fail(place, error,
                          "%.80s holds changes or returns, but %.80s holds prices; to use those "
                          "alone, say --column '%.80s'",
                          returns, prices, prices);
    return place_fail(
        place, error,
        "%.80s holds changes or returns, but %.80s holds prices; remove the one kind or the other",
        returns, prices);
}

static bool check_positive(const RawHistory *raw, const char *what, Error *error)
{
    const ExampleCell *cell = first_cell(raw, NOT_POSITIVE);
    if (!cell)
        return true;
    const char *name = raw->history.series[cell->series].name;
    if (cell->value == 0)
        return place_fail(cell->place, error,
                          "the %s of %.80s is zero; leave the cell empty if it is unknown", what,
                          name);
    return place_fail(cell->place, error, "the %s of %.80s is negative (%g); %s", what, name,
                      cell->value,
                      looks_like_returns(raw, cell->series)
                          ? "if these are returns, say --kind returns"
                          : "correct this cell, or leave it empty if it is unknown");
}

static bool check_prices(const RawHistory *raw, Reading reading, Error *error)
{
    const ExampleCell *cell = first_cell(raw, WITH_PERCENT);
    if (cell && reading.options->kind == KIND_AUTO)
        return place_fail(cell->place, error, "%.80s has a percentage among prices",
                          raw->history.series[cell->series].name);
    if (raw->history.timing == TIMING_LINES && !reading.options->newest_first)
        notes_add(reading.notes, NOTE_WARNING,
                  "there are no dates, so the first row is taken as the oldest; if it is not, say "
                  "--newest-first");
    return check_positive(raw, "price", error);
}

static void make_returns_simple(History *history, DataKind kind)
{
    for (size_t i = 0; kind != KIND_RETURNS && i < history->count; i++) {
        for (size_t t = 0; t < history->series[i].count; t++) {
            double *value = &history->series[i].items[t].value;
            *value = kind == KIND_LOG_RETURNS ? expm1(*value) : *value - 1;
        }
    }
}

static bool periods_a_year(const History *history, double *periods, Error *error)
{
    const Series *longest = &history->series[0];
    for (size_t i = 0; i < history->count; i++)
        if (history->series[i].count > longest->count)
            longest = &history->series[i];
    Period period = {0};
    bool known = history->timing != TIMING_DATES || history_period(longest, &period);
    double undated = longest->count > MOST_MONTHS ? 52 : 12;
    *periods = period.per_year > 0 ? fmin(period.per_year, 365) : undated;
    return known || error_no_memory(error);
}

static bool is_implausible(const Series *series, double periods)
{
    Spread spread = spread_of(series);
    return spread.deviation * sqrt(periods) > IMPLAUSIBLE_RISK ||
           (spread.mean * periods > IMPLAUSIBLE_RISK && spread.mean > 2 * spread.deviation &&
            spread.mean > 0.1);
}

/* Signs on some figures only, or a heading that promises them. */
static bool check_signs(const RawHistory *raw, Error *error)
{
    const ExampleCell *bare = first_cell(raw, WITHOUT_PERCENT);
    if (bare && first_cell(raw, WITH_PERCENT))
        return place_ask(bare->place, "unit", error,
                         "%g has no percent sign, but other returns do; " ASK_UNIT, bare->value);
    if (bare && raw->notations[bare->series].percent_heading)
        return place_ask(bare->place, "unit", error,
                         "the heading speaks of percent, but %g has no sign; " ASK_UNIT,
                         bare->value);
    return true;
}

static bool check_scale(const RawHistory *raw, const char *path, Reading reading, Error *error)
{
    const History *history = &raw->history;
    double periods = 0;
    if (!periods_a_year(history, &periods, error))
        return false;
    size_t too_large = 0;
    size_t bare = 0;
    size_t doubtful = 0;
    for (size_t i = 0; i < history->count; i++) {
        const Series *series = &history->series[i];
        if (raw->notations[i].first[WITHOUT_PERCENT].place.line == 0)
            continue;
        bare++;
        doubtful += spread_of(series).deviation * sqrt(periods) > DOUBTFUL_RISK;
        if (is_implausible(series, periods))
            notes_add(reading.notes, repeated_warning_level(&too_large),
                      "the returns of %s are implausibly large; are they in percent, or prices?",
                      series->name);
    }
    repeated_warning_total(too_large, "such assets", reading.notes);
    if (too_large == 0 && 2 * doubtful > bare && reading.options->unit == UNIT_AUTO)
        notes_add(reading.notes, NOTE_WARNING,
                  "most returns vary by over 100%% a year; if they are in percent, say --percent");
    if (too_large == 0 || 3 * too_large < bare || reading.options->unit != UNIT_AUTO)
        return true;
    error_format(error, ERROR_FAILURE,
                 "%s: the returns are so large that they look like percentages; " ASK_UNIT, path);
    return read_options_ask("unit", error);
}

/* A column of levels, such as an index, beside columns of returns. */
static bool check_no_prices(const RawHistory *raw, Error *error)
{
    for (size_t i = 0; i < raw->history.count; i++)
        if (looks_like_prices(raw, i))
            return place_ask(
                raw->notations[i].first[WITHOUT_PERCENT].place, "kind", error,
                "%.80s looks like prices among returns; remove it, or say --kind returns",
                raw->history.series[i].name);
    return true;
}

static bool check_returns(const RawHistory *raw, const char *path, Reading reading, Error *error)
{
    const ReadOptions *options = reading.options;
    bool unsure = options->unit == UNIT_AUTO;
    if ((unsure && !check_signs(raw, error)) || !check_scale(raw, path, reading, error) ||
        (options->kind == KIND_AUTO && !check_no_prices(raw, error)))
        return false;
    const ExampleCell *cell = first_cell(raw, BELOW_MINUS_ONE);
    if (!cell || options->kind == KIND_LOG_RETURNS)
        return true;
    unsure &= raw->notations[cell->series].percents == 0;
    (void)place_fail(cell->place, error, "a return of %g%% loses more than everything%s",
                     100 * cell->value,
                     unsure ? "; if the returns are in percent, say --percent" : "");
    return unsure && read_options_ask("unit", error);
}

bool prices_or_returns_decide(RawHistory *raw, const char *path, Reading reading, Error *error)
{
    static const char *const words[] = {"", "prices", "returns", "log returns, made simple",
                                        "gross returns, made simple"};
    const ReadOptions *options = reading.options;
    DataKind kind = options->kind;
    const char *doubt = NULL;
    if (kind <= KIND_PRICES && options->unit == UNIT_AUTO && !check_one_kind(raw, error))
        return false;
    if (kind == KIND_AUTO)
        kind = options->unit != UNIT_AUTO ? KIND_RETURNS : guess_kind(shares_of(raw), &doubt);
    if (kind == KIND_AUTO) {
        error_format(error, ERROR_FAILURE, "%s: %s", path, doubt);
        return read_options_ask("kind", error);
    }
    raw->history.prices = kind == KIND_PRICES;
    bool percent = options->unit == UNIT_PERCENT || raw->notations[0].percents > 0;
    notes_add(reading.notes, NOTE_FACT, "figures: %s%s", words[kind],
              percent && kind != KIND_PRICES ? ", in percent" : "");
    if (kind == KIND_PRICES)
        return check_prices(raw, reading, error);
    if (kind == KIND_GROSS_RETURNS && !check_positive(raw, "gross return", error))
        return false;
    make_returns_simple(&raw->history, kind);
    if (raw->missing_codes > 0)
        notes_add(reading.notes, NOTE_WARNING,
                  "%s were taken to mean a missing return (cells: %zu)", raw->code_words,
                  raw->missing_codes);
    return check_returns(raw, path, reading, error);
}
