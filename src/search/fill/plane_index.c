#include "search/fill/plane_index.h"

#include "base/memory.h"

bool plane_index_set(PlaneIndex *index, const Point *front, size_t count)
{
    if (!memory_reserve(&index->values, &index->capacity, 2 * count, sizeof(double)))
        return false;
    index->count = count;
    for (size_t i = 0; i < count; i++) {
        index->values[i] = front[i].f1;
        index->values[count + i] = front[i].f2;
    }
    return true;
}

/* The two searches go in step, so that each hides the other's waiting. */
size_t plane_index_attaining(const PlaneIndex *index, const Point *point)
{
    if (index->count == 0)
        return 0;
    const double *f1 = index->values;
    const double *f2 = index->values + index->count;
    size_t end = 0;
    size_t start = 0;
    for (size_t count = index->count; count > 1; count -= count / 2) {
        end += (size_t)(f1[end + count / 2] <= point->f1) * (count / 2);
        start += (size_t)(f2[start + count / 2] > point->f2) * (count / 2);
    }
    end += f1[end] <= point->f1;
    start += f2[start] > point->f2;
    return end > start ? end - start : 0;
}
