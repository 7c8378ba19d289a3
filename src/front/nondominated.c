#include "front/nondominated.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

void nondominated_clear(Nondominated *set)
{
    free(set->points);
    free(set->tags);
    free(set->solutions);
    *set = (Nondominated){.solution_size = set->solution_size};
}

static bool reserve(Nondominated *set, size_t needed)
{
    size_t room[] = {set->capacity, set->capacity, set->capacity};
    if (!memory_reserve(&set->points, &room[0], needed, sizeof(Point)) ||
        !memory_reserve(&set->tags, &room[1], needed, sizeof(uint32_t)) ||
        !memory_reserve(&set->solutions, &room[2], needed, set->solution_size))
        return false;
    set->capacity = room[0];
    return true;
}

static void move(Nondominated *to, size_t at, const Nondominated *from, size_t start, size_t count)
{
    if (count == 0 || (to == from && at == start))
        return;
    size_t size = to->solution_size;
    memmove(to->points + at, from->points + start, count * sizeof(Point));
    memmove(to->tags + at, from->tags + start, count * sizeof(uint32_t));
    memmove(to->solutions + at * size, from->solutions + start * size, count * size);
}

bool nondominated_copy(Nondominated *copy, const Nondominated *set)
{
    *copy = (Nondominated){.solution_size = set->solution_size};
    if (!reserve(copy, set->count)) {
        nondominated_clear(copy);
        return false;
    }
    move(copy, 0, set, 0, set->count);
    copy->count = set->count;
    return true;
}

bool nondominated_insert(Nondominated *set, Point point, const void *solution, uint32_t tag)
{
    size_t at = points_up_to_f1(set->points, set->count, point.f1);
    if (set->count > 0 && at > 0 && set->points[at - 1].f2 <= point.f2)
        return true;
    if (!reserve(set, set->count + 1))
        return false;
    if (at > 0 && set->points[at - 1].f1 == point.f1)
        at--;
    size_t survivor = at;
    while (survivor < set->count && set->points[survivor].f2 >= point.f2)
        survivor++;
    move(set, at + 1, set, survivor, set->count - survivor);
    set->count = at + 1 + set->count - survivor;
    set->points[at] = point;
    set->tags[at] = tag;
    if (solution)
        memcpy(set->solutions + at * set->solution_size, solution, set->solution_size);
    return true;
}

bool nondominated_merge(Nondominated *set, const Nondominated *other)
{
    size_t end = set->count + other->count;
    if (other->count == 0)
        return true;
    if (!reserve(set, end))
        return false;
    /* With the old points moved to the far end, the merged ones never overtake them. */
    size_t next = other->count;
    size_t kept = 0;
    move(set, next, set, 0, set->count);
    for (size_t i = 0; i < other->count; i++) {
        Point point = other->points[i];
        size_t before = next;
        while (before < end && point_compare(&set->points[before], &point) <= 0)
            before++;
        move(set, kept, set, next, before - next);
        kept += before - next;
        next = before;
        if (kept > 0 && set->points[kept - 1].f2 <= point.f2)
            continue;
        move(set, kept++, other, i, 1);
        while (next < end && set->points[next].f2 >= point.f2)
            next++;
    }
    move(set, kept, set, next, end - next);
    set->count = kept + end - next;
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

bool nondominated_insert_all(Nondominated *set, const Point *points, const void *solutions,
                             size_t count, uint32_t tag)
{
    Newcomer *newcomers = memory_array(count, sizeof(Newcomer));
    if (!newcomers)
        return false;
    size_t eligible = 0;
    for (size_t i = 0; i < count; i++)
        if (points_attaining(set->points, set->count, points[i]) == 0)
            newcomers[eligible++] = (Newcomer){points[i], i};
    qsort(newcomers, eligible, sizeof(Newcomer), compare_newcomers);

    Nondominated batch = {.solution_size = set->solution_size};
    bool inserted = true;
    for (size_t i = 0; inserted && i < eligible; i++) {
        size_t at = newcomers[i].index * batch.solution_size;
        const void *solution = solutions ? (const char *)solutions + at : NULL;
        inserted = nondominated_insert(&batch, newcomers[i].point, solution, tag);
    }
    inserted = inserted && nondominated_merge(set, &batch);
    nondominated_clear(&batch);
    free(newcomers);
    return inserted;
}

size_t nondominated_count_tag(const Nondominated *set, uint32_t tag)
{
    size_t count = 0;
    for (size_t i = 0; i < set->count; i++)
        count += set->tags[i] == tag;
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

size_t nondominated_thin(Nondominated *set, Box frame, size_t cells, const Point *previous,
                         size_t previous_count)
{
    const Point *points = set->points;
    size_t count = set->count;
    size_t kept = 0;
    for (size_t start = 0, end; start < count; start = end) {
        double cell = cell_of(points[start], frame, cells);
        size_t chosen = start;
        for (end = start + 1; end < count && cell_of(points[end], frame, cells) == cell; end++)
            if (start > 0 && holds(previous, previous_count, points[end]))
                chosen = end;
        bool last = end == count;
        if (!last || (start == 0 && end > 1))
            move(set, kept++, set, chosen, 1);
        if (last)
            move(set, kept++, set, count - 1, 1);
    }
    set->count = kept;
    return count - kept;
}
