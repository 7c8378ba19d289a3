#include "io/saved.h"

#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "io/member.h"
#include "io/solution_text.h"
#include "io/source.h"
#include "model/encoding.h"
#include "model/market.h"
#include "model/qubo.h"

enum {
    FINGERPRINT_DIGITS = 16,
    MAX_PORTFOLIO_BITS = (MARKET_MAX_ASSETS + 1) * ENCODING_MAX_DIGITS
};

/* These yield false, having put the place of the fault before its message. */
static bool fails_in(const char *part, Error *error)
{
    error_prefix(error, "%s: ", part);
    return false;
}

static bool fails_at(const char *item, size_t index, Error *error)
{
    error_prefix(error, "%s %zu: ", item, index + 1);
    return false;
}

static bool read_name(const json_t *object, char **name, Error *error)
{
    const char *text;
    if (!member_text(object, "name", &text, error))
        return false;
    *name = strdup(text);
    return *name || error_no_memory(error);
}

static bool read_market(const json_t *problem, Subject *subject, Error *error)
{
    const json_t *assets;
    if (!member_array(problem, "assets", &assets, error))
        return false;
    size_t count = json_array_size(assets);
    if (count == 0 || count > MARKET_MAX_ASSETS)
        return error_set(error, "there are %zu assets, not 1 to %d", count, MARKET_MAX_ASSETS);
    subject->assets = memory_array(count, sizeof(Asset));
    if (!subject->assets)
        return error_no_memory(error);
    subject->asset_count = count;
    for (size_t i = 0; i < count; i++) {
        const json_t *item = json_array_get(assets, i);
        Asset *asset = &subject->assets[i];
        if (!read_name(item, &asset->name, error) ||
            !member_number(item, "mean", -DBL_MAX, DBL_MAX, &asset->mean, error) ||
            !member_number(item, "deviation", 0, DBL_MAX, &asset->deviation, error))
            return fails_at("asset", i, error);
    }
    return member_size(problem, "total_lots", 1, CONSTRAINTS_MAX_LOTS, &subject->total_lots,
                       error) &&
           member_size(problem, "max_holdings", 1, count, &subject->max_holdings, error) &&
           member_number(problem, "periods_per_year", 0, DBL_MAX, &subject->periods_per_year,
                         error);
}

static bool read_fingerprint(const json_t *problem, uint64_t *fingerprint, Error *error)
{
    const char *text;
    if (!member_text(problem, "fingerprint", &text, error))
        return false;
    if (strspn(text, "0123456789abcdef") != FINGERPRINT_DIGITS || text[FINGERPRINT_DIGITS] != '\0')
        return error_set(error, "\"fingerprint\" is not %d hexadecimal digits", FINGERPRINT_DIGITS);
    *fingerprint = strtoull(text, NULL, 16);
    return true;
}

static bool read_subject(const json_t *problem, Subject *subject, Error *error)
{
    unsigned kind;
    Point *reference = &subject->paper_reference;
    if (!member_choice(problem, "kind", SAVED_KIND_NAMES, &kind, error) ||
        !read_name(problem, &subject->name, error) ||
        !read_fingerprint(problem, &subject->fingerprint, error) ||
        !member_size(problem, "bits", kind == SUBJECT_QUBO,
                     kind == SUBJECT_QUBO ? QUBO_MAX_BITS : MAX_PORTFOLIO_BITS, &subject->bits,
                     error) ||
        !member_pair(problem, "paper_reference", &reference->f1, &reference->f2, error))
        return false;
    subject->kind = (SubjectKind)kind;
    if (kind == SUBJECT_PORTFOLIO)
        return read_market(problem, subject, error);
    return member_flag(problem, "f1_negated", &subject->maximised[0], error) &&
           member_flag(problem, "f2_negated", &subject->maximised[1], error);
}

/* A setting that the file lacks keeps its default, as one added after the file was made must. */
static bool read_settings(const json_t *object, SubjectKind kind, Settings *settings, Error *error)
{
    if (kind == SUBJECT_QUBO)
        settings->moves = MOVES_FLIP;
    for (const Option *option = SETTINGS_OPTIONS; option->name; option++) {
        const char *text;
        if (!saved_keeps(option, kind) || !json_object_get(object, option->name))
            continue;
        if (!member_text(object, option->name, &text, error))
            return false;
        if (!option_parse(option, text, settings, error))
            return fails_in(option->name, error);
    }
    return true;
}

static bool read_column(const json_t *table, const char *key, size_t rows, const json_t **column,
                        Error *error)
{
    if (!member_array(table, key, column, error))
        return false;
    return json_array_size(*column) == rows ||
           error_set(error, "\"%s\" has %zu values for %zu points", key, json_array_size(*column),
                     rows);
}

