#include "tui/state/file_loader.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/paths.h"
#include "base/shell_word.h"
#include "base/text.h"

bool loader_add(Loader *loader, const char *path, const ReadOptions *reading, LoadPurpose purpose,
                Error *error)
{
    if (!memory_reserve(&loader->waiting, &loader->capacity, loader->count + 1,
                        sizeof(LoadRequest)))
        return error_no_memory(error);
    char *copy = path ? strdup(path) : NULL;
    if (path && !copy)
        return error_no_memory(error);
    loader->waiting[loader->count++] = (LoadRequest){copy, *reading, purpose};
    return true;
}

bool loader_add_demo(Loader *loader, const ReadOptions *reading, LoadPurpose purpose, Error *error)
{
    char *path = paths_bundled(LOAD_DEMO);
    bool added = path ? loader_add(loader, path, reading, purpose, error)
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
    archive_free(loader->loaded.runs);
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

char *loader_words(const char *path, const ReadOptions *reading)
{
    char words[2 * OPTION_VALUE_SIZE] = "";
    if (path && !loader_is_demo(path))
        shell_append_word(words, sizeof words, path);
    for (const Option *option = READ_OPTIONS; option->name; option++) {
        char value[OPTION_VALUE_SIZE];
        char usual[OPTION_VALUE_SIZE];
        option_format(option, reading, value, sizeof value);
        option_format(option, &(ReadOptions){0}, usual, sizeof usual);
        if (strcmp(value, usual) == 0)
            continue;
        text_append(words, sizeof words, " --%s", option->name);
        if (option->argument)
            shell_append_word(words, sizeof words, value);
    }
    return strdup(words);
}
