#include "market/data_warnings.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/repeated_warnings.h"
#include "base/text.h"

enum { FEW_RETURNS = 12, ENOUGH_RETURNS = 60, FEW_ASSETS = 8, MOST_COMPARED = 200 };

typedef struct {
    size_t known;
    size_t first;
    double total_size; /* of the returns, each capped so that a jump cannot hide itself */
} Summary;

static Summary summarise(const double *row, size_t periods)
{
    Summary summary = {0};
    for (size_t t = 0; t < periods; t++) {
        if (isnan(row[t]))
            continue;
        if (summary.known++ == 0)
            summary.first = t;
        summary.total_size += fabs(row[t]) < 0.5 ? fabs(row[t]) : 0.5;
    }
    return summary;
}

/* How many times larger or smaller the price became. */
static double jump_factor(double change)
{
    return change < 0 ? 1 / fmax(1 + change, 1e-12) : 1 + change;
}

static bool is_jump(double change, Summary summary)
{
    if (!(fabs(change) > 0.3))
        return false;
    double usual = (summary.total_size - fmin(fabs(change), 0.5)) / (double)(summary.known - 1);
    double factor = jump_factor(change);
    bool three_for_two = change < 0 && fabs(factor - 1.5) < 0.04;
    return factor > 1.8 ? log(factor) > 5 * usual : three_for_two && usual < 0.025;
}

/* Whether at least half of the other assets went the same way, and a fifth as far. A split moves
 * only one. */
static bool is_shared(const Returns *returns, size_t asset, size_t period)
{
    double own = log1p(fmax(matrix_row(returns->values, asset)[period], -0.999));
    size_t others = 0;
    size_t sharing = 0;
    for (size_t i = 0; i < returns->values.rows; i += 1 + returns->values.rows / MOST_COMPARED) {
        double change = matrix_row(returns->values, i)[period];
        others += i != asset && !isnan(change);
        sharing += i != asset && log1p(change) / own > 0.2;
    }
    return sharing > 0 && 2 * sharing >= others;
}

static void check_jumps(const Returns *returns, size_t asset, Summary summary, size_t *count,
                        Notes *notes)
{
    const double *row = matrix_row(returns->values, asset);
    for (size_t t = 0; t < returns->values.columns; t++) {
        if (!is_jump(row[t], summary) || is_shared(returns, asset, t))
            continue;
        double factor = jump_factor(row[t]);
        char guess[64] = "split, or a wrong figure";
        if (factor < 1.6)
            text_format(guess, sizeof guess, "3-for-2 split");
        else if (factor < 1000 && fabs(factor / round(factor) - 1) < 0.06)
            text_format(guess, sizeof guess, row[t] < 0 ? "%.0f-for-1 split" : "1-for-%.0f split",
                        factor);
        notes_add(notes, repeated_warning_level(count),
                  "%s %s %.0f%% at %s, which looks like an unadjusted %s, but may be a real move",
                  returns->names[asset], row[t] < 0 ? "falls" : "rises", 100 * fabs(row[t]),
                  history_when(returns->timing, returns->times[t]).text, guess);
    }
}

void data_warnings_of_jumps(const Returns *returns, Notes *notes)
{
    size_t jumps = 0;
    for (size_t i = 0; i < returns->values.rows; i++)
        check_jumps(returns, i, summarise(matrix_row(returns->values, i), returns->values.columns),
                    &jumps, notes);
    repeated_warning_total(jumps, "such jumps", notes);
}

void data_warnings_of_lengths(const Returns *returns, Notes *notes)
{
    size_t periods = returns->values.columns;
    size_t short_ones = 0;
    if (periods < FEW_RETURNS)
        notes_add(notes, NOTE_WARNING,
                  "the history is very short: %zu returns say little about risk", periods);
    for (size_t i = 0; i < returns->values.rows; i++) {
        Summary summary = summarise(matrix_row(returns->values, i), periods);
        if (summary.known < ENOUGH_RETURNS ? 2 * summary.known < periods
                                           : 20 * summary.known < periods)
            notes_add(notes, repeated_warning_level(&short_ones),
                      "%s has a very short history: %zu returns of %zu, from %s", returns->names[i],
                      summary.known, periods,
                      history_when(returns->timing, returns->times[summary.first]).text);
    }
    repeated_warning_total(short_ones, "short histories", notes);
}

static bool is_named_as_index(const char *name)
{
    static const char *const names[] = {"index",  "benchmark", "market",   "mkt",     "mkt-rf",
                                        "spx",    "sp500",     "s&p500",   "s&p 500", "djia",
                                        "dax",    "ftse",      "ftse 100", "hsi",     "nikkei",
                                        "nasdaq", "ndx",       "spx index"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcasecmp(name, names[i]) == 0)
            return true;
    return name[0] == '^';
}

/* The share of an asset's variance that the equally weighted rest does not explain. */
static double unexplained(const Market *market, size_t asset, double total)
{
    double own = market_row(market, asset)[asset];
    double with_rest = -own;
    for (size_t j = 0; j < market->count; j++)
        with_rest += market_row(market, asset)[j];
    double rest = total - 2 * with_rest - own;
    return with_rest > 0 && own * rest > 0 ? 1 - with_rest * with_rest / (own * rest) : 1;
}

/* The one asset that follows the average of the others far more closely than any of them does. */
static size_t find_index(const Market *market)
{
    size_t n = market->count;
    double total = 0;
    for (size_t i = 0; i < n * n; i++)
        total += market->covariance[i];
    size_t closest = n;
    double least = 1;
    double second = 1;
    for (size_t i = 0; i < n; i++) {
        double share = unexplained(market, i, total);
        second = fmin(second, fmax(share, least));
        if (share < least) {
            least = share;
            closest = i;
        }
    }
    return n >= FEW_ASSETS && least < 0.2 && least < 0.4 * second ? closest : n;
}

/* pandas renames a repeated column to "A.1", which hides it from the reader. */
static void check_duplicates(const Market *market, Notes *notes)
{
    size_t count = 0;
    for (size_t i = 0; i < market->count; i++) {
        const double *row = market_row(market, i);
        size_t j = 0;
        while (j < i && !(row[j] == row[i] && market->means[j] == market->means[i] &&
                          market_row(market, j)[j] == row[i]))
            j++;
        if (j < i && row[i] > 0)
            notes_add(notes, repeated_warning_level(&count), "%s has the same returns as %s",
                      market->names[i], market->names[j]);
    }
    repeated_warning_total(count, "such twins", notes);
}

void data_warnings_of_market(const Market *market, Notes *notes)
{
    size_t index = market->benchmark ? market->count : find_index(market);
    size_t count = 0;
    for (size_t i = 0; i < market->count; i++) {
        const char *name = market->names[i];
        if (i == index || (market->count > 1 && is_named_as_index(name)))
            notes_add(notes, repeated_warning_level(&count),
                      "%s looks like the index itself, by %s; it is kept as an asset unless "
                      "--benchmark or --exclude names it",
                      name, i == index ? "how it follows the others" : "its name");
        if (market_row(market, i)[i] == 0)
            notes_add(notes, NOTE_FACT, "%s %s", name,
                      market->benchmark ? "moves exactly with the benchmark"
                                        : "has no risk, like cash");
    }
    repeated_warning_total(count, "indices", notes);
    check_duplicates(market, notes);
}
