/* How long a table of prices takes to become a market. */
#include "bench/bench.h"

#include <unistd.h>

#include "base/calendar.h"
#include "base/clock.h"
#include "base/memory.h"
#include "io/load.h"
#include "io/price_csv.h"
#include "market/generator.h"

typedef struct {
    const char *name;
    size_t assets, days;
    bool ragged; /* a third of the assets are listed late, so the covariances need repair */
    bool shrink;
} Case;

static bool write_ragged(FILE *file, const Case *shape, Error *error)
{
    Generator *generator = generator_create(shape->assets, 1, error);
    for (size_t day = 0; generator && day < shape->days; day++, generator_step(generator, 252)) {
        fputs(calendar_text((Timestamp)day * CALENDAR_DAY).text, file);
        for (size_t i = 0; i < shape->assets; i++) {
            bool listed = i % 3 != 0 || day >= i * 37 % (shape->days - 60);
            fprintf(file, listed ? ",%.6g" : ",", generator_prices(generator)[i]);
        }
        fputc('\n', file);
    }
    generator_free(generator);
    return generator != NULL;
}

static double measure(const Case *shape)
{
    Path path = support_scratch("prices.csv");
    FILE *file = fopen(path.text, "w");
    PriceRecipe recipe = {shape->assets, shape->days, 1, FREQUENCY_DAILY};
    Error error;
    require(file && (shape->ragged ? write_ragged(file, shape, &error)
                                   : price_csv_write(file, &recipe, &error)));
    require(fclose(file) == 0);
    double seconds[BENCH_REPEATS];
    for (size_t i = 0; i < BENCH_REPEATS; i++) {
        double start = clock_now();
        Instance *instance =
            load_instance(path.text, &(ReadOptions){.shrink = shape->shrink}, NULL, &error);
        seconds[i] = clock_now() - start;
        require(instance && instance->market->count == shape->assets);
        instance_free(instance);
    }
    unlink(path.text);
    return bench_median(seconds, BENCH_REPEATS);
}

int main(void)
{
    static const Case cases[] = {{"plain (target: under 0.5 s)", 500, 2500, false, false},
                                 {"ten times the days", 500, 25000, false, false},
                                 {"late listings, repaired", 500, 2500, true, false},
                                 {"Ledoit-Wolf", 3000, 1000, false, true},
                                 {"late listings, repaired", 3000, 1000, true, false}};
    printf("Loading daily prices, one thread, median of %d\n%-28s %7s %7s %9s %9s\n", BENCH_REPEATS,
           "table", "assets", "days", "seconds", "to first");
    double first = 0;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double seconds = measure(&cases[i]);
        first = i == 0 ? seconds : first;
        printf("%-28s %7zu %7zu %9.3f %8.1fx\n", cases[i].name, cases[i].assets, cases[i].days,
               seconds, seconds / first);
    }
    return 0;
}
