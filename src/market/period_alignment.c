#include "market/period_alignment.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "market/period_rule.h"

/* One for each day of a fortnight, and the last for the series with a shorter period. */
enum { GROUPS = 15, FINER = GROUPS - 1, MOST_DAYS = 366 };

typedef struct {
    History *history;
    const Period *own;
    PeriodDates grid;
    Series dates;
    DatingGroup groups[GROUPS];
    PeriodRule rules[GROUPS];
    size_t *group_of;
    size_t reference; /* the group whose dates all get */
    Notes *notes;
} Alignment;

/* The commonest day of the period; within a day, the last figure's time. */
static Timestamp usual_phase(const Series *series, Period period)
{
    size_t counts[MOST_DAYS] = {0};
    Timestamp usual = 0;
    for (size_t t = 0; t < series->count; t++) {
        Timestamp time = series->items[t].time;
        Timestamp phase = time - calendar_start(period, calendar_index(period, time));
        if (++counts[phase / CALENDAR_DAY] >= counts[usual / CALENDAR_DAY])
            usual = phase;
    }
    return usual;
}

/* Weeks are dated by a weekday, and months by their start, their middle or their end. */
static size_t group_of_phase(Period period, Timestamp phase)
{
    return (size_t)(period.months > 0 ? 3 * phase / period.length : phase / CALENDAR_DAY);
}

/* Returns the longest series that has the period, or NULL. */
static const Series *form_groups(Alignment *alignment)
{
    Period period = alignment->grid.period;
    const Series *longest = NULL;
    alignment->reference = FINER;
    for (size_t i = 0; i < alignment->history->count; i++) {
        const Series *series = &alignment->history->series[i];
        bool finer = !alignment->own[i].steady || alignment->own[i].length < period.length;
        Timestamp phase = finer ? 0 : usual_phase(series, period);
        size_t number = alignment->group_of[i] = finer ? FINER : group_of_phase(period, phase);
        DatingGroup *group = &alignment->groups[number];
        if (group->members.count < PERIOD_RULE_SAMPLE)
            group->sample[group->members.count] = series;
        asset_tally_add(&group->members, series);
        group->finer = finer;
        group->phase = phase;
        if (!finer && (!longest || series->count > longest->count)) {
            longest = series;
            alignment->reference = number;
        }
    }
    return longest;
}

static bool list_dates(Alignment *alignment, const Series *longest)
{
    Series *dates = &alignment->dates;
    PeriodRule *rule = &alignment->rules[alignment->reference];
    if (longest) {
        alignment->grid.phase = alignment->groups[alignment->reference].phase;
        *rule = period_rule_own(alignment->grid.period, alignment->grid.phase);
        dates->items = memory_copy(longest->items, longest->count, sizeof(Observation));
        dates->count = longest->count;
    }
    if (longest ? !dates->items : !history_dates(alignment->history, dates))
        return false;
    for (size_t t = 0; t < dates->count; t++)
        dates->items[t].value = (double)dates->items[t].time;
    dates->count = resample(&alignment->grid, *rule, dates, true, dates->items);
    alignment->grid.dates = dates;
    return true;
}

static void note_rule(const Alignment *alignment, size_t number, const Series *longest,
                      bool by_returns)
{
    const DatingGroup *group = &alignment->groups[number];
    const Series *series = group->sample[0];
    if (series->count == 0 || (group->finer && !by_returns))
        return;
    PeriodRule rule = alignment->rules[number];
    Timestamp time = series->items[series->count / 2].time;
    int64_t period = resample_number(&alignment->grid, rule, time);
    if (group->finer)
        time = resample_last_day(&alignment->grid, rule, period);
    notes_add(alignment->notes, NOTE_FACT, "calendars: %s of %s goes with %s of %s%s",
              calendar_text(time).text, asset_tally_text(group->members).text,
              calendar_text(resample_date(&alignment->grid, period)).text, longest->name,
              by_returns ? ", as their returns show" : "");
}

/* Within a day, one market may really lead another, so the returns decide nothing. */
static bool find_rules(Alignment *alignment, const Series *longest)
{
    for (size_t number = 0; longest && !alignment->grid.period.intraday && number < GROUPS;
         number++) {
        bool by_returns = false;
        if (number == alignment->reference || alignment->groups[number].members.count == 0)
            continue;
        if (!period_rule_find(&alignment->grid, &alignment->groups[alignment->reference],
                              &alignment->groups[number], alignment->history->prices,
                              &alignment->rules[number], &by_returns))
            return false;
        note_rule(alignment, number, longest, by_returns);
    }
    return true;
}

