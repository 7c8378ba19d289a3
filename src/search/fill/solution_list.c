#include "search/fill/solution_list.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

bool solutions_reserve(SolutionList *list, size_t needed)
{
    if (needed <= list->capacity)
        return true;
    size_t room[] = {list->capacity, list->capacity, list->capacity};
    if (!memory_reserve(&list->points, &room[0], needed, sizeof(Point)) ||
        !memory_reserve(&list->marks, &room[1], needed, sizeof(Mark)) ||
        !memory_reserve(&list->solutions, &room[2], needed, list->solution_size))
        return false;
    list->capacity = room[0];
    return true;
}

static void put(SolutionList *list, size_t index, Point point, Mark mark, const void *solution)
{
    list->points[index] = point;
    list->marks[index] = mark;
    memmove(solutions_at(list, index), solution, list->solution_size);
}

bool solutions_add(SolutionList *list, Point point, Mark mark, const void *solution)
{
    if (!solutions_reserve(list, list->count + 1))
        return false;
    put(list, list->count++, point, mark, solution);
    return true;
}

bool solutions_add_from(SolutionList *list, const SolutionList *from, size_t index)
{
    return solutions_add(list, from->points[index], from->marks[index], solutions_at(from, index));
}

typedef struct {
    Point point;
    size_t index;
} SortKey;

static int compare_keys(const void *left, const void *right)
{
    const SortKey *a = left;
    const SortKey *b = right;
    int order = point_compare(&a->point, &b->point);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

bool solutions_sort(SolutionList *list)
{
    SortKey *keys = memory_array(list->count, sizeof(SortKey));
    SolutionList sorted = {.solution_size = list->solution_size};
    bool reserved = keys && solutions_reserve(&sorted, list->count);
    if (reserved) {
        for (size_t i = 0; i < list->count; i++)
            keys[i] = (SortKey){list->points[i], i};
        qsort(keys, list->count, sizeof(SortKey), compare_keys);
        for (size_t i = 0; i < list->count; i++)
            solutions_add_from(&sorted, list, keys[i].index);
    }
    solutions_clear(reserved ? list : &sorted);
    if (reserved)
        *list = sorted;
    free(keys);
    return reserved;
}

void solutions_remove(SolutionList *list, size_t index)
{
    size_t last = --list->count;
    put(list, index, list->points[last], list->marks[last], solutions_at(list, last));
}

void solutions_clear(SolutionList *list)
{
    free(list->points);
    free(list->marks);
    free(list->solutions);
    *list = (SolutionList){.solution_size = list->solution_size};
}
