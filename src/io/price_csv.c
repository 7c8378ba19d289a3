#include "io/price_csv.h"

#include <time.h>

#include "base/calendar.h"
#include "market/generator.h"

enum { MOST_YEARS = 1000 };

static const double PERIODS_A_YEAR[] = {252, 52, 12};

/* Counts from the first Monday, the first Friday or the first month's end of the year 2000. */
static Timestamp date_of_row(Frequency frequency, int row)
{
    struct tm day = {.tm_year = 100};
    if (frequency == FREQUENCY_DAILY)
        day.tm_mday = 3 + row / 5 * 7 + row % 5;
    else if (frequency == FREQUENCY_WEEKLY)
        day.tm_mday = 7 + row * 7;
    else
        day.tm_mon = row + 1;
    return timegm(&day);
}

bool price_csv_write(FILE *stream, const PriceRecipe *recipe, Error *error)
{
    double yearly = PERIODS_A_YEAR[recipe->frequency];
    if ((double)recipe->periods > MOST_YEARS * yearly)
        return error_usage(error, "that many periods span more than %d years", MOST_YEARS);
    size_t assets = (size_t)recipe->assets;
    Generator *generator = generator_create(assets, recipe->seed, error);
    if (!generator)
        return false;
    fputs("Date", stream);
    for (size_t i = 0; i < assets; i++)
        fprintf(stream, ",%s", generator_name(generator, i));
    fputc('\n', stream);
    const double *prices = generator_prices(generator);
    for (int row = 0; row < (int)recipe->periods && !ferror(stream); row++) {
        fputs(calendar_text(date_of_row(recipe->frequency, row)).text, stream);
        for (size_t i = 0; i < assets; i++)
            fprintf(stream, prices[i] >= 10 ? ",%.2f" : ",%.4g", prices[i]);
        fputc('\n', stream);
        generator_step(generator, yearly);
    }
    generator_free(generator);
    return true;
}
