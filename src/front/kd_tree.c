#include "front/kd_tree.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"

enum { LEAF_POINTS = 16 };

/* A leaf has no children, and its points follow it: a row for each objective, so that all are
 * compared at once, with +infinity in the unused places. */
typedef struct KdNode {
    Box box; /* holds its points, and may be larger once some have been taken out */
    size_t count;
    struct KdNode *children[2];
    size_t axis;
    double split;
    double rows[][LEAF_POINTS];
} KdNode;

static void free_node(KdNode *node)
{
    if (!node)
        return;
    free_node(node->children[0]);
    free_node(node->children[1]);
    free(node);
}

void kd_tree_clear(KdTree *tree)
{
    free_node(tree->root);
    tree->root = NULL;
}

/* Two doubles, or the outcomes of two comparisons: 0 or -1. Every CPU has vectors this wide. */
typedef double Pair __attribute__((vector_size(16)));
typedef int64_t PairMask __attribute__((vector_size(16)));

static inline Pair pair_at(const double *values)
{
    return (Pair){values[0], values[1]};
}

/* It may compare objectives beyond the last, which are 0 in both. */
static inline bool attains(const Point *a, const Point *b, size_t objectives)
{
    PairMask all = (pair_at(a->f) <= pair_at(b->f)) & (pair_at(a->f + 2) <= pair_at(b->f + 2));
    for (size_t k = 4; k < objectives; k += 2)
        all &= pair_at(a->f + k) <= pair_at(b->f + k);
    return (all[0] & all[1]) != 0;
}

static Point leaf_point(const KdNode *leaf, size_t place, size_t objectives)
{
    Point point = {{0}};
    for (size_t k = 0; k < objectives; k++)
        point.f[k] = leaf->rows[k][place];
    return point;
}

/* NULL leaves the place unused. */
static void set_leaf_point(KdNode *leaf, size_t place, const Point *point, size_t objectives)
{
    for (size_t k = 0; k < objectives; k++)
        leaf->rows[k][place] = point ? point->f[k] : INFINITY;
}

static void swap(Point *a, Point *b)
{
    Point held = *a;
    *a = *b;
    *b = held;
}

/* Quickselect, with equal values spread to both sides. */
static void select_median(Point *points, size_t count, size_t axis)
{
    Random random = {count};
    for (size_t low = 0, end = count; end - low > 1;) {
        double pivot = points[low + random_below(&random, end - low)].f[axis];
        size_t below = low;
        size_t above = end;
        for (size_t i = low; i < above;) {
            if (points[i].f[axis] < pivot)
                swap(&points[below++], &points[i++]);
            else if (points[i].f[axis] > pivot)
                swap(&points[i], &points[--above]);
            else
                i++;
        }
        if (count / 2 >= below && count / 2 < above)
            return;
        low = count / 2 < below ? low : above;
        end = count / 2 < below ? below : end;
    }
}

/* Splits the side that is longest against the tree's own `spans`. It reorders the points. */
static KdNode *build(Point *points, size_t count, size_t objectives, const Point *spans)
{
    bool is_leaf = count <= LEAF_POINTS;
    KdNode *node =
        memory_array(1, sizeof(KdNode) + (is_leaf ? objectives * sizeof node->rows[0] : 0));
    if (!node)
        return NULL;
    Box box = node->box = points_bounds(points, count);
    node->count = count;
    for (size_t place = 0; is_leaf && place < LEAF_POINTS; place++)
        set_leaf_point(node, place, place < count ? &points[place] : NULL, objectives);
    if (is_leaf)
        return node;
    for (size_t k = 1; k < objectives; k++)
        if ((box.high.f[k] - box.low.f[k]) / spans->f[k] >
            (box.high.f[node->axis] - box.low.f[node->axis]) / spans->f[node->axis])
            node->axis = k;
    select_median(points, count, node->axis);
    node->split = points[count / 2].f[node->axis];
    node->children[0] = build(points, count / 2, objectives, spans);
    node->children[1] = build(points + count / 2, count - count / 2, objectives, spans);
    if (node->children[0] && node->children[1])
        return node;
    free_node(node);
    return NULL;
}

bool kd_tree_build(KdTree *tree, const Point *points, size_t count)
{
    Point *copy = memory_copy(points, count, sizeof(Point));
    Point spans = box_spans(points_bounds(points, count));
    KdNode *root = copy ? build(copy, count, tree->objectives, &spans) : NULL;
    free(copy);
    if (!root)
        return false;
    free_node(tree->root);
    tree->root = root;
    return true;
}

static Point *gather(const KdNode *node, size_t objectives, Point *points)
{
    if (node->children[0])
        return gather(node->children[1], objectives, gather(node->children[0], objectives, points));
    for (size_t place = 0; place < node->count; place++)
        *points++ = leaf_point(node, place, objectives);
    return points;
}

static bool rebuild_with(const KdTree *tree, KdNode **node, const Point *point)
{
    size_t count = (*node)->count;
    Point *points = memory_array(count + 1, sizeof(Point));
    if (!points)
        return false;
    *gather(*node, tree->objectives, points) = *point;
    Point spans = box_spans(box_including(tree->root->box, *point));
    KdNode *rebuilt = build(points, count + 1, tree->objectives, &spans);
    free(points);
    if (!rebuilt)
        return false;
    free_node(*node);
    *node = rebuilt;
    return true;
}

