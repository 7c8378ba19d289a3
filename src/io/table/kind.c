#include "io/table/kind.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/repeated_warnings.h"

enum { ENOUGH_TO_JUDGE = 20, MOST_MONTHS = 600 };

/* No ordinary asset has a yearly deviation of 200%, and even bonds reach that if percentages are
 * taken for fractions. From 100% a warning will do. */
static const double INCREDIBLE_RISK = 2;
static const double DOUBTFUL_RISK = 1;

#define ASK_KIND "say --kind prices or --kind returns"
#define ASK_UNIT "say --percent, or --unit fraction if 1 means 100%%"

typedef struct {
    double mean, deviation;
    double jitter; /* 2 if each figure is drawn afresh, near 0 if it builds on the last */
} Spread;

/* Shares of all the figures, of the steps from one positive figure to the next, or of the series.
 */
typedef struct {
    double negative, zero, large, near_one, percent, currency;
    double smooth;
    double headed_prices, headed_returns;
    double jitter; /* NaN if the series are too short to tell */
    bool rebased;  /* all start from 1 */
} Traits;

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

static void count_figures(const Series *series, Traits *traits, double *steps)
{
    for (size_t t = 0; t < series->count; t++) {
        double value = series->items[t].value;
        double last = t > 0 ? series->items[t - 1].value : 0;
        traits->negative += value < 0;
        traits->zero += value == 0;
        traits->large += value >= 1;
        traits->near_one += value > 0.7 && value < 1.4;
        *steps += value > 0 && last > 0;
        traits->smooth += value > 0 && 2 * value < 3 * last && 2 * last < 3 * value;
    }
}

static Traits traits_of(const Ledger *ledger)
{
    const History *history = &ledger->history;
    Traits traits = {.rebased = true};
    double figures = 0;
    double steps = 0;
    double judged = 0;
    for (size_t i = 0; i < history->count; i++) {
        const Series *series = &history->series[i];
        const Provenance *provenance = &ledger->provenances[i];
        count_figures(series, &traits, &steps);
        figures += (double)series->count;
        traits.percent += (double)provenance->percents;
        traits.currency += (double)provenance->currencies;
        traits.headed_prices += provenance->role >= ROLE_PRICE && provenance->role <= ROLE_ADJUSTED;
        traits.headed_returns += provenance->role == ROLE_RETURN;
        traits.rebased &= series->count == 0 || series->items[0].value == 1;
        double jitter = series->count >= ENOUGH_TO_JUDGE ? spread_of(series).jitter : NAN;
        traits.jitter += isnan(jitter) ? 0 : jitter;
        judged += !isnan(jitter);
    }
    double *const shares[] = {&traits.negative, &traits.zero,    &traits.large,
                              &traits.near_one, &traits.percent, &traits.currency};
    for (size_t i = 0; i < COUNT_OF(shares); i++)
        *shares[i] /= fmax(figures, 1);
    traits.smooth /= fmax(steps, 1);
    traits.headed_prices /= (double)history->count;
    traits.headed_returns /= (double)history->count;
    traits.jitter = judged > 0 ? traits.jitter / judged : NAN;
    return traits;
}

static DataKind kind_of_positive(Traits traits, const char **doubt)
{
    bool persistent = traits.jitter < 0.8;
    if (traits.near_one > 0.99 && !persistent && !traits.rebased) {
        *doubt = "the figures stay near 1, so they may be prices or 1 plus the return; say --kind "
                 "prices or --kind gross-returns";
        return KIND_AUTO;
    }
    bool restless = traits.jitter > 1.2 && traits.smooth < 0.9;
    return traits.smooth >= 0.6 && !restless && (traits.large > 0 || persistent) ? KIND_PRICES
                                                                                 : KIND_AUTO;
}

/* A few figures below 0 among prices are faults, and headings can outlive what they described. */
static DataKind guess_kind(Traits traits, const char **doubt)
{
    *doubt = "it is unclear whether these are prices or returns; " ASK_KIND;
    bool like_prices = traits.smooth >= 0.8 && (traits.large > 0.5 || traits.negative < 0.05);
    if (traits.currency > 0)
        return KIND_PRICES;
    if (traits.percent > 0.5 * (1 - traits.zero) || (traits.negative >= 0.05 && !like_prices)) {
        if (!(traits.jitter < 0.25))
            return KIND_RETURNS;
        *doubt = "each figure builds on the last, as cumulative returns do; add 1 to make them "
                 "prices, or say --kind returns if each is for one period";
        return KIND_AUTO;
    }
    if (traits.headed_prices > 0.5)
        return KIND_PRICES;
    if (traits.headed_returns > 0.5 && traits.near_one < 0.99)
        return KIND_RETURNS;
    if (traits.negative > 0)
        return like_prices ? KIND_PRICES : KIND_AUTO;
    return kind_of_positive(traits, doubt);
}

