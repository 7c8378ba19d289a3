/* paretop info: what is in an instance, and how it was read. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/output_file.h"
#include "base/text.h"
#include "cli/batch.h"
#include "cli/commands.h"
#include "io/moments_csv.h"
#include "plot/asset_scatter.h"
#include "problem/qubo/constraint_groups.h"

enum { LINE_SIZE = 1024, LABEL_WIDTH = 13, WIDEST_NAME = 32, GROUPS_NAMED = 6 };

static void print_line(FILE *stream, const char *label, size_t label_length, const char *text)
{
    char clean[LINE_SIZE];
    text_clean(clean, sizeof clean, text, !text_locale_is_utf8());
    fprintf(stream, "%-*.*s%s\n", LABEL_WIDTH, (int)label_length, label, clean);
}

static void print_fact(FILE *stream, const char *label, const char *text)
{
    print_line(stream, label, strlen(label), text);
}

/* A note such as "period: daily" lends its first words to the margin. */
static void print_notes(FILE *stream, const Notes *notes, NoteLevel level)
{
    for (size_t i = 0; i < notes->count; i++) {
        const char *text = notes->items[i].text;
        size_t length = strspn(text, "abcdefghijklmnopqrstuvwxyz ");
        if (notes->items[i].level != level)
            continue;
        if (level == NOTE_FACT && length < LABEL_WIDTH && strncmp(text + length, ": ", 2) == 0)
            print_line(stream, text, length, text + length + 2);
        else
            print_fact(stream, level == NOTE_WARNING ? "warning" : "note", text);
    }
}

static void print_bits(FILE *stream, const Problem *problem)
{
    const Encoding *encoding = &problem->encoding;
    bool portfolio = problem->summary.kind == PROBLEM_PORTFOLIO;
    char text[LINE_SIZE];
    text_format(text, sizeof text, "%s", number_grouped(problem->summary.bits).text);
    for (size_t i = 0; portfolio && i < encoding->asset_bits; i++)
        text_append(text, sizeof text, "%s %zu",
                    i == 0   ? ", worth in lots for each asset:"
                    : i == 1 ? " |"
                             : "",
                    encoding->worth[i]);
    if (portfolio && encoding->slack_bits > 0)
        text_append(text, sizeof text, "; slack for the count: %zu", encoding->slack_bits);
    if (portfolio && encoding->limit_bits > 0)
        text_append(text, sizeof text, "; slack for the limits: %zu", encoding->limit_bits);
    print_fact(stream, "bits", text);
}

static void describe_objective(const ProblemSummary *summary, size_t objective, char *text,
                               size_t size)
{
    static const char *const of_market[][2] = {{"the variance", "the tracking error squared"},
                                               {"minus the return", "minus the excess return"}};
    if (summary->kind == PROBLEM_PORTFOLIO && objective < 2)
        text_format(text, size, "%s", of_market[objective][summary->benchmark != NULL]);
    else
        text_format(text, size,
                    summary->maximised[objective] ? "minus %s, which is maximised" : "%s",
                    summary_objective_name(summary, objective));
}

static void print_matrix(FILE *stream, const Problem *problem, QuboPart part, const char *label,
                         const char *meaning)
{
    double least = 0;
    double most = 0;
    problem_term_range(problem, part, &least, &most);
    int digits = problem->summary.kind == PROBLEM_PORTFOLIO && part != QUBO_G ? 4 : 15;
    char text[LINE_SIZE];
    text_format(text, sizeof text, "%s: terms from %.*g to %.*g, constant %.15g", meaning, digits,
                least + 0, digits, most + 0, problem_constant(problem, part) + 0);
    print_fact(stream, label, text);
}

/* The paper names the matrices of the first two. A portfolio's others need not be quadratic. */
static void print_objectives(FILE *stream, const Problem *problem)
{
    for (size_t i = 0; i < problem->summary.objective_count; i++) {
        char label[LABEL_WIDTH];
        char meaning[LINE_SIZE];
        text_format(label, sizeof label, "objective %zu", i + 1);
        describe_objective(&problem->summary, i, meaning, sizeof meaning);
        if (i < 2 || problem->qubo)
            print_matrix(stream, problem, qubo_objective(i),
                         i == 0   ? "B"
                         : i == 1 ? "D"
                                  : label,
                         meaning);
        else
            print_fact(stream, label, meaning);
    }
}

