#include "tui/work/shelf.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"

static bool has_label(const Shelf *shelf, const char *label)
{
    for (size_t i = 0; i < shelf->count; i++)
        if (strcmp(shelf->entries[i]->archive->label, label) == 0)
            return true;
    return false;
}

static bool make_label_unique(const Shelf *shelf, Archive *archive, Error *error)
{
    if (!has_label(shelf, archive->label))
        return true;
    char label[256];
    size_t number = 2;
    do
        text_format(label, sizeof label, "%.200s %zu", archive->label, number++);
    while (has_label(shelf, label));
    return archive_rename(archive, label, error);
}

Entry *shelf_add(Shelf *shelf, Archive *archive, Error *error)
{
    Entry *entry = memory_array(1, sizeof(Entry));
    if (!entry || !make_label_unique(shelf, archive, error) ||
        !memory_reserve(&shelf->entries, &shelf->capacity, shelf->count + 1, sizeof(Entry *))) {
        free(entry);
        archive_free(archive);
        (void)error_no_memory(error);
        return NULL;
    }
    *entry = (Entry){.archive = archive, .serial = ++shelf->serials, .shown_run = ENTRY_LATEST_RUN};
    shelf->entries[shelf->count++] = entry;
    shelf->shown = entry;
    return entry;
}

static void free_entry(Entry *entry)
{
    archive_free(entry->archive);
    free(entry->input);
    free(entry->rescued);
    free(entry);
}

void shelf_drop(Shelf *shelf, Entry *entry)
{
    size_t index = shelf_index(shelf, entry);
    shelf->count--;
    memmove(&shelf->entries[index], &shelf->entries[index + 1],
            (shelf->count - index) * sizeof(Entry *));
    if (shelf->shown == entry)
        shelf->shown = shelf->count > 0 ? shelf->entries[size_min(index, shelf->count - 1)] : NULL;
    for (size_t side = 0; side < 2; side++)
        if (shelf->marks[side] == entry)
            shelf->marks[side] = NULL;
    entry_set_saved(entry);
    free_entry(entry);
}

void shelf_clear(Shelf *shelf)
{
    for (size_t i = 0; i < shelf->count; i++)
        free_entry(shelf->entries[i]);
    free(shelf->entries);
    *shelf = (Shelf){0};
}

Entry *shelf_find(const Shelf *shelf, size_t serial)
{
    for (size_t i = 0; i < shelf->count; i++)
        if (shelf->entries[i]->serial == serial)
            return shelf->entries[i];
    return NULL;
}

size_t shelf_index(const Shelf *shelf, const Entry *entry)
{
    size_t index = 0;
    while (index < shelf->count && shelf->entries[index] != entry)
        index++;
    return index;
}

size_t shelf_unsaved_runs(const Shelf *shelf)
{
    size_t count = 0;
    for (size_t i = 0; i < shelf->count; i++)
        if (entry_needs_saving(shelf->entries[i]))
            count += shelf->entries[i]->archive->count;
    return count;
}

void shelf_mark(Shelf *shelf, Entry *entry, size_t side)
{
    shelf->marks[side] = shelf->marks[side] == entry ? NULL : entry;
    if (shelf->marks[1 - side] == entry)
        shelf->marks[1 - side] = NULL;
}

bool shelf_pair(const Shelf *shelf, Entry *pair[2])
{
    pair[0] = shelf->marks[0];
    pair[1] = shelf->marks[1];
    for (size_t side = 2; side-- > 0;)
        for (size_t i = shelf->count; !pair[side] && i-- > 0;)
            if (shelf->entries[i] != pair[1 - side])
                pair[side] = shelf->entries[i];
    return pair[0] && pair[1];
}

size_t entry_run_index(const Entry *entry)
{
    return size_min(entry->shown_run, size_max(entry->archive->count, 1) - 1);
}

const Run *entry_run(const Entry *entry)
{
    return entry && entry->archive->count > 0 ? entry->archive->runs[entry_run_index(entry)] : NULL;
}

bool entry_needs_saving(const Entry *entry)
{
    return entry->unsaved && !entry->lesson;
}

void entry_set_saved(Entry *entry)
{
    if (entry->rescued)
        unlink(entry->rescued);
    free(entry->rescued);
    entry->rescued = NULL;
    entry->unsaved = false;
}

void entry_set_saved_as(Entry *entry, const char *path)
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
