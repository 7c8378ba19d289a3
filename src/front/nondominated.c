#include "front/nondominated.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "front/thinning.h"

void nondominated_clear(Nondominated *set)
{
    free(set->points);
    free(set->tags);
    free(set->solutions);
    kd_tree_clear(&set->index);
    *set = (Nondominated){.solution_size = set->solution_size, .objectives = set->objectives};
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
    if (size > 0)
        memmove(to->solutions + at * size, from->solutions + start * size, count * size);
}

bool nondominated_copy(Nondominated *copy, const Nondominated *set)
{
    *copy = (Nondominated){.solution_size = set->solution_size, .objectives = set->objectives};
    if (!reserve(copy, set->count)) {
        nondominated_clear(copy);
        return false;
    }
    move(copy, 0, set, 0, set->count);
    copy->count = set->count;
    return true;
}

static bool is_plane(const Nondominated *set)
{
    return set->objectives <= 2;
}

static void admit_objectives(Nondominated *set, const Point *point)
{
    for (size_t k = size_max(set->objectives, 2); k < MOST_OBJECTIVES; k++)
        set->objectives = point->f[k] != 0 ? k + 1 : set->objectives;
}

static bool has_index(const Nondominated *set)
{
    return set->index.root && set->index.objectives == set->objectives;
}

bool nondominated_make_index(Nondominated *set)
{
    if (is_plane(set) || has_index(set))
        return true;
    kd_tree_clear(&set->index);
    set->index.objectives = set->objectives;
    return kd_tree_build(&set->index, set->points, set->count);
}

size_t nondominated_attaining(const Nondominated *set, const Point *point, size_t enough)
{
    if (is_plane(set))
        return points_attaining(set->points, set->count, *point);
    if (has_index(set))
        return kd_tree_attaining(&set->index, point, enough);
    size_t count = 0;
    for (size_t i = 0; i < set->count && count < enough; i++)
        count += point_attains(set->points[i], *point);
    return count;
}

/* Indices of points that have left the index, and are still in the arrays. */
typedef struct {
    const Nondominated *set;
    size_t *indices;
    size_t count, capacity;
    bool failed;
} Dominated;

static void note_dominated(void *context, const Point *point)
{
    Dominated *dominated = context;
    if (memory_reserve(&dominated->indices, &dominated->capacity, dominated->count + 1,
                       sizeof(size_t)))
        dominated->indices[dominated->count++] =
            points_find(dominated->set->points, dominated->set->count, *point);
    else
        dominated->failed = true;
}

static int compare_indices(const void *a, const void *b)
{
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

static void drop_dominated(Nondominated *set, Dominated *dominated)
{
    if (dominated->count > 0)
        qsort(dominated->indices, dominated->count, sizeof(size_t), compare_indices);
    for (size_t i = 0; i < dominated->count; i++) {
        size_t start = dominated->indices[i] + 1;
        move(set, start - 1 - i, set, start,
             (i + 1 < dominated->count ? dominated->indices[i + 1] : set->count) - start);
    }
    set->count -= dominated->count;
}

/* From the far end, so that each old point moves once. */
static void interleave(Nondominated *set, const Nondominated *other, const size_t *entering,
                       size_t count)
{
    size_t end = set->count;
    set->count += count;
    while (count-- > 0) {
        size_t start = points_up_to_f1(set->points, end, other->points[entering[count]].f1);
        while (start > 0 &&
               point_compare(&set->points[start - 1], &other->points[entering[count]]) > 0)
            start--;
        move(set, start + count + 1, set, start, end - start);
        move(set, start + count, other, entering[count], 1);
        end = start;
    }
}

/* `other` is in the order of a front, so none of its points can put out an earlier one. It need not
 * be non-dominated. After a failure the index is dropped, which leaves the set as it was. */
static bool merge_by_index(Nondominated *set, const Nondominated *other)
{
    Dominated dominated = {.set = set};
    size_t *entering = memory_array(other->count, sizeof(size_t));
    size_t count = 0;
    bool merged =
        entering && reserve(set, set->count + other->count) && nondominated_make_index(set);
    for (size_t i = 0; merged && i < other->count; i++) {
        if (kd_tree_attaining(&set->index, &other->points[i], 1) > 0)
            continue;
        kd_tree_remove_attained(&set->index, &other->points[i], note_dominated, &dominated);
        merged = !dominated.failed && kd_tree_insert(&set->index, &other->points[i]);
        entering[count++] = i;
    }
    if (merged) {
        drop_dominated(set, &dominated);
        interleave(set, other, entering, count);
    } else {
        kd_tree_clear(&set->index);
    }
    free(dominated.indices);
    free(entering);
    return merged;
}

static bool insert_in_plane(Nondominated *set, Point point, const void *solution, uint32_t tag)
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

bool nondominated_insert(Nondominated *set, Point point, const void *solution, uint32_t tag)
{
    admit_objectives(set, &point);
    return is_plane(set) ? insert_in_plane(set, point, solution, tag)
                         : nondominated_insert_all(set, &point, solution, 1, tag);
}

bool nondominated_merge(Nondominated *set, const Nondominated *other)
{
    set->objectives = size_max(set->objectives, other->objectives);
    if (!is_plane(set))
        return merge_by_index(set, other);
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

/* Of pointers into one array, so that equal points keep their order. */
static int compare_newcomers(const void *left, const void *right)
{
    const Point *a = *(const Point *const *)left;
    const Point *b = *(const Point *const *)right;
    int order = point_compare(a, b);
    return order != 0 ? order : (a > b) - (a < b);
}

bool nondominated_insert_all(Nondominated *set, const Point *points, const void *solutions,
                             size_t count, uint32_t tag)
{
    const Point **newcomers = memory_array(count, sizeof(Point *));
    if (!newcomers)
        return false;
    for (size_t i = 0; i < count; i++)
        admit_objectives(set, &points[i]);
    size_t eligible = 0;
    for (size_t i = 0; i < count; i++)
        if (!is_plane(set) || points_attaining(set->points, set->count, points[i]) == 0)
            newcomers[eligible++] = &points[i];
    qsort(newcomers, eligible, sizeof(Point *), compare_newcomers);

    /* In the plane the batch must be a front itself; the index sorts out any other. */
    size_t size = set->solution_size;
    Nondominated batch = {.solution_size = size};
    bool inserted = reserve(&batch, eligible);
    for (size_t i = 0; inserted && i < eligible; i++) {
        if (is_plane(set) && batch.count > 0 &&
            batch.points[batch.count - 1].f2 <= newcomers[i]->f2)
            continue;
        if (solutions && size > 0)
            memcpy(batch.solutions + batch.count * size,
                   (const char *)solutions + (size_t)(newcomers[i] - points) * size, size);
        batch.tags[batch.count] = tag;
        batch.points[batch.count++] = *newcomers[i];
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

size_t nondominated_thin(Nondominated *set, Box frame, size_t cells, const Point *previous,
                         size_t previous_count)
{
    bool *keep = memory_array(set->count, sizeof(bool));
    Thinning thinning = {
        {set->points, set->count}, set->objectives, frame, cells, previous, previous_count};
    size_t count = set->count;
    if (keep && thinning_choose(&thinning, keep)) {
        set->count = 0;
        for (size_t i = 0; i < count; i++)
            if (keep[i])
                move(set, set->count++, set, i, 1);
        kd_tree_clear(&set->index);
        nondominated_make_index(set);
    }
    free(keep);
    return count - set->count;
}
