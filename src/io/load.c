#include "io/load.h"

#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/frontier_file.h"
#include "io/json/saved_run.h"
#include "io/orlib.h"
#include "io/qubo/qubo_input.h"
#include "io/sets_file.h"
#include "io/table/attribute_table.h"
#include "io/table/table.h"
#include "io/word_scanner.h"

static bool is_saved_run(const Source *source)
{
    return saved_recognises(source->text, source->length);
}

static bool read_saved_run(Source *source, Reading reading, Loaded *loaded, Error *error)
{
    (void)reading;
    loaded->runs = saved_parse(source->text, source->length, source->path, error);
    return true;
}

static bool looks_like_points(const Source *source)
{
    return sets_recognises(source->text, source->length);
}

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
    return read_options_maximise_any(options) || 10 * points >= 9 * lines ||
           (archive->count > 1 && 2 * points >= lines);
}

static bool read_points(Source *source, Reading reading, Loaded *loaded, Error *error)
{
    const ReadOptions *options = reading.options;
    if (options->kind != KIND_AUTO || options->unit != UNIT_AUTO)
        return false;
    Archive *runs =
        sets_parse(source->text, source->length, source->path, options->maximised, error);
    if (runs && is_clearly_points(source, runs, options))
        loaded->runs = runs;
    else
        archive_destroy(runs);
    return loaded->runs != NULL;
}

/* Three or more columns are far more often a market, or with whole numbers the terms of a QUBO.
 * Only
 * --maximise says otherwise, and beyond 1 it cannot mean a QUBO of one objective. */
static bool read_wide_points(Source *source, Reading reading, Loaded *loaded, Error *error)
{
    ReadOptions beyond_first = *reading.options;
    beyond_first.maximised[0] = false;
    if (!read_options_maximise_any(&beyond_first) &&
        (!reading.options->maximised[0] || qubo_input_recognises(source)))
        return false;
    if (!read_points(source, reading, loaded, error))
        return false;
    if (loaded->runs->summary.objective_count > 2)
        return true;
    archive_destroy(loaded->runs);
    loaded->runs = NULL;
    return false;
}

static bool read_qubo(Source *source, Reading reading, Loaded *loaded, Error *error)
{
    loaded->instance->qubo = qubo_input_parse(source, reading, error);
    return true;
}

static bool read_orlib(Source *source, Reading reading, Loaded *loaded, Error *error)
{
    loaded->instance->market = orlib_parse(source, reading, error);
    return true;
}

static bool read_table(Source *source, Reading reading, Loaded *loaded, Error *error)
{
    loaded->instance->market = table_parse(source, reading, error);
    return true;
}

/* In the order in which they are tried. A reader returns false to leave the text to the next one;
 * otherwise it has set a result or the error. */
static const struct {
    bool (*recognises)(const Source *source); /* NULL for any text */
    bool (*read)(Source *source, Reading reading, Loaded *loaded, Error *error);
} INPUT_FORMATS[] = {{is_saved_run, read_saved_run}, {looks_like_points, read_points},
                     {NULL, read_wide_points},       {qubo_input_recognises, read_qubo},
                     {orlib_recognises, read_orlib}, {NULL, read_table}};

static void read_text(Source *source, Reading reading, Loaded *loaded, Error *error)
{
    source_note(source, reading.notes);
    for (size_t i = 0; i < COUNT_OF(INPUT_FORMATS); i++)
        if ((!INPUT_FORMATS[i].recognises || INPUT_FORMATS[i].recognises(source)) &&
            INPUT_FORMATS[i].read(source, reading, loaded, error))
            return;
}

/* Those of an archive, or without one those on the disk. */
static Market *read_tables(const char *path, Package *archive, Reading reading, Error *error)
{
    SourceFolder folder;
    bool listed = archive ? source_folder_adopt(&folder, path, archive, reading, error)
                          : source_folder_list(&folder, path, reading, error);
    Market *market = listed ? table_read_folder(&folder, reading, error) : NULL;
    source_folder_clear(&folder);
    return market;
}

static void read_file(const char *path, Reading reading, Loaded *loaded, Error *error)
{
    Source source;
    Package several = {0};
    if (!source_read_any(&source, &several, path, reading_part(reading, 0, 0.2), error))
        return;
    if (source.text)
        read_text(&source, reading_part(reading, 0.2, 1), loaded, error);
    else
        loaded->instance->market =
            read_tables(source.path, &several, reading_part(reading, 0.2, 1), error);
    package_clear(&several);
    source_clear(&source);
}