static void print_problem(FILE *stream, const Problem *problem)
{
    print_bits(stream, problem);
    print_objectives(stream, problem);
    if (!(problem->least_violation > 0)) {
        print_fact(stream, "penalty", "none, as there is no constraint");
        return;
    }
    print_matrix(stream, problem, QUBO_G, "G", "the constraint");
    char text[LINE_SIZE];
    text_format(text, sizeof text, "γ = %g; MOMC gives α = %.6g", problem->least_violation,
                problem_momc(problem, (Weighting){{1, 0}}));
    if (problem->summary.objective_count > 1)
        text_append(text, sizeof text, " for B alone and %.6g for D alone",
                    problem_momc(problem, (Weighting){{0, 1}}));
    print_fact(stream, "penalty", text);
    Error lack;
    if (!problem_check_qubo(problem, "the QUBO export", &lack))
        print_fact(stream, "note", lack.message);
}

static void print_terms(FILE *stream, const Qubo *qubo, QuboPart part, const char *label)
{
    const QuboMatrix *matrix = &qubo->parts[part];
    double places = (double)qubo->bits * ((double)qubo->bits + 1) / 2;
    char text[LINE_SIZE];
    text_format(text, sizeof text, "%s, which is %.3g%% of those possible; stored %s",
                number_grouped(matrix->terms).text, 100 * (double)matrix->terms / places,
                matrix->columns ? "sparse" : "dense");
    print_fact(stream, label, text);
}

static void print_qubo(FILE *stream, const Qubo *qubo)
{
    char text[LINE_SIZE];
    if (qubo->objective_count == 1)
        print_fact(stream, "front", "one point, as there is one objective");
    for (size_t i = 0; i < qubo->objective_count; i++) {
        text_format(text, sizeof text, "terms of f%zu", i + 1);
        print_terms(stream, qubo, qubo_objective(i), text);
    }
    if (!qubo_is_constrained(qubo))
        return;
    print_terms(stream, qubo, QUBO_G, "terms of G");
    text_format(text, sizeof text, "of no known form, so the penalty keeps it");
    if (qubo->groups) {
        constraint_groups_describe(qubo->groups, text, sizeof text);
        text_append(text, sizeof text, "; exchange moves keep it");
    }
    print_fact(stream, "constraint", text);
}

static void print_attributes(FILE *stream, const Attributes *attributes)
{
    for (size_t i = 0; i < attributes->column_count; i++) {
        const AttributeColumn *column = &attributes->columns[i];
        size_t known = 0;
        double least = INFINITY;
        double most = -INFINITY;
        for (size_t row = 0; row < attributes->rows; row++) {
            known += isnan(column->values[row]) ? 0 : 1;
            least = fmin(least, column->values[row]);
            most = fmax(most, column->values[row]);
        }
        char text[LINE_SIZE];
        text_format(text, sizeof text, "%.80s, for %zu asset%s", column->name, known,
                    text_plural(known));
        if (column->group_count > 0)
            text_append(text, sizeof text, ": %zu group%s", column->group_count,
                        text_plural(column->group_count));
        else if (known > 0 && !attributes_is_reserved(column->name))
            text_append(text, sizeof text, ": a score from %g to %g", least, most);
        for (size_t group = 0; group < size_min(column->group_count, GROUPS_NAMED); group++)
            text_append(text, sizeof text, "%s%.40s", group == 0 ? " (" : ", ",
                        column->groups[group]);
        if (column->group_count > 0)
            text_append(text, sizeof text, column->group_count > GROUPS_NAMED ? ", ...)" : ")");
        print_fact(stream, i == 0 ? "attributes" : "", text);
    }
}

static void print_benchmark(FILE *stream, const Market *market)
{
    double periods = market->periods_per_year > 0 ? market->periods_per_year : 1;
    char text[LINE_SIZE];
    text_format(text, sizeof text,
                "%.80s itself has a mean of %.2f%% and a deviation of %.2f%% a %s",
                market->benchmark, 100 * periods * market->benchmark_mean,
                100 * sqrt(periods * market->benchmark_variance),
                market->periods_per_year > 0 ? "year" : "period");
    print_fact(stream, "note", text);
}

static size_t clean_name(const char *name, char clean[LINE_SIZE])
{
    text_clean(clean, LINE_SIZE, name, !text_locale_is_utf8());
    return text_width(clean);
}

