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

const char *const QBSOLV_FILES[QUBO_PARTS] = {"B.qubo", "D.qubo", "G.qubo"};

/* A weighted sum of B, D and G. */
typedef struct {
    const Problem *problem;
    double factors[QUBO_PARTS];
} Blend;

static double blend_term(const Blend *blend, size_t i, size_t j)
{
    double sum = 0;
    for (QuboPart part = QUBO_B; part < QUBO_PARTS; part++)
        if (blend->factors[part] != 0)
            sum += blend->factors[part] * problem_term(blend->problem, part, i, j);
    return sum;
}

static void write_terms(FILE *stream, const Blend *blend)
{
    size_t bits = blend->problem->summary.bits;
    double constant = 0;
    for (QuboPart part = QUBO_B; part < QUBO_PARTS; part++)
        constant += blend->factors[part] * problem_constant(blend->problem, part);
    size_t couplers = 0;
    for (size_t i = 0; i < bits; i++)
        for (size_t j = i + 1; j < bits; j++)
            couplers += blend_term(blend, i, j) != 0;
    fprintf(stream, "c constant %s\np qubo 0 %zu %zu %zu\n", number_exact(constant).text, bits,
            bits, couplers);
    for (size_t i = 0; i < bits; i++)
        fprintf(stream, "%zu %zu %s\n", i, i, number_exact(blend_term(blend, i, i)).text);
    for (size_t i = 0; i < bits && !ferror(stream); i++) {
        for (size_t j = i + 1; j < bits; j++) {
            double value = blend_term(blend, i, j);
            if (value != 0)
                fprintf(stream, "%zu %zu %s\n", i, j, number_exact(value).text);
        }
    }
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
    static const char *const of_qubo[][2] = {{"B, f1", "B, minus f1"}, {"D, f2", "D, minus f2"}};
    const ProblemSummary *summary = &problem->summary;
    if (part == QUBO_G)
        write_title(stream, summary, "G, which is 0 on feasible states");
    else if (summary->kind == PROBLEM_PORTFOLIO)
        write_title(stream, summary, of_portfolio[part]);
    else
        write_title(stream, summary, of_qubo[part][summary->maximised[part]]);
    Blend blend = {problem, {0}};
    blend.factors[part] = 1;
    write_terms(stream, &blend);
}

static void write_single(FILE *stream, const Problem *problem, const Scalarisation *single)
{
    write_title(stream, &problem->summary, "Q = b B + d D + alpha G, to be minimised");
    fprintf(stream, "c lambda %s\nc b %s\nc d %s\nc alpha %s\n", number_exact(single->lambda1).text,
            number_exact(single->weighting.f1).text, number_exact(single->weighting.f2).text,
            number_exact(single->penalty).text);
    write_terms(stream,
                &(Blend){problem, {single->weighting.f1, single->weighting.f2, single->penalty}});
}

static bool write_map(FILE *stream, const Problem *problem, Error *error)
{
    const ProblemSummary *summary = &problem->summary;
    fputs("bit,role,asset,lots,weight,count\n", stream);
    for (size_t bit = 0; bit < summary->bits; bit++) {
        BitMeaning meaning = encoding_meaning(&problem->encoding, bit);
        if (meaning.role == BIT_SLACK) {
            fprintf(stream, "%zu,slack,,0,0,%zu\n", bit, meaning.worth);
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
    Output outputs[QUBO_PARTS + 1];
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
    QuboPart end = single ? QUBO_D : problem->least_violation > 0 ? QUBO_PARTS : QUBO_G;
    for (QuboPart part = QUBO_B; part < end; part++) {
        FILE *stream = add_file(bundle, single ? "Q.qubo" : QBSOLV_FILES[part], error);
        if (!stream)
            return false;
        if (single)
            write_single(stream, problem, single);
        else
            write_part(stream, problem, part);
    }
    if (problem->summary.kind != PROBLEM_PORTFOLIO)
        return true;
    FILE *stream = add_file(bundle, "bits.csv", error);
    return stream && write_map(stream, problem, error);
}

/* Left from another problem, it would be read back as this one's constraint. */
static bool check_no_constraint(const char *folder, Error *error)
{
    char *path = paths_join(folder, QBSOLV_FILES[QUBO_G]);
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
    if (!single && problem->least_violation == 0 && !check_no_constraint(folder, error))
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
