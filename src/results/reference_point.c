#include "results/reference_point.h"

#include <string.h>

#include "base/number.h"
#include "base/text.h"

static const char *const WORDS[] = {[REFERENCE_SCALED] = "auto", [REFERENCE_PAPER] = "paper"};

static bool parse_point(const char *text, Point *point)
{
    char first[64];
    size_t length = strcspn(text, ", ");
    const char *second = text + length + strspn(text + length, ", ");
    text_format(first, sizeof first, "%.*s", length < sizeof first ? (int)length : 0, text);
    return number_parse(first, &point->f1) && number_parse(second, &point->f2);
}

static bool parse_reference(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    Reference reference = {.kind = REFERENCE_SCALED};
    while (reference.kind < REFERENCE_GIVEN && strcmp(text, WORDS[reference.kind]) != 0)
        reference.kind++;
    if (reference.kind == REFERENCE_GIVEN && !parse_point(text, &reference.given))
        return error_usage(error, "'%s' is not a point such as 0.005,0, nor paper or auto", text);
    *(Reference *)field = reference;
    return true;
}

static void format_reference(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    const Reference *reference = field;
    if (reference->kind == REFERENCE_GIVEN)
        text_format(text, size, "%s,%s", number_exact(reference->given.f1).text,
                    number_exact(reference->given.f2).text);
    else
        text_format(text, size, "%s", WORDS[reference->kind]);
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
    *point = (Point){summary->maximised[0] ? -reference.given.f1 : reference.given.f1,
                     summary->maximised[1] ? -reference.given.f2 : reference.given.f2};
    return true;
}