static void print_assets(FILE *stream, const Market *market)
{
    char name[LINE_SIZE];
    size_t width = strlen("asset");
    for (size_t i = 0; i < market->count; i++)
        width = size_max(width, size_min(clean_name(market->names[i], name), WIDEST_NAME));
    static const char *const headings[][4] = {
        {"mean", "deviation", "Sharpe", "  yearly mean  deviation"},
        {"excess", "tracking", "ratio", " yearly excess  tracking"}};
    const char *const *words = headings[market->benchmark != NULL];
    double yearly = market->periods_per_year;
    fprintf(stream, "\n%-*s %10s %10s %8s%s\n", (int)width, "asset", words[0], words[1], words[2],
            yearly > 0 ? words[3] : "");
    for (size_t i = 0; i < market->count; i++) {
        size_t own_width = size_min(clean_name(market->names[i], name), width);
        double mean = market->means[i];
        double deviation = market_deviation(market, i);
        fprintf(stream, "%s%*s %9.4f%% %9.4f%%", name, (int)(width - own_width), "", 100 * mean,
                100 * deviation);
        if (deviation > 0)
            fprintf(stream, " %8.3f", mean / deviation);
        else
            fprintf(stream, " %8s", "-");
        if (yearly > 0)
            fprintf(stream, " %11.2f%% %9.2f%%", 100 * mean * yearly,
                    100 * deviation * sqrt(yearly));
        fputc('\n', stream);
    }
}

/* Constraints that the market cannot meet are no reason to withhold the rest. */
static bool print_text(FILE *stream, const Instance *instance, const Market *market,
                       const Settings *settings, Error *error)
{
    print_fact(stream, "name", instance->name);
    if (market)
        print_fact(stream, "assets", number_grouped(market->count).text);
    print_notes(stream, &instance->notes, NOTE_FACT);
    if (market && market->benchmark)
        print_benchmark(stream, market);
    if (instance->attributes)
        print_attributes(stream, instance->attributes);
    if (instance->qubo)
        print_qubo(stream, instance->qubo);
    print_notes(stream, &instance->notes, NOTE_WARNING);
    Notes notes = {0};
    Error refusal;
    Problem *problem =
        problem_create(instance, &settings->constraints, settings->excluded, &notes, &refusal);
    fputc('\n', stream);
    if (problem)
        print_problem(stream, problem);
    else
        print_fact(stream, market ? "no QUBO" : "no search", refusal.message);
    print_notes(stream, &notes, NOTE_WARNING);
    problem_free(problem);
    notes_clear(&notes);
    if (!market)
        return true;
    print_assets(stream, market);
    fputc('\n', stream);
    return asset_scatter_print(stream, market, error);
}

static bool print(const Invocation *invocation, const Instance *instance, const Market *market,
                  Error *error)
{
    bool csv = invocation->format == FORMAT_CSV;
    if (csv && !market)
        return error_set(
            error,
            "a QUBO has no means or covariances; paretop export --format qubo writes its terms");
    Output output;
    if (!output_open(&output, invocation->output, error))
        return false;
    bool written = csv ? moments_csv_write(output.stream, market, error)
                       : print_text(output.stream, instance, market, &invocation->settings, error);
    return output_close(&output, written, error);
}

static bool print_without_excluded(const Invocation *invocation, const Instance *instance,
                                   Error *error)
{
    const char *excluded = invocation->settings.excluded;
    if (!instance->market || *excluded == '\0')
        return print(invocation, instance, instance->market, error);
    bool *marked = memory_array(instance->market->count, sizeof(bool));
    bool known =
        marked ? market_mark(instance->market, excluded, marked, error) : error_no_memory(error);
    Market *rest = known ? market_without(instance->market, marked, error) : NULL;
    bool printed = rest && (rest->count > 0 || error_set(error, "--exclude leaves no assets")) &&
                   print(invocation, instance, rest, error);
    market_free(rest);
    free(marked);
    return printed;
}

/* The text has the warnings in it, so on a terminal they would come twice. */
static bool info(const Invocation *invocation, Error *error)
{
    const char *path = invocation->file_count > 0 ? invocation->files[0] : NULL;
    const ReadOptions *options = &invocation->reading;
    bool named = path || read_options_name_input(options);
    bool twice = invocation->format == FORMAT_TEXT && !invocation->output && isatty(STDOUT_FILENO);
    Instance *instance = named && twice ? load_instance(path, options, NULL, error)
                                        : batch_load(path, options, error);
    bool printed = instance && print_without_excluded(invocation, instance, error);
    instance_free(instance);
    return printed;
}

static const Format FORMATS[] = {FORMAT_TEXT, FORMAT_CSV, FORMAT_AUTO};

const Command COMMAND_INFO = {
    .name = "info",
    .operands = "[FILE]",
    .summary = "show what is in an instance, and how it was read",
    .examples = "  paretop info prices.csv\n"
                "  paretop info prices.csv --from 2020 --shrink -o moments.csv\n"
                "  paretop info book.xlsx --sheet Prices --period monthly --benchmark SPX\n"
                "  paretop info --f1 B.qubo --f2 D.qubo\n",
    .common =
        (const char *const[]){"attributes", "from", "to", "period", "benchmark", "output", NULL},
    .most_files = 1,
    .groups = TAKES_SETTINGS | TAKES_READING | TAKES_OUTPUT,
    .formats = FORMATS,
    .run = info,
};
