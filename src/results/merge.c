#include "results/merge.h"

#include <inttypes.h>
#include <string.h>

#include "base/memory.h"

/* The constraints are left to the fingerprint, for which `--hold 10` and the default are one. */
static bool bears_on_a_run(const Option *option, const Settings *settings)
{
    size_t field = option->offset;
    if (field == offsetof(Settings, time))
        return settings->steps == 0;
    if (field == offsetof(Settings, fill_seconds) || field == offsetof(Settings, max_points))
        return settings->fill;
    if (field == offsetof(Settings, solver))
        return false;
    return field != offsetof(Settings, runs) && field != offsetof(Settings, seed) &&
           field != offsetof(Settings, threads) && settings_option_applies(option, PROBLEM_QUBO);
}

static bool check_settings(const Settings *settings, const Settings *other, ProblemKind kind,
                           Error *error)
{
    if (settings_solver(settings, kind) != settings_solver(other, kind))
        return error_set(error, "it was made with --solver %s, not %s",
                         SOLVER_NAMES[settings_solver(other, kind)],
                         SOLVER_NAMES[settings_solver(settings, kind)]);
    for (const Option *option = SETTINGS_OPTIONS; option->name; option++) {
        char ours[OPTION_VALUE_SIZE];
        char theirs[OPTION_VALUE_SIZE];
        option_format(option, settings, ours, sizeof ours);
        option_format(option, other, theirs, sizeof theirs);
        if (bears_on_a_run(option, settings) && strcmp(ours, theirs) != 0)
            return error_set(error, "it was made with --%s %s, not %s", option->name, theirs, ours);
    }
    return true;
}

/* The sizes are compared too, since a damaged file could keep its fingerprint. */
static bool same_problem(const ProblemSummary *a, const ProblemSummary *b)
{
    return a->kind == b->kind && a->fingerprint == b->fingerprint && a->bits == b->bits &&
           a->asset_count == b->asset_count && a->max_holdings == b->max_holdings &&
           a->total_lots == b->total_lots && a->test.periods == b->test.periods &&
           a->objective_count == b->objective_count &&
           memcmp(a->maximised, b->maximised, sizeof a->maximised) == 0;
}

bool merge_check(const Archive *archive, const Archive *other, Error *error)
{
    if (!same_problem(&archive->summary, &other->summary))
        return error_set(error, "it is of a different problem: the data or the constraints differ");
    if (archive->foreign != other->foreign)
        return error_set(error, "it was made by a different solver");
    return archive->foreign ||
           check_settings(&archive->settings, &other->settings, archive->summary.kind, error);
}

static bool same_front(const Nondominated *a, const Nondominated *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = point_equals(a->points[i], b->points[i]);
    return same;
}

/* Room has been made. */
static void insert_by_seed(Archive *archive, Run *run, Notes *notes)
{
    size_t at = archive->count;
    while (at > 0 && archive->runs[at - 1]->seed > run->seed)
        at--;
    bool seed_is_taken = false;
    /* Another solver's runs have no seeds, and may well be equal by chance. */
    for (size_t i = at; !archive->foreign && i > 0 && archive->runs[i - 1]->seed == run->seed;
         i--) {
        const Run *twin = archive->runs[i - 1];
        if (twin->partial == run->partial && same_front(&twin->front, &run->front)) {
            notes_add(notes, NOTE_WARNING,
                      "the run with seed %" PRIu64 " is given twice; kept once", run->seed);
            run_free(run);
            return;
        }
        seed_is_taken = true;
    }
    if (seed_is_taken)
        notes_add(notes, NOTE_WARNING,
                  "two runs have seed %" PRIu64 "; both are kept, but they are not independent",
                  run->seed);
    memmove(archive->runs + at + 1, archive->runs + at, (archive->count - at) * sizeof(Run *));
    archive->runs[at] = run;
    archive->count++;
}

bool merge_into(Archive *archive, Archive *other, Notes *notes, Error *error)
{
    if (!merge_check(archive, other, error))
        return false;
    if (!memory_reserve(&archive->runs, &archive->capacity, archive->count + other->count,
                        sizeof(Run *)))
        return error_no_memory(error);
    if (archive->input.count == 0 && !input_record_copy(&archive->input, &other->input))
        return error_no_memory(error);
    for (size_t i = 0; i < other->count; i++)
        insert_by_seed(archive, other->runs[i], notes);
    other->count = 0;
    if (archive->count > 0) {
        archive->settings.runs = archive->count;
        archive->settings.seed = (Seed){archive->runs[0]->seed, true};
    }
    return true;
}
