#include "io/json/saved_run.h"

#include <inttypes.h>

#include "base/text.h"
#include "io/json/json_points.h"
#include "io/json/json_writer.h"
#include "io/json/saved_market.h"
#include "io/solution_text.h"

enum { VERSION_1_MOST_BITS = 16384 };

const char *const SAVED_KIND_NAMES[] = {"portfolio", "qubo", "points", NULL};

bool saved_keeps(const Option *setting, ProblemKind kind)
{
    return kind != PROBLEM_POINTS && settings_option_applies(setting, kind) &&
           setting->offset != offsetof(Settings, threads);
}

static bool has_other_than_two_objectives(const ProblemSummary *summary)
{
    return summary->objective_count == 1 || summary->objective_count > 2;
}

static void write_problem(JsonWriter *out, const ProblemSummary *summary)
{
    json_put_open(out, "problem", '{');
    json_put_text(out, "kind", SAVED_KIND_NAMES[summary->kind]);
    json_put_text(out, "name", summary->name ? summary->name : "");
    json_put_begin(out, "fingerprint");
    fprintf(out->stream, "\"%016" PRIx64 "\"", summary->fingerprint);
    json_put_whole(out, "bits", summary->bits);
    if (has_other_than_two_objectives(summary))
        json_put_whole(out, "objectives", summary->objective_count);
    json_put_vector(out, "paper_reference", summary->paper_reference.f, summary->objective_count);
    if (summary->kind == PROBLEM_PORTFOLIO) {
        saved_market_write(out, summary);
    } else {
        for (size_t k = 0; k < json_objective_count(summary->objective_count); k++) {
            char key[16];
            text_format(key, sizeof key, "%s_negated", json_objective_key(k));
            json_put_flag(out, key, summary->maximised[k]);
        }
    }
    json_put_close(out, '}');
}

/* Whether a setting is as the first release had it, which knew no such setting. */
static bool goes_without_saying(const Option *option, const Settings *settings, ProblemKind kind)
{
    size_t field = option->offset;
    return (field == offsetof(Settings, solver) && settings->solver == SOLVER_DA) ||
           (field == offsetof(Settings, command) && settings->solver != SOLVER_COMMAND) ||
           (field == offsetof(Settings, moves) && kind == PROBLEM_QUBO &&
            settings->moves == MOVES_FLIP) ||
           (field == offsetof(Settings, constraints.limits) &&
            settings->constraints.limits[0] == '\0');
}

static void write_settings(JsonWriter *out, const Archive *archive)
{
    Settings settings = archive->settings;
    settings.solver =
        archive->foreign ? SOLVER_DA : settings_solver(&settings, archive->summary.kind);
    json_put_open(out, "settings", '{');
    for (const Option *option = SETTINGS_OPTIONS; option->name; option++) {
        if (!saved_keeps(option, archive->summary.kind) ||
            goes_without_saying(option, &settings, archive->summary.kind))
            continue;
        char value[OPTION_VALUE_SIZE];
        option_format(option, &settings, value, sizeof value);
        json_put_text(out, option->name, value);
    }
    json_put_close(out, '}');
}

static void write_input(JsonWriter *out, const InputRecord *input)
{
    if (input->count == 0)
        return;
    json_put_open(out, "input", '[');
    for (size_t i = 0; i < input->count; i++) {
        json_put_open_flat(out, NULL, '{');
        json_put_text(out, "option", input->words[i].name);
        json_put_text(out, "value", input->words[i].value);
        json_put_close(out, '}');
    }
    json_put_close(out, ']');
}

/* The lowest whose readers would take the file for what it is. */
static unsigned version_of(const Archive *archive)
{
    const ProblemSummary *summary = &archive->summary;
    bool qubo = summary->kind == PROBLEM_QUBO;
    bool new_search =
        !archive->foreign && (settings_solver(&archive->settings, summary->kind) != SOLVER_DA ||
                              (qubo && archive->settings.moves != MOVES_FLIP));
    bool new_problem = summary->limits.count > 0 || summary->benchmark ||
                       summary->test.periods > 0 || has_other_than_two_objectives(summary) ||
                       (qubo && summary->bits > VERSION_1_MOST_BITS);
    return new_search || new_problem ? 2 : 1;
}

static void write_solution(JsonWriter *out, const char *key, const ProblemSummary *summary,
                           const void *solution)
{
    json_put_begin(out, key);
    fputc('"', out->stream);
    solution_text_write(out->stream, summary, solution);
    fputc('"', out->stream);
}

