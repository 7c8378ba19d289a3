#include "tui/work/contest.h"

/* The points of the finished runs, which the task can read while the search goes on. */
static Archive *copy_points(const Engine *engine, const Entry *entry, Error *error)
{
    const Archive *archive = entry->archive;
    Archive *copy = archive_create(&archive->summary, &archive->settings, archive->label, error);
    for (size_t i = 0; copy && i < archive->count; i++) {
        if (entry == engine->active && i == engine->active_run)
            continue;
        Run bare = {.seed = archive->runs[i]->seed, .partial = archive->runs[i]->partial};
        bare.front = archive->runs[i]->front;
        bare.front.solution_size = 0;
        if (!archive_add(copy, run_copy(&bare), error)) {
            archive_free(copy);
            return NULL;
        }
    }
    return copy;
}

static bool compare(void *context, const ProgressMonitor *monitor, Error *error)
{
    Contest *contest = context;
    (void)monitor;
    contest->fresh = comparison_create(contest->copies[0], contest->copies[1], NULL, error);
    return contest->fresh != NULL;
}

static void drop_copies(Contest *contest)
{
    archive_free(contest->copies[0]);
    archive_free(contest->copies[1]);
    contest->copies[0] = contest->copies[1] = NULL;
}

static void show(Contest *contest, Comparison *comparison)
{
    shading_clear(&contest->shading);
    comparison_free(contest->comparison);
    contest->comparison = comparison;
}

static void start(Contest *contest, const Engine *engine, Entry *const pair[2])
{
    contest->failure.message[0] = '\0';
    for (size_t side = 0; side < 2; side++) {
        contest->serials[side] = pair[side]->serial;
        contest->revisions[side] = pair[side]->revision;
        contest->copies[side] = copy_points(engine, pair[side], &contest->failure);
    }
    if (contest->copies[0] && contest->copies[1] && contest->copies[0]->count > 0 &&
        contest->copies[1]->count > 0)
        task_start(&contest->task, compare, contest, engine->wake_fd);
    else
        drop_copies(contest);
}

bool contest_update(Contest *contest, const Engine *engine)
{
    if (task_collect(&contest->task)) {
        show(contest, contest->fresh);
        contest->fresh = NULL;
        if (!contest->task.succeeded)
            contest->failure = contest->task.error;
        drop_copies(contest);
    }
    Entry *pair[2];
    if (!shelf_pair(engine->shelf, pair)) {
        show(contest, NULL);
        contest->serials[0] = 0;
        return false;
    }
    bool other = pair[0]->serial != contest->serials[0] || pair[1]->serial != contest->serials[1];
    if (other)
        show(contest, NULL);
    if (!contest->task.busy && (other || pair[0]->revision != contest->revisions[0] ||
                                pair[1]->revision != contest->revisions[1]))
        start(contest, engine, pair);
    return other;
}

void contest_clear(Contest *contest)
{
    task_finish(&contest->task);
    comparison_free(contest->fresh);
    show(contest, NULL);
    drop_copies(contest);
    *contest = (Contest){0};
}
