#include "search/background_job.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/thread_pool.h"

#define SNAPSHOT_SECONDS 0.1

typedef struct {
    bool paused;
    bool stepping;
    size_t steps_allowed;
    bool fill;
    bool stop;
} Requests;

struct Job {
    /* Fixed before the worker starts. */
    const Problem *problem;
    Settings settings;
    uint64_t seed;
    int wake_fd;

    /* The worker's. */
    Run *to_fill;
    JobState state;
    SearchProgress progress;
    double next_snapshot;

    /* The owner's. */
    pthread_t thread;
    bool joined;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t requested;
    Requests requests;
    Snapshot snapshot;
    bool has_snapshot;
};

static void publish(Job *job, JobState state, Run *run, const Error *error)
{
    pthread_mutex_lock(&job->lock);
    Run *outdated = run ? job->snapshot.run : NULL;
    job->snapshot.state = job->state = state;
    job->snapshot.progress = job->progress;
    if (run)
        job->snapshot.run = run;
    if (error)
        job->snapshot.error = *error;
    job->has_snapshot = true;
    pthread_mutex_unlock(&job->lock);
    run_free(outdated);
    /* A full pipe already holds a wake-up, so a failed write loses nothing. */
    ssize_t written = job->wake_fd >= 0 ? write(job->wake_fd, "", 1) : 0;
    (void)written;
}

/* Copying a large run takes time from the search, so the larger it is, the rarer the copies. */
static void publish_preview(Job *job, JobState state, Search *search)
{
    double began = clock_now();
    publish(job, state, search_preview(search), NULL);
    double now = clock_now();
    job->next_snapshot = now + SNAPSHOT_SECONDS + 4 * (now - began);
}

static JobState requested_state(const Job *job)
{
    const Requests *requests = &job->requests;
    if (requests->stop)
        return JOB_DONE;
    if (job->progress.phase == PHASE_CHOSEN && requests->stepping && requests->steps_allowed == 0)
        return JOB_WAITING;
    return requests->paused ? JOB_PAUSED : JOB_RUNNING;
}

/* Sleeps while the requests keep the job in a resting state that has been published. */
static JobState await_requests(Job *job, Search *search)
{
    pthread_mutex_lock(&job->lock);
    while (job->state != JOB_RUNNING && requested_state(job) == job->state)
        pthread_cond_wait(&job->requested, &job->lock);
    JobState state = requested_state(job);
    if (state == JOB_RUNNING && job->progress.phase == PHASE_CHOSEN &&
        job->requests.steps_allowed > 0)
        job->requests.steps_allowed--;
    if (job->requests.fill)
        search_request_fill(search);
    pthread_mutex_unlock(&job->lock);
    return state;
}

static bool observe(void *context, Search *search, const SearchProgress *progress)
{
    Job *job = context;
    job->progress = *progress;
    JobState state;
    do {
        state = await_requests(job, search);
        if (state == JOB_DONE)
            return false;
        bool has_news = progress->steps > 0 || progress->phase == PHASE_FILLING;
        bool due = has_news && clock_now() >= job->next_snapshot;
        if (due || state != job->state)
            publish_preview(job, state, search);
    } while (state != JOB_RUNNING);
    return true;
}

static void *work(void *argument)
{
    Job *job = argument;
    Observer observer = {observe, job, .wants_trace = true};
    Run *run = job->to_fill;
    Error error;
    bool healthy =
        run ? search_fill(job->problem, &job->settings, &observer, run, &error)
            : search_run(job->problem, &job->settings, job->seed, &observer, &run, &error);
    job->to_fill = NULL;
    if (run) {
        job->progress.seconds = run->seconds;
        job->progress.fraction = run->partial ? job->progress.fraction : 1;
    }
    publish(job, healthy ? JOB_DONE : JOB_FAILED, run, healthy ? NULL : &error);
    return NULL;
}

Job *job_start(const JobRequest *request, Error *error)
{
    Job *job = memory_array(1, sizeof(Job));
    if (!job) {
        (void)error_no_memory(error);
        return NULL;
    }
    job->problem = request->problem;
    job->settings = *request->settings;
    job->seed = request->seed;
    job->wake_fd = request->wake_fd;
    job->requests.stepping = request->stepping;
    job->to_fill = request->to_fill ? run_copy(request->to_fill) : NULL;
    pthread_mutex_init(&job->lock, NULL);
    pthread_cond_init(&job->requested, NULL);
    if ((job->to_fill || !request->to_fill) && pool_start_thread(&job->thread, work, job))
        return job;
    job->joined = true;
    job_free(job);
    error_format(error, ERROR_FAILURE, "cannot start the search: out of memory or of threads");
    return NULL;
}

bool job_take(Job *job, Snapshot *snapshot)
{
    pthread_mutex_lock(&job->lock);
    bool taken = job->has_snapshot;
    if (taken)
        *snapshot = job->snapshot;
    job->snapshot.run = NULL;
    job->has_snapshot = false;
    pthread_mutex_unlock(&job->lock);
    return taken;
}

static void request_flag(Job *job, bool *flag, bool value)
{
    pthread_mutex_lock(&job->lock);
    *flag = value;
    pthread_cond_signal(&job->requested);
    pthread_mutex_unlock(&job->lock);
}

void job_set_paused(Job *job, bool paused)
{
    request_flag(job, &job->requests.paused, paused);
}

void job_set_stepping(Job *job, bool stepping)
{
    request_flag(job, &job->requests.stepping, stepping);
}

void job_step(Job *job)
{
    pthread_mutex_lock(&job->lock);
    job->requests.steps_allowed++;
    pthread_cond_signal(&job->requested);
    pthread_mutex_unlock(&job->lock);
}

void job_request_fill(Job *job)
{
    request_flag(job, &job->requests.fill, true);
}

void job_stop(Job *job)
{
    request_flag(job, &job->requests.stop, true);
}

void job_finish(Job *job)
{
    if (job->joined)
        return;
    job_stop(job);
    pthread_join(job->thread, NULL);
    job->joined = true;
}

void job_free(Job *job)
{
    if (!job)
        return;
    job_finish(job);
    run_free(job->snapshot.run);
    run_free(job->to_fill);
    pthread_cond_destroy(&job->requested);
    pthread_mutex_destroy(&job->lock);
    free(job);
}