static void write_choice(JsonWriter *out, const LambdaChoice *choice, size_t objectives)
{
    json_put_number(out, "lambda1", choice->lambda.f1);
    if (objectives > 2)
        json_put_vector(out, "lambda", choice->lambda.f, objectives);
    json_put_text(out, "origin", ORIGIN_NAMES[choice->origin]);
    if (choice->origin == ORIGIN_MEAN || choice->origin == ORIGIN_NORMAL)
        json_put_pair(out, "parents", (double)choice->parents[0] + 1,
                      (double)choice->parents[1] + 1);
    json_put_vector(out, "weighting", choice->weighting.f, objectives);
    json_put_number(out, "penalty", choice->penalty);
}

static void write_iteration(JsonWriter *out, const ProblemSummary *summary,
                            const Iteration *iteration)
{
    json_put_open(out, NULL, '{');
    write_choice(out, &iteration->choice, summary->objective_count);
    json_put_whole(out, "steps", iteration->steps);
    json_put_whole(out, "returned", iteration->returned);
    if (iteration->returned > 0) {
        json_put_open_flat(out, "best", '{');
        for (size_t k = 0; k < json_objective_count(summary->objective_count); k++)
            json_put_number(out, json_objective_key(k), iteration->best.f[k]);
        write_solution(out, "solution", summary, iteration->solution);
        json_put_close(out, '}');
    }
    json_put_open(out, "added", '{');
    json_put_front(out, iteration->added, iteration->added_count, summary->objective_count);
    json_put_close(out, '}');
    json_put_close(out, '}');
}

static void write_front(JsonWriter *out, const ProblemSummary *summary, const Nondominated *front)
{
    json_put_open(out, "front", '{');
    json_put_front(out, front->points, front->count, summary->objective_count);
    if (summary->kind != PROBLEM_POINTS) {
        json_put_open_flat(out, "iteration", '[');
        for (size_t i = 0; i < front->count; i++)
            json_put_whole(out, NULL, front->tags[i] == RUN_TAG_FILL ? 0 : front->tags[i] + 1);
        json_put_close(out, ']');
        json_put_open_flat(out, "solution", '[');
        for (size_t i = 0; i < front->count; i++)
            write_solution(out, NULL, summary, nondominated_solution(front, i));
        json_put_close(out, ']');
    }
    json_put_close(out, '}');
}

static void write_run(JsonWriter *out, const Archive *archive, const Run *run)
{
    json_put_open(out, NULL, '{');
    /* As a string, because many JSON readers round numbers beyond 2^53. */
    json_put_begin(out, "seed");
    fprintf(out->stream, "\"%" PRIu64 "\"", run->seed);
    json_put_flag(out, "partial", run->partial);
    /* A budget in steps promises the same bytes every time, which a clock would break. */
    if (archive->settings.steps == 0)
        json_put_number(out, "seconds", run->seconds);
    json_put_open_flat(out, "fill", '{');
    json_put_text(out, "outcome", FILL_OUTCOME_NAMES[run->fill.outcome]);
    json_put_whole(out, "expansions", run->fill.expansions);
    json_put_flag(out, "thinned", run->fill.thinned);
    json_put_close(out, '}');
    json_put_open(out, "iterations", '[');
    for (size_t i = 0; i < run->iteration_count; i++)
        write_iteration(out, &archive->summary, &run->iterations[i]);
    json_put_close(out, ']');
    write_front(out, &archive->summary, &run->front);
    json_put_close(out, '}');
}

bool saved_write(FILE *stream, const Archive *archive, Error *error)
{
    if (archive->count == 0)
        return error_set(error, "there are no runs to save");
    JsonWriter out = {.stream = stream};
    json_put_open(&out, NULL, '{');
    json_put_text(&out, "format", SAVED_FORMAT);
    json_put_whole(&out, "version", version_of(archive));
    json_put_text(&out, "label", archive->label);
    json_put_flag(&out, "foreign", archive->foreign);
    write_problem(&out, &archive->summary);
    write_input(&out, &archive->input);
    write_settings(&out, archive);
    json_put_open(&out, "runs", '[');
    for (size_t r = 0; r < archive->count; r++)
        write_run(&out, archive, archive->runs[r]);
    json_put_close(&out, ']');
    json_put_close(&out, '}');
    return json_put_finish(&out, error);
}
