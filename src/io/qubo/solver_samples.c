#include "io/qubo/solver_samples.h"

#include <stdlib.h>

#include "base/arena.h"
#include "base/memory.h"
#include "base/text.h"
#include "io/source_text.h"
#include "solver/command/sample_parser.h"

enum { BATCH = 256 };

typedef struct {
    const Problem *problem;
    Nondominated *front;
    unsigned char *bits;
    unsigned char *solutions; /* feasible, and not yet evaluated */
    size_t waiting;
} Decoder;

static bool flush(Decoder *decoder, Error *error)
{
    Point points[BATCH];
    size_t size = decoder->front->solution_size;
    bool kept = problem_evaluate(decoder->problem, decoder->solutions, decoder->waiting, points);
    for (size_t i = 0; kept && i < decoder->waiting; i++)
        kept = nondominated_insert(decoder->front, points[i], decoder->solutions + i * size, 0);
    decoder->waiting = 0;
    return kept || error_no_memory(error);
}

static bool blame(const Source *source, const SampleParser *parser, ProblemKind kind, Error *error)
{
    if (kind == PROBLEM_PORTFOLIO && parser->miscounted)
        text_append(error->message, sizeof error->message, " with these constraints");
    source_blame(source->path, parser->lines + 1, size_max(parser->column, 1), error);
    return false;
}

static bool read_lines(const Source *source, Decoder *decoder, SampleCounts *counts, Error *error)
{
    const ProblemSummary *summary = &decoder->problem->summary;
    SampleParser parser = {.wanted = summary->bits, .bits = decoder->bits};
    for (const char *at = source->text;;) {
        SampleStatus status =
            sample_parser_next(&parser, &at, source->text + source->length, error);
        if (status == SAMPLE_NEEDS_TEXT &&
            (status = sample_parser_finish(&parser, error)) == SAMPLE_NEEDS_TEXT)
            break;
        if (status == SAMPLE_FAULT)
            return blame(source, &parser, summary->kind, error);
        unsigned char *solution =
            decoder->solutions + decoder->waiting * decoder->front->solution_size;
        bool feasible = problem_decode(decoder->problem, decoder->bits, solution);
        counts->total++;
        counts->infeasible += !feasible;
        decoder->waiting += feasible;
        if (decoder->waiting == BATCH && !flush(decoder, error))
            return false;
    }
    return counts->total > 0 ? flush(decoder, error)
                             : error_set(error, "%s: there are no samples in it", source->path);
}

static bool add_run(Archive *archive, const Source *source, const Problem *problem,
                    SampleCounts *counts, Error *error)
{
    size_t size = summary_solution_size(&problem->summary);
    Run *run = run_create(0, size);
    if (!archive_add(archive, run, error))
        return false;
    archive->foreign = true;
    run->front.objectives = problem->summary.objective_count;
    Arena arena = {0};
    Decoder decoder = {.problem = problem, .front = &run->front};
    decoder.bits = arena_array(&arena, bits_size(problem->summary.bits), 1);
    decoder.solutions = arena_array(&arena, BATCH, size);
    bool read = arena.failed ? error_no_memory(error) : read_lines(source, &decoder, counts, error);
    arena_clear(&arena);
    return read;
}

Archive *samples_read(const char *path, const Problem *problem, const Settings *settings,
                      SampleCounts *counts, Error *error)
{
    *counts = (SampleCounts){0, 0};
    Source source;
    if (!source_read(&source, path, (Reading){0}, error))
        return NULL;
    char *label = source_name(path);
    Archive *archive =
        archive_create(&problem->summary, settings, label ? label : "samples", error);
    if (archive && !add_run(archive, &source, problem, counts, error)) {
        archive_destroy(archive);
        archive = NULL;
    }
    free(label);
    source_clear(&source);
    return archive;
}
