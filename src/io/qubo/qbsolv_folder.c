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
    "B.qubo", "D.qubo", "G.qubo", "F3.qubo", "F4.qubo", "F5.qubo", "F6.qubo", "F7.qubo", "F8.qubo"};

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
    return part <= qubo_objective(problem->summary.objective_count - 1);
}

static void write_title(FILE *stream, const ProblemSummary *summary, const char *meaning)
{
    char title[512];
    char clean[sizeof title];
    text_format(title, sizeof title, "%.200s: %s", summary->name, meaning);
    text_clean(clean, sizeof clean, title, true);
    fprintf(stream, "c paretop, %s\n", clean);
}

/* The paper's letters, and for further objectives their numbers. */
static const char *const MATRIX_NAMES[MOST_OBJECTIVES] = {"B",  "D",  "F3", "F4",
                                                          "F5", "F6", "F7", "F8"};
static const char *const FACTOR_NAMES[MOST_OBJECTIVES] = {"b",  "d",  "w3", "w4",
                                                          "w5", "w6", "w7", "w8"};

static void write_part(FILE *stream, const Problem *problem, QuboPart part)
{
    static const char *const of_portfolio[] = {"the variance", "minus the return"};
    const ProblemSummary *summary = &problem->summary;
    size_t k = part - (part > QUBO_G);
    char meaning[256] = "G, which is 0 on feasible states";
    if (part < QUBO_G && summary->kind == PROBLEM_PORTFOLIO)
        text_format(meaning, sizeof meaning, "%s, %s", MATRIX_NAMES[k], of_portfolio[k]);
    else if (part != QUBO_G)
        text_format(meaning, sizeof meaning, "%s, %s%s", MATRIX_NAMES[k],
                    summary->maximised[k] ? "minus " : "", summary_objective_name(summary, k));
    write_title(stream, summary, meaning);
    QuboFactors weights = {{0}};
    weights.of[part] = 1;
    write_terms(stream, problem, weights);
}

void qbsolv_folder_describe(const Scalarisation *single, size_t objectives, char *text, size_t size)
{
    text_format(text, size, "Q =");
    for (size_t k = 0; k < objectives; k++)
        text_append(text, size, " %g %s +", single->weighting.f[k], MATRIX_NAMES[k]);
    text_append(text, size, " α G, with α = %g", single->penalty);
}

/* Lambda is written as --lambda takes it, without the share that follows from the others. */
static void write_single(FILE *stream, const Problem *problem, const Scalarisation *single)
{
    size_t objectives = problem->summary.objective_count;
    char formula[128] = "Q =";
    for (size_t k = 0; k < objectives; k++)
        text_append(formula, sizeof formula, " %s %s +", FACTOR_NAMES[k], MATRIX_NAMES[k]);
    text_append(formula, sizeof formula, " alpha G, to be minimised");
    write_title(stream, &problem->summary, formula);
    for (size_t k = 0; k == 0 || k + 1 < objectives; k++)
        fprintf(stream, "%s%s", k == 0 ? "c lambda " : ",", number_exact(single->lambda.f[k]).text);
    for (size_t k = 0; k < objectives; k++)
        fprintf(stream, "\nc %s %s", FACTOR_NAMES[k], number_exact(single->weighting.f[k]).text);
    fprintf(stream, "\nc alpha %s\n", number_exact(single->penalty).text);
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
