/* Threads that run one task together and then wait for the next. Only its maker calls a pool. */
#ifndef PARETOP_BASE_THREAD_POOL_H
#define PARETOP_BASE_THREAD_POOL_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct Pool Pool;
typedef void (*PoolTask)(void *context, size_t worker);

/* The CPUs that this process may run on, or fewer if its quota would not keep them busy. */
size_t pool_allowed_cpus(void);

/* Starts a thread with a small stack and every signal blocked, so that signals reach main. */
bool pool_start_thread(pthread_t *thread, void *(*body)(void *), void *argument);

/* The caller counts as worker 0. If the system refuses threads, the pool is smaller. */
Pool *pool_create(size_t workers);
void pool_free(Pool *pool);
size_t pool_size(const Pool *pool);

/* Runs `task` once on every worker and returns when all are done. */
void pool_run(Pool *pool, PoolTask task, void *context);

#endif
