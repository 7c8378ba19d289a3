#include "tui/state/range_filter.h"

#include <string.h>

#include "base/text.h"

bool range_filter_applies(const RangeFilter *filter, const ArchiveEntry *entry)
{
    if (!entry_run(entry) || entry->archive->summary.fingerprint != filter->fingerprint ||
        entry->archive->summary.objective_count <= 2)
        return false;
    for (size_t k = 0; k < MOST_OBJECTIVES; k++)
        if (*filter->ranges[k])
            return true;
    return false;
}

void range_filter_set(RangeFilter *filter, const ArchiveEntry *entry, size_t objective,
                      const char *text, double low, double high)
{
    if (!range_filter_applies(filter, entry))
        memset(filter->ranges, 0, sizeof filter->ranges);
    filter->fingerprint = entry->archive->summary.fingerprint;
    text_format(filter->ranges[objective], sizeof *filter->ranges, "%s", text);
    filter->bounds.low.f[objective] = low;
    filter->bounds.high.f[objective] = high;
    filter->run = NULL;
}

static bool passes(const RangeFilter *filter, const Point *point)
{
    for (size_t k = 0; k < MOST_OBJECTIVES; k++)
        if (*filter->ranges[k] &&
            !(point->f[k] >= filter->bounds.low.f[k] && point->f[k] <= filter->bounds.high.f[k]))
            return false;
    return true;
}

/* Of a fresh copy, which has no index to keep up. */
static void narrow(const RangeFilter *filter, Nondominated *front)
{
    size_t kept = 0;
    for (size_t i = 0; i < front->count; i++) {
        if (!passes(filter, &front->points[i]))
            continue;
        front->points[kept] = front->points[i];
        front->tags[kept] = front->tags[i];
        if (front->solution_size > 0)
            memmove(front->solutions + kept * front->solution_size, nondominated_solution(front, i),
                    front->solution_size);
        kept++;
    }
    front->count = kept;
}

const Nondominated *range_filter_front(const RangeFilter *filter, const ArchiveEntry *entry)
{
    bool current = range_filter_applies(filter, entry) && filter->run == entry_run(entry) &&
                   filter->serial == entry->serial && filter->revision == entry->revision &&
                   filter->count == entry_run(entry)->front.count;
    return current ? &filter->passed : NULL;
}

void range_filter_update(RangeFilter *filter, const ArchiveEntry *entry)
{
    if (!range_filter_applies(filter, entry) || range_filter_front(filter, entry))
        return;
    const Run *run = entry_run(entry);
    nondominated_clear(&filter->passed);
    filter->run = nondominated_copy(&filter->passed, &run->front) ? run : NULL;
    filter->serial = entry->serial;
    filter->revision = entry->revision;
    filter->count = run->front.count;
    narrow(filter, &filter->passed);
}

Archive *range_filter_archive(const RangeFilter *filter, const Archive *archive, Error *error)
{
    Archive *copy = archive_create(&archive->summary, &archive->settings, archive->label, error);
    for (size_t i = 0; copy && i < archive->count; i++) {
        if (!archive_add(copy, run_copy(archive->runs[i]), error)) {
            archive_destroy(copy);
            return NULL;
        }
        copy->foreign = archive->foreign;
        narrow(filter, &copy->runs[i]->front);
    }
    return copy;
}