/* The caller frees `*points`, even on failure. */
static bool read_points(const json_t *table, Point **points, size_t *count, Error *error)
{
    const json_t *f1;
    const json_t *f2;
    if (!member_array(table, "f1", &f1, error))
        return false;
    size_t rows = json_array_size(f1);
    if (!read_column(table, "f2", rows, &f2, error))
        return false;
    Point *front = *points = memory_array(rows, sizeof(Point));
    if (!front)
        return error_no_memory(error);
    for (size_t i = 0; i < rows; i++) {
        const json_t *x = json_array_get(f1, i);
        const json_t *y = json_array_get(f2, i);
        if (!json_is_number(x) || !json_is_number(y))
            return error_set(error, "point %zu is not two numbers", i + 1);
        front[i] = (Point){json_number_value(x), json_number_value(y)};
        if (i > 0 && !(front[i].f1 > front[i - 1].f1 && front[i].f2 < front[i - 1].f2))
            return error_set(error, "point %zu is dominated or out of order", i + 1);
    }
    *count = rows;
    return true;
}

static bool read_solution(const json_t *value, const Subject *subject, void *solution, Error *error)
{
    if (!json_is_string(value))
        return error_set(error, "\"solution\" is not a string");
    return solution_text_parse(json_string_value(value), subject, solution, error);
}

static bool read_parents(const json_t *object, size_t index, const Run *run, Error *error)
{
    double numbers[2];
    if (!member_pair(object, "parents", &numbers[0], &numbers[1], error))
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
    Choice *choice = &run->iterations[index].choice;
    unsigned origin;
    if (!member_number(object, "lambda1", 0, 1, &choice->lambda1, error) ||
        !member_choice(object, "origin", ORIGIN_NAMES, &origin, error) ||
        !member_pair(object, "weighting", &choice->weighting.f1, &choice->weighting.f2, error) ||
        !member_number(object, "penalty", 0, DBL_MAX, &choice->penalty, error))
        return false;
    choice->origin = (Origin)origin;
    return (origin != ORIGIN_MEAN && origin != ORIGIN_NORMAL) ||
           read_parents(object, index, run, error);
}

static bool read_best(const json_t *object, const Subject *subject, Iteration *iteration,
                      Error *error)
{
    const json_t *best;
    iteration->solution = memory_array(1, subject_solution_size(subject));
    if (!iteration->solution)
        return error_no_memory(error);
    return member_object(object, "best", &best, error) &&
           member_number(best, "f1", -DBL_MAX, DBL_MAX, &iteration->best.f1, error) &&
           member_number(best, "f2", -DBL_MAX, DBL_MAX, &iteration->best.f2, error) &&
           read_solution(json_object_get(best, "solution"), subject, iteration->solution, error);
}

static bool read_iteration(const json_t *object, const Subject *subject, Run *run, Error *error)
{
    if (subject->kind == SUBJECT_POINTS)
        return error_set(error, "runs of bare points have no iterations");
    Iteration *iteration = run_add_iteration(run);
    if (!iteration)
        return error_no_memory(error);
    const json_t *added;
    return read_choice(object, run->iteration_count - 1, run, error) &&
           member_whole(object, "steps", &iteration->steps, error) &&
           member_size(object, "returned", 0, UINT32_MAX, &iteration->returned, error) &&
           (iteration->returned == 0 || read_best(object, subject, iteration, error)) &&
           member_object(object, "added", &added, error) &&
           read_points(added, &iteration->added, &iteration->added_count, error);
}

static bool read_tag(const json_t *value, const Run *run, uint32_t *tag, Error *error)
{
    /* An unfinished iteration has points on the front before it has a record. */
    size_t last = run->iteration_count + (run->partial || run->iteration_count == 0);
    uint64_t number;
    if (!member_is_whole(value, &number) || number > last)
        return error_set(error, "\"iteration\" is not from 0 to %zu", last);
    *tag = number == 0 ? RUN_TAG_FILL : (uint32_t)(number - 1);
    return true;
}

/* The one figure that the file itself can vouch for: it lacks the covariances. */
static bool check_return(const Subject *subject, const Holding *holdings, Point point, Error *error)
{
    if (subject->kind != SUBJECT_PORTFOLIO)
        return true;
    double sum = 0;
    for (size_t i = 0; i < subject->max_holdings; i++)
        sum += subject_weight(subject, holdings[i]) * subject->assets[holdings[i].asset].mean;
    return fabs(sum + point.f2) <= 1e-9 * (1 + fabs(sum)) ||
           error_set(error, "its holdings give a return of %g, not %g", sum, -point.f2);
}

/* `solution` is room for one. */
static bool read_rows(const json_t *table, const Subject *subject, const Point *points,
                      size_t count, void *solution, Run *run, Error *error)
{
    const json_t *tags = NULL;
    const json_t *solutions = NULL;
    if (subject->kind != SUBJECT_POINTS &&
        !(read_column(table, "iteration", count, &tags, error) &&
          read_column(table, "solution", count, &solutions, error)))
        return false;
    for (size_t i = 0; i < count; i++) {
        uint32_t tag = 0;
        if (tags && !(read_tag(json_array_get(tags, i), run, &tag, error) &&
                      read_solution(json_array_get(solutions, i), subject, solution, error) &&
                      check_return(subject, solution, points[i], error)))
            return fails_at("point", i, error);
        if (!archive_insert(&run->front, points[i], solution, tag))
            return error_no_memory(error);
    }
    return true;
}

