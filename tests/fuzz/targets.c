#include "fuzz/targets.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/json/saved_run.h"
#include "io/load.h"
#include "io/qubo/solver_samples.h"
#include "io/sets_file.h"
#include "market/critical_line.h"
#include "support/packing.h"
#include "tui/theme.h"

#define ensure(condition) ((condition) ? (void)0 : fail_check(#condition))

enum { MOST_FILES = 3, MOST_QUESTIONS = 6 };

typedef struct {
    char paths[MOST_FILES][PATH_MAX];
    size_t count;
} Files;

_Noreturn static void fail_check(const char *condition)
{
    fprintf(stderr, "a reader failed this check: %s\n", condition);
    abort();
}

static void write_files(Files *files, const char *folder, const char *text, size_t length,
                        size_t most)
{
    const char *end = text + length;
    for (files->count = 0; text && files->count < most; files->count++) {
        const char *cut = files->count + 1 < most ? memchr(text, '\f', (size_t)(end - text)) : NULL;
        char *path = files->paths[files->count];
        text_format(path, PATH_MAX, "%s/%zu.txt", folder, files->count);
        FILE *stream = fopen(path, "w");
        ensure(stream);
        fwrite(text, 1, (size_t)((cut ? cut : end) - text), stream);
        ensure(fclose(stream) == 0);
        text = cut ? cut + 1 : NULL;
    }
}

static void remove_files(const Files *files)
{
    for (size_t i = 0; i < files->count; i++)
        unlink(files->paths[i]);
}

static void check_market(const Market *market)
{
    ensure(market->count > 0);
    for (size_t i = 0; i < market->count; i++) {
        ensure(market->names[i][0] != '\0' && isfinite(market->means[i]));
        ensure(market_row(market, i)[i] >= 0);
        for (size_t j = 0; j < i; j++) {
            double covariance = market_row(market, i)[j];
            ensure(strcmp(market->names[i], market->names[j]) != 0);
            ensure(isfinite(covariance) && covariance == market_row(market, j)[i]);
            ensure(fabs(covariance) <=
                   1.0001 * market_deviation(market, i) * market_deviation(market, j) + 1e-80);
        }
    }
    Error error;
    critical_line_free(critical_line_create(market, market->count > 3 ? 0.4 : 1, NULL, &error));
}

static void check_front(const Point *points, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        ensure(isfinite(points[i].f1) && isfinite(points[i].f2));
        ensure(i == 0 || (points[i].f1 > points[i - 1].f1 && points[i].f2 < points[i - 1].f2));
    }
}

static bool check_runs(Archive *archive, const Error *error)
{
    ensure(archive || error->message[0] != '\0');
    for (size_t i = 0; archive && i < archive->count; i++)
        check_front(archive->runs[i]->front.points, archive->runs[i]->front.count);
    bool accepted = archive != NULL;
    archive_destroy(archive);
    return accepted;
}

/* Answers questions as the explorer would, with choices that depend on `seed`. */
static Instance *load_answering(const char *path, ReadOptions options, size_t seed)
{
    for (int asked = 0; asked < MOST_QUESTIONS; asked++, seed /= 2) {
        Error error = {0};
        Instance *instance = load_instance(path, &options, NULL, &error);
        if (instance && instance->market)
            check_market(instance->market);
        ensure(instance || error.message[0] != '\0');
        if (instance || error.kind != ERROR_UNCLEAR)
            return instance;
        const Option *option = option_find(READ_OPTIONS, error.option);
        ensure(option && option->choices && option->choices[1]);
        size_t count = 1;
        while (option->choices[count + 1])
            count++;
        ensure(option_parse(option, option->choices[1 + seed % count], &options, &error));
    }
    return NULL;
}

static bool loads(const char *path, ReadOptions options, size_t seed)
{
    Instance *instance = load_answering(path, options, seed);
    bool accepted = instance != NULL;
    instance_free(instance);
    return accepted;
}

