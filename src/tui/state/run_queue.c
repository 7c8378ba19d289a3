#include "tui/state/run_queue.h"

#include <stdlib.h>
#include <string.h>

static void forget_problem(RunQueue *queue)
{
    problem_free(queue->problem);
    queue->problem = NULL;
    notes_clear(&queue->notes);
}

void run_queue_set_instance(RunQueue *queue, Instance *instance, char *input)
{
    run_queue_stop(queue);
    forget_problem(queue);
    instance_free(queue->instance);
    free(queue->input);
    queue->instance = instance;
    queue->input = input;
}

void run_queue_clear(RunQueue *queue)
{
    run_queue_set_instance(queue, NULL, NULL);
}

static bool has_problem_for(const RunQueue *queue, const Settings *settings)
{
    const Constraints *a = &queue->problem_settings.constraints;
    const Constraints *b = &settings->constraints;
    return queue->problem && a->hold.least == b->hold.least && a->hold.most == b->hold.most &&
           a->min_weight == b->min_weight && a->max_weight == b->max_weight && a->lot == b->lot &&
           strcmp(a->limits, b->limits) == 0 &&
           strcmp(queue->problem_settings.excluded, settings->excluded) == 0;
}

bool run_queue_prepare(RunQueue *queue, const Settings *settings, Error *error)
{
    if (has_problem_for(queue, settings))
        return true;
    Notes notes = {0};
    Problem *problem =
        problem_create(queue->instance, &settings->constraints, settings->excluded, &notes, error);
    if (!problem) {
        notes_clear(&notes);
        return false;
    }
    forget_problem(queue);
    queue->problem = problem;
    queue->problem_settings = *settings;
    queue->notes = notes;
    return true;
}

static Archive *create_archive(RunQueue *queue, const Settings *settings, const char *label,
                               Error *error)
{
    if (!queue->job || has_problem_for(queue, settings))
        return run_queue_prepare(queue, settings, error)
                   ? archive_create(&queue->problem->summary, settings, label, error)
                   : NULL;
    Problem *problem =
        problem_create(queue->instance, &settings->constraints, settings->excluded, NULL, error);
    Archive *archive = problem ? archive_create(&problem->summary, settings, label, error) : NULL;
    problem_free(problem);
    return archive;
}

ArchiveEntry *run_queue_add(RunQueue *queue, const Settings *settings, const char *label,
                            Error *error)
{
    Archive *archive = create_archive(queue, settings, label, error);
    if (!archive)
        return NULL;
    settings_settle(&archive->settings, &archive->summary);
    ArchiveEntry *entry = archives_add(queue->archives, archive, error);
    if (entry) {
        entry->pending = (size_t)settings->runs;
        entry->input = queue->input ? strdup(queue->input) : NULL;
    }
    return entry;
}

static bool launch(RunQueue *queue, ArchiveEntry *entry, size_t run, const Run *to_fill,
                   Error *error)
{
    const Settings *settings = &entry->archive->settings;
    queue->stepping = entry->stepped;
    entry->stepped = false;
    JobRequest request = {
        .problem = queue->problem,
        .settings = settings,
        .seed = entry->archive->runs[run]->seed,
        .to_fill = to_fill,
        .stepping = queue->stepping,
        .wake_fd = queue->wake_fd,
    };
    queue->job = job_start(&request, error);
    if (!queue->job)
        return false;
    if (!to_fill || entry->serial != queue->traced_serial || run != queue->active_run)
        memset(queue->traces, 0, sizeof queue->traces);
    queue->traced_serial = entry->serial;
    queue->active = entry;
    queue->active_run = run;
    queue->state = JOB_RUNNING;
    queue->progress = (SearchProgress){.phase = to_fill ? PHASE_FILLING : PHASE_PREPARING};
    run_queue_set_paused(queue, queue->paused);
    entry->unsaved = true;
    return true;
}

/* The archive with the fewest runs goes next, so that those of a study grow together. */
static ArchiveEntry *next_in_queue(const ArchiveList *archives)
{
    ArchiveEntry *next = NULL;
    for (size_t i = 0; i < archives->count; i++) {
        ArchiveEntry *entry = archives->entries[i];
        if (entry->pending > 0 && (!next || entry->archive->count < next->archive->count))
            next = entry;
    }
    return next;
}

static void drop_last_run_if_empty(Archive *archive)
{
    Run *last = archive->runs[archive->count - 1];
    if (last->partial && last->front.count == 0 && last->iteration_count == 0) {
        run_free(last);
        archive->count--;
    }
}

static bool start_next(RunQueue *queue, Error *error)
{
    ArchiveEntry *entry = next_in_queue(queue->archives);
    if (!entry) {
        queue->paused = queue->stepping = false;
        return true;
    }
    Archive *archive = entry->archive;
    uint64_t seed = archive->settings.seed.value + archive->count;
    if (!run_queue_prepare(queue, &archive->settings, error) ||
        !archive_add(archive, run_create(seed, summary_solution_size(&archive->summary)), error))
        return false;
    archive->runs[archive->count - 1]->partial = true;
    entry->pending--;
    if (launch(queue, entry, archive->count - 1, NULL, error))
        return true;
    drop_last_run_if_empty(archive);
    return false;
}

/* Between lambdas the trace is still that of the last one, which may have been too quick for a
 * snapshot of its own. */
static void keep_trace(RunQueue *queue, const SearchProgress *progress, const Run *run)
{
    size_t begun =
        progress->phase == PHASE_ANNEALING ? progress->iteration + 1 : run->iteration_count;
    if (progress->trace.count > 0 && begun > 0 && begun <= QUEUE_TRACES)
        queue->traces[begun - 1] = progress->trace;
}

