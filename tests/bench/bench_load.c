/* How long a table of prices takes to become a market. */
#include "bench/bench.h"

#include <string.h>
#include <unistd.h>

#include "base/calendar.h"
#include "base/clock.h"
#include "base/memory.h"
#include "io/load.h"
#include "io/price_csv.h"
#include "market/generator.h"
#include "support/packing.h"

typedef enum { FORM_CSV, FORM_GZIP, FORM_WORKBOOK } Form;

typedef struct {
    const char *name;
    size_t assets, days;
    bool ragged; /* a third of the assets are listed late, so the covariances need repair */
    bool shrink;
    Form form;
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

/* As Excel stores them: dates as styled numbers, and prices with 17 digits. */
static void write_sheet(FILE *sheet, const Case *shape, Generator *generator)
{
    fputs("<worksheet><sheetData><row r=\"1\"><c t=\"inlineStr\"><is><t>Date</t></is></c>", sheet);
    for (size_t i = 0; i < shape->assets; i++)
        fprintf(sheet, "<c t=\"inlineStr\"><is><t>%s</t></is></c>", generator_name(generator, i));
    for (size_t day = 0; day < shape->days; day++, generator_step(generator, 252)) {
        fprintf(sheet, "</row><row r=\"%zu\"><c s=\"1\"><v>%zu</v></c>", day + 2,
                36528 + day / 5 * 7 + day % 5);
        for (size_t i = 0; i < shape->assets; i++) {
            const char letters[] = {(char)('@' + (i + 1) / 26), (char)('A' + (i + 1) % 26), '\0'};
            fprintf(sheet, "<c r=\"%s%zu\"><v>%.17g</v></c>", letters + (i < 25), day + 2,
                    generator_prices(generator)[i]);
        }
    }
    fputs("</row></sheetData></worksheet>", sheet);
}

static void write_workbook(const char *path, const Case *shape)
{
    char *xml = NULL;
    size_t length = 0;
    Error error;
    FILE *sheet = open_memstream(&xml, &length);
    Generator *generator = generator_create(shape->assets, 1, &error);
    require(sheet && generator);
    write_sheet(sheet, shape, generator);
    require(fclose(sheet) == 0);
    const PackingMember members[] = {
        {"xl/workbook.xml", "<workbook><sheet name='Prices' id='1'/></workbook>", 0},
        {"xl/_rels/workbook.xml.rels",
         "<r><r Id='1' Type='/worksheet' Target='sheet.xml'/><r Type='/styles' "
         "Target='styles.xml'/></r>",
         0},
        {"xl/styles.xml", "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs>", 0},
        {"xl/sheet.xml", xml, length}};
    packing_write(path, PACKING_ZIP, members, COUNT_OF(members));
    generator_free(generator);
    free(xml);
}

static void write_prices(const char *path, const Case *shape)
{
    if (shape->form == FORM_WORKBOOK) {
        write_workbook(path, shape);
        return;
    }
    FILE *file = fopen(path, "w");
    PriceRecipe recipe = {shape->assets, shape->days, 1, FREQUENCY_DAILY};
    Error error;
    require(file && (shape->ragged ? write_ragged(file, shape, &error)
                                   : price_csv_write(file, &recipe, &error)));
    require(fclose(file) == 0);
    if (shape->form == FORM_GZIP) {
        char *text = support_read(path);
        packing_write(path, PACKING_GZIP, &(PackingMember){"prices", text, 0}, 1);
        free(text);
    }
}

/* 2 GB of zeroes, in streams of 16 MB that are joined, with an eighth of that much memory. */
static void time_refusal(void)
{
    Outcome made = support_shell("head -c 16777216 /dev/zero | gzip >part.gz && "
                                 "for i in $(seq 128); do cat part.gz; done >large.csv.gz");
    double start = clock_now();
    Outcome refusal = support_shell("ulimit -v 262144 && paretop info large.csv.gz");
    double seconds = clock_now() - start;
    require(made.status == 0 && refusal.status == 1 && strstr(refusal.err, "limit of 1 GB"));
    printf("A gzip file of 2 GB unpacked is refused in %.2f s under ulimit -v of 256 MB\n",
           seconds);
    support_outcome_free(&made);
    support_outcome_free(&refusal);
}

static double measure(const Case *shape)
{
    Path path = support_scratch("prices.csv");
    write_prices(path.text, shape);
    Error error;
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
    static const Case cases[] = {
        {"plain (target: under 0.5 s)", 500, 2500, false, false, FORM_CSV},
        {"gzip", 500, 2500, false, false, FORM_GZIP},
        {"workbook (target: under 2 s)", 500, 2500, false, false, FORM_WORKBOOK},
        {"ten times the days", 500, 25000, false, false, FORM_CSV},
        {"late listings, repaired", 500, 2500, true, false, FORM_CSV},
        {"Ledoit-Wolf", 3000, 1000, false, true, FORM_CSV},
        {"late listings, repaired", 3000, 1000, true, false, FORM_CSV}};
    printf("Loading daily prices, one thread, median of %d\n%-28s %7s %7s %9s %9s\n", BENCH_REPEATS,
           "table", "assets", "days", "seconds", "to first");
    double first = 0;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double seconds = measure(&cases[i]);
        first = i == 0 ? seconds : first;
        printf("%-28s %7zu %7zu %9.3f %8.1fx\n", cases[i].name, cases[i].assets, cases[i].days,
               seconds, seconds / first);
    }
    time_refusal();
    return 0;
}
