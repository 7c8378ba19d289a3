/* paretop compare: the EAF difference and the indicators of two archives. */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/paths.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "report/comparison_export.h"
#include "report/presentation.h"
#include "results/reference_point.h"

typedef struct {
    Presentation presentation;
    Reference reference;
    uint64_t panels;
    bool relative;
    bool largest;
    Span x_range, y_range; /* of no length unless given */
} CompareOptions;

static bool parse_range(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    char low[64];
    const char *dots = strstr(text, "..");
    text_format(low, sizeof low, "%.*s", dots ? (int)(dots - text) : 0, text);
    Span span = {0};
    if (strcmp(text, "auto") != 0 && !(dots && number_parse_fraction(low, &span.low) &&
                                       number_parse_fraction(dots + 2, &span.high) &&
                                       span.low < span.high && isnormal(span_length(span))))
        return error_usage(error, "'%s' is not a range from low to high, such as 2%%..3.5%%", text);
    *(Span *)field = span;
    return true;
}

static void format_range(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    const Span *span = field;
    if (span->low < span->high)
        text_format(text, size, "%s..%s", number_exact(span->low).text,
                    number_exact(span->high).text);
    else
        text_format(text, size, "auto");
}

static const OptionType RANGE_TYPE = {parse_range, format_range};

#define FIELD(member) .offset = offsetof(CompareOptions, member)

static const Option OPTIONS[] = {
    {"reference", "X,Y", REFERENCE_HELP, &OPTION_REFERENCE, FIELD(reference)},
    {"panels", "N", "2 for a panel in favour of each side, 1 for both together", &OPTION_COUNT,
     FIELD(panels), .least = 1, .most = 2},
    {"relative", NULL, "plot risk relative to the best known at each return", &OPTION_SWITCH,
     FIELD(relative)},
    {"largest", NULL, "zoom in on the largest difference", &OPTION_SWITCH, FIELD(largest)},
    {"x-range", "A..B", "the part of the horizontal axis to show", &RANGE_TYPE, FIELD(x_range)},
    {"y-range", "A..B", "the part of the vertical axis to show", &RANGE_TYPE, FIELD(y_range)},
    PRESENTATION_UNIT_OPTIONS,
    {0},
};

static const CompareOptions DEFAULTS = {.panels = 2};

static EafFigure figure_of(const Comparison *comparison, const CompareOptions *options)
{
    EafProjection projection =
        eaf_projection_make(comparison, options->presentation.units, options->relative);
    EafFigure figure = {projection, eaf_projection_fit(&projection), options->panels == 1};
    Position centre;
    if (options->largest)
        eaf_projection_focus(&projection, comparison_largest(comparison), &figure.viewport,
                             &centre);
    if (span_length(options->x_range) > 0)
        figure.viewport.x = options->x_range;
    if (span_length(options->y_range) > 0)
        figure.viewport.y = options->y_range;
    return figure;
}

/* Two archives of one method have one label, and then only their files tell them apart. */
static bool tell_apart(Archive *a, Archive *b, char *const *paths, Error *error)
{
    const char *names[] = {paths_base_name(paths[0]), paths_base_name(paths[1])};
    bool need_folders = strcmp(names[0], names[1]) == 0;
    return strcmp(a->label, b->label) != 0 ||
           (archive_rename(a, need_folders ? paths[0] : names[0], error) &&
            archive_rename(b, need_folders ? paths[1] : names[1], error));
}

static Comparison *compare_archives(const Archive *a, const Archive *b,
                                    const CompareOptions *options, Error *error)
{
    bool raw = options->reference.kind != REFERENCE_SCALED;
    Point point;
    if (raw && !reference_point(options->reference, comparison_subject(a, b), &point, error))
        return NULL;
    return comparison_create(a, b, raw ? &point : NULL, presentation_axes(&options->presentation),
                             error);
}

static bool compare(const Invocation *invocation, Error *error)
{
    const CompareOptions *options = invocation->own;
    Archive *a = load_archive(invocation->files[0], &invocation->reading, error);
    Archive *b = a ? load_archive(invocation->files[1], &invocation->reading, error) : NULL;
    Comparison *comparison = b && tell_apart(a, b, invocation->files, error)
                                 ? compare_archives(a, b, options, error)
                                 : NULL;
    archive_destroy(a);
    archive_destroy(b);
    if (!comparison)
        return false;
    invocation_say_idle_on_runs(invocation);
    console_warn(&comparison->notes);
    EafFigure figure = figure_of(comparison, options);
    bool written = comparison_export(&figure, &options->presentation, invocation->format,
                                     invocation->output, error);
    comparison_free(comparison);
    return written;
}

const Command COMMAND_COMPARE = {
    .name = "compare",
    .operands = "A B",
    .summary = "show the EAF difference and the indicators of two archives",
    .examples = "  paretop compare iterative.json uniform.json\n"
                "  paretop compare iterative.json uniform.json --relative -o difference.svg\n"
                "  paretop compare ours.dat theirs.dat --maximise 1,2 --reference 0,0\n",
    .least_files = 2,
    .most_files = 2,
    .groups = TAKES_READING | TAKES_OUTPUT,
    .formats = COMPARISON_FORMATS,
    .options = OPTIONS,
    .defaults = &DEFAULTS,
    .defaults_size = sizeof DEFAULTS,
    .run = compare,
};
