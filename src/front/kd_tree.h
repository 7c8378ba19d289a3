/* A k-d tree of points, which answers questions of dominance without looking at most of them.
 * Any number of threads may ask it while none changes it. */
#ifndef PARETOP_FRONT_KD_TREE_H
#define PARETOP_FRONT_KD_TREE_H

#include "front/point.h"

/* `(KdTree){.objectives = count}` is an empty one. */
typedef struct {
    size_t objectives;
    struct KdNode *root;
} KdTree;

void kd_tree_clear(KdTree *tree);

/* These two return false if memory runs out, and leave the tree as it was. Points may come in any
 * order: the tree keeps itself balanced. */
bool kd_tree_build(KdTree *tree, const Point *points, size_t count); /* replaces its points */
bool kd_tree_insert(KdTree *tree, const Point *point);

/* Takes out the points that `point` matches or dominates, and calls `removed` with each. */
void kd_tree_remove_attained(KdTree *tree, const Point *point,
                             void (*removed)(void *context, const Point *point), void *context);

/* How many points match or dominate `point`. It stops counting at `enough`, or a little after. */
size_t kd_tree_attaining(const KdTree *tree, const Point *point, size_t enough);

/* Whether `point` matches or dominates any; if so, `found` is set to one of them. */
bool kd_tree_find_attained(const KdTree *tree, const Point *point, Point *found);

/* The least cost of any point, or infinity. The cost must not fall when an objective rises. The
 * search may end as soon as it finds one of `enough` or less. */
double kd_tree_least(const KdTree *tree, double (*cost)(const void *context, const Point *point),
                     const void *context, double enough);

#endif
