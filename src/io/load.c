#include "io/load.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/paths.h"
#include "io/frontier_file.h"
#include "io/json/saved_run.h"
#include "io/orlib.h"
#include "io/qubo/coeffs_json.h"
#include "io/qubo/mubqp.h"
#include "io/qubo/qbsolv_folder.h"
#include "io/qubo/term_list.h"
#include "io/sets_file.h"
#include "io/table/table.h"
#include "io/word_scanner.h"

/* Two columns of prices or returns look like a `sets` file too. But only points of an optimiser
 * come in blocks, or are nearly all non-dominated. */
static bool is_clearly_points(const Source *source, const Archive *archive,
                              const ReadOptions *options)
{
    size_t lines = 0;
    for (Scanner scanner = scanner_start(source); scanner_more(&scanner, "#"); lines++)
        scanner_skip_line(&scanner);
    size_t points = 0;
    for (size_t i = 0; i < archive->count; i++)
        points += archive->runs[i]->front.count;
    return options->maximised[0] || options->maximised[1] || 10 * points >= 9 * lines ||
           (archive->count > 1 && 2 * points >= lines);
}

/* NULL if it is anything else, or damaged. */
static Archive *parse_clear_points(const Source *source, const ReadOptions *options)
{
    if (options->kind != KIND_AUTO || options->unit != UNIT_AUTO ||
        !sets_recognises(source->text, source->length))
        return NULL;
    Error ignored;
    Archive *archive =
        sets_parse(source->text, source->length, source->path, options->maximised, &ignored);
    if (archive && is_clearly_points(source, archive, options))
        return archive;
    archive_free(archive);
    return NULL;
}

static void parse_instance(Source *source, Reading reading, Instance *instance, Error *error)
{
    source_note(source, reading.notes);
    if (coeffs_recognises(source)) {
        instance->qubo = coeffs_parse(source, reading, error);
    } else if (mubqp_recognises(source)) {
        if (reading.options->maximised[0] || reading.options->maximised[1])
            notes_add(
                reading.notes, NOTE_WARNING,
                "--maximise is ignored: both objectives of an mUBQP file are always maximised");
        instance->qubo = mubqp_parse(source, reading, error);
    } else if (terms_recognises(source)) {
        (void)error_set(error, "%s: this is one matrix of a QUBO; give two, as --f1 and --f2",
                        source->path);
    } else if (orlib_recognises(source)) {
        if (reading.options->unit == UNIT_PERCENT)
            notes_add(reading.notes, NOTE_WARNING,
                      "--percent does not apply to an OR-Library file");
        Market *market = orlib_parse(source, reading_part(reading, 0, 0.6), error);
        instance->market =
            table_accept_moments(market, source->path, reading_part(reading, 0.6, 1), error);
    } else {
        instance->market = table_parse(source, reading, error);
    }
}

static void read_file(const char *path, Reading reading, Loaded *loaded, Error *error)
{
    Source source;
    if (!source_read(&source, path, reading_part(reading, 0, 0.1), error))
        return;
    if (saved_recognises(source.text, source.length)) {
        loaded->runs = saved_parse(source.text, source.length, source.path, error);
    } else {
        loaded->runs = parse_clear_points(&source, reading.options);
        if (!loaded->runs)
            parse_instance(&source, reading_part(reading, 0.1, 1), loaded->instance, error);
    }
    source_clear(&source);
}