static bool blame(const Provenance *provenance, Witness witness, Error *error)
{
    source_blame(provenance->path, witness.place.line, witness.place.column, error);
    return false;
}

/* The series whose witness at `offset` in its provenance comes first in the file, or the count. */
static size_t earliest(const Ledger *ledger, size_t offset, Witness *witness)
{
    size_t found = ledger->history.count;
    for (size_t i = 0; i < ledger->history.count; i++) {
        const Witness *own = (const Witness *)((const char *)&ledger->provenances[i] + offset);
        if (own->place.line > 0 &&
            (found == ledger->history.count || own->place.line < witness->place.line)) {
            found = i;
            *witness = *own;
        }
    }
    return found;
}

static bool check_positive(const Ledger *ledger, const char *what, Error *error)
{
    Witness witness = {0};
    size_t i = earliest(ledger, offsetof(Provenance, first_not_positive), &witness);
    if (i == ledger->history.count)
        return true;
    const char *name = ledger->history.series[i].name;
    if (witness.value == 0)
        error_format(error, ERROR_FAILURE,
                     "the %s of %.80s is zero; leave the cell empty if it is unknown", what, name);
    else
        error_format(error, ERROR_FAILURE,
                     "the %s of %.80s is negative (%g); if these are returns, say --kind returns",
                     what, name, witness.value);
    return blame(&ledger->provenances[i], witness, error);
}

static bool check_prices(const Ledger *ledger, Reading reading, Error *error)
{
    Witness witness = {0};
    size_t i = earliest(ledger, offsetof(Provenance, first_percent), &witness);
    if (i < ledger->history.count && reading.options->kind == KIND_AUTO) {
        error_format(error, ERROR_FAILURE, "%.80s has a percentage among prices",
                     ledger->history.series[i].name);
        return blame(&ledger->provenances[i], witness, error);
    }
    if (ledger->history.timing == TIMING_LINES && !reading.options->newest_first)
        notes_add(reading.notes, NOTE_WARNING,
                  "there are no dates, so the first row is taken as the oldest; if it is not, say "
                  "--newest-first");
    return check_positive(ledger, "price", error);
}

static void convert_returns(Ledger *ledger, DataKind kind, Notes *notes)
{
    size_t sentinels = 0;
    for (size_t i = 0; i < ledger->history.count; i++) {
        Series *series = &ledger->history.series[i];
        size_t kept = 0;
        for (size_t t = 0; t < series->count; t++) {
            Observation observation = series->items[t];
            if (ledger_is_sentinel(observation.value))
                continue;
            if (kind != KIND_RETURNS)
                observation.value =
                    kind == KIND_LOG_RETURNS ? expm1(observation.value) : observation.value - 1;
            series->items[kept++] = observation;
        }
        sentinels += series->count - kept;
        series->count = kept;
    }
    if (sentinels > 0)
        notes_add(notes, NOTE_WARNING,
                  "-99.99 and -999 were taken to mean a missing return (cells: %zu)", sentinels);
}

static bool periods_a_year(const History *history, double *periods, Error *error)
{
    const Series *longest = &history->series[0];
    for (size_t i = 0; i < history->count; i++)
        if (history->series[i].count > longest->count)
            longest = &history->series[i];
    Timestamp *times = memory_array(longest->count, sizeof(Timestamp));
    for (size_t t = 0; times && t < longest->count; t++)
        times[t] = longest->items[t].time;
    Period period = {0};
    bool known = times && (history->timing != TIMING_DATES ||
                           calendar_period(times, longest->count, &period));
    free(times);
    double undated = longest->count > MOST_MONTHS ? 52 : 12;
    *periods = period.per_year > 0 ? fmin(period.per_year, 365) : undated;
    return known || error_no_memory(error);
}

static bool is_incredible(const Series *series, double periods)
{
    Spread spread = spread_of(series);
    return spread.deviation * sqrt(periods) > INCREDIBLE_RISK ||
           (spread.mean * periods > INCREDIBLE_RISK && spread.mean > 2 * spread.deviation &&
            spread.mean > 0.1);
}

static bool ask_unit(const Provenance *provenance, Witness witness, Error *error)
{
    blame(provenance, witness, error);
    return read_options_ask("unit", error);
}

/* Signs on some figures only, or a heading that promises them. */
static bool check_signs(const Ledger *ledger, Error *error)
{
    Witness bare = {0};
    Witness with_sign = {0};
    size_t count = ledger->history.count;
    size_t i = earliest(ledger, offsetof(Provenance, first_bare), &bare);
    if (i == count)
        return true;
    if (earliest(ledger, offsetof(Provenance, first_percent), &with_sign) < count)
        error_format(error, ERROR_FAILURE,
                     "%g has no percent sign, but other returns do; " ASK_UNIT, bare.value);
    else if (ledger->provenances[i].percent_heading)
        error_format(error, ERROR_FAILURE,
                     "the heading speaks of percent, but %g has no sign; " ASK_UNIT, bare.value);
    else
        return true;
    return ask_unit(&ledger->provenances[i], bare, error);
}

