/* The solutions that the fill has met, and among them those that it has yet to expand.
 *
 * They wait in order of *depth*: the number of front points that match or dominate them. Unlike a
 * distance from the front, that needs no scale, and it is strict where the front is crowded and
 * lenient where it is sparse. Memory is bounded: the deepest are forgotten first.
 *
 * Any thread may call backlog_knows while none changes the backlog. */
#ifndef PARETOP_SEARCH_BACKLOG_H
#define PARETOP_SEARCH_BACKLOG_H

#include "base/random.h"
#include "front/archive.h"
#include "search/pile.h"

enum { BACKLOG_LEVELS = 64 };

typedef struct {
    Pile levels[BACKLOG_LEVELS]; /* by depth when last looked at; the last holds all deeper */
    size_t waiting;
    size_t most_waiting;
    uint64_t *known; /* hashes, by open addressing; 0 is an empty cell */
    size_t known_count;
    size_t known_cells;
} Backlog;

void backlog_init(Backlog *backlog, size_t solution_size);
void backlog_clear(Backlog *backlog);

bool backlog_knows(const Backlog *backlog, uint64_t hash);
void backlog_prefetch(const Backlog *backlog, uint64_t hash);

/* These return false when memory runs out. */

/* Takes in the entries of `met` that it did not know. Those that nothing attains go to `winners`,
 * and the others wait unless they are below `deepest`. */
bool backlog_meet(Backlog *backlog, const Pile *met, size_t deepest, Pile *winners);

/* Lets an entry wait at the depth of its mark. A front point marked 0 goes before the others. */
bool backlog_add(Backlog *backlog, const Pile *from, size_t index);

/* Moves the shallowest entries to `batch` until it has `size`, and forgets any that it finds to
 * have sunk below `deepest`. Among equals it draws at random, to spread work along the front. */
bool backlog_take(Backlog *backlog, const Archive *front, size_t deepest, size_t size,
                  Random *random, Pile *batch);

#endif
