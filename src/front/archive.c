#include "front/archive.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

void archive_clear(Archive *archive)
{
    free(archive->points);
    free(archive->tags);
    free(archive->solutions);
    *archive = (Archive){.solution_size = archive->solution_size};
}

static bool reserve(Archive *archive, size_t needed)
{
    size_t room[] = {archive->capacity, archive->capacity, archive->capacity};
    if (!memory_reserve(&archive->points, &room[0], needed, sizeof(Point)) ||
        !memory_reserve(&archive->tags, &room[1], needed, sizeof(uint32_t)) ||
        !memory_reserve(&archive->solutions, &room[2], needed, archive->solution_size))
        return false;
    archive->capacity = room[0];
    return true;
}

static void move(Archive *to, size_t at, const Archive *from, size_t start, size_t count)
{
    if (count == 0 || (to == from && at == start))
        return;
    size_t size = to->solution_size;
    memmove(to->points + at, from->points + start, count * sizeof(Point));
    memmove(to->tags + at, from->tags + start, count * sizeof(uint32_t));
    memmove(to->solutions + at * size, from->solutions + start * size, count * size);
}

bool archive_copy(Archive *copy, const Archive *archive)
{
    *copy = (Archive){.solution_size = archive->solution_size};
    if (!reserve(copy, archive->count)) {
        archive_clear(copy);
        return false;
    }
    move(copy, 0, archive, 0, archive->count);
    copy->count = archive->count;
    return true;
}

bool archive_insert(Archive *archive, Point point, const void *solution, uint32_t tag)
{
    size_t at = points_up_to_f1(archive->points, archive->count, point.f1);
    if (archive->count > 0 && at > 0 && archive->points[at - 1].f2 <= point.f2)
        return true;
    if (!reserve(archive, archive->count + 1))
        return false;
    if (at > 0 && archive->points[at - 1].f1 == point.f1)
        at--;
    size_t survivor = at;
    while (survivor < archive->count && archive->points[survivor].f2 >= point.f2)
        survivor++;
    move(archive, at + 1, archive, survivor, archive->count - survivor);
    archive->count = at + 1 + archive->count - survivor;
    archive->points[at] = point;
    archive->tags[at] = tag;
    if (solution)
        memcpy(archive->solutions + at * archive->solution_size, solution, archive->solution_size);
    return true;
}

bool archive_merge(Archive *archive, const Archive *other)
{
    size_t end = archive->count + other->count;
    if (other->count == 0)
        return true;
    if (!reserve(archive, end))
        return false;
    /* With the old points moved to the far end, the merged ones never overtake them. */
    size_t next = other->count;
    size_t kept = 0;
    move(archive, next, archive, 0, archive->count);
    for (size_t i = 0; i < other->count; i++) {
        Point point = other->points[i];
        size_t before = next;
        while (before < end && point_compare(&archive->points[before], &point) <= 0)
            before++;
        move(archive, kept, archive, next, before - next);
        kept += before - next;
        next = before;
        if (kept > 0 && archive->points[kept - 1].f2 <= point.f2)
            continue;
        move(archive, kept++, other, i, 1);
        while (next < end && archive->points[next].f2 >= point.f2)
            next++;
    }
    move(archive, kept, archive, next, end - next);
    archive->count = kept + end - next;
    return true;
}

typedef struct {
    Point point;
    size_t index;
} Newcomer;

static int compare_newcomers(const void *left, const void *right)
{
    const Newcomer *a = left;
    const Newcomer *b = right;
    int order = point_compare(&a->point, &b->point);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

bool archive_insert_all(Archive *archive, const Point *points, const void *solutions, size_t count,
                        uint32_t tag)
{
    Newcomer *newcomers = memory_array(count, sizeof(Newcomer));
    if (!newcomers)
        return false;
    size_t hopeful = 0;
    for (size_t i = 0; i < count; i++)
        if (points_attaining(archive->points, archive->count, points[i]) == 0)
            newcomers[hopeful++] = (Newcomer){points[i], i};
    qsort(newcomers, hopeful, sizeof(Newcomer), compare_newcomers);

    Archive batch = {.solution_size = archive->solution_size};
    bool inserted = true;
    for (size_t i = 0; inserted && i < hopeful; i++) {
        size_t at = newcomers[i].index * batch.solution_size;
        const void *solution = solutions ? (const char *)solutions + at : NULL;
        inserted = archive_insert(&batch, newcomers[i].point, solution, tag);
    }
    inserted = inserted && archive_merge(archive, &batch);
    archive_clear(&batch);
    free(newcomers);
    return inserted;
}

size_t archive_count_tag(const Archive *archive, uint32_t tag)
{
    size_t count = 0;
    for (size_t i = 0; i < archive->count; i++)
        count += archive->tags[i] == tag;
    return count;
}

static double cell_of(Point point, Box frame, size_t cells)
{
    return fmin(fmax(floor(box_way(frame, point) * (double)cells), 0), (double)cells - 1);
}

static bool holds(const Point *front, size_t count, Point point)
{
    size_t end = points_up_to_f1(front, count, point.f1);
    return end > 0 && point_equals(front[end - 1], point);
}

size_t archive_thin(Archive *archive, Box frame, size_t cells, const Point *previous,
                    size_t previous_count)
{
    const Point *points = archive->points;
    size_t count = archive->count;
    size_t kept = 0;
    for (size_t start = 0, end; start < count; start = end) {
        double cell = cell_of(points[start], frame, cells);
        size_t chosen = start;
        for (end = start + 1; end < count && cell_of(points[end], frame, cells) == cell; end++)
            if (start > 0 && holds(previous, previous_count, points[end]))
                chosen = end;
        bool last = end == count;
        if (!last || (start == 0 && end > 1))
            move(archive, kept++, archive, chosen, 1);
        if (last)
            move(archive, kept++, archive, count - 1, 1);
    }
    archive->count = kept;
    return count - kept;
}
