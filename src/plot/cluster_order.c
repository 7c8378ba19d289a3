#include "plot/cluster_order.h"

#include <stdlib.h>

#include "base/memory.h"

/* A cluster is known by its first asset, from which `next` leads through the others. */
typedef struct {
    size_t size; /* 0 once it has joined another */
    size_t next, last;
} Cluster;

typedef struct {
    size_t count;
    Cluster *clusters;
    float *links; /* the mean correlation between each two clusters */
} Tree;

double cluster_correlation(const Market *market, size_t a, size_t b)
{
    double scale = market_deviation(market, a) * market_deviation(market, b);
    return scale > 0 ? market_row(market, a)[b] / scale : 0;
}

/* A tie goes to `favoured`, which may be `from` itself to favour none. */
static size_t nearest(const Tree *tree, size_t from, size_t favoured)
{
    const float *links = tree->links + from * tree->count;
    size_t best = favoured;
    for (size_t i = 0; i < tree->count; i++)
        if (i != from && tree->clusters[i].size > 0 && (best == from || links[i] > links[best]))
            best = i;
    return best;
}

static void join(Tree *tree, size_t first, size_t second)
{
    Cluster *a = &tree->clusters[first];
    Cluster *b = &tree->clusters[second];
    size_t n = tree->count;
    float share = (float)b->size / (float)(a->size + b->size);
    for (size_t i = 0; i < n; i++) {
        float *link = &tree->links[first * n + i];
        *link += share * (tree->links[second * n + i] - *link);
        tree->links[i * n + first] = *link;
    }
    tree->clusters[a->last].next = second;
    a->last = b->last;
    a->size += b->size;
    b->size = 0;
}

/* Follows nearest neighbours until two are each other's, which takes quadratic time in all. */
static void join_all(Tree *tree, size_t *chain)
{
    for (size_t length = 0; tree->clusters[0].size < tree->count;) {
        if (length == 0)
            chain[length++] = 0;
        size_t top = chain[length - 1];
        size_t previous = length > 1 ? chain[length - 2] : top;
        size_t next = nearest(tree, top, previous);
        if (next == previous) {
            join(tree, size_min(top, next), size_max(top, next));
            length -= 2;
        } else {
            chain[length++] = next;
        }
    }
}

size_t *cluster_order(const Market *market)
{
    size_t n = market->count;
    size_t *order = memory_array(n, sizeof(size_t));
    Tree tree = {n, memory_array(n, sizeof(Cluster)),
                 n <= CLUSTER_ORDER_MOST_ASSETS ? memory_array(n * n, sizeof(float)) : NULL};
    bool clustered = order && tree.clusters && tree.links;
    for (size_t i = 0; clustered && i < n; i++) {
        tree.clusters[i] = (Cluster){.size = 1, .last = i};
        for (size_t j = 0; j <= i; j++)
            tree.links[i * n + j] = tree.links[j * n + i] =
                (float)cluster_correlation(market, i, j);
    }
    if (clustered)
        join_all(&tree, order);
    for (size_t i = 0; order && i < n; i++)
        order[i] = clustered && i > 0 ? tree.clusters[order[i - 1]].next : i;
    free(tree.links);
    free(tree.clusters);
    return order;
}
