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

static bool write_svg(FILE *stream, const Archive *archive, Error *error)
{
    (void)error;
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
    return true;
}

static bool (*const WRITERS[FORMAT_COUNT])(FILE *stream, const Archive *archive, Error *error) = {
    [FORMAT_AUTO] = text_report_write, [FORMAT_TEXT] = text_report_write,
    [FORMAT_CSV] = front_csv_write,    [FORMAT_JSON] = saved_write,
    [FORMAT_SETS] = sets_write,        [FORMAT_SVG] = write_svg,
};

bool archive_export(const Archive *archive, Format format, const char *path, Error *error)
{
    if (!WRITERS[format])
        return error_usage(error, "runs cannot be written as %s", FORMAT_NAMES[format]);
    Output output;
    return output_open(&output, path, error) &&
           output_close(&output, WRITERS[format](output.stream, archive, error), error);
}