static bool is_folder(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* A folder that `export --format qubo` wrote, or else one of tables. */
static void read_folder(const char *path, Reading reading, Instance *instance, Error *error)
{
    ReadOptions options = *reading.options;
    char *paths[QUBO_PARTS];
    bool joined = true;
    for (QuboPart part = QUBO_B; part < QUBO_PARTS; part++) {
        paths[part] = paths_join(path, QBSOLV_FILES[part]);
        joined &= paths[part] != NULL;
        options.matrices[part] = paths[part] && access(paths[part], F_OK) == 0 ? paths[part] : NULL;
    }
    if (!joined)
        (void)error_no_memory(error);
    else if (options.matrices[QUBO_B] && options.matrices[QUBO_D])
        instance->qubo = terms_read((Reading){&options, reading.notes, reading.progress}, error);
    else
        instance->market = table_read_folder(path, reading, error);
    for (QuboPart part = QUBO_B; part < QUBO_PARTS; part++)
        free(paths[part]);
}

static void read_input(const char *path, Reading reading, Loaded *loaded, Error *error)
{
    const ReadOptions *options = reading.options;
    Instance *instance = loaded->instance;
    bool pair = options->means || options->covariance;
    bool terms =
        options->matrices[QUBO_B] || options->matrices[QUBO_D] || options->matrices[QUBO_G];
    if ((path != NULL) + pair + terms != 1)
        (void)error_usage(error,
                          "name one input: a FILE, or --means and --covariance, or --f1 and --f2");
    else if (terms)
        instance->qubo = terms_read(reading, error);
    else if (!path)
        instance->market = table_read_pair(reading, error);
    else if (is_folder(path))
        read_folder(path, reading, instance, error);
    else
        read_file(path, reading, loaded, error);
}

static void note_ignored_options(Instance *instance, const ReadOptions *options)
{
    const struct {
        const char *name;
        bool given, for_qubo;
    } flags[] = {{"from", options->from != NULL, false},
                 {"to", options->to != NULL, false},
                 {"shrink", options->shrink, false},
                 {"maximise", options->maximised[0] || options->maximised[1], true}};
    bool is_qubo = instance->qubo != NULL;
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (flags[i].given && flags[i].for_qubo != is_qubo)
            notes_add(&instance->notes, NOTE_WARNING, "--%s is ignored: it does not apply to a %s",
                      flags[i].name, is_qubo ? "QUBO" : "market");
}

static char *name_of_input(const char *path, const ReadOptions *options)
{
    const char *named = options->covariance ? options->covariance : options->matrices[0];
    return source_name(path ? path : named ? named : "");
}

bool load_any(const char *path, const ReadOptions *options, const ProgressMonitor *monitor,
              Loaded *loaded, Error *error)
{
    Instance *instance = memory_array(1, sizeof(Instance));
    *loaded = (Loaded){instance, NULL};
    if (instance)
        instance->name = name_of_input(path, options);
    if (instance && instance->name)
        read_input(path, (Reading){options, &instance->notes, {monitor, 0, 1}}, loaded, error);
    else
        (void)error_no_memory(error);
    if (instance && (instance->market || instance->qubo)) {
        note_ignored_options(instance, options);
        return true;
    }
    instance_free(instance);
    loaded->instance = NULL;
    return loaded->runs != NULL;
}

Instance *load_instance(const char *path, const ReadOptions *options,
                        const ProgressMonitor *monitor, Error *error)
{
    Loaded loaded;
    if (!load_any(path, options, monitor, &loaded, error) || loaded.instance)
        return loaded.instance;
    if (loaded.runs->summary.kind == PROBLEM_POINTS)
        (void)error_set(error,
                        "%s: these look like the points of a front, not a market; if they are "
                        "prices or returns, say which with --kind",
                        path);
    else
        (void)error_set(error, "%s: this is a saved run, not a market or a QUBO", path);
    archive_free(loaded.runs);
    return NULL;
}

static bool is_exported_front(const Source *source)
{
    static const char *const starts[] = {"run,return,variance", "run,f1,f2"};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (strncmp(source->text, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

Archive *load_archive(const char *path, const ReadOptions *options, Error *error)
{
    Source source;
    if (!source_read(&source, path, (Reading){.options = options}, error))
        return NULL;
    Archive *archive = NULL;
    if (saved_recognises(source.text, source.length))
        archive = saved_parse(source.text, source.length, source.path, error);
    else if (is_exported_front(&source))
        (void)error_set(error,
                        "%s: this is a front exported as CSV, which cannot be read back as runs; "
                        "save the run with --format json or --format sets",
                        source.path);
    else
        archive = sets_parse(source.text, source.length, source.path, options->maximised, error);
    if (!archive && !is_exported_front(&source) && !saved_recognises(source.text, source.length) &&
        !sets_recognises(source.text, source.length)) {
        Error cause = *error;
        error_format(error, ERROR_FAILURE, "%s (so it is neither a saved run nor a sets file)",
                     cause.message);
    }
    source_clear(&source);
    return archive;
}

bool load_frontier(const char *path, Point **points, size_t *count, Error *error)
{
    Source source;
    bool loaded = source_read(&source, path, (Reading){0}, error) &&
                  frontier_parse(&source, points, count, error);
    source_clear(&source);
    return loaded;
}
