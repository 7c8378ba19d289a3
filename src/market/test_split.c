#include "market/test_split.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/repeated_warnings.h"
#include "base/text.h"

bool test_split(Returns *returns, Timestamp from, Error *error)
{
    size_t periods = returns->values.columns;
    size_t before = 0;
    while (before < periods && returns->times[before] < from)
        before++;
    size_t fewest = before < 2 ? before : periods - before;
    if (fewest < 2)
        return error_set(error,
                         "--test-from leaves %zu return%s to %s, too few; they run from %s to %s",
                         fewest, text_plural(fewest), before < 2 ? "estimate from" : "test on",
                         history_when(returns->timing, returns->times[0]).text,
                         history_when(returns->timing, returns->times[periods - 1]).text);
    returns->values.columns = before;
    returns->test_periods = periods - before;
    return true;
}

/* Returns how many were missing. */
static size_t copy_row(double *copy, const double *row, size_t periods)
{
    size_t missing = 0;
    for (size_t t = 0; t < periods; t++) {
        missing += isnan(row[t]) != 0;
        copy[t] = isnan(row[t]) ? 0 : row[t];
    }
    return missing;
}

bool test_split_copy(TestPeriod *test, const Returns *returns, Notes *notes, Error *error)
{
    size_t first = returns->values.columns;
    size_t periods = returns->test_periods;
    if (!test_period_create(test, returns->values.rows, periods, returns->benchmark != NULL))
        return error_no_memory(error);
    memcpy(test->dates, returns->times + first - 1, (periods + 1) * sizeof(Timestamp));
    if (returns->benchmark)
        copy_row(test->benchmark, returns->benchmark + first, periods);
    notes_add(notes, NOTE_FACT,
              "test period: %s returns, from %s to %s; the estimates use the %s before",
              number_grouped(periods).text, history_when(returns->timing, test->dates[1]).text,
              history_when(returns->timing, test->dates[periods]).text, number_grouped(first).text);
    size_t incomplete = 0;
    for (size_t i = 0; i < test->assets; i++) {
        size_t missing =
            copy_row(test_period_row(test, i), matrix_row(returns->values, i) + first, periods);
        if (missing > 0)
            notes_add(
                notes, repeated_warning_level(&incomplete),
                "%s lacks %zu of the %zu test returns; its weight is then held as cash, at 0%%",
                returns->names[i], missing, periods);
    }
    repeated_warning_total(incomplete, "assets lack test returns", notes);
    return true;
}
