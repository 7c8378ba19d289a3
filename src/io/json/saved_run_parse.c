#include "io/json/saved_run.h"

#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "io/json/json_access.h"
#include "io/json/json_points.h"
#include "io/json/saved_faults.h"
#include "io/json/saved_market.h"
#include "io/solution_text.h"
#include "market/market.h"
#include "problem/qubo/qubo.h"

enum { FINGERPRINT_DIGITS = 16 };

static bool read_fingerprint(const json_t *problem, uint64_t *fingerprint, Error *error)
{
    const char *text;
    if (!json_get_text(problem, "fingerprint", &text, error))
        return false;
    if (strspn(text, "0123456789abcdef") != FINGERPRINT_DIGITS || text[FINGERPRINT_DIGITS] != '\0')
        return error_set(error, "\"fingerprint\" is not %d hexadecimal digits", FINGERPRINT_DIGITS);
    *fingerprint = strtoull(text, NULL, 16);
    return true;
}

static bool read_objective_count(const json_t *problem, size_t least, ProblemSummary *summary,
                                 Error *error)
{
    summary->objective_count = 2;
    return !json_object_get(problem, "objectives") ||
           json_get_size(problem, "objectives", least, MOST_OBJECTIVES, &summary->objective_count,
                         error);
}

static bool read_problem(const json_t *problem, ProblemSummary *summary, Error *error)
{
    unsigned kind;
    if (!json_get_choice(problem, "kind", SAVED_KIND_NAMES, &kind, error) ||
        !json_get_copy(problem, "name", &summary->name, error) ||
        !read_fingerprint(problem, &summary->fingerprint, error) ||
        !json_get_size(problem, "bits", kind == PROBLEM_QUBO,
                       kind == PROBLEM_QUBO ? QUBO_MAX_BITS : UINT32_MAX, &summary->bits, error) ||
        !read_objective_count(problem, kind == PROBLEM_PORTFOLIO ? 2 : 1, summary, error) ||
        !json_get_vector(problem, "paper_reference", summary->objective_count,
                         summary->paper_reference.f, error))
        return false;
    summary->kind = (ProblemKind)kind;
    if (kind == PROBLEM_PORTFOLIO)
        return saved_market_read(problem, summary, error);
    for (size_t k = 0; k < json_objective_count(summary->objective_count); k++) {
        char key[16];
        text_format(key, sizeof key, "%s_negated", json_objective_key(k));
        if (!json_get_flag(problem, key, &summary->maximised[k], error))
            return false;
    }
    return true;
}

/* A setting that the file lacks keeps its default, as one added after the file was made must. */
static bool read_settings(const json_t *object, ProblemKind kind, Settings *settings, Error *error)
{
    if (kind == PROBLEM_QUBO)
        settings->moves = MOVES_FLIP;
    for (const Option *option = SETTINGS_OPTIONS; option->name; option++) {
        const char *text;
        if (!saved_keeps(option, kind) || !json_object_get(object, option->name))
            continue;
        if (!json_get_text(object, option->name, &text, error))
            return false;
        if (!option_parse(option, text, settings, error))
            return fails_in(option->name, error);
    }
    settings->command.from_saved_run = settings->command.text[0] != '\0';
    /* No solver means the Digital Annealer. It is named unless `auto` is sure to choose it. */
    Settings forced = *settings;
    forced.moves_were_forced = true;
    if (!json_object_get(object, "solver") && settings_solver(&forced, kind) != SOLVER_DA)
        settings->solver = SOLVER_DA;
    settings->moves_were_forced =
        kind == PROBLEM_QUBO && settings_solver(settings, kind) != SOLVER_DA;
    return true;
}

static bool read_input(const json_t *root, InputRecord *input, Error *error)
{
    const json_t *words = NULL;
    if (json_object_get(root, "input") && !json_get_array(root, "input", &words, error))
        return false;
    for (size_t i = 0; i < json_array_size(words); i++) {
        const char *name;
        const char *value;
        if (!json_get_text(json_array_get(words, i), "option", &name, error) ||
            !json_get_text(json_array_get(words, i), "value", &value, error))
            return fails_at("input", i, error);
        if (!input_record_add(input, name, value))
            return error_no_memory(error);
    }
    return true;
}

static bool read_solution(const json_t *value, const ProblemSummary *summary, void *solution,
                          Error *error)
{
    if (!json_is_string(value))
        return error_set(error, "\"solution\" is not a string");
    return solution_text_parse(json_string_value(value), summary, solution, error);
}

static bool read_parents(const json_t *object, size_t index, const Run *run, Error *error)
{
    double numbers[2];
    if (!json_get_pair(object, "parents", &numbers[0], &numbers[1], error))
        return false;
    for (size_t i = 0; i < 2; i++) {
        double parent = numbers[i] - 1;
        if (parent < 0 || parent >= (double)index || parent != floor(parent) ||
            run->iterations[(size_t)parent].returned == 0)
            return error_set(error, "parent %g is not an earlier iteration with a result",
                             numbers[i]);
        run->iterations[index].choice.parents[i] = (size_t)parent;
    }
    return true;
}