static bool run_table(const char *folder, const char *text, size_t length)
{
    Files files;
    write_files(&files, folder, text, length, MOST_FILES);
    const char *path = files.count > 1 ? folder : files.paths[0];
    bool accepted = loads(path, (ReadOptions){0}, 0);
    if (length % 4 == 0)
        loads(path, (ReadOptions){.shrink = true, .from = length % 8 ? "2024-01-03" : NULL},
              length / 8);
    if (length % 4 == 1)
        loads(path,
              (ReadOptions){.period = (PeriodChoice)(length / 4 % (PERIOD_YEARLY + 1)),
                            .benchmark = length % 3 ? "A" : NULL,
                            .test_from = length % 5 ? "3w" : "4",
                            .keep_last = true},
              length / 8);
    if (files.count == 2)
        accepted |= loads(
            NULL, (ReadOptions){.means = files.paths[0], .covariance = files.paths[1]}, length);
    remove_files(&files);
    return accepted;
}

/* Gives each of `count` members a part of the text, and returns how many got one. */
static size_t cut_members(PackingMember *members, size_t count, const char *text, size_t length)
{
    const char *end = text + length;
    size_t used = 0;
    for (; text && used < count; used++) {
        const char *cut = used + 1 < count ? memchr(text, '\f', (size_t)(end - text)) : NULL;
        members[used].length = (size_t)((cut ? cut : end) - text);
        members[used].bytes = members[used].length > 0 ? text : "";
        text = cut ? cut + 1 : NULL;
    }
    return used;
}

/* A sheet, then perhaps the strings, the styles, the list of sheets and the relationships. */
static bool run_workbook(const char *folder, const char *text, size_t length)
{
    PackingMember members[] = {
        {"xl/sheet.xml", "", 0},
        {"xl/strings.xml", "<sst/>", 0},
        {"xl/styles.xml", "<styleSheet/>", 0},
        {"xl/workbook.xml", "<workbook><sheet name='S' id='1'/></workbook>", 0},
        {"xl/_rels/workbook.xml.rels",
         "<r><r Id='1' Type='/worksheet' Target='sheet.xml'/>"
         "<r Type='/sharedStrings' Target='strings.xml'/><r Type='/styles' "
         "Target='styles.xml'/></r>",
         0}};
    char path[PATH_MAX];
    text_format(path, sizeof path, "%s/book.xlsx", folder);
    cut_members(members, COUNT_OF(members), text, length);
    packing_write(path, PACKING_ZIP, members, COUNT_OF(members));
    bool accepted = loads(path, (ReadOptions){.sheet = length % 2 ? "1" : NULL}, length);
    unlink(path);
    return accepted;
}

/* Random bytes seldom make an archive, so this packs the text, and then damages the result with
 * the text's own last bytes. */
static bool run_packed(const char *folder, const char *text, size_t length)
{
    PackingMember members[MOST_FILES] = {
        {.name = "A.csv"}, {.name = "in/B.txt"}, {.name = "C.xlsx"}};
    size_t count = cut_members(members, MOST_FILES, text, length);
    char path[PATH_MAX];
    text_format(path, sizeof path, "%s/packed", folder);
    Packing packing = length % 2 ? PACKING_ZIP : count > 1 ? PACKING_TAR : PACKING_GZIP;
    packing_write(path, packing, members, count);
    bool accepted = loads(path, (ReadOptions){0}, length);
    FILE *stream = fopen(path, "r+");
    ensure(stream);
    for (size_t i = length - size_min(length, 8); i + 1 < length; i += 2)
        ensure(fseek(stream, (unsigned char)text[i], SEEK_SET) == 0 &&
               fputc(text[i + 1], stream) != EOF);
    ensure(fclose(stream) == 0);
    loads(path, (ReadOptions){0}, length);
    unlink(path);
    return accepted;
}

static bool run_attributes(const char *folder, const char *text, size_t length)
{
    static const char market[] = "A1,A2,A3\n10,20,30\n11,21,29\n12,19,31\n";
    char path[PATH_MAX];
    text_format(path, sizeof path, "%s/market", folder);
    packing_write(path, PACKING_GZIP, &(PackingMember){"market", market, 0}, 1);
    Files files;
    write_files(&files, folder, text, length, 1);
    bool accepted = loads(path, (ReadOptions){.attributes = files.paths[0]}, length);
    remove_files(&files);
    unlink(path);
    return accepted;
}

static bool run_orlib(const char *folder, const char *text, size_t length)
{
    Files files;
    write_files(&files, folder, text, length, 1);
    bool accepted = loads(files.paths[0], (ReadOptions){0}, length);
    remove_files(&files);
    return accepted;
}

/* One line can name bit 999,999, which is legal and too slow to fuzz. */
static bool may_name_many_bits(const char *text, size_t length)
{
    for (const char *at = text; at < text + length; at++) {
        double value = at == text || !strchr("0123456789.", at[-1]) ? strtod(at, NULL) : 0;
        if (value > 3000 && value <= QUBO_MAX_BITS)
            return true;
    }
    return false;
}