/* Whether a series with its `own` period would have had a figure after one day and up to another.
 * Among daily figures, a few may be lost to holidays. */
static bool lacks_figures(Period period, Period own, Timestamp after, Timestamp last)
{
    if (own.months > 0)
        return calendar_index(own, last) > calendar_index(own, after);
    if (own.length > CALENDAR_DAY)
        return last - after >= own.length;
    Timestamp weekdays = 0;
    for (Timestamp day = after + CALENDAR_DAY; day <= last; day += CALENDAR_DAY)
        weekdays += !calendar_is_weekend(day);
    Timestamp holidays = 1 + period.length / CALENDAR_DAY / 15;
    return weekdays > (holidays < 5 ? holidays : 5);
}

static Timestamp last_time(const Series *series)
{
    return series->items[series->count - 1].time;
}

static bool ends_part_way(const Alignment *alignment, size_t asset)
{
    const PeriodDates *grid = &alignment->grid;
    PeriodRule rule = alignment->rules[FINER];
    Timestamp last = last_time(&alignment->history->series[asset]);
    return !grid->period.intraday &&
           lacks_figures(grid->period, alignment->own[asset], last,
                         resample_last_day(grid, rule, resample_number(grid, rule, last)));
}

static bool starts_part_way(const Alignment *alignment, size_t asset)
{
    const PeriodDates *grid = &alignment->grid;
    PeriodRule rule = alignment->rules[FINER];
    Period own = alignment->own[asset];
    Timestamp first = alignment->history->series[asset].items[0].time;
    Timestamp before = resample_last_day(grid, rule, resample_number(grid, rule, first) - 1);
    if (own.months > 0)
        first = calendar_start(own, calendar_index(own, first));
    return !grid->period.intraday && lacks_figures(grid->period, own, before, first - CALENDAR_DAY);
}

/* The number of the period that the finer data end in, if they do not complete it. */
static int64_t unfinished_period(const Alignment *alignment)
{
    const History *history = alignment->history;
    size_t latest = history->count;
    for (size_t i = 0; i < history->count; i++)
        if (alignment->group_of[i] == FINER && history->series[i].count > 0 &&
            (latest == history->count ||
             last_time(&history->series[i]) > last_time(&history->series[latest])))
            latest = i;
    if (latest == history->count || !ends_part_way(alignment, latest))
        return INT64_MAX;
    Timestamp end = last_time(&history->series[latest]);
    notes_add(alignment->notes, NOTE_WARNING,
              "the last %s period was dropped: the data up to %s cover only part of it",
              alignment->grid.period.name, calendar_text(end).text);
    return resample_number(&alignment->grid, alignment->rules[FINER], end);
}

/* A price stands for its period if the asset stops trading there, but not if the data stop. A
 * return for part of a period never does. */
static void resample_series(const Alignment *alignment, size_t asset, int64_t unfinished)
{
    Series *series = &alignment->history->series[asset];
    size_t group = alignment->group_of[asset];
    bool prices = alignment->history->prices;
    bool finer = group == FINER && series->count > 0;
    bool without_first = finer && !prices && starts_part_way(alignment, asset);
    bool without_last = finer && !prices && ends_part_way(alignment, asset);
    series->count =
        resample(&alignment->grid, alignment->rules[group], series, prices, series->items);
    if (without_last || (finer && last_time(series) == unfinished))
        series->count--;
    if (without_first && series->count > 0)
        memmove(series->items, series->items + 1, --series->count * sizeof(Observation));
    for (size_t t = 0; t < series->count; t++)
        series->items[t].time = resample_date(&alignment->grid, series->items[t].time);
}

bool period_alignment_apply(History *history, const Period *own, Period period, Notes *notes)
{
    Alignment alignment = {.history = history, .own = own, .grid.period = period, .notes = notes};
    alignment.group_of = memory_array(history->count, sizeof(size_t));
    if (!alignment.group_of)
        return false;
    const Series *longest = form_groups(&alignment);
    bool ready = list_dates(&alignment, longest) && find_rules(&alignment, longest);
    if (ready && longest)
        notes_add(notes, NOTE_WARNING,
                  "the series are on different calendars, and were aligned by %s period, under the "
                  "dates of %s",
                  period.name, longest->name);
    int64_t unfinished = ready ? unfinished_period(&alignment) : 0;
    for (size_t i = 0; ready && i < history->count; i++)
        resample_series(&alignment, i, unfinished);
    free(alignment.dates.items);
    free(alignment.group_of);
    return ready;
}
