#include "market/common_period.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "market/period_alignment.h"
#include "market/trading_days.h"

typedef struct {
    Period *periods; /* of each series, within the range */
    Period coarsest; /* of the steady ones; without a length if there is none */
    size_t coarse;   /* a series that has it */
    size_t fine;     /* one with a shorter period, or the count */
    bool intraday;   /* some series is */
} Survey;

static bool is_finer(Period period, Period than)
{
    return period.steady ? period.length < than.length
                         : period.intraday && than.length >= CALENDAR_DAY;
}

static bool survey_periods(Survey *survey, const History *history, DateRange range)
{
    *survey = (Survey){.periods = memory_array(history->count, sizeof(Period))};
    if (!survey->periods)
        return false;
    for (size_t i = 0; i < history->count; i++) {
        Series part = history_within(&history->series[i], range);
        Period *period = &survey->periods[i];
        if (!history_recent_period(&part, period))
            return false;
        survey->intraday |= period->intraday;
        if (period->steady && period->length > survey->coarsest.length) {
            survey->coarsest = *period;
            survey->coarse = i;
        }
    }
    while (survey->fine < history->count &&
           !is_finer(survey->periods[survey->fine], survey->coarsest))
        survey->fine++;
    return true;
}

/* From the first to the last date of the finer series, or of those with the coarsest period. */
static DateRange extent(const Survey *survey, const History *history, DateRange range, bool finer)
{
    DateRange extent = {INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < history->count; i++) {
        Period period = survey->periods[i];
        Series part = history_within(&history->series[i], range);
        if (part.count == 0 || !(finer ? is_finer(period, survey->coarsest)
                                       : period.steady && !is_finer(period, survey->coarsest)))
            continue;
        if (part.items[0].time < extent.first)
            extent.first = part.items[0].time;
        if (part.items[part.count - 1].time > extent.last)
            extent.last = part.items[part.count - 1].time;
    }
    return extent;
}

/* "weekly", or "every 5 min". */
static TimestampText period_text(Period period)
{
    TimestampText text = {""};
    if (period.intraday && period.steady)
        text_format(text.text, sizeof text.text, "every %g min", (double)period.length / 60);
    else
        text_format(text.text, sizeof text.text, "%s", period.name);
    return text;
}

static bool check_overlap(const Survey *survey, const History *history, DateRange range,
                          Error *error)
{
    DateRange fine = extent(survey, history, range, true);
    DateRange coarse = extent(survey, history, range, false);
    Timestamp first = fine.first > coarse.first ? fine.first : coarse.first;
    Timestamp last = fine.last < coarse.last ? fine.last : coarse.last;
    return last - first >= survey->coarsest.length ||
           error_set(error,
                     "the periods differ and the dates do not overlap: %.80s is %s, and such data "
                     "run from %s to %s; %.80s is %s, and such data run from %s to %s",
                     history->series[survey->coarse].name, period_text(survey->coarsest).text,
                     calendar_text(coarse.first).text, calendar_text(coarse.last).text,
                     history->series[survey->fine].name,
                     period_text(survey->periods[survey->fine]).text,
                     calendar_text(fine.first).text, calendar_text(fine.last).text);
}

static void note_mixed_periods(const Survey *survey, const History *history, Notes *notes)
{
    AssetTally coarse = {0};
    for (size_t i = 0; i < history->count; i++)
        if (survey->periods[i].steady && survey->periods[i].length == survey->coarsest.length)
            asset_tally_add(&coarse, &history->series[i]);
    notes_add(notes, NOTE_WARNING,
              "the periods differ: %s is %s, but %s %s %s; all were brought to the longer one",
              history->series[survey->fine].name, period_text(survey->periods[survey->fine]).text,
              asset_tally_text(coarse).text, coarse.count > 1 ? "are" : "is",
              period_text(survey->coarsest).text);
}