/* A full leaf is rebuilt, and so is a subtree that has come to lean to one side. */
static bool insert(const KdTree *tree, KdNode **place, const Point *point)
{
    KdNode *node = *place;
    if (!node->children[0] && node->count == LEAF_POINTS)
        return rebuild_with(tree, place, point);
    if (node->children[0]) {
        double value = point->f[node->axis];
        size_t side = value == node->split ? node->children[1]->count < node->children[0]->count
                                           : value > node->split;
        if (5 * node->children[side]->count > 4 * node->count + LEAF_POINTS)
            return rebuild_with(tree, place, point);
        if (!insert(tree, &node->children[side], point))
            return false;
    } else {
        set_leaf_point(node, node->count, point, tree->objectives);
    }
    node->count++;
    node->box = box_including(node->box, *point);
    return true;
}

bool kd_tree_insert(KdTree *tree, const Point *point)
{
    return tree->root ? insert(tree, &tree->root, point) : kd_tree_build(tree, point, 1);
}

typedef struct {
    size_t objectives;
    const Point *point;
    void (*removed)(void *context, const Point *point);
    void *context;
} Removal;

static void remove_attained(KdNode *node, const Removal *removal)
{
    size_t objectives = removal->objectives;
    if (node->count == 0 || !attains(removal->point, &node->box.high, objectives))
        return;
    if (node->children[0]) {
        remove_attained(node->children[0], removal);
        remove_attained(node->children[1], removal);
        node->count = node->children[0]->count + node->children[1]->count;
        return;
    }
    for (size_t place = node->count; place-- > 0;) {
        Point point = leaf_point(node, place, objectives);
        if (!attains(removal->point, &point, objectives))
            continue;
        removal->removed(removal->context, &point);
        point = leaf_point(node, --node->count, objectives);
        set_leaf_point(node, place, &point, objectives);
        set_leaf_point(node, node->count, NULL, objectives);
    }
}

void kd_tree_remove_attained(KdTree *tree, const Point *point,
                             void (*removed)(void *context, const Point *point), void *context)
{
    if (tree->root)
        remove_attained(tree->root, &(Removal){tree->objectives, point, removed, context});
}

static size_t count_in_leaf(const KdNode *leaf, const Point *point, size_t objectives)
{
    PairMask count = {0, 0};
    for (size_t place = 0; place < leaf->count; place += 4) {
        PairMask first = {-1, -1};
        PairMask second = first;
        for (size_t k = 0; k < objectives; k++) {
            first &= pair_at(leaf->rows[k] + place) <= point->f[k];
            second &= pair_at(leaf->rows[k] + place + 2) <= point->f[k];
        }
        count -= first + second;
    }
    return (size_t)(count[0] + count[1]);
}

/* The point's own side goes first: those that dominate it are most likely near it. */
static size_t count_attaining(const KdNode *node, const Point *point, size_t objectives,
                              size_t enough)
{
    if (!attains(&node->box.low, point, objectives))
        return 0;
    if (attains(&node->box.high, point, objectives))
        return node->count;
    if (!node->children[0])
        return count_in_leaf(node, point, objectives);
    size_t side = point->f[node->axis] >= node->split;
    size_t count = count_attaining(node->children[side], point, objectives, enough);
    return count >= enough
               ? count
               : count + count_attaining(node->children[!side], point, objectives, enough - count);
}

size_t kd_tree_attaining(const KdTree *tree, const Point *point, size_t enough)
{
    return tree->root ? count_attaining(tree->root, point, tree->objectives, enough) : 0;
}

static bool find_attained(const KdNode *node, const Point *point, size_t objectives, Point *found)
{
    if (node->count == 0 || !attains(point, &node->box.high, objectives))
        return false;
    if (node->children[0]) {
        size_t side = point->f[node->axis] > node->split;
        return find_attained(node->children[side], point, objectives, found) ||
               find_attained(node->children[!side], point, objectives, found);
    }
    for (size_t place = 0; place < node->count; place++) {
        bool attained = true;
        for (size_t k = 0; k < objectives; k++)
            attained &= point->f[k] <= node->rows[k][place];
        if (attained) {
            *found = leaf_point(node, place, objectives);
            return true;
        }
    }
    return false;
}

bool kd_tree_find_attained(const KdTree *tree, const Point *point, Point *found)
{
    return tree->root && find_attained(tree->root, point, tree->objectives, found);
}

typedef struct {
    size_t objectives;
    double (*cost)(const void *context, const Point *point);
    const void *context;
    double enough;
    double least;
} Minimisation;

/* The cost of a box's low corner bounds that of every point in it. */
static void minimise(const KdNode *node, Minimisation *search)
{
    for (size_t place = 0; !node->children[0] && place < node->count; place++) {
        Point point = leaf_point(node, place, search->objectives);
        search->least = fmin(search->least, search->cost(search->context, &point));
    }
    if (!node->children[0])
        return;
    const double bounds[] = {search->cost(search->context, &node->children[0]->box.low),
                             search->cost(search->context, &node->children[1]->box.low)};
    for (size_t turn = 0, side = bounds[1] < bounds[0]; turn < 2; turn++, side = !side)
        if (bounds[side] < search->least && search->least > search->enough)
            minimise(node->children[side], search);
}

double kd_tree_least(const KdTree *tree, double (*cost)(const void *context, const Point *point),
                     const void *context, double enough)
{
    Minimisation search = {tree->objectives, cost, context, enough, INFINITY};
    if (tree->root)
        minimise(tree->root, &search);
    return search.least;
}
