#include "io/qubo/solver_samples.h"

#include <stdlib.h>
#include <string.h>

#include "base/arena.h"
#include "io/word_scanner.h"

enum { BATCH = 256 };

/* Python and NumPy put these between and around the bits. */
static const char PUNCTUATION[] = " \t,;[]()\"'";

typedef struct {
    const Problem *problem;
    Nondominated *front;
    unsigned char *bits;
    unsigned char *solutions; /* feasible, and not yet evaluated */
    size_t waiting;
} Decoder;

static bool read_bits(Scanner *scanner, size_t wanted, unsigned char *bits, Error *error)
{
    memset(bits, 0, bits_size(wanted));
    size_t count = 0;
    for (; *scanner->at != '\0' && *scanner->at != '\n' && *scanner->at != '#'; scanner->at++) {
        char character = *scanner->at;
        scanner->word = scanner->at;
        if (strchr(PUNCTUATION, character))
            continue;
        if (character != '0' && character != '1')
            return scanner_fail(scanner, error, "a sample may hold only the bits 0 and 1");
        if (character == '1' && count < wanted)
            bits_flip(bits, count);
        count++;
    }
    scanner_skip_line(scanner);
    return count == wanted ||
           scanner_fail(scanner, error,
                        "the sample has %zu bits, but the problem has %zu with these constraints",
                        count, wanted);
}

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

static bool read_lines(const Source *source, Decoder *decoder, SampleCounts *counts, Error *error)
{
    Scanner scanner = scanner_start(source);
    while (scanner_more(&scanner, "#")) {
        if (!read_bits(&scanner, decoder->problem->summary.bits, decoder->bits, error))
            return false;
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
        archive_free(archive);
        archive = NULL;
    }
    free(label);
    source_clear(&source);
    return archive;
}
