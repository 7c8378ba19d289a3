#include "report/study_table.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "front/hypervolume.h"
#include "io/csv_field.h"
#include "report/statistics_text.h"
#include "report/text_table.h"

static void write_csv_row(FILE *stream, const StudyBlock *block, const StudyRow *row)
{
    fprintf(stream, ",%zu,%s,%zu", block->bits, METHOD_NAMES[row->method], row->runs);
    for (Measure measure = 0; measure <= MEASURE_HYPERVOLUME; measure++) {
        double deviation = sample_deviation(study_sample(row, measure));
        NumberText mean = number_exact(sample_mean(study_sample(row, measure)));
        NumberText spread = number_exact(deviation);
        fprintf(stream, ",%s,%s,%d", mean.text, isnan(deviation) ? "" : spread.text,
                row->best[measure]);
    }
    fputc('\n', stream);
}

static bool write_csv(FILE *stream, const StudyTable *table, Error *error)
{
    fputs("instance,bits,method,runs,points_mean,points_stdev,points_best,"
          "hypervolume_mean,hypervolume_stdev,hypervolume_best\n",
          stream);
    for (size_t b = 0; b < table->block_count; b++) {
        const StudyBlock *block = &table->blocks[b];
        for (size_t i = 0; i < block->row_count; i++) {
            if (!csv_field_write(stream, block->name, error))
                return false;
            write_csv_row(stream, block, &block->rows[i]);
        }
    }
    return true;
}

static void name_instance(char *cell, const StudyBlock *block, bool markdown)
{
    for (const char *at = block->name; *at;) {
        const char *start = at;
        uint32_t character = text_decode(&at);
        bool markup = markdown && character < 0x80 && strchr("\\`*_[]<>|&~$", (int)character);
        text_append(cell, TEXT_TABLE_CELL_SIZE, "%s%.*s", markup ? "\\" : "", (int)(at - start),
                    start);
    }
    text_append(cell, TEXT_TABLE_CELL_SIZE, " (%zu)", block->bits);
}

static void fill_row(const StudyTable *table, size_t row, char cells[][TEXT_TABLE_CELL_SIZE],
                     bool markdown)
{
    static const char *const headings[] = {"instance (bits)", "method", "points", "hypervolume"};
    if (row == 0) {
        for (size_t i = 0; i < 4; i++)
            text_format(cells[i], TEXT_TABLE_CELL_SIZE, "%s%s", headings[i],
                        i >= 2 && !markdown ? "  " : "");
        return;
    }
    size_t methods = table->blocks[0].row_count;
    const StudyBlock *block = &table->blocks[(row - 1) / methods];
    size_t index = (row - 1) % methods;
    if (index == 0)
        name_instance(cells[0], block, markdown);
    text_format(cells[1], TEXT_TABLE_CELL_SIZE, "%s", METHOD_NAMES[block->rows[index].method]);
    for (Measure measure = 0; measure <= MEASURE_HYPERVOLUME; measure++) {
        Sample samples[METHOD_COUNT];
        for (size_t i = 0; i < methods; i++)
            samples[i] = study_sample(&block->rows[i], measure);
        bool best = block->rows[index].best[measure];
        const char *bold = best ? "**" : "";
        const char *star = best ? " *" : "  ";
        text_format(cells[2 + measure], TEXT_TABLE_CELL_SIZE, "%s%s%s", markdown ? bold : "",
                    statistics_text_mean(samples, methods, index).text, markdown ? bold : star);
    }
}

static void fill_text(const void *table, size_t row, char cells[][TEXT_TABLE_CELL_SIZE])
{
    fill_row(table, row, cells, false);
}

static void fill_markdown(const void *table, size_t row, char cells[][TEXT_TABLE_CELL_SIZE])
{
    fill_row(table, row, cells, true);
}

static void write_budget(FILE *stream, const Settings *settings)
{
    fprintf(stream, "Each run: %" PRIu64 " lambdas, top %" PRIu64 ", solver %s, %s moves, ",
            settings->lambdas, settings->top,
            SOLVER_NAMES[settings_solver(settings, PROBLEM_PORTFOLIO)],
            MOVES_NAMES[settings->moves]);
    if (settings->steps > 0)
        fprintf(stream, "%s step%s for each lambda", number_grouped(settings->steps).text,
                text_plural(settings->steps));
    else
        fprintf(stream, "%g s%s", settings->time.seconds, settings->time.per_bit ? " a bit" : "");
    fputs(settings->fill ? ", filled.\n" : ".\n", stream);
}

static void write_reference(FILE *stream, const StudyTable *table)
{
    size_t objectives = 0;
    for (size_t i = 0; i < table->block_count; i++)
        objectives = size_max(objectives, table->blocks[i].objectives);
    if (table->reference.kind == REFERENCE_SCALED)
        fprintf(stream, "Hypervolume: scaled to [0, 1] over each instance's runs, reference %s.\n",
                objectives > 2 ? "1.1" : "(1.1, 1.1)");
    if (table->reference.kind == REFERENCE_PAPER)
        fputs("Hypervolume: raw, against the sums of the positive QUBO coefficients.\n", stream);
    for (size_t k = 0, count = table->reference.given_count; k < count; k++)
        fprintf(stream, "%s%g%s", k == 0 ? "Hypervolume: raw, against (" : ", ",
                table->reference.given.f[k], k + 1 == count ? ").\n" : "");
    if (!hypervolume_is_exact(objectives))
        fprintf(stream, "With over %d objectives, it is an estimate.\n",
                HYPERVOLUME_EXACT_OBJECTIVES);
}

static void write_notes(FILE *stream, const StudyTable *table, bool markdown)
{
    const Settings *settings = table->settings;
    if (settings->runs == 1)
        fprintf(stream, "One run each, with seed %" PRIu64 "; tests need --runs 2 or more.\n",
                settings->seed.value);
    else
        fprintf(stream,
                "Mean and standard deviation of %" PRIu64 " runs, with seeds from %" PRIu64 ".\n",
                settings->runs, settings->seed.value);
    write_budget(stream, settings);
    write_reference(stream, table);
    if (settings->runs > 1)
        fprintf(stream,
                "%s the highest mean, and any that Welch's t-test cannot tell from it\n"
                "at the 5%% level. Nothing is marked where no method is significantly worse.\n",
                markdown ? "Bold marks" : "A star marks");
}

bool study_table_write(FILE *stream, const StudyTable *table, Format format, Error *error)
{
    if (format == FORMAT_CSV)
        return write_csv(stream, table, error);
    bool markdown = format == FORMAT_MARKDOWN;
    size_t rows = 1 + table->block_count * table->blocks[0].row_count;
    text_table_write(
        stream, &(TextTable){rows, "llrr", markdown, markdown ? fill_markdown : fill_text, table});
    fputc('\n', stream);
    write_notes(stream, table, markdown);
    return true;
}
