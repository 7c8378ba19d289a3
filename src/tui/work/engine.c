#include "tui/work/engine.h"

#include <stdlib.h>
#include <string.h>

static void forget_problem(Engine *engine)
{
    problem_free(engine->problem);
    engine->problem = NULL;
    notes_clear(&engine->notes);
}

void engine_set_instance(Engine *engine, Instance *instance, char *input)
{
    engine_stop(engine);
    forget_problem(engine);
    instance_free(engine->instance);
    free(engine->input);
    engine->instance = instance;
    engine->input = input;
}

void engine_clear(Engine *engine)
{
    engine_set_instance(engine, NULL, NULL);
}

static bool is_posed(const Engine *engine, const Settings *settings)
{
    const Constraints *a = &engine->posed.constraints;
    const Constraints *b = &settings->constraints;
    return engine->problem && a->hold.least == b->hold.least && a->hold.most == b->hold.most &&
           a->min_weight == b->min_weight && a->max_weight == b->max_weight && a->lot == b->lot &&
           strcmp(engine->posed.excluded, settings->excluded) == 0;
}

/* Only while no job uses the problem. */
static bool pose(Engine *engine, const Settings *settings, Error *error)
{
    if (is_posed(engine, settings))
        return true;
    Notes notes = {0};
    Problem *problem =
        problem_create(engine->instance, &settings->constraints, settings->excluded, &notes, error);
    if (!problem) {
        notes_clear(&notes);
        return false;
    }
    forget_problem(engine);
    engine->problem = problem;
    engine->posed = *settings;
    engine->notes = notes;
    return true;
}

static Archive *create_set(Engine *engine, const Settings *settings, const char *label,
                           Error *error)
{
    if (!engine->job || is_posed(engine, settings))
        return pose(engine, settings, error)
                   ? archive_create(&engine->problem->summary, settings, label, error)
                   : NULL;
    Problem *problem =
        problem_create(engine->instance, &settings->constraints, settings->excluded, NULL, error);
    Archive *archive = problem ? archive_create(&problem->summary, settings, label, error) : NULL;
    problem_free(problem);
    return archive;
}

Entry *engine_queue(Engine *engine, const Settings *settings, const char *label, Error *error)
{
    Archive *archive = create_set(engine, settings, label, error);
    if (!archive)
        return NULL;
    settings_settle(&archive->settings, archive->summary.kind);
    Entry *entry = shelf_add(engine->shelf, archive, error);
    if (entry) {
        entry->pending = (size_t)settings->runs;
        entry->input = engine->input ? strdup(engine->input) : NULL;
    }
    return entry;
}

static bool launch(Engine *engine, Entry *entry, size_t run, const Run *to_fill, Error *error)
{
    const Settings *settings = &entry->archive->settings;
    engine->stepping = entry->stepped;
    entry->stepped = false;
    JobRequest request = {
        .problem = engine->problem,
        .settings = settings,
        .seed = entry->archive->runs[run]->seed,
        .to_fill = to_fill,
        .stepping = engine->stepping,
        .wake_fd = engine->wake_fd,
    };
    engine->job = job_start(&request, error);
    if (!engine->job)
        return false;
    if (!to_fill || entry->serial != engine->traced_serial || run != engine->active_run)
        memset(engine->traces, 0, sizeof engine->traces);
    engine->traced_serial = entry->serial;
    engine->active = entry;
    engine->active_run = run;
    engine->state = JOB_RUNNING;
    engine->progress = (SearchProgress){.phase = to_fill ? PHASE_FILLING : PHASE_PREPARING};
    engine_set_paused(engine, engine->paused);
    entry->unsaved = true;
    return true;
}

