#include "io/study_folder.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/output_file.h"
#include "base/paths.h"
#include "base/text.h"
#include "io/json/saved_run.h"

static StudyPath runs_folder(const char *folder)
{
    StudyPath path = {""};
    text_format(path.text, sizeof path.text, "%s/runs", folder);
    return path;
}

/* The name may have come from a saved run, and must not lead out of the folder. */
static StudyPath path_of(const char *folder, const Archive *archive, const char *ending)
{
    StudyPath path = {""};
    text_format(path.text, sizeof path.text, "%s/", folder);
    char *name = path.text + strlen(path.text);
    text_append(path.text, sizeof path.text, "%s-%s%s", archive->summary.name,
                METHOD_NAMES[archive->settings.method], ending);
    while ((name = strchr(name, '/')) != NULL)
        *name = '_';
    return path;
}

bool study_folder_prepare(const char *folder, Error *error)
{
    StudyPath probe = runs_folder(folder);
    if (!paths_make_folder(probe.text, error))
        return false;
    text_append(probe.text, sizeof probe.text, "/run.json");
    return output_check(probe.text, error);
}

StudyPath study_folder_run(const char *folder, const Archive *archive, size_t run)
{
    char ending[32];
    text_format(ending, sizeof ending, "-%03zu.json", run + 1);
    return path_of(runs_folder(folder).text, archive, ending);
}

static bool save(const char *path, const Archive *archive, Error *error)
{
    Output output;
    return output_open(&output, path, error) &&
           output_close(&output, saved_write(output.stream, archive, error), error);
}

bool study_folder_save_run(const char *folder, const Archive *single, size_t run, Error *error)
{
    return save(study_folder_run(folder, single, run).text, single, error);
}

bool study_folder_save_archive(const char *folder, const Archive *archive, Error *error)
{
    return save(path_of(folder, archive, ".json").text, archive, error);
}

/* Skips any file that is not named as a run is. */
static bool add_file(StudyListing *listing, const char *folder, const char *name)
{
    const char *dash = strrchr(name, '-');
    char *ending = NULL;
    size_t number = dash ? strtoul(dash + 1, &ending, 10) : 0;
    if (number == 0 || strcmp(ending, ".json") != 0 || strncmp(name, "._", 2) == 0)
        return true;
    char *path = paths_join(folder, name);
    if (!path || !memory_reserve(&listing->files, &listing->capacity, listing->count + 1,
                                 sizeof(StudyFile))) {
        free(path);
        return false;
    }
    listing->files[listing->count++] =
        (StudyFile){path, paths_base_name(path), (size_t)(dash - name), number - 1};
    return true;
}

bool study_folder_same_archive(const StudyFile *a, const StudyFile *b)
{
    return a->stem_length == b->stem_length && strncmp(a->name, b->name, a->stem_length) == 0;
}

static int compare_files(const void *first, const void *second)
{
    const StudyFile *a = first;
    const StudyFile *b = second;
    if (a->stem_length != b->stem_length)
        return a->stem_length < b->stem_length ? -1 : 1;
    if (!study_folder_same_archive(a, b))
        return strcmp(a->name, b->name);
    return a->run != b->run ? (a->run < b->run ? -1 : 1) : strcmp(a->path, b->path);
}

bool study_folder_list(const char *folder, StudyListing *listing, Error *error)
{
    StudyPath runs = runs_folder(folder);
    struct dirent **entries;
    int count = scandir(runs.text, &entries, NULL, alphasort);
    if (count < 0)
        return error_set(error, "%s is not the folder of a study: %s: %s", folder, runs.text,
                         strerror(errno));
    bool added = true;
    for (int i = 0; i < count; i++) {
        added = added && add_file(listing, runs.text, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    if (listing->count > 0)
        qsort(listing->files, listing->count, sizeof(StudyFile), compare_files);
    return added || error_no_memory(error);
}

void study_folder_clear_listing(StudyListing *listing)
{
    for (size_t i = 0; i < listing->count; i++)
        free(listing->files[i].path);
    free(listing->files);
    *listing = (StudyListing){0};
}
