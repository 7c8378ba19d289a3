#include "tui/dialogues/file_listing.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/paths.h"
#include "base/text.h"
#include "tui/state/recent_files.h"

/* Takes the path. Devices and pipes are left out, since reading one might never end. */
static void add(Listing *listing, char *path, ListedKind kind)
{
    struct stat status;
    if (path && stat(path, &status) == 0 && (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)) &&
        memory_reserve(&listing->items, &listing->capacity, listing->count + 1, sizeof(ListedFile)))
        listing->items[listing->count++] =
            (ListedFile){path, kind, S_ISDIR(status.st_mode), (double)status.st_size};
    else
        free(path);
}

static void add_recent(void *context, const char *path)
{
    add(context, strdup(path), LISTED_RECENT);
}

static int compare_listed(const void *a, const void *b)
{
    const ListedFile *first = a;
    const ListedFile *second = b;
    if (first->folder != second->folder)
        return first->folder ? -1 : 1;
    int order = strcasecmp(first->path, second->path);
    return order ? order : strcmp(first->path, second->path);
}

static bool is_offered(const char *name, ListedKind kind)
{
    const char *dot = strrchr(name, '.');
    /* Scripts and notes lie beside the bundled data. */
    if (kind == LISTED_BUNDLED)
        return dot ? strcmp(dot, ".csv") == 0 : strcmp(name, "examples") == 0;
    return strcmp(name, ".") != 0;
}

static bool add_folder(Listing *listing, const char *folder, ListedKind kind)
{
    struct dirent **files;
    int count = scandir(*folder ? folder : ".", &files, NULL, alphasort);
    if (count < 0)
        return false;
    size_t first = listing->count;
    for (int i = 0; i < count; i++) {
        const char *name = files[i]->d_name;
        if (is_offered(name, kind))
            add(listing, *folder ? paths_join(folder, name) : strdup(name), kind);
        free(files[i]);
    }
    free(files);
    if (listing->count > first)
        qsort(listing->items + first, listing->count - first, sizeof(ListedFile), compare_listed);
    return true;
}

bool listing_read(Listing *listing, const char *folder, bool shortcuts, Error *error)
{
    listing_clear(listing);
    if (shortcuts)
        recent_visit(add_recent, listing);
    bool read = add_folder(listing, folder, LISTED_FILE) ||
                error_set(error, "Cannot list %s: %s", *folder ? folder : ".", strerror(errno));
    char *bundled = shortcuts ? paths_bundled("data") : NULL;
    if (bundled)
        add_folder(listing, bundled, LISTED_BUNDLED);
    free(bundled);
    return read;
}

void listing_clear(Listing *listing)
{
    for (size_t i = 0; i < listing->count; i++)
        free(listing->items[i].path);
    free(listing->items);
    *listing = (Listing){0};
}

void listing_expand(const char *typed, char path[PATH_MAX])
{
    const char *home = getenv("HOME");
    bool at_home = home && typed[0] == '~' && typed[1] == '/';
    text_format(path, PATH_MAX, "%s%s", at_home ? home : "", typed + at_home);
}