static bool check_scale(const Ledger *ledger, const char *path, Reading reading, Error *error)
{
    const History *history = &ledger->history;
    double periods = 0;
    if (!periods_a_year(history, &periods, error))
        return false;
    size_t tally = 0;
    size_t bare = 0;
    size_t doubtful = 0;
    for (size_t i = 0; i < history->count; i++) {
        const Series *series = &history->series[i];
        const Provenance *provenance = &ledger->provenances[i];
        if (provenance->first_bare.place.line == 0)
            continue;
        bare++;
        doubtful += spread_of(series).deviation * sqrt(periods) > DOUBTFUL_RISK;
        if (is_incredible(series, periods))
            notes_add(reading.notes, repeated_warning_level(&tally),
                      "the returns of %s are implausibly large; are they in percent, or prices?",
                      series->name);
    }
    repeated_warning_total(tally, "such assets", reading.notes);
    if (tally == 0 && 2 * doubtful > bare && reading.options->unit == UNIT_AUTO)
        notes_add(reading.notes, NOTE_WARNING,
                  "most returns vary by over 100%% a year; if they are in percent, say --percent");
    if (tally == 0 || 3 * tally < bare || reading.options->unit != UNIT_AUTO)
        return true;
    error_format(error, ERROR_FAILURE,
                 "%s: the returns are so large that they look like percentages; " ASK_UNIT, path);
    return read_options_ask("unit", error);
}

/* A column of levels, such as an index, beside columns of returns. */
static bool check_no_prices(const Ledger *ledger, Error *error)
{
    for (size_t i = 0; i < ledger->history.count; i++) {
        const Provenance *provenance = &ledger->provenances[i];
        Spread spread = spread_of(&ledger->history.series[i]);
        if (provenance->first_not_positive.place.line > 0 || provenance->percents > 0 ||
            !(spread.mean > 0.9))
            continue;
        error_format(error, ERROR_FAILURE,
                     "%.80s looks like prices among returns; remove it, or say --kind returns",
                     ledger->history.series[i].name);
        blame(provenance, provenance->first_bare, error);
        return read_options_ask("kind", error);
    }
    return true;
}

static bool check_returns(const Ledger *ledger, const char *path, Reading reading, Error *error)
{
    const ReadOptions *options = reading.options;
    bool unsure = options->unit == UNIT_AUTO;
    if ((unsure && !check_signs(ledger, error)) || !check_scale(ledger, path, reading, error) ||
        (options->kind == KIND_AUTO && !check_no_prices(ledger, error)))
        return false;
    Witness witness = {0};
    size_t i = earliest(ledger, offsetof(Provenance, first_below_minus_one), &witness);
    if (i == ledger->history.count || options->kind == KIND_LOG_RETURNS)
        return true;
    const Provenance *provenance = &ledger->provenances[i];
    unsure &= provenance->percents == 0;
    error_format(error, ERROR_FAILURE, "a return of %g%% loses more than everything%s",
                 100 * witness.value,
                 unsure ? "; if the returns are in percent, say --percent" : "");
    return unsure ? ask_unit(provenance, witness, error) : blame(provenance, witness, error);
}

bool kind_settle(Ledger *ledger, const char *path, Reading reading, Error *error)
{
    static const char *const words[] = {"", "prices", "returns", "log returns, made simple",
                                        "gross returns, made simple"};
    const ReadOptions *options = reading.options;
    DataKind kind = options->kind;
    const char *doubt = NULL;
    if (kind == KIND_AUTO)
        kind = options->unit != UNIT_AUTO ? KIND_RETURNS : guess_kind(traits_of(ledger), &doubt);
    if (kind == KIND_AUTO) {
        error_format(error, ERROR_FAILURE, "%s: %s", path, doubt);
        return read_options_ask("kind", error);
    }
    ledger->history.prices = kind == KIND_PRICES;
    bool percent = options->unit == UNIT_PERCENT || ledger->provenances[0].percents > 0;
    notes_add(reading.notes, NOTE_FACT, "figures: %s%s", words[kind],
              percent && kind != KIND_PRICES ? ", in percent" : "");
    if (kind == KIND_PRICES)
        return check_prices(ledger, reading, error);
    if (kind == KIND_GROSS_RETURNS && !check_positive(ledger, "gross return", error))
        return false;
    convert_returns(ledger, kind, reading.notes);
    return check_returns(ledger, path, reading, error);
}