static bool reads_samples(const Instance *instance, const char *path)
{
    Settings settings = settings_default();
    Error error = {0};
    SampleCounts counts;
    Problem *problem = problem_create(instance, &settings.constraints, "", NULL, &error);
    bool accepted = check_runs(
        problem ? samples_read(path, problem, &settings, &counts, &error) : NULL, &error);
    problem_free(problem);
    return accepted;
}

/* Two or three files of single matrices, or one QUBO and perhaps samples of it. */
static bool run_qubo(const char *folder, const char *text, size_t length)
{
    if (may_name_many_bits(text, length))
        return false;
    Files files;
    write_files(&files, folder, text, length, MOST_FILES);
    ReadOptions pair = {0};
    ReadOptions named = {0};
    Instance *instance = load_answering(files.paths[0], pair, length);
    bool accepted = instance && (files.count == 1 || reads_samples(instance, files.paths[1]));
    instance_free(instance);
    accepted |= loads(files.paths[0], (ReadOptions){.objectives = {2, 1}, .sheet = "2"}, length);
    for (size_t i = 0; i < files.count; i++) {
        pair.matrices[i] = files.paths[i];
        named.objective_files[i] = (ObjectiveFile){files.paths[i], length % 3 == i};
    }
    accepted |= loads(NULL, pair, length);
    accepted |= loads(NULL, named, length);
    remove_files(&files);
    return accepted;
}

static bool run_frontier(const char *folder, const char *text, size_t length)
{
    Files files;
    write_files(&files, folder, text, length, 1);
    Point *points = NULL;
    size_t count = 0;
    Error error = {0};
    bool accepted = load_frontier(files.paths[0], &points, &count, &error);
    ensure(accepted ? count > 0 : error.message[0] != '\0');
    check_front(points, count);
    free(points);
    remove_files(&files);
    return accepted;
}

static bool run_sets(const char *folder, const char *text, size_t length)
{
    Files files;
    write_files(&files, folder, text, length, 1);
    Error error = {0};
    ReadOptions options = {.maximised = {length % 2, length % 3 == 0}};
    bool accepted = check_runs(load_archive(files.paths[0], &options, &error), &error);
    remove_files(&files);
    return sets_recognises(text, length) && accepted;
}

static char *saved_text(const Archive *archive, size_t *length)
{
    char *text = NULL;
    Error error;
    FILE *stream = open_memstream(&text, length);
    ensure(stream && saved_write(stream, archive, &error) && fclose(stream) == 0);
    return text;
}

/* What opens must save, open again and save the same. */
static bool run_saved(const char *folder, const char *text, size_t length)
{
    (void)folder;
    Error error = {0};
    Archive *archive = saved_parse(text, length, "input", &error);
    if (archive) {
        char *first = saved_text(archive, &length);
        Archive *again = saved_parse(first, length, "output", &error);
        ensure(again);
        char *second = saved_text(again, &length);
        ensure(strcmp(first, second) == 0);
        free(first);
        free(second);
        archive_destroy(again);
    }
    return check_runs(archive, &error);
}

static bool run_theme(const char *folder, const char *text, size_t length)
{
    (void)folder;
    Theme theme = {0};
    Error error = {0};
    bool accepted = theme_parse(&theme, text, length, "input", &error);
    ensure(accepted || error.message[0] != '\0');
    return accepted;
}

const FuzzTarget FUZZ_TARGETS[] = {
    {"table", "tests/fuzz/seeds/table", run_table, 12},
    {"workbook", "tests/fuzz/seeds/workbook", run_workbook, 8},
    {"packed", "tests/fuzz/seeds/packed", run_packed, 15},
    {"attributes", "tests/fuzz/seeds/attributes", run_attributes, 40},
    {"orlib", "tests/fuzz/seeds/orlib", run_orlib, 6},
    {"qubo", "tests/fuzz/seeds/qubo", run_qubo, 15},
    {"frontier", "tests/fuzz/seeds/frontier", run_frontier, 18},
    {"sets", "tests/fuzz/seeds/sets", run_sets, 51},
    {"saved", "tests/fuzz/seeds/saved", run_saved, 4},
    {"theme", "themes", run_theme, 8},
    {0},
};