static bool read_choice(const json_t *object, size_t index, const Run *run, Error *error)
{
    LambdaChoice *choice = &run->iterations[index].choice;
    unsigned origin;
    size_t objectives = run->front.objectives;
    if (!json_get_number(object, "lambda1", 0, 1, &choice->lambda.f1, error) ||
        !json_get_choice(object, "origin", ORIGIN_NAMES, &origin, error) ||
        !json_get_vector(object, "weighting", objectives, choice->weighting.f, error) ||
        !json_get_number(object, "penalty", 0, DBL_MAX, &choice->penalty, error))
        return false;
    choice->lambda.f2 = 1 - choice->lambda.f1;
    if (objectives > 2 && !json_get_vector(object, "lambda", objectives, choice->lambda.f, error))
        return false;
    choice->origin = (LambdaOrigin)origin;
    return (origin != ORIGIN_MEAN && origin != ORIGIN_NORMAL) ||
           read_parents(object, index, run, error);
}

static bool read_best(const json_t *object, const ProblemSummary *summary, Iteration *iteration,
                      Error *error)
{
    const json_t *best;
    iteration->solution = memory_array(1, summary_solution_size(summary));
    if (!iteration->solution)
        return error_no_memory(error);
    if (!json_get_object(object, "best", &best, error))
        return false;
    for (size_t k = 0; k < json_objective_count(summary->objective_count); k++)
        if (!json_get_number(best, json_objective_key(k), -DBL_MAX, DBL_MAX, &iteration->best.f[k],
                             error))
            return false;
    return read_solution(json_object_get(best, "solution"), summary, iteration->solution, error);
}

static bool read_iteration(const json_t *object, const ProblemSummary *summary, Run *run,
                           Error *error)
{
    if (summary->kind == PROBLEM_POINTS)
        return error_set(error, "runs of bare points have no iterations");
    Iteration *iteration = run_add_iteration(run);
    if (!iteration)
        return error_no_memory(error);
    const json_t *object_added;
    Front added = {0};
    bool read = read_choice(object, run->iteration_count - 1, run, error) &&
                json_get_whole(object, "steps", &iteration->steps, error) &&
                json_get_size(object, "returned", 0, UINT32_MAX, &iteration->returned, error) &&
                (iteration->returned == 0 || read_best(object, summary, iteration, error)) &&
                json_get_object(object, "added", &object_added, error) &&
                json_get_front(object_added, summary->objective_count, &added, error);
    iteration->added = added.points;
    iteration->added_count = added.count;
    return read;
}

static bool read_tag(const json_t *value, const Run *run, uint32_t *tag, Error *error)
{
    /* An unfinished iteration has points on the front before it has a record. */
    size_t last = run->iteration_count + (run->partial || run->iteration_count == 0);
    uint64_t number;
    if (!json_is_whole(value, &number) || number > last)
        return error_set(error, "\"iteration\" is not from 0 to %zu", last);
    *tag = number == 0 ? RUN_TAG_FILL : (uint32_t)(number - 1);
    return true;
}

/* The one figure that the file itself can vouch for: it lacks the covariances. */
static bool check_return(const ProblemSummary *summary, const Holding *holdings, Point point,
                         Error *error)
{
    if (summary->kind != PROBLEM_PORTFOLIO)
        return true;
    double sum = 0;
    for (size_t i = 0; i < summary->max_holdings; i++)
        sum += summary_weight(summary, holdings[i]) * summary->assets[holdings[i].asset].mean;
    return fabs(sum + point.f2) <= 1e-9 * (1 + fabs(sum)) ||
           error_set(error, "its holdings give a return of %g, not %g", sum, -point.f2);
}

/* `solution` is room for one. */
static bool read_rows(const json_t *table, const ProblemSummary *summary, const Point *points,
                      size_t count, void *solution, Run *run, Error *error)
{
    const json_t *tags = NULL;
    const json_t *solutions = NULL;
    if (summary->kind != PROBLEM_POINTS &&
        !(json_get_column(table, "iteration", count, &tags, error) &&
          json_get_column(table, "solution", count, &solutions, error)))
        return false;
    for (size_t i = 0; i < count; i++) {
        uint32_t tag = 0;
        if (tags && !(read_tag(json_array_get(tags, i), run, &tag, error) &&
                      read_solution(json_array_get(solutions, i), summary, solution, error) &&
                      check_return(summary, solution, points[i], error)))
            return fails_at("point", i, error);
        if (!nondominated_insert(&run->front, points[i], solution, tag))
            return error_no_memory(error);
        if (run->front.count != i + 1)
            return error_set(error, "point %zu is dominated or out of order", i + 1);
    }
    return true;
}

