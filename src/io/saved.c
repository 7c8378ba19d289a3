#include "io/saved.h"

#include <inttypes.h>
#include <string.h>

#include "io/emitter.h"
#include "io/solution_text.h"

const char *const SAVED_KIND_NAMES[] = {"portfolio", "qubo", "points", NULL};

bool saved_keeps(const Option *setting, SubjectKind kind)
{
    return kind != SUBJECT_POINTS && settings_option_applies(setting, kind) &&
           setting->offset != offsetof(Settings, threads);
}

static void write_market(Emitter *out, const Subject *subject)
{
    emitter_whole(out, "total_lots", subject->total_lots);
    emitter_whole(out, "max_holdings", subject->max_holdings);
    emitter_number(out, "periods_per_year", subject->periods_per_year);
    emitter_open(out, "assets", '[');
    for (size_t i = 0; i < subject->asset_count; i++) {
        emitter_open_flat(out, NULL, '{');
        emitter_text(out, "name", subject->assets[i].name);
        emitter_number(out, "mean", subject->assets[i].mean);
        emitter_number(out, "deviation", subject->assets[i].deviation);
        emitter_close(out, '}');
    }
    emitter_close(out, ']');
}

static void write_subject(Emitter *out, const Subject *subject)
{
    emitter_open(out, "problem", '{');
    emitter_text(out, "kind", SAVED_KIND_NAMES[subject->kind]);
    emitter_text(out, "name", subject->name ? subject->name : "");
    emitter_begin(out, "fingerprint");
    fprintf(out->stream, "\"%016" PRIx64 "\"", subject->fingerprint);
    emitter_whole(out, "bits", subject->bits);
    emitter_pair(out, "paper_reference", subject->paper_reference.f1, subject->paper_reference.f2);
    if (subject->kind == SUBJECT_PORTFOLIO) {
        write_market(out, subject);
    } else {
        emitter_flag(out, "f1_negated", subject->maximised[0]);
        emitter_flag(out, "f2_negated", subject->maximised[1]);
    }
    emitter_close(out, '}');
}

static void write_settings(Emitter *out, const RunSet *set)
{
    emitter_open(out, "settings", '{');
    for (const Option *option = SETTINGS_OPTIONS; option->name; option++) {
        if (!saved_keeps(option, set->subject.kind))
            continue;
        char value[OPTION_VALUE_SIZE];
        option_format(option, &set->settings, value, sizeof value);
        emitter_text(out, option->name, value);
    }
    emitter_close(out, '}');
}

static void write_solution(Emitter *out, const char *key, const Subject *subject,
                           const void *solution)
{
    emitter_begin(out, key);
    fputc('"', out->stream);
    solution_text_write(out->stream, subject, solution);
    fputc('"', out->stream);
}

static void write_choice(Emitter *out, const Choice *choice)
{
    emitter_number(out, "lambda1", choice->lambda1);
    emitter_text(out, "origin", ORIGIN_NAMES[choice->origin]);
    if (choice->origin == ORIGIN_MEAN || choice->origin == ORIGIN_NORMAL)
        emitter_pair(out, "parents", (double)choice->parents[0] + 1,
                     (double)choice->parents[1] + 1);
    emitter_pair(out, "weighting", choice->weighting.f1, choice->weighting.f2);
    emitter_number(out, "penalty", choice->penalty);
}

static void write_iteration(Emitter *out, const Subject *subject, const Iteration *iteration)
{
    emitter_open(out, NULL, '{');
    write_choice(out, &iteration->choice);
    emitter_whole(out, "steps", iteration->steps);
    emitter_whole(out, "returned", iteration->returned);
    if (iteration->returned > 0) {
        emitter_open_flat(out, "best", '{');
        emitter_number(out, "f1", iteration->best.f1);
        emitter_number(out, "f2", iteration->best.f2);
        write_solution(out, "solution", subject, iteration->solution);
        emitter_close(out, '}');
    }
    emitter_open(out, "added", '{');
    emitter_points(out, iteration->added, iteration->added_count);
    emitter_close(out, '}');
    emitter_close(out, '}');
}

static void write_front(Emitter *out, const Subject *subject, const Archive *front)
{
    emitter_open(out, "front", '{');
    emitter_points(out, front->points, front->count);
    if (subject->kind != SUBJECT_POINTS) {
        emitter_open_flat(out, "iteration", '[');
        for (size_t i = 0; i < front->count; i++)
            emitter_whole(out, NULL, front->tags[i] == RUN_TAG_FILL ? 0 : front->tags[i] + 1);
        emitter_close(out, ']');
        emitter_open_flat(out, "solution", '[');
        for (size_t i = 0; i < front->count; i++)
            write_solution(out, NULL, subject, archive_solution(front, i));
        emitter_close(out, ']');
    }
    emitter_close(out, '}');
}

static void write_run(Emitter *out, const RunSet *set, const Run *run)
{
    emitter_open(out, NULL, '{');
    /* As a string, because many JSON readers round numbers beyond 2^53. */
    emitter_begin(out, "seed");
    fprintf(out->stream, "\"%" PRIu64 "\"", run->seed);
    emitter_flag(out, "partial", run->partial);
    /* A budget in steps promises the same bytes every time, which a clock would break. */
    if (set->settings.steps == 0)
        emitter_number(out, "seconds", run->seconds);
    emitter_open_flat(out, "fill", '{');
    emitter_text(out, "outcome", FILL_OUTCOME_NAMES[run->fill.outcome]);
    emitter_whole(out, "expansions", run->fill.expansions);
    emitter_flag(out, "thinned", run->fill.thinned);
    emitter_close(out, '}');
    emitter_open(out, "iterations", '[');
    for (size_t i = 0; i < run->iteration_count; i++)
        write_iteration(out, &set->subject, &run->iterations[i]);
    emitter_close(out, ']');
    write_front(out, &set->subject, &run->front);
    emitter_close(out, '}');
}

bool saved_write(FILE *stream, const RunSet *set, Error *error)
{
    if (set->count == 0)
        return error_set(error, "there are no runs to save");
    Emitter out = {.stream = stream};
    emitter_open(&out, NULL, '{');
    emitter_text(&out, "format", SAVED_FORMAT);
    emitter_whole(&out, "version", SAVED_VERSION);
    emitter_text(&out, "label", set->label);
    emitter_flag(&out, "foreign", set->foreign);
    write_subject(&out, &set->subject);
    write_settings(&out, set);
    emitter_open(&out, "runs", '[');
    for (size_t r = 0; r < set->count; r++)
        write_run(&out, set, set->runs[r]);
    emitter_close(&out, ']');
    emitter_close(&out, '}');
    return emitter_finish(&out, error);
}
