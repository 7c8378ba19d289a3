#include "results/reference_point.h"

#include <string.h>

#include "base/number.h"
#include "base/text.h"

static const char *const WORDS[] = {[REFERENCE_SCALED] = "auto", [REFERENCE_PAPER] = "paper"};

static bool parse_point(const char *text, Reference *reference)
{
    while (*text && reference->given_count < MOST_OBJECTIVES) {
        char number[64];
        size_t length = strcspn(text, ", ");
        text_format(number, sizeof number, "%.*s", length < sizeof number ? (int)length : 0, text);
        if (!number_parse(number, &reference->given.f[reference->given_count++]))
            return false;
        text += length + strspn(text + length, ", ");
    }
    return !*text && reference->given_count > 0;
}

static bool parse_reference(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    Reference reference = {.kind = REFERENCE_SCALED};
    while (reference.kind < REFERENCE_GIVEN && strcmp(text, WORDS[reference.kind]) != 0)
        reference.kind++;
    if (reference.kind == REFERENCE_GIVEN && !parse_point(text, &reference))
        return error_usage(error, "'%s' is not a point such as 0.005,0, nor paper or auto", text);
    *(Reference *)field = reference;
    return true;
}

static void format_reference(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    const Reference *reference = field;
    text_format(text, size, "%s", reference->kind == REFERENCE_GIVEN ? "" : WORDS[reference->kind]);
    for (size_t k = 0; k < reference->given_count; k++)
        text_append(text, size, "%s%s", k > 0 ? "," : "", number_exact(reference->given.f[k]).text);
}

const OptionType OPTION_REFERENCE = {parse_reference, format_reference};

bool reference_point(Reference reference, const ProblemSummary *summary, Point *point, Error *error)
{
    if (reference.kind == REFERENCE_PAPER) {
        *point = summary->paper_reference;
        return summary->kind != PROBLEM_POINTS ||
               error_set(error, "the paper's reference point comes from a QUBO, which a sets file "
                                "lacks; give --reference X,Y");
    }
    if (reference.given_count != summary->objective_count)
        return error_usage(error, "--reference has %zu number%s for %zu objective%s",
                           reference.given_count, text_plural(reference.given_count),
                           summary->objective_count, text_plural(summary->objective_count));
    *point = reference.given;
    for (size_t k = 0; k < summary->objective_count; k++)
        point->f[k] = summary->maximised[k] ? -point->f[k] : point->f[k];
    return true;
}
