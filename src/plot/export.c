#include "plot/export.h"

#include "base/output.h"
#include "base/text.h"
#include "io/front_csv.h"
#include "io/saved.h"
#include "io/sets.h"
#include "plot/figure.h"
#include "plot/report.h"

const Format EXPORT_FORMATS[] = {FORMAT_TEXT, FORMAT_CSV, FORMAT_JSON,
                                 FORMAT_SETS, FORMAT_SVG, FORMAT_AUTO};

static void write_svg(FILE *stream, const RunSet *set)
{
    char subtitle[256];
    report_describe_search(set, subtitle, sizeof subtitle);
    bool partial = false;
    for (size_t i = 0; i < set->count; i++)
        partial |= set->runs[i]->partial;
    if (partial)
        text_append(subtitle, sizeof subtitle, " (partial)");
    Figure figure;
    figure_of_runs(&figure, set);
    figure_write_svg(&figure, stream, set->subject.name ? set->subject.name : set->label, subtitle);
}

static bool write_runs(FILE *stream, const RunSet *set, Format format, Error *error)
{
    switch (format) {
    case FORMAT_AUTO:
    case FORMAT_TEXT:
        return report_write(stream, set, error);
    case FORMAT_CSV:
        return front_csv_write(stream, set, error);
    case FORMAT_JSON:
        return saved_write(stream, set, error);
    case FORMAT_SETS:
        return sets_write(stream, set, error);
    case FORMAT_SVG:
        write_svg(stream, set);
        return true;
    default:
        return error_usage(error, "runs cannot be written as %s", FORMAT_NAMES[format]);
    }
}

bool export_runs(const RunSet *set, Format format, const char *path, Error *error)
{
    Output output;
    return output_open(&output, path, error) &&
           output_close(&output, write_runs(output.stream, set, format, error), error);
}
