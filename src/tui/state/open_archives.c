#include "tui/state/open_archives.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "front/hypervolume.h"

/* A label may list many changes, of which a file's name has the first few words. */
enum { LONGEST_STEM_ENDING = 20 };

bool archives_have_label(const ArchiveList *list, const char *label)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->entries[i]->archive->label, label) == 0)
            return true;
    return false;
}

static bool make_label_unique(const ArchiveList *list, Archive *archive, Error *error)
{
    if (!archives_have_label(list, archive->label))
        return true;
    char label[256];
    size_t number = 2;
    do
        text_format(label, sizeof label, "%.200s %zu", archive->label, number++);
    while (archives_have_label(list, label));
    return archive_rename(archive, label, error);
}

ArchiveEntry *archives_add(ArchiveList *list, Archive *archive, Error *error)
{
    ArchiveEntry *entry = memory_array(1, sizeof(ArchiveEntry));
    if (!entry || !make_label_unique(list, archive, error) ||
        !memory_reserve(&list->entries, &list->capacity, list->count + 1, sizeof(ArchiveEntry *))) {
        free(entry);
        archive_destroy(archive);
        (void)error_no_memory(error);
        return NULL;
    }
    *entry = (ArchiveEntry){
        .archive = archive, .serial = ++list->serials, .shown_run = ENTRY_LATEST_RUN};
    list->entries[list->count++] = entry;
    list->shown = entry;
    return entry;
}

static void free_entry(ArchiveEntry *entry)
{
    archive_destroy(entry->archive);
    free(entry->input);
    free(entry->rescued);
    free(entry);
}

void archives_drop(ArchiveList *list, ArchiveEntry *entry)
{
    size_t index = archives_index(list, entry);
    list->count--;
    memmove(&list->entries[index], &list->entries[index + 1],
            (list->count - index) * sizeof(ArchiveEntry *));
    if (list->shown == entry)
        list->shown = list->count > 0 ? list->entries[size_min(index, list->count - 1)] : NULL;
    for (size_t side = 0; side < 2; side++)
        if (list->marks[side] == entry)
            list->marks[side] = NULL;
    entry_set_saved(entry);
    free_entry(entry);
}

void archives_clear(ArchiveList *list)
{
    for (size_t i = 0; i < list->count; i++)
        free_entry(list->entries[i]);
    free(list->entries);
    *list = (ArchiveList){0};
}

ArchiveEntry *archives_find(const ArchiveList *list, size_t serial)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->entries[i]->serial == serial)
            return list->entries[i];
    return NULL;
}

size_t archives_index(const ArchiveList *list, const ArchiveEntry *entry)
{
    size_t index = 0;
    while (index < list->count && list->entries[index] != entry)
        index++;
    return index;
}

size_t archives_unsaved_runs(const ArchiveList *list)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        if (entry_needs_saving(list->entries[i]))
            count += list->entries[i]->archive->count;
    return count;
}

void archives_mark(ArchiveList *list, ArchiveEntry *entry, size_t side)
{
    list->marks[side] = list->marks[side] == entry ? NULL : entry;
    if (list->marks[1 - side] == entry)
        list->marks[1 - side] = NULL;
}

bool archives_pair(const ArchiveList *list, ArchiveEntry *pair[2])
{
    pair[0] = list->marks[0];
    pair[1] = list->marks[1];
    for (size_t side = 2; side-- > 0;)
        for (size_t i = list->count; !pair[side] && i-- > 0;)
            if (list->entries[i] != pair[1 - side])
                pair[side] = list->entries[i];
    return pair[0] && pair[1];
}

size_t entry_run_index(const ArchiveEntry *entry)
{
    return size_min(entry->shown_run, size_max(entry->archive->count, 1) - 1);
}

const Run *entry_run(const ArchiveEntry *entry)
{
    return entry && entry->archive->count > 0 ? entry->archive->runs[entry_run_index(entry)] : NULL;
}

bool entry_needs_saving(const ArchiveEntry *entry)
{
    return entry->unsaved && !entry->from_tour && entry->archive->count > 0;
}

void entry_set_saved(ArchiveEntry *entry)
{
    if (entry->rescued)
        unlink(entry->rescued);
    free(entry->rescued);
    entry->rescued = NULL;
    entry->unsaved = false;
}

void entry_set_saved_as(ArchiveEntry *entry, const char *path)
{
    struct stat saved;
    struct stat rescued;
    if (entry->rescued && stat(path, &saved) == 0 && stat(entry->rescued, &rescued) == 0 &&
        saved.st_dev == rescued.st_dev && saved.st_ino == rescued.st_ino) {
        free(entry->rescued);
        entry->rescued = NULL;
    }
    entry_set_saved(entry);
}

/* Only letters and digits come through, so that a label cannot name another folder. */
static void append_stem(FileStem *stem, const char *text)
{
    for (bool parted = true; text && *text; text++) {
        bool plain = isascii(*text) && isalnum(*text);
        if (plain)
            text_append(stem->text, sizeof stem->text, "%s%c", parted && *stem->text ? "-" : "",
                        *text);
        parted = !plain;
    }
}

FileStem entry_file_stem(const ArchiveEntry *entry, const char *content)
{
    FileStem stem = {""};
    append_stem(&stem, entry->archive->summary.name);
    size_t end = strlen(stem.text) + LONGEST_STEM_ENDING;
    append_stem(&stem, content ? content : entry->archive->label);
    if (strlen(stem.text) > end) {
        stem.text[end + 1] = '\0';
        char *dash = strrchr(stem.text, '-');
        *(dash ? dash : stem.text + end) = '\0';
    }
    append_stem(&stem, *stem.text ? "" : "runs");
    return stem;
}

Box archives_frame(const ArchiveList *list, const ProblemSummary *summary)
{
    Point first = {{INFINITY, INFINITY}}; /* the best in f1 */
    Point last = first;
    for (size_t i = 0; i < list->count; i++) {
        const Archive *archive = list->entries[i]->archive;
        for (size_t r = 0;
             archive->summary.fingerprint == summary->fingerprint && r < archive->count; r++) {
            const Nondominated *front = &archive->runs[r]->front;
            if (front->count == 0)
                continue;
            Point end = front->points[front->count - 1];
            if (point_compare(front->points, &first) < 0)
                first = front->points[0];
            if (end.f2 < last.f2 || (end.f2 == last.f2 && end.f1 < last.f1))
                last = end;
        }
    }
    return (Box){{{first.f1, last.f2}}, {{last.f1, first.f2}}};
}

double archives_hypervolume(const ArchiveList *list, const ArchiveEntry *entry, const Run *run)
{
    return hypervolume_scaled(run->front.points, run->front.count, 2,
                              archives_frame(list, &entry->archive->summary));
}
