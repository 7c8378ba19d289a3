#include "market/resample.h"

Timestamp resample_date(const PeriodDates *grid, int64_t number)
{
    size_t place = grid->dates ? history_place(grid->dates, number) : 0;
    if (grid->dates && place < grid->dates->count && grid->dates->items[place].time == number)
        return (Timestamp)grid->dates->items[place].value;
    if (grid->period.months > 0 && 3 * grid->phase > 2 * grid->period.length)
        return calendar_start(grid->period, number + 1) - CALENDAR_DAY;
    return calendar_start(grid->period, number) + grid->phase;
}

int64_t resample_number(const PeriodDates *grid, PeriodRule rule, Timestamp time)
{
    int64_t number = calendar_index(grid->period, time + rule.shift) + rule.lag;
    return number + (rule.at_date && time > resample_date(grid, number));
}

Timestamp resample_last_day(const PeriodDates *grid, PeriodRule rule, int64_t number)
{
    if (rule.at_date)
        return resample_date(grid, number);
    return calendar_start(grid->period, number - rule.lag + 1) - rule.shift - CALENDAR_DAY;
}

size_t resample(const PeriodDates *grid, PeriodRule rule, const Series *series, bool prices,
                Observation *out)
{
    size_t count = 0;
    for (size_t t = 0; t < series->count; t++) {
        Observation item = series->items[t];
        item.time = resample_number(grid, rule, item.time);
        if (count == 0 || item.time > out[count - 1].time)
            out[count++] = item;
        else if (prices)
            out[count - 1].value = item.value;
        else
            out[count - 1].value += item.value * (1 + out[count - 1].value);
    }
    return count;
}
