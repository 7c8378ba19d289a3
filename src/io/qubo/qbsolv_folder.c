#include "io/qubo/qbsolv_folder.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"
#include "base/output_file.h"
#include "base/paths.h"
#include "base/text.h"
#include "io/csv_field.h"
#include "solver/command/qbsolv_text.h"

const char *const QBSOLV_FILES[QUBO_MAX_PARTS] = {
    "B.qubo", "D.qubo", "G.qubo", "f3.qubo", "f4.qubo", "f5.qubo", "f6.qubo", "f7.qubo", "f8.qubo"};

static void write_terms(FILE *stream, const Problem *problem, QuboFactors weights)
{
    QbsolvText text;
    qbsolv_text_start(&text, problem, weights);
    while (!ferror(stream) && qbsolv_text_next(&text))
        fwrite(text.piece, 1, text.length, stream);
}

static bool has_part(const Problem *problem, QuboPart part)
{
    if (part == QUBO_G)
        return problem->least_violation > 0;
    return part <= qubo_objective(problem->qubo ? problem->qubo->objective_count - 1 : 1);
}

static void write_title(FILE *stream, const ProblemSummary *summary, const char *meaning)
{
    char name[256];
    text_clean(name, sizeof name, summary->name, true);
    fprintf(stream, "c paretop, %s: %s\n", name, meaning);
}

static void write_part(FILE *stream, const Problem *problem, QuboPart part)
{
    static const char *const of_portfolio[] = {"B, the variance", "D, minus the return"};
    size_t objective = part - (part > QUBO_G);
    char meaning[64] = "G, which is 0 on feasible states";
    if (part != QUBO_G && problem->qubo)
        text_format(meaning, sizeof meaning, "%s%sf%zu",
                    part == QUBO_B   ? "B, "
                    : part == QUBO_D ? "D, "
                                     : "",
                    problem->qubo->maximised[objective] ? "minus " : "", objective + 1);
    write_title(stream, &problem->summary,
                part < QUBO_G && !problem->qubo ? of_portfolio[part] : meaning);
    QuboFactors weights = {{0}};
    weights.of[part] = 1;
    write_terms(stream, problem, weights);
}

static void write_single(FILE *stream, const Problem *problem, const Scalarisation *single)
{
    write_title(stream, &problem->summary, "Q = b B + d D + alpha G, to be minimised");
    fprintf(stream, "c lambda %s\nc b %s\nc d %s\nc alpha %s\n", number_exact(single->lambda1).text,
            number_exact(single->weighting.f1).text, number_exact(single->weighting.f2).text,
            number_exact(single->penalty).text);
    write_terms(stream, problem, qbsolv_text_weights(problem, single->weighting, single->penalty));
}

static bool write_map(FILE *stream, const Problem *problem, Error *error)
{
    const ProblemSummary *summary = &problem->summary;
    fputs("bit,role,asset,lots,weight,count\n", stream);
    for (size_t bit = 0; bit < summary->bits; bit++) {
        BitMeaning meaning = encoding_meaning(&problem->encoding, bit);
        if (meaning.role == BIT_SLACK) {
            fprintf(stream, "%zu,%s,,0,0,%zu\n", bit, meaning.equation ? "limit" : "slack",
                    meaning.equation ? 0 : meaning.worth);
            continue;
        }
        bool selects = meaning.role == BIT_SELECTION;
        fprintf(stream, "%zu,%s,", bit, selects ? "selection" : "lots");
        if (!csv_field_write(stream, summary->assets[meaning.asset].name, error))
            return false;
        fprintf(stream, ",%zu,%s,%d\n", meaning.worth,
                number_exact((double)meaning.worth / (double)summary->total_lots).text, selects);
    }
    return true;
}

typedef struct {
    const char *folder;
    Output outputs[QUBO_MAX_PARTS + 1];
    size_t count;
} Bundle;

static FILE *add_file(Bundle *bundle, const char *name, Error *error)
{
    char *path = paths_join(bundle->folder, name);
    bool opened =
        path ? output_open(&bundle->outputs[bundle->count], path, error) : error_no_memory(error);
    free(path);
    return opened ? bundle->outputs[bundle->count++].stream : NULL;
}

static bool write_files(Bundle *bundle, const Problem *problem, const Scalarisation *single,
                        Error *error)
{
    for (size_t part = 0; part < (single ? 1 : QUBO_MAX_PARTS); part++) {
        if (!has_part(problem, (QuboPart)part))
            continue;
        FILE *stream = add_file(bundle, single ? "Q.qubo" : QBSOLV_FILES[part], error);
        if (!stream)
            return false;
        if (single)
            write_single(stream, problem, single);
        else
            write_part(stream, problem, (QuboPart)part);
    }
    if (problem->summary.kind != PROBLEM_PORTFOLIO)
        return true;
    FILE *stream = add_file(bundle, "bits.csv", error);
    return stream && write_map(stream, problem, error);
}

/* Left from another problem, it would be read back as a part of this one. */
static bool check_absent(const char *folder, const char *name, Error *error)
{
    char *path = paths_join(folder, name);
    bool clear =
        path
            ? access(path, F_OK) != 0 ||
                  error_set(error,
                            "%s belongs to another problem; remove it, or use another folder", path)
            : error_no_memory(error);
    free(path);
    return clear;
}

bool qbsolv_folder_write(const Problem *problem, const Scalarisation *single, const char *folder,
                         Error *error)
{
    for (size_t part = 0; !single && part < QUBO_MAX_PARTS; part++)
        if (!has_part(problem, (QuboPart)part) && !check_absent(folder, QBSOLV_FILES[part], error))
            return false;
    Bundle bundle = {.folder = folder};
    bool written = paths_make_folder(folder, error) && write_files(&bundle, problem, single, error);
    for (size_t i = 0; written && i < bundle.count; i++)
        if (fflush(bundle.outputs[i].stream) != 0 || ferror(bundle.outputs[i].stream))
            written = error_set(error, "%s: %s", bundle.outputs[i].path, strerror(errno));
    for (size_t i = 0; i < bundle.count; i++)
        written = output_close(&bundle.outputs[i], written, error);
    return written;
}