static bool read_front(const json_t *table, const ProblemSummary *summary, Run *run, Error *error)
{
    void *solution = memory_array(1, summary_solution_size(summary));
    if (!solution)
        return error_no_memory(error);
    Front front = {0};
    bool read = json_get_front(table, summary->objective_count, &front, error) &&
                read_rows(table, summary, front.points, front.count, solution, run, error);
    free(front.points);
    free(solution);
    return read || fails_in("front", error);
}

static bool read_fill(const json_t *object, FillRecord *record, Error *error)
{
    const json_t *fill;
    unsigned outcome;
    if (!json_get_object(object, "fill", &fill, error) ||
        !json_get_choice(fill, "outcome", FILL_OUTCOME_NAMES, &outcome, error))
        return false;
    record->outcome = (FillOutcome)outcome;
    return json_get_whole(fill, "expansions", &record->expansions, error) &&
           json_get_flag(fill, "thinned", &record->thinned, error);
}

static bool read_run(const json_t *object, Archive *archive, Error *error)
{
    const char *seed;
    const json_t *iterations;
    const json_t *front;
    Run *run = run_create(0, summary_solution_size(&archive->summary));
    if (!archive_add(archive, run, error) || !json_get_text(object, "seed", &seed, error) ||
        !json_get_flag(object, "partial", &run->partial, error) ||
        (json_object_get(object, "seconds") &&
         !json_get_number(object, "seconds", 0, DBL_MAX, &run->seconds, error)) ||
        !read_fill(object, &run->fill, error) ||
        !json_get_array(object, "iterations", &iterations, error) ||
        !json_get_object(object, "front", &front, error))
        return false;
    if (!number_parse_whole(seed, &run->seed))
        return error_set(error, "\"seed\" is not a whole number");
    for (size_t i = 0; i < json_array_size(iterations); i++)
        if (!read_iteration(json_array_get(iterations, i), &archive->summary, run, error))
            return fails_at("iteration", i, error);
    return read_front(front, &archive->summary, run, error);
}

static bool read_runs(const json_t *root, Archive *archive, Error *error)
{
    const json_t *runs;
    if (!json_get_flag(root, "foreign", &archive->foreign, error) ||
        !json_get_array(root, "runs", &runs, error))
        return false;
    for (size_t r = 0; r < json_array_size(runs); r++)
        if (!read_run(json_array_get(runs, r), archive, error))
            return fails_at("run", r, error);
    return archive->count > 0 || error_set(error, "there are no runs");
}

static Archive *read_archive(const json_t *root, Error *error)
{
    const char *label;
    const json_t *problem;
    const json_t *flags;
    ProblemSummary summary = {0};
    Settings settings = settings_default();
    bool described =
        json_get_text(root, "label", &label, error) &&
        json_get_object(root, "problem", &problem, error) &&
        json_get_object(root, "settings", &flags, error) &&
        (read_problem(problem, &summary, error) || fails_in("problem", error)) &&
        (read_settings(flags, summary.kind, &settings, error) || fails_in("settings", error));
    Archive *archive = described ? archive_create(&summary, &settings, label, error) : NULL;
    summary_clear(&summary);
    if (archive && read_input(root, &archive->input, error) && read_runs(root, archive, error))
        return archive;
    archive_destroy(archive);
    return NULL;
}

static bool check_version(const json_t *root, Error *error)
{
    static const char *const formats[] = {SAVED_FORMAT, NULL};
    unsigned format;
    uint64_t version;
    if (!json_get_choice(root, "format", formats, &format, error) ||
        !json_get_whole(root, "version", &version, error))
        return fails_in("not a saved run", error);
    if (version > SAVED_VERSION)
        return error_set(error,
                         "saved in format version %" PRIu64 ", but this paretop reads only up to "
                         "version %d: a newer one is needed",
                         version, SAVED_VERSION);
    return version > 0 || error_set(error, "damaged saved run: there is no version 0");
}

bool saved_recognises(const char *text, size_t length)
{
    static const char mark[] = "\"" SAVED_FORMAT "\"";
    return text[strspn(text, " \t\r\n")] == '{' && memmem(text, length, mark, sizeof mark - 1);
}

Archive *saved_parse(const char *text, size_t length, const char *path, Error *error)
{
    json_t *root = json_parse(text, length, path, "damaged saved run",
                              "damaged saved run: the file is cut short", error);
    if (!root)
        return NULL;
    Archive *archive = NULL;
    errno = 0;
    if (check_version(root, error) && !(archive = read_archive(root, error)) && errno != ENOMEM)
        fails_in("damaged saved run", error);
    if (!archive) {
        fails_in(path, error);
        error->kind = ERROR_FAILURE;
    }
    json_decref(root);
    return archive;
}
