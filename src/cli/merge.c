/* paretop merge: joins saved runs of one problem, or the folders of a study's shards. */
#include <inttypes.h>
#include <sys/stat.h>

#include "base/text.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "io/study_folder.h"
#include "report/archive_export.h"
#include "results/merge.h"

typedef struct {
    const char *folder;
} MergeOptions;

static const MergeOptions DEFAULTS = {0};

static const Option OPTIONS[] = {
    {"dir", "DIR", "join the folders of a study's shards into this one", &OPTION_TEXT,
     .offset = offsetof(MergeOptions, folder)},
    {0},
};

static const Format FORMATS[] = {FORMAT_JSON, FORMAT_TEXT, FORMAT_CSV,
                                 FORMAT_SETS, FORMAT_SVG,  FORMAT_AUTO};

/* An archive that grows, and the file that gave it its problem and settings. */
typedef struct {
    Archive *archive;
    const char *first;
} Merged;

static bool cannot_join(const char *path, const char *first, Error *error)
{
    error_prefix(error, "%s cannot join %s: ", path, first);
    return false;
}

/* Frees `part`. */
static bool merge_part(Merged *merged, Archive *part, const char *path, Error *error)
{
    if (!merged->archive)
        *merged =
            (Merged){archive_create(&part->summary, &part->settings, part->label, error), path};
    Notes notes = {0};
    if (merged->archive && merged->first == path)
        merged->archive->foreign = part->foreign;
    bool absorbed = merged->archive && (merge_into(merged->archive, part, &notes, error) ||
                                        cannot_join(path, merged->first, error));
    console_warn(&notes);
    notes_clear(&notes);
    archive_destroy(part);
    return absorbed;
}

static bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool merge_files(const Invocation *invocation, Error *error)
{
    Merged merged = {0};
    bool done = true;
    for (size_t i = 0; done && i < invocation->file_count; i++) {
        const char *path = invocation->files[i];
        Archive *part = NULL;
        if (is_folder(path))
            error_format(error, ERROR_USAGE,
                         "%s is a folder; to join those of a study, name the "
                         "folder to make with --dir",
                         path);
        else
            part = load_archive(path, &invocation->reading, error);
        done = part && merge_part(&merged, part, path, error);
    }
    invocation_say_idle_on_runs(invocation);
    done = done && archive_export(merged.archive, &(Presentation){0}, invocation->format,
                                  invocation->output, error);
    archive_destroy(merged.archive);
    return done;
}

/* Whether a run belongs with those before it, of which `previous` was the last. */
static bool check_place(const Merged *merged, const StudyFile *previous, const Archive *single,
                        const StudyFile *file, Error *error)
{
    if (single->count != 1)
        return error_set(error, "%s holds %zu runs, not one", file->path, single->count);
    if (!merged->archive)
        return true;
    uint64_t seed =
        merged->archive->runs[merged->archive->count - 1]->seed + file->run - previous->run;
    bool fits = merge_check(merged->archive, single, error) &&
                (single->runs[0]->seed == seed ||
                 error_set(error, "its study began with a different --seed"));
    return fits || cannot_join(file->path, merged->first, error);
}

/* Only checks the runs, unless there is a folder to save them in. */
static bool merge_archive(const StudyFile *files, size_t count, const ReadOptions *reading,
                          const char *folder, Error *error)
{
    Merged merged = {0};
    bool done = true;
    for (size_t i = 0; done && i < count; i++) {
        const StudyFile *previous = &files[i > 0 ? i - 1 : 0];
        Archive *single = load_archive(files[i].path, reading, error);
        done = single && check_place(&merged, previous, single, &files[i], error);
        bool is_new = i == 0 || files[i].run != previous->run;
        if (done && is_new && folder)
            done = study_folder_save_run(folder, single, files[i].run, error);
        if (done && is_new)
            done = merge_part(&merged, single, files[i].path, error);
        else
            archive_destroy(single);
    }
    if (done && folder) {
        done = study_folder_save_archive(folder, merged.archive, error);
        console_say("%s, %s: %zu run%s", merged.archive->summary.name, merged.archive->label,
                    merged.archive->count, text_plural(merged.archive->count));
    }
    archive_destroy(merged.archive);
    return done;
}

static bool merge_archives(const StudyListing *listing, const ReadOptions *reading,
                           const char *folder, Error *error)
{
    for (size_t start = 0, end = 0; start < listing->count; start = end) {
        while (end < listing->count &&
               study_folder_same_archive(&listing->files[start], &listing->files[end]))
            end++;
        if (!merge_archive(listing->files + start, end - start, reading, folder, error))
            return false;
    }
    return true;
}

/* What the new folder already holds is joined too, and nothing is saved until all is known to fit.
 */
static bool merge_folders(const Invocation *invocation, const char *folder, Error *error)
{
    if (invocation->output)
        return error_usage(error, "--dir and -o cannot be used together");
    StudyListing listing = {0};
    bool done = true;
    for (size_t i = 0; done && i < invocation->file_count; i++)
        done = study_folder_list(invocation->files[i], &listing, error);
    done = done && (listing.count > 0 || error_set(error, "those folders hold no runs")) &&
           study_folder_prepare(folder, error) && study_folder_list(folder, &listing, error) &&
           merge_archives(&listing, &invocation->reading, NULL, error) &&
           merge_archives(&listing, &invocation->reading, folder, error);
    study_folder_clear_listing(&listing);
    return done;
}

static bool merge(const Invocation *invocation, Error *error)
{
    const MergeOptions *options = invocation->own;
    return options->folder ? merge_folders(invocation, options->folder, error)
                           : merge_files(invocation, error);
}

const Command COMMAND_MERGE = {
    .name = "merge",
    .operands = "FILE...",
    .summary = "join saved runs of one problem, or the shards of a study",
    .examples = "  paretop merge monday.json tuesday.json -o both.json\n"
                "  paretop merge shard1 shard2 shard3 --dir study\n",
    .least_files = 1,
    .most_files = SIZE_MAX,
    .groups = TAKES_READING | TAKES_OUTPUT,
    .formats = FORMATS,
    .options = OPTIONS,
    .defaults = &DEFAULTS,
    .defaults_size = sizeof DEFAULTS,
    .run = merge,
};