/* When the history is full, every other step of it goes. */
static void keep_best(BestHistory *history, size_t index, const Run *run, double seconds)
{
    if (history->run != index)
        *history = (BestHistory){.run = index};
    double value = run->front.points[0].f1;
    if (history->count > 0 && value >= history->values[history->count - 1])
        return;
    if (history->count == ENTRY_HISTORY_SIZE) {
        history->count /= 2;
        for (size_t i = 0; i < history->count; i++) {
            history->seconds[i] = history->seconds[2 * i + 1];
            history->values[i] = history->values[2 * i + 1];
        }
    }
    history->seconds[history->count] = seconds;
    history->values[history->count++] = value;
}

static bool take_snapshot(RunQueue *queue, Error *error)
{
    Snapshot snapshot;
    if (!job_take(queue->job, &snapshot))
        return true;
    queue->state = snapshot.state;
    queue->progress = snapshot.progress;
    if (snapshot.run) {
        keep_trace(queue, &snapshot.progress, snapshot.run);
        if (summary_has_one_objective(&queue->active->archive->summary) &&
            snapshot.run->front.count > 0)
            keep_best(&queue->active->history, queue->active_run, snapshot.run,
                      snapshot.progress.seconds);
        Run **slot = &queue->active->archive->runs[queue->active_run];
        run_free(*slot);
        *slot = snapshot.run;
        queue->active->unsaved = true;
    }
    if (snapshot.state == JOB_FAILED)
        *error = snapshot.error;
    return snapshot.state != JOB_FAILED;
}

static void release_job(RunQueue *queue)
{
    ArchiveEntry *entry = queue->active;
    job_free(queue->job);
    queue->job = NULL;
    queue->active = NULL;
    entry->revision++;
    drop_last_run_if_empty(entry->archive);
}

static void drop_empty_entries(RunQueue *queue)
{
    ArchiveList *archives = queue->archives;
    for (size_t i = archives->count; i-- > 0;)
        if (archives->entries[i]->archive->count == 0 && archives->entries[i]->pending == 0)
            archives_drop(archives, archives->entries[i]);
}

bool run_queue_update(RunQueue *queue, Error *error)
{
    bool fine = !queue->job || take_snapshot(queue, error);
    if (queue->job && (queue->state == JOB_DONE || queue->state == JOB_FAILED))
        release_job(queue);
    fine = fine && (queue->job || start_next(queue, error));
    if (!fine)
        run_queue_stop(queue);
    return fine;
}

static bool start_fill(RunQueue *queue, ArchiveEntry *entry, Error *error)
{
    const Archive *archive = entry->archive;
    Error ignored;
    if (!queue->instance || archive->summary.kind == PROBLEM_POINTS ||
        !run_queue_prepare(queue, &archive->settings, &ignored) ||
        queue->problem->summary.fingerprint != archive->summary.fingerprint)
        return error_set(error, "Filling needs the data that this run was made from: o opens it.");
    return launch(queue, entry, entry_run_index(entry), entry_run(entry), error);
}

bool run_queue_fill(RunQueue *queue, ArchiveEntry *entry, Error *error)
{
    if (run_queue_is_showing(queue, entry))
        job_request_fill(queue->job);
    else if (queue->job || !entry_run(entry))
        return error_set(error, "Another run is under way: wait for it, or stop it with x.");
    else if (!start_fill(queue, entry, error))
        return false;
    /* The settings speak for every run of an archive, and its command line must repeat them. */
    if (entry->archive->count == 1 && entry->pending == 0)
        entry->archive->settings.fill = true;
    return true;
}

static void finish_job(RunQueue *queue)
{
    Error ignored;
    if (!queue->job)
        return;
    job_finish(queue->job);
    take_snapshot(queue, &ignored);
    release_job(queue);
    queue->paused = queue->stepping = false;
}

void run_queue_end_run(RunQueue *queue)
{
    finish_job(queue);
    drop_empty_entries(queue);
}

void run_queue_drop(RunQueue *queue, ArchiveEntry *entry)
{
    if (entry == queue->active)
        finish_job(queue);
    archives_drop(queue->archives, entry);
}

void run_queue_stop(RunQueue *queue)
{
    for (size_t i = 0; i < queue->archives->count; i++)
        queue->archives->entries[i]->pending = 0;
    run_queue_end_run(queue);
}

void run_queue_set_paused(RunQueue *queue, bool paused)
{
    queue->paused = paused;
    if (queue->job)
        job_set_paused(queue->job, paused);
}

void run_queue_set_stepping(RunQueue *queue, bool stepping)
{
    queue->stepping = stepping;
    if (queue->job)
        job_set_stepping(queue->job, stepping);
}

size_t run_queue_pending(const RunQueue *queue)
{
    size_t count = 0;
    for (size_t i = 0; i < queue->archives->count; i++)
        count += queue->archives->entries[i]->pending;
    return count;
}

bool run_queue_is_showing(const RunQueue *queue, const ArchiveEntry *entry)
{
    return entry && entry == queue->active && entry_run_index(entry) == queue->active_run;
}

const Trace *run_queue_trace(const RunQueue *queue, const ArchiveEntry *entry, size_t iteration)
{
    bool recorded = entry->serial == queue->traced_serial &&
                    entry_run_index(entry) == queue->active_run && iteration < QUEUE_TRACES &&
                    queue->traces[iteration].count > 0;
    return recorded ? &queue->traces[iteration] : NULL;
}
