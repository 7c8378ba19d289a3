/* The solutions that the fill has met, and among them those that it has yet to expand.
 *
 * They wait in order of *depth*: the number of front points that match or dominate them. Unlike a
 * distance from the front, that needs no scale, and it is strict where the front is crowded and
 * lenient where it is sparse. Memory is bounded: the deepest are forgotten first.
 *
 * Any thread may call queue_knows while none changes the queue. */
#ifndef PARETOP_SEARCH_FILL_EXPANSION_QUEUE_H
#define PARETOP_SEARCH_FILL_EXPANSION_QUEUE_H

#include "base/random.h"
#include "search/fill/solution_list.h"

enum { QUEUE_LEVELS = 64 };

typedef struct {
    SolutionList levels[QUEUE_LEVELS]; /* by depth when last looked at; the last holds all deeper */
    size_t waiting;
    size_t most_waiting;
    uint64_t *known; /* hashes, by open addressing; 0 is an empty cell */
    size_t known_count;
    size_t known_cells;
} ExpansionQueue;

typedef struct {
    size_t (*depth)(const void *context, const Point *point); /* NULL to trust the levels */
    const void *context;
    size_t deepest;
} DepthMeasure;

void queue_init(ExpansionQueue *queue, size_t solution_size);
void queue_clear(ExpansionQueue *queue);

bool queue_knows(const ExpansionQueue *queue, uint64_t hash);
void queue_prefetch(const ExpansionQueue *queue, uint64_t hash);

/* These return false when memory runs out. */

/* Takes in the entries of `met` that it did not know. Those that nothing attains go to `points`,
 * and the others wait unless they are below `deepest`. */
bool queue_meet(ExpansionQueue *queue, const SolutionList *met, size_t deepest,
                SolutionList *unattained);

/* Lets an entry wait at the depth of its mark. A front point marked 0 goes before the others. */
bool queue_add(ExpansionQueue *queue, const SolutionList *from, size_t index);

/* Moves the shallowest entries to `batch` until it has `size`, and forgets any that it finds to
 * have sunk too deep. Among equals it draws at random, to spread work along the front. */
bool queue_take(ExpansionQueue *queue, const DepthMeasure *measure, size_t size, Random *random,
                SolutionList *batch);

#endif