/* Markets that close at different hours then line up. */
static void round_to_days(const Survey *survey, History *history, Notes *notes)
{
    PeriodDates days = {.period = calendar_chosen_period(PERIOD_DAILY)};
    AssetTally doubled = {0};
    for (size_t i = 0; i < history->count; i++) {
        Series *series = &history->series[i];
        size_t timed = 0;
        while (timed < series->count && series->items[timed].time % CALENDAR_DAY == 0)
            timed++;
        if (timed == series->count)
            continue;
        size_t count = resample(&days, (PeriodRule){0}, series, history->prices, series->items);
        if (count < series->count && !survey->periods[i].intraday)
            asset_tally_add(&doubled, series);
        series->count = count;
        for (size_t t = 0; t < count; t++)
            series->items[t].time = calendar_start(days.period, series->items[t].time);
    }
    if (doubled.count > 0)
        notes_add(notes, NOTE_WARNING, "some days have two figures for %s; %s",
                  asset_tally_text(doubled).text,
                  history->prices ? "the last is used" : "they were compounded");
}

static size_t short_steps(const Series *series, Period period)
{
    size_t count = 0;
    for (size_t t = 1; t < series->count; t++)
        count += 5 * (series->items[t].time - series->items[t - 1].time) < 3 * period.length;
    return count;
}

/* They do if joining them makes short steps that no series has alone. */
static bool calendars_differ(const History *history, Period period, DateRange range, bool *differ)
{
    Series joined = {0};
    if (!history_dates(history, &joined))
        return false;
    Series part = history_within(&joined, range);
    size_t steps = short_steps(&part, period);
    free(joined.items);
    *differ = steps > 0;
    for (size_t i = 0; *differ && i < history->count; i++) {
        part = history_within(&history->series[i], range);
        *differ = short_steps(&part, period) < steps;
    }
    return true;
}

static void crop(History *history, DateRange range)
{
    for (size_t i = 0; i < history->count; i++) {
        Series *series = &history->series[i];
        Series part = history_within(series, range);
        if (part.count > 0)
            memmove(series->items, part.items, part.count * sizeof(Observation));
        series->count = part.count;
    }
}

static bool align_to_coarsest(const Survey *survey, History *history, DateRange range, Notes *notes)
{
    Period period = survey->coarsest;
    bool mixed = survey->fine < history->count;
    bool differ = mixed;
    if (mixed)
        note_mixed_periods(survey, history, notes);
    if (period.length == 0 || period.length == CALENDAR_DAY)
        return true;
    if (!mixed && !calendars_differ(history, period, range, &differ))
        return false;
    if (!differ)
        return true;
    crop(history, range);
    return period_alignment_apply(history, survey->periods, period, notes);
}

static bool apply(const Survey *survey, History *history, PeriodChoice choice, DateRange range,
                  Notes *notes, Error *error)
{
    Period chosen = calendar_chosen_period(choice);
    bool mixed = survey->fine < history->count;
    bool coarser = chosen.length > survey->coarsest.length;
    if (choice != PERIOD_AUTO && chosen.length < survey->coarsest.length)
        return error_set(error, "--period %s is too short: %.80s is %s", chosen.name,
                         history->series[survey->coarse].name, survey->coarsest.name);
    if (mixed && !check_overlap(survey, history, range, error))
        return false;
    if (!survey->intraday || coarser || survey->coarsest.length >= CALENDAR_DAY)
        round_to_days(survey, history, notes);
    if (survey->coarsest.length == CALENDAR_DAY &&
        !trading_days_apply(history, survey->periods, notes))
        return error_no_memory(error);
    /* Days make truer months than weeks do, so mixed periods go straight to the chosen one. */
    bool direct = coarser && (mixed || survey->intraday);
    if (!direct && !align_to_coarsest(survey, history, range, notes))
        return error_no_memory(error);
    if (!coarser)
        return true;
    notes_add(notes, NOTE_FACT, "resampled: to the %s of each %s period",
              history->prices ? "last price" : "compounded return", chosen.name);
    if (choice == PERIOD_DAILY)
        return true;
    crop(history, range);
    return period_alignment_apply(history, survey->periods, chosen, notes) ||
           error_no_memory(error);
}

bool common_period_apply(History *history, PeriodChoice choice, DateRange range, Notes *notes,
                         Error *error)
{
    Survey survey;
    bool applied = survey_periods(&survey, history, range)
                       ? apply(&survey, history, choice, range, notes, error)
                       : error_no_memory(error);
    free(survey.periods);
    return applied;
}