static bool is_folder(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static void read_input(const char *path, Reading reading, Loaded *loaded, Error *error)
{
    const ReadOptions *options = reading.options;
    Instance *instance = loaded->instance;
    bool pair = options->means || options->covariance;
    bool terms =
        options->matrices[QUBO_B] || options->matrices[QUBO_D] || options->matrices[QUBO_G];
    bool objectives = options->objective_files[0].path != NULL;
    if ((path != NULL) + pair + (terms || objectives) != 1)
        (void)error_usage(error, "name one input: a FILE, or --means and --covariance, or --f1 and "
                                 "--f2, or --qubo and --cut");
    else if (terms || objectives)
        instance->qubo = qubo_input_read_named(reading, error);
    else if (!path)
        instance->market = table_read_pair(reading, error);
    else if (!is_folder(path))
        read_file(path, reading, loaded, error);
    else if (qubo_input_is_folder(path))
        instance->qubo = qubo_input_read_folder(path, reading, error);
    else
        instance->market = read_tables(path, NULL, reading, error);
}

static void note_ignored_options(Instance *instance, const ReadOptions *options)
{
    const struct {
        const char *name;
        bool given, for_qubo;
    } flags[] = {{"from", options->from != NULL, false},
                 {"to", options->to != NULL, false},
                 {"shrink", options->shrink, false},
                 {"test-from", options->test_from != NULL, false},
                 {"period", options->period != PERIOD_AUTO, false},
                 {"benchmark", options->benchmark != NULL, false},
                 {"attributes", options->attributes != NULL, false},
                 {"objectives I,J", options->objectives[0] > 0, true},
                 {"maximise", read_options_maximise_any(options), true}};
    bool is_qubo = instance->qubo != NULL;
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (flags[i].given && flags[i].for_qubo != is_qubo)
            notes_add(&instance->notes, NOTE_WARNING, "--%s is ignored: it does not apply to a %s",
                      flags[i].name, is_qubo ? "QUBO" : "market");
}

static bool add_attributes(Instance *instance, const ReadOptions *options, Error *error)
{
    if (!instance->market || !options->attributes)
        return true;
    Attributes *table = attribute_table_read(options->attributes, options, &instance->notes, error);
    if (!table)
        return false;
    instance->attributes = attributes_match(table, instance->market, &instance->notes, error);
    attributes_free(table);
    if (!instance->attributes)
        error_prefix(error, "%s: ", options->attributes);
    return instance->attributes != NULL;
}

static bool add_objectives(Instance *instance, const ReadOptions *options, Error *error)
{
    const char *words = options->market_objectives;
    if (words && instance->qubo)
        return error_usage(
            error, "--objectives: a QUBO's objectives are numbers, such as 1,3, not '%s'", words);
    instance->objectives = words ? strdup(words) : NULL;
    return !words || instance->objectives || error_no_memory(error);
}

static char *name_of_input(const char *path, const ReadOptions *options)
{
    const char *named[] = {path, options->covariance, options->matrices[0],
                           options->objective_files[0].path, ""};
    size_t first = 0;
    while (!named[first])
        first++;
    return source_name(named[first]);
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
    if (instance && (instance->market || instance->qubo) &&
        add_attributes(instance, options, error) && add_objectives(instance, options, error)) {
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
    archive_destroy(loaded.runs);
    return NULL;
}

static bool is_exported_front(const char *text)
{
    return strncmp(text, "run,return,variance", 19) == 0 || strncmp(text, "run,f1,f2", 9) == 0;
}

Archive *load_archive(const char *path, const ReadOptions *options, Error *error)
{
    Source source;
    if (!source_read(&source, path, (Reading){.options = options}, error))
        return NULL;
    Archive *archive = NULL;
    if (is_saved_run(&source)) {
        archive = saved_parse(source.text, source.length, source.path, error);
    } else if (is_exported_front(source.text)) {
        (void)error_set(error,
                        "%s: this is a front exported as CSV, which cannot be read back as runs; "
                        "save the run with --format json or --format sets",
                        source.path);
    } else {
        archive = sets_parse(source.text, source.length, source.path, options->maximised, error);
        if (!archive && !looks_like_points(&source))
            text_append(error->message, sizeof error->message,
                        " (so it is neither a saved run nor a sets file)");
    }
    source_clear(&source);
    return archive;
}

bool load_united_front(const char *path, Point **points, size_t *count, Error *error)
{
    Archive *archive = load_archive(path, &(ReadOptions){0}, error);
    if (!archive)
        return false;
    Nondominated all = {0};
    bool loaded = archive->summary.objective_count == 2 ||
                  error_set(error, "%s: a reference frontier has two objectives, not %zu", path,
                            archive->summary.objective_count);
    loaded = loaded && ((archive_unite_points(archive, &all) &&
                         (*points = memory_copy(all.points, all.count, sizeof(Point)))) ||
                        error_no_memory(error));
    *count = all.count;
    nondominated_clear(&all);
    archive_destroy(archive);
    return loaded;
}

bool load_frontier(const char *path, Point **points, size_t *count, Error *error)
{
    Source source;
    bool loaded = source_read(&source, path, (Reading){0}, error) &&
                  frontier_parse(&source, points, count, error);
    source_clear(&source);
    return loaded;
}
