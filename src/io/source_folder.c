#include "io/source_folder.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/paths.h"
#include "base/repeated_warnings.h"
#include "base/text.h"
#include "io/file_names.h"
#include "market/market.h"

typedef struct {
    SourceFolder *folder;
    Reading reading;
    uint64_t bytes;
    size_t passed_over;
} Listing;

/* The letters and digits of a first line, in lower case. */
typedef struct {
    char text[128];
} Headings;

static bool refuse_size(const SourceFolder *folder, Error *error)
{
    return error_set(error, "%s: its files are larger than the limit of 1 GB", folder->path);
}

static bool read_file(const PackedFile *file, Source *source, Reading reading, Error *error)
{
    if (!file->bytes)
        return source_read(source, file->name, reading, error);
    *source = (Source){.path = file->name,
                       .text = memory_copy(file->bytes, file->length + 1, 1),
                       .length = file->length};
    return source->text ? source_decode(source, NULL, reading, error) : error_no_memory(error);
}

static void pass_over(Listing *listing, const char *path, const char *why)
{
    notes_add(listing->reading.notes, repeated_warning_level(&listing->passed_over),
              "ignored: %s, %s", paths_base_name(path), why);
}

/* Takes over the bytes of a file that it keeps. */
static bool list_file(Listing *listing, PackedFile *file, Error *error)
{
    SourceFolder *folder = listing->folder;
    if (file_name_is_hidden(file->name))
        return true;
    char *path = paths_join(folder->path, file->name);
    if (!path ||
        !memory_reserve(&folder->files, &folder->capacity, folder->count + 1, sizeof(PackedFile))) {
        free(path);
        return error_no_memory(error);
    }
    struct stat status = {0};
    bool irregular = !file->bytes && stat(path, &status) == 0 && !S_ISREG(status.st_mode);
    if (irregular || !file_name_is_table(path)) {
        pass_over(listing, path, "which is not a table");
        free(path);
        return true;
    }
    folder->files[folder->count++] = (PackedFile){path, file->bytes, file->length};
    file->bytes = NULL;
    listing->bytes += (uint64_t)status.st_size;
    if (folder->count > MARKET_MAX_ASSETS)
        return error_set(error, "%s: it has more files than the limit of %d", folder->path,
                         MARKET_MAX_ASSETS);
    return listing->bytes <= SOURCE_MAX_BYTES || refuse_size(folder, error);
}

static Headings headings_of(const Source *source)
{
    Headings headings = {""};
    size_t length = 0;
    for (const char *at = source->text; *at && *at != '\n' && length + 1 < sizeof headings.text;
         at++)
        if (isalnum((unsigned char)*at))
            headings.text[length++] = (char)tolower((unsigned char)*at);
    return headings;
}

static bool has_text_of_same_name(const SourceFolder *folder, const char *path)
{
    size_t stem = file_name_stem(path, strlen(path));
    for (size_t i = 0; i < folder->count; i++) {
        const char *other = folder->files[i].name;
        if (other && strncmp(other, path, stem) == 0 && !file_name_is_workbook(other) &&
            file_name_stem(other, strlen(other)) == stem)
            return true;
    }
    return false;
}

/* A workbook among text files is more often their owner's notes or sums than one more download.
 * Says in `error` why it is not a table like `usual`, the headings of a text file if there is one.
 */
static bool is_like_the_others(const Listing *listing, const PackedFile *file,
                               const Headings *usual, Error *error)
{
    if (has_text_of_same_name(listing->folder, file->name))
        return error_set(error, "%s: a text file has the same name", file->name);
    Source source;
    Reading quiet = {listing->reading.options, NULL,
                     progress_part(listing->reading.progress, 0, 0)};
    if (!read_file(file, &source, quiet, error))
        return false;
    bool dated = source.has_dates || source.sheet[0] == '\0';
    bool alike = !usual || strcmp(headings_of(&source).text, usual->text) == 0;
    source_clear(&source);
    if (!dated)
        return error_set(error, "%s: it has no table with dates", file->name);
    return alike ||
           error_set(error, "%s: its headings are not those of the text files", file->name);
}

static bool find_usual_headings(const Listing *listing, Headings *headings)
{
    const SourceFolder *folder = listing->folder;
    size_t first = 0;
    while (first < folder->count && file_name_is_workbook(folder->files[first].name))
        first++;
    Source source;
    Error ignored;
    if (first == folder->count ||
        !read_file(&folder->files[first], &source, (Reading){.options = listing->reading.options},
                   &ignored))
        return false;
    *headings = headings_of(&source);
    source_clear(&source);
    return true;
}

/* If it leaves no file, `error` says why the last one went. */
static bool drop_other_workbooks(Listing *listing, Error *error)
{
    SourceFolder *folder = listing->folder;
    Headings headings;
    const Headings *usual = find_usual_headings(listing, &headings) ? &headings : NULL;
    for (size_t i = 0; i < folder->count; i++) {
        PackedFile *file = &folder->files[i];
        if (!file_name_is_workbook(file->name) || is_like_the_others(listing, file, usual, error))
            continue;
        if (error->kind == ERROR_CANCELLED)
            return false;
        size_t length = strlen(file->name);
        bool named =
            strncmp(error->message, file->name, length) == 0 && error->message[length] == ':';
        char why[ERROR_MESSAGE_SIZE];
        text_format(why, sizeof why, "as %s", error->message + (named ? length + 2 : 0));
        pass_over(listing, file->name, why);
        packed_file_clear(file);
    }
    size_t kept = 0;
    for (size_t i = 0; i < folder->count; i++)
        if (folder->files[i].name)
            folder->files[kept++] = folder->files[i];
    folder->count = kept;
    return kept > 0;
}

static bool finish(Listing *listing, Error *error)
{
    SourceFolder *folder = listing->folder;
    if (folder->count == 0)
        return error_set(error, "%s: the folder has no tables in it", folder->path);
    if (!drop_other_workbooks(listing, error))
        return false;
    repeated_warning_total(listing->passed_over, "such files", listing->reading.notes);
    return true;
}

/* Not alphasort, whose order depends on the locale. */
static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

bool source_folder_list(SourceFolder *folder, const char *path, Reading reading, Error *error)
{
    *folder = (SourceFolder){.path = path};
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, NULL, by_name);
    if (count < 0)
        return error_set(error, "%s: %s", path, strerror(errno));
    Listing listing = {.folder = folder, .reading = reading};
    bool listed = true;
    for (int i = 0; i < count; i++) {
        listed = listed && list_file(&listing, &(PackedFile){.name = entries[i]->d_name}, error);
        free(entries[i]);
    }
    free(entries);
    return listed && finish(&listing, error);
}

bool source_folder_adopt(SourceFolder *folder, const char *path, Package *archive, Reading reading,
                         Error *error)
{
    *folder = (SourceFolder){.path = path};
    Listing listing = {.folder = folder, .reading = reading};
    for (size_t i = 0; i < archive->count; i++)
        if (!list_file(&listing, &archive->files[i], error))
            return false;
    return finish(&listing, error);
}

void source_folder_clear(SourceFolder *folder)
{
    package_clear(&(Package){folder->files, folder->count, folder->capacity});
    *folder = (SourceFolder){0};
}

bool source_folder_read(SourceFolder *folder, size_t index, Source *source, Reading reading,
                        Error *error)
{
    if (!read_file(&folder->files[index], source, reading, error))
        return false;
    if (index == folder->measured) {
        folder->measured++;
        folder->length += source->length;
    }
    if (folder->length <= SOURCE_MAX_BYTES)
        return true;
    source_clear(source);
    return refuse_size(folder, error);
}
