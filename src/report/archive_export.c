#include "report/archive_export.h"

#include "base/output_file.h"
#include "base/text.h"
#include "io/front_csv.h"
#include "io/json/saved_run.h"
#include "io/sets_file.h"
#include "plot/front_figure.h"
#include "report/text_report.h"

const Format ARCHIVE_FORMATS[] = {FORMAT_TEXT, FORMAT_CSV, FORMAT_JSON,
                                  FORMAT_SETS, FORMAT_SVG, FORMAT_AUTO};

static void write_svg(FILE *stream, const Archive *archive)
{
    char subtitle[256];
    text_report_describe_search(archive, subtitle, sizeof subtitle);
    bool partial = false;
    for (size_t i = 0; i < archive->count; i++)
        partial |= archive->runs[i]->partial;
    if (partial)
        text_append(subtitle, sizeof subtitle, " (partial)");
    Figure figure;
    figure_of_runs(&figure, archive);
    figure_write_svg(&figure, stream,
                     archive->summary.name ? archive->summary.name : archive->label, subtitle);
}

static bool write_runs(FILE *stream, const Archive *archive, Format format, Error *error)
{
    switch (format) {
    case FORMAT_AUTO:
    case FORMAT_TEXT:
        return text_report_write(stream, archive, error);
    case FORMAT_CSV:
        return front_csv_write(stream, archive, error);
    case FORMAT_JSON:
        return saved_write(stream, archive, error);
    case FORMAT_SETS:
        return sets_write(stream, archive, error);
    case FORMAT_SVG:
        write_svg(stream, archive);
        return true;
    default:
        return error_usage(error, "runs cannot be written as %s", FORMAT_NAMES[format]);
    }
}

bool archive_export(const Archive *archive, Format format, const char *path, Error *error)
{
    Output output;
    return output_open(&output, path, error) &&
           output_close(&output, write_runs(output.stream, archive, format, error), error);
}
