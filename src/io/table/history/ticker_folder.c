#include "io/table/history/ticker_folder.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/paths.h"
#include "base/repeated_warnings.h"
#include "io/table/history/sheet_history.h"
#include "io/table/sheet/sheet_finder.h"
#include "market/market.h"

/* Workbooks are let through, to be refused with advice rather than passed over. */
static bool is_table_name(const char *name)
{
    static const char *const extensions[] = {".csv", ".tsv", ".txt", ".dat",
                                             ".prn", ".tab", ".xls", ".xlsx"};
    if (strncasecmp(name, "readme", 6) == 0 || strncasecmp(name, "licen", 5) == 0)
        return false;
    const char *extension = strrchr(name, '.');
    for (size_t i = 0; extension && i < COUNT_OF(extensions); i++)
        if (strcasecmp(extension, extensions[i]) == 0)
            return true;
    return !extension;
}

typedef struct {
    TickerFolder *folder;
    const char *path;
    Notes *notes;
    uint64_t bytes;
    size_t passed_over;
} Listing;

static bool list_entry(Listing *listing, const char *name, Error *error)
{
    TickerFolder *folder = listing->folder;
    char *path = paths_join(listing->path, name);
    if (!path ||
        !memory_reserve(&folder->paths, &folder->capacity, folder->count + 1, sizeof(char *))) {
        free(path);
        return error_no_memory(error);
    }
    struct stat status = {0};
    bool irregular = stat(path, &status) == 0 && !S_ISREG(status.st_mode);
    if (irregular || !is_table_name(name)) {
        notes_add(listing->notes, repeated_warning_level(&listing->passed_over),
                  "ignored: %s, which is not a table", name);
        free(path);
        return true;
    }
    folder->paths[folder->count++] = path;
    listing->bytes += (uint64_t)status.st_size;
    if (folder->count > MARKET_MAX_ASSETS)
        return error_set(error, "%s: it has more files than the limit of %d", listing->path,
                         MARKET_MAX_ASSETS);
    return listing->bytes <= SOURCE_MAX_BYTES ||
           error_set(error, "%s: its files are larger than the limit of 1 GB", listing->path);
}

/* Hidden files, and the locks that Excel leaves, are not the user's. */
static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && strncmp(entry->d_name, "~$", 2) != 0;
}

/* Not alphasort, whose order depends on the locale. */
static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool list_tables(TickerFolder *folder, const char *path, Notes *notes, Error *error)
{
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, is_visible, by_name);
    if (count < 0)
        return error_set(error, "%s: %s", path, strerror(errno));
    Listing listing = {.folder = folder, .path = path, .notes = notes};
    bool listed = true;
    for (int i = 0; i < count; i++) {
        listed = listed && list_entry(&listing, entries[i]->d_name, error);
        free(entries[i]);
    }
    free(entries);
    repeated_warning_total(listing.passed_over, "such files", notes);
    return listed &&
           (folder->count > 0 || error_set(error, "%s: the folder has no tables in it", path));
}

static bool read_table(const char *path, RawHistory *raw, Reading reading, size_t *warnings,
                       Error *error)
{
    Notes own = {0};
    Reading quiet = {reading.options, &own, reading.progress};
    Source source;
    Sheet sheet = {0};

    bool read = source_read(&source, path, quiet, error);
    if (read)
        source_note(&source, &own);
    read = read && sheet_open(&sheet, &source, quiet, error) &&
           sheet_history_add(raw, &sheet, true, quiet, error);
    if (read)
        notes_pass_on_once(&own, paths_base_name(path), reading.notes, warnings);

    sheet_clear(&sheet);
    source_clear(&source);
    notes_clear(&own);
    return read;
}

static bool asks_date_order(const Error *error)
{
    return error->kind == ERROR_UNCLEAR && strcmp(error->option, "date-order") == 0;
}

/* A file too short to show the order of its dates takes it from the others: those before it, or
 * else the first one after it that can tell. */
static DateOrder borrow_date_order(const TickerFolder *folder, size_t next, const RawHistory *raw,
                                   Reading reading)
{
    DateOrder order = raw->date_order;
    for (; order == ORDER_AUTO && next < folder->count; next++) {
        RawHistory trial = {0};
        Error ignored;
        size_t warnings = 0;
        read_table(folder->paths[next], &trial, (Reading){reading.options, NULL, {0}}, &warnings,
                   &ignored);
        order = trial.date_order;
        raw_history_clear(&trial);
    }
    return order;
}

bool ticker_folder_read(TickerFolder *folder, const char *path, RawHistory *raw, Reading reading,
                        Error *error)
{
    if (!list_tables(folder, path, reading.notes, error))
        return false;
    size_t warnings = 0;
    for (size_t i = 0; i < folder->count; i++) {
        double share = (double)i / (double)folder->count;
        Reading part = reading_part(reading, share, share);
        if (read_table(folder->paths[i], raw, part, &warnings, error))
            continue;
        if (!asks_date_order(error))
            return false;
        ReadOptions told = *reading.options;
        told.date_order = borrow_date_order(folder, i + 1, raw, reading);
        part.options = &told;
        if (!read_table(folder->paths[i], raw, part, &warnings, error))
            return false;
    }
    repeated_warning_total(warnings, "warnings about single files", reading.notes);
    raw->form = "a folder with a file for each asset";
    return true;
}

void ticker_folder_clear(TickerFolder *folder)
{
    for (size_t i = 0; i < folder->count; i++)
        free(folder->paths[i]);
    free(folder->paths);
    *folder = (TickerFolder){0};
}