/* The archive with the fewest runs goes next, so that those of a study grow together. */
static Entry *next_in_queue(const Shelf *shelf)
{
    Entry *next = NULL;
    for (size_t i = 0; i < shelf->count; i++) {
        Entry *entry = shelf->entries[i];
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

static bool start_next(Engine *engine, Error *error)
{
    Entry *entry = next_in_queue(engine->shelf);
    if (!entry) {
        engine->paused = engine->stepping = false;
        return true;
    }
    Archive *archive = entry->archive;
    uint64_t seed = archive->settings.seed.value + archive->count;
    if (!pose(engine, &archive->settings, error) ||
        !archive_add(archive, run_create(seed, summary_solution_size(&archive->summary)), error))
        return false;
    archive->runs[archive->count - 1]->partial = true;
    entry->pending--;
    if (launch(engine, entry, archive->count - 1, NULL, error))
        return true;
    drop_last_run_if_empty(archive);
    return false;
}

/* Between lambdas the trace is still that of the last one, which may have been too quick for a
 * snapshot of its own. */
static void keep_trace(Engine *engine, const SearchProgress *progress, const Run *run)
{
    size_t begun =
        progress->phase == PHASE_ANNEALING ? progress->iteration + 1 : run->iteration_count;
    if (progress->trace.count > 0 && begun > 0 && begun <= ENGINE_TRACES)
        engine->traces[begun - 1] = progress->trace;
}

static bool take_snapshot(Engine *engine, Error *error)
{
    Snapshot snapshot;
    if (!job_take(engine->job, &snapshot))
        return true;
    engine->state = snapshot.state;
    engine->progress = snapshot.progress;
    if (snapshot.run) {
        keep_trace(engine, &snapshot.progress, snapshot.run);
        Run **slot = &engine->active->archive->runs[engine->active_run];
        run_free(*slot);
        *slot = snapshot.run;
        engine->active->unsaved = true;
    }
    if (snapshot.state == JOB_FAILED)
        *error = snapshot.error;
    return snapshot.state != JOB_FAILED;
}

static void release_job(Engine *engine)
{
    Entry *entry = engine->active;
    job_free(engine->job);
    engine->job = NULL;
    engine->active = NULL;
    entry->revision++;
    drop_last_run_if_empty(entry->archive);
}

static void drop_empty_entries(Engine *engine)
{
    Shelf *shelf = engine->shelf;
    for (size_t i = shelf->count; i-- > 0;)
        if (shelf->entries[i]->archive->count == 0 && shelf->entries[i]->pending == 0)
            shelf_drop(shelf, shelf->entries[i]);
}

bool engine_update(Engine *engine, Error *error)
{
    bool fine = !engine->job || take_snapshot(engine, error);
    if (engine->job && (engine->state == JOB_DONE || engine->state == JOB_FAILED))
        release_job(engine);
    fine = fine && (engine->job || start_next(engine, error));
    if (!fine)
        engine_stop(engine);
    return fine;
}

static bool start_fill(Engine *engine, Entry *entry, Error *error)
{
    const Archive *archive = entry->archive;
    Error ignored;
    if (!engine->instance || archive->summary.kind == PROBLEM_POINTS ||
        !pose(engine, &archive->settings, &ignored) ||
        engine->problem->summary.fingerprint != archive->summary.fingerprint)
        return error_set(error, "Filling needs the data that this run was made from: o opens it.");
    return launch(engine, entry, entry_run_index(entry), entry_run(entry), error);
}

bool engine_fill(Engine *engine, Entry *entry, Error *error)
{
    if (engine_is_showing(engine, entry))
        job_request_fill(engine->job);
    else if (engine->job || !entry_run(entry))
        return error_set(error, "Another run is under way: wait for it, or stop it with x.");
    else if (!start_fill(engine, entry, error))
        return false;
    /* The settings speak for every run of an archive, and its command line must repeat them. */
    if (entry->archive->count == 1 && entry->pending == 0)
        entry->archive->settings.fill = true;
    return true;
}

static void finish_job(Engine *engine)
{
    Error ignored;
    if (!engine->job)
        return;
    job_finish(engine->job);
    take_snapshot(engine, &ignored);
    release_job(engine);
    engine->paused = engine->stepping = false;
}

void engine_end_run(Engine *engine)
{
    finish_job(engine);
    drop_empty_entries(engine);
}

void engine_drop(Engine *engine, Entry *entry)
{
    if (entry == engine->active)
        finish_job(engine);
    shelf_drop(engine->shelf, entry);
}

void engine_stop(Engine *engine)
{
    for (size_t i = 0; i < engine->shelf->count; i++)
        engine->shelf->entries[i]->pending = 0;
    engine_end_run(engine);
}

void engine_set_paused(Engine *engine, bool paused)
{
    engine->paused = paused;
    if (engine->job)
        job_set_paused(engine->job, paused);
}

void engine_set_stepping(Engine *engine, bool stepping)
{
    engine->stepping = stepping;
    if (engine->job)
        job_set_stepping(engine->job, stepping);
}

size_t engine_pending(const Engine *engine)
{
    size_t count = 0;
    for (size_t i = 0; i < engine->shelf->count; i++)
        count += engine->shelf->entries[i]->pending;
    return count;
}

bool engine_is_showing(const Engine *engine, const Entry *entry)
{
    return entry && entry == engine->active && entry_run_index(entry) == engine->active_run;
}

const Trace *engine_trace(const Engine *engine, const Entry *entry, size_t iteration)
{
    bool recorded = entry->serial == engine->traced_serial &&
                    entry_run_index(entry) == engine->active_run && iteration < ENGINE_TRACES &&
                    engine->traces[iteration].count > 0;
    return recorded ? &engine->traces[iteration] : NULL;
}
