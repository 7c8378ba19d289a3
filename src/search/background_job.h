/* One run on a background thread. One thread, usually main, calls these; the worker publishes
 * snapshots and never waits for them to be taken. */
#ifndef PARETOP_SEARCH_BACKGROUND_JOB_H
#define PARETOP_SEARCH_BACKGROUND_JOB_H

#include "search/search.h"

typedef struct Job Job;

typedef enum {
    JOB_RUNNING,
    JOB_PAUSED,
    JOB_WAITING, /* in step mode: progress.choice is the next lambda, and job_step runs it */
    JOB_DONE,    /* the last snapshot: finished or stopped */
    JOB_FAILED,  /* the last snapshot: see `error` */
} JobState;

typedef struct {
    JobState state;
    SearchProgress progress;
    Run *run; /* the taker's to free; NULL if there is nothing newer than the last one taken */
    Error error;
} Snapshot;

typedef struct {
    const Problem *problem;   /* must outlive the job */
    const Settings *settings; /* settled; copied */
    uint64_t seed;
    const Run *to_fill; /* if set, the job only fills a copy of this run */
    bool stepping;
    int wake_fd; /* a non-blocking pipe that gets a byte with each snapshot, or -1 */
} JobRequest;

Job *job_start(const JobRequest *request, Error *error);

/* Takes the newest snapshot, if there is one that has not been taken. They come at most about ten
 * times a second, and at once when the state changes. None come while paused or waiting. */
bool job_take(Job *job, Snapshot *snapshot);

/* These return at once, and the worker follows within some 25 ms. */
void job_set_paused(Job *job, bool paused);
void job_set_stepping(Job *job, bool stepping);
void job_step(Job *job);
void job_request_fill(Job *job); /* after the last lambda */
void job_stop(Job *job);

/* Stops the worker and waits for it. The last snapshot can then be taken. */
void job_finish(Job *job);

/* Finishes the job if need be. */
void job_free(Job *job);

#endif
