#include "tui/state/file_loader.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/paths.h"
#include "io/input_options.h"

bool loader_add(Loader *loader, const char *path, const ReadOptions *reading, LoadPurpose purpose,
                Error *error)
{
    if (!memory_reserve(&loader->waiting, &loader->capacity, loader->count + 1,
                        sizeof(LoadRequest)))
        return error_no_memory(error);
    char *copy = path ? strdup(path) : NULL;
    if (path && !copy)
        return error_no_memory(error);
    loader->waiting[loader->count++] = (LoadRequest){copy, *reading, .purpose = purpose};
    return true;
}

bool loader_add_demo(Loader *loader, const ReadOptions *reading, LoadPurpose purpose, Error *error)
{
    char *path = paths_bundled(LOAD_DEMO);
    if (!loader->demo_attributes)
        loader->demo_attributes = paths_bundled("data/synthetic-demo-attributes.csv");
    ReadOptions options = *reading;
    if (!options.attributes && purpose != PURPOSE_TOUR)
        options.attributes = loader->demo_attributes;
    bool added = path ? loader_add(loader, path, &options, purpose, error)
                      : error_set(error, "the demo, %s, is not installed", LOAD_DEMO);
    free(path);
    return added;
}

static bool load(void *context, const ProgressMonitor *monitor, Error *error)
{
    Loader *loader = context;
    return load_any(loader->current.path, &loader->current.reading, monitor, &loader->loaded,
                    error);
}

static void drop_loaded(Loader *loader)
{
    instance_free(loader->loaded.instance);
    archive_destroy(loader->loaded.runs);
    loader->loaded = (Loaded){0};
}

void loader_retry(Loader *loader, int wake_fd)
{
    drop_loaded(loader);
    task_start(&loader->task, load, loader, wake_fd);
}

void loader_advance(Loader *loader, int wake_fd)
{
    if (loader->task.busy || loader->count == 0)
        return;
    free(loader->current.path);
    loader->current = loader->waiting[0];
    memmove(loader->waiting, loader->waiting + 1, --loader->count * sizeof(LoadRequest));
    loader_retry(loader, wake_fd);
}

void loader_note_opened(Loader *loader)
{
    free(loader->opened.path);
    loader->opened = loader->current;
    if (loader->current.path)
        loader->opened.path = strdup(loader->current.path);
}

bool loader_can_reread(const Loader *loader)
{
    const char *path = loader->opened.path;
    struct stat status;
    if (!path)
        return read_options_name_input(&loader->opened.reading);
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 &&
           (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode));
}

void loader_cancel(Loader *loader)
{
    while (loader->count > 0)
        free(loader->waiting[--loader->count].path);
    task_cancel(&loader->task);
}

void loader_clear(Loader *loader)
{
    loader_cancel(loader);
    task_finish(&loader->task);
    drop_loaded(loader);
    free(loader->current.path);
    free(loader->demo_attributes);
    free(loader->opened.path);
    free(loader->waiting);
    *loader = (Loader){0};
}

bool loader_is_demo(const char *path)
{
    char *demo = paths_bundled(LOAD_DEMO);
    bool same = path && demo && strcmp(path, demo) == 0;
    free(demo);
    return same;
}

char *loader_words(const Loader *loader, const char *path, ReadOptions reading)
{
    char words[2 * OPTION_VALUE_SIZE] = "";
    bool demo = loader_is_demo(path);
    if (demo && reading.attributes && loader->demo_attributes &&
        strcmp(reading.attributes, loader->demo_attributes) == 0)
        reading.attributes = NULL;
    InputRecord record = {0};
    Error ignored;
    if (input_options_record(&record, demo ? NULL : path, &reading, &ignored))
        input_options_append(&record, words, sizeof words);
    input_record_clear(&record);
    return strdup(words);
}
