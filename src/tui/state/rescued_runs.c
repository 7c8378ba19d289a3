#include "tui/state/rescued_runs.h"

#include <dirent.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/paths.h"
#include "base/text.h"
#include "report/archive_export.h"

enum { PLACES = 2 };

/* Anyone can make a folder of that name in a shared place, so it counts only if it is ours. */
static bool is_private(const char *folder)
{
    struct stat status;
    return lstat(folder, &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == getuid() &&
           (status.st_mode & (S_IRWXG | S_IRWXO)) == 0;
}

static bool find_folder(size_t place, bool making, char folder[PATH_MAX], Error *error)
{
    if (place == 0) {
        char *state = paths_state("");
        text_format(folder, PATH_MAX, "%s", state ? state : "");
        free(state);
        if (!*folder)
            return error_set(error, "there is no home folder");
        return !making || paths_make_private_folder(folder, error);
    }
    const char *shared = getenv("TMPDIR");
    text_format(folder, PATH_MAX, "%s/paretop-%lu/", shared && *shared ? shared : "/tmp",
                (unsigned long)getuid());
    char bare[PATH_MAX]; /* lstat follows a link that has a slash after it */
    text_format(bare, sizeof bare, "%.*s", (int)(paths_base_name(folder) - folder) - 1, folder);
    if (making)
        mkdir(bare, 0700);
    return is_private(bare) || error_set(error, "cannot make a private folder %s", bare);
}

static bool save_entry(const ArchiveEntry *entry, const char *stamp, char folder[PATH_MAX],
                       Error *error)
{
    Error later = {0}; /* the state folder is the one to complain about */
    for (size_t place = 0; place < PLACES; place++) {
        Error *cause = place == 0 ? error : &later;
        if (!find_folder(place, true, folder, cause))
            continue;
        char path[PATH_MAX];
        text_format(path, sizeof path, "%srescued-%s-%ld-%03zu.json", folder, stamp, (long)getpid(),
                    entry->serial);
        if (archive_export(entry->archive, &(Presentation){0}, FORMAT_JSON, path, cause))
            return true;
    }
    return false;
}

bool rescue_save(const ArchiveList *archives, bool all, Notes *notes, Error *error)
{
    char stamp[32] = "";
    struct tm parts;
    if (gmtime_r(&(time_t){time(NULL)}, &parts))
        strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", &parts);
    char folder[PATH_MAX] = "";
    size_t runs = 0;
    bool all_saved = true;
    for (size_t i = 0; i < archives->count; i++) {
        ArchiveEntry *entry = archives->entries[i];
        bool kept = entry->rescued && !entry->unsaved;
        if (entry->archive->count == 0 || kept || !(all || entry_needs_saving(entry)))
            continue;
        Error cause;
        if (save_entry(entry, stamp, folder, &cause)) {
            runs += entry->archive->count;
            entry_set_saved(entry);
        } else {
            all_saved =
                error_set(error, "%s is not saved: %s", entry->archive->label, cause.message);
        }
    }
    if (runs > 0 && all_saved)
        notes_add(notes, NOTE_WARNING, "kept %zu run%s in %s for the next start", runs,
                  text_plural(runs), folder);
    return all_saved;
}

static int is_rescued(const struct dirent *file)
{
    return fnmatch("rescued-*.json", file->d_name, 0) == 0;
}

size_t rescue_visit(void (*visit)(void *context, const char *path), void *context)
{
    size_t total = 0;
    for (size_t place = 0; place < PLACES; place++) {
        char folder[PATH_MAX];
        Error ignored;
        struct dirent **files = NULL;
        int count = find_folder(place, false, folder, &ignored)
                        ? scandir(folder, &files, is_rescued, alphasort)
                        : 0;
        for (int i = 0; i < count; i++, total++) {
            char path[PATH_MAX];
            text_format(path, sizeof path, "%s%s", folder, files[i]->d_name);
            if (visit)
                visit(context, path);
            free(files[i]);
        }
        free(files);
    }
    return total;
}