static bool read_front(const json_t *table, const Subject *subject, Run *run, Error *error)
{
    void *solution = memory_array(1, subject_solution_size(subject));
    if (!solution)
        return error_no_memory(error);
    Point *points = NULL;
    size_t count = 0;
    bool read = read_points(table, &points, &count, error) &&
                read_rows(table, subject, points, count, solution, run, error);
    free(points);
    free(solution);
    return read || fails_in("front", error);
}

static bool read_fill(const json_t *object, FillRecord *record, Error *error)
{
    const json_t *fill;
    unsigned outcome;
    if (!member_object(object, "fill", &fill, error) ||
        !member_choice(fill, "outcome", FILL_OUTCOME_NAMES, &outcome, error))
        return false;
    record->outcome = (FillOutcome)outcome;
    return member_whole(fill, "expansions", &record->expansions, error) &&
           member_flag(fill, "thinned", &record->thinned, error);
}

static bool read_run(const json_t *object, RunSet *set, Error *error)
{
    const char *seed;
    const json_t *iterations;
    const json_t *front;
    Run *run = run_create(0, subject_solution_size(&set->subject));
    if (!runset_add(set, run, error) || !member_text(object, "seed", &seed, error) ||
        !member_flag(object, "partial", &run->partial, error) ||
        (json_object_get(object, "seconds") &&
         !member_number(object, "seconds", 0, DBL_MAX, &run->seconds, error)) ||
        !read_fill(object, &run->fill, error) ||
        !member_array(object, "iterations", &iterations, error) ||
        !member_object(object, "front", &front, error))
        return false;
    if (!number_parse_whole(seed, &run->seed))
        return error_set(error, "\"seed\" is not a whole number");
    for (size_t i = 0; i < json_array_size(iterations); i++)
        if (!read_iteration(json_array_get(iterations, i), &set->subject, run, error))
            return fails_at("iteration", i, error);
    return read_front(front, &set->subject, run, error);
}

static bool read_runs(const json_t *root, RunSet *set, Error *error)
{
    const json_t *runs;
    if (!member_flag(root, "foreign", &set->foreign, error) ||
        !member_array(root, "runs", &runs, error))
        return false;
    for (size_t r = 0; r < json_array_size(runs); r++)
        if (!read_run(json_array_get(runs, r), set, error))
            return fails_at("run", r, error);
    return set->count > 0 || error_set(error, "there are no runs");
}

static RunSet *read_set(const json_t *root, Error *error)
{
    const char *label;
    const json_t *problem;
    const json_t *flags;
    Subject subject = {0};
    Settings settings = settings_default();
    bool described =
        member_text(root, "label", &label, error) &&
        member_object(root, "problem", &problem, error) &&
        member_object(root, "settings", &flags, error) &&
        (read_subject(problem, &subject, error) || fails_in("problem", error)) &&
        (read_settings(flags, subject.kind, &settings, error) || fails_in("settings", error));
    RunSet *set = described ? runset_create(&subject, &settings, label, error) : NULL;
    subject_clear(&subject);
    if (set && read_runs(root, set, error))
        return set;
    runset_free(set);
    return NULL;
}

static bool check_version(const json_t *root, Error *error)
{
    static const char *const formats[] = {SAVED_FORMAT, NULL};
    unsigned format;
    uint64_t version;
    if (!member_choice(root, "format", formats, &format, error) ||
        !member_whole(root, "version", &version, error))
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

static json_t *load_json(const char *text, size_t length, const char *path, Error *error)
{
    json_error_t fault;
    errno = 0;
    json_t *root = json_loadb(text, length, JSON_REJECT_DUPLICATES, &fault);
    if (root)
        return root;
    /* Jansson reports most failed allocations as bad syntax, or not at all. */
    if (errno == ENOMEM || fault.text[0] == '\0') {
        error_format(error, ERROR_FAILURE, "%s: out of memory", path);
        return NULL;
    }
    error_format(error, ERROR_FAILURE, "damaged saved run: %s",
                 (size_t)fault.position >= length ? "the file is cut short" : fault.text);
    source_blame(path, (size_t)fault.line, (size_t)fault.column, error);
    return NULL;
}

RunSet *saved_parse(const char *text, size_t length, const char *path, Error *error)
{
    json_t *root = load_json(text, length, path, error);
    if (!root)
        return NULL;
    RunSet *set = NULL;
    errno = 0;
    if (check_version(root, error) && !(set = read_set(root, error)) && errno != ENOMEM)
        fails_in("damaged saved run", error);
    if (!set) {
        fails_in(path, error);
        error->kind = ERROR_FAILURE;
    }
    json_decref(root);
    return set;
}
