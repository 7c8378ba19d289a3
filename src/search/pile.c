#include "search/pile.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

bool pile_reserve(Pile *pile, size_t needed)
{
    if (needed <= pile->capacity)
        return true;
    size_t room[] = {pile->capacity, pile->capacity, pile->capacity};
    if (!memory_reserve(&pile->points, &room[0], needed, sizeof(Point)) ||
        !memory_reserve(&pile->marks, &room[1], needed, sizeof(Mark)) ||
        !memory_reserve(&pile->solutions, &room[2], needed, pile->solution_size))
        return false;
    pile->capacity = room[0];
    return true;
}

static void put(Pile *pile, size_t index, Point point, Mark mark, const void *solution)
{
    pile->points[index] = point;
    pile->marks[index] = mark;
    memmove(pile_solution(pile, index), solution, pile->solution_size);
}

bool pile_add(Pile *pile, Point point, Mark mark, const void *solution)
{
    if (!pile_reserve(pile, pile->count + 1))
        return false;
    put(pile, pile->count++, point, mark, solution);
    return true;
}

bool pile_add_from(Pile *pile, const Pile *from, size_t index)
{
    return pile_add(pile, from->points[index], from->marks[index], pile_solution(from, index));
}

void pile_remove(Pile *pile, size_t index)
{
    size_t last = --pile->count;
    put(pile, index, pile->points[last], pile->marks[last], pile_solution(pile, last));
}

void pile_clear(Pile *pile)
{
    free(pile->points);
    free(pile->marks);
    free(pile->solutions);
    *pile = (Pile){.solution_size = pile->solution_size};
}
