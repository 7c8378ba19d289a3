#include "io/read_options.h"

#include <ctype.h>
#include <string.h>

#include "base/calendar.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

static const char *const KIND_NAMES[] = {"auto",        "prices",        "returns",
                                         "log-returns", "gross-returns", NULL};
static const char *const UNIT_NAMES[] = {"auto", "percent", "fraction", NULL};
static const char *const ORDER_NAMES[] = {"auto", "dmy", "mdy", "ymd", NULL};
static const char *const MARK_NAMES[] = {"auto", "point", "comma", NULL};

const char *const CHARSET_NAMES[] = {"auto",
                                     "utf-8",
                                     "utf-16le",
                                     "utf-16be",
                                     "windows-1252",
                                     "windows-1250",
                                     "windows-1251",
                                     "windows-1253",
                                     "windows-1254",
                                     "iso-8859-15",
                                     "macintosh",
                                     "cp850",
                                     "cp932",
                                     "gb18030",
                                     "big5",
                                     "cp949",
                                     NULL};

/* Compares without regard to case, dashes and underscores. */
static bool same_charset(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, "-_");
        b += strspn(b, "-_");
        if (tolower((unsigned char)*a) != tolower((unsigned char)*b))
            return false;
        if (*a == '\0')
            return true;
    }
}

static bool parse_charset(const Option *option, const char *text, void *field, Error *error)
{
    static const char *const aliases[][2] = {
        {"utf-8-sig", "utf-8"},     {"utf-16", "utf-16le"},     {"cp1252", "windows-1252"},
        {"latin1", "windows-1252"}, {"ansi", "windows-1252"},   {"iso-8859-1", "windows-1252"},
        {"cp1250", "windows-1250"}, {"cp1251", "windows-1251"}, {"cp1253", "windows-1253"},
        {"cp1254", "windows-1254"}, {"latin9", "iso-8859-15"},  {"mac-roman", "macintosh"},
        {"shift-jis", "cp932"},     {"gbk", "gb18030"},         {"euc-kr", "cp949"}};
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        if (same_charset(text, aliases[i][0]))
            text = aliases[i][1];
    for (size_t i = 0; CHARSET_NAMES[i]; i++)
        if (same_charset(text, CHARSET_NAMES[i]))
            text = CHARSET_NAMES[i];
    return OPTION_CHOICE.parse(option, text, field, error);
}

static void format_charset(const Option *option, const void *field, char *text, size_t size)
{
    OPTION_CHOICE.format(option, field, text, size);
}

static bool parse_percent(const Option *option, const char *text, void *field, Error *error)
{
    bool on = false;
    if (!OPTION_SWITCH.parse(option, text, &on, error))
        return false;
    *(ReturnUnit *)field = on ? UNIT_PERCENT : UNIT_FRACTION;
    return true;
}

static void format_percent(const Option *option, const void *field, char *text, size_t size)
{
    bool on = *(const ReturnUnit *)field == UNIT_PERCENT;
    OPTION_SWITCH.format(option, &on, text, size);
}

static bool parse_date(const Option *option, const char *text, void *field, Error *error)
{
    Timestamp first = 0;
    Timestamp last = 0;
    if (!calendar_span(text, &first, &last))
        return error_usage(error, "'%s' is not a date such as 2024-01-31, 2024-01 or 2024", text);
    return OPTION_TEXT.parse(option, text, field, error);
}

static bool parse_constant(const Option *option, const char *text, void *field, Error *error)
{
    double value = 0;
    if (!number_parse(text, &value))
        return error_usage(error, "'%s' is not a number", text);
    return OPTION_TEXT.parse(option, text, field, error);
}

static void format_borrowed(const Option *option, const void *field, char *text, size_t size)
{
    OPTION_TEXT.format(option, field, text, size);
}

static bool parse_objectives(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    const char *comma = strchr(text, ',');
    char head[24] = "";
    uint64_t first = 0;
    uint64_t second = 0;
    if (comma)
        text_format(head, sizeof head, "%.*s", (int)(comma - text), text);
    if (!comma || !number_parse_whole(head, &first) || !number_parse_whole(comma + 1, &second) ||
        first == 0 || second == 0 || first == second)
        return error_usage(error, "'%s' is not two different objectives, such as 1,3", text);
    size_t *objectives = field;
    objectives[0] = (size_t)first;
    objectives[1] = (size_t)second;
    return true;
}

static void format_objectives(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    const size_t *objectives = field;
    text_format(text, size, "%s", "");
    if (objectives[0] > 0)
        text_format(text, size, "%zu,%zu", objectives[0], objectives[1]);
}

/* Bit 0 of an index is the first column and bit 1 the second. */
static const char *const MAXIMISED_NAMES[] = {"none", "1", "2", "1,2", "2,1"};

static bool parse_maximised(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    for (size_t i = 0; i < COUNT_OF(MAXIMISED_NAMES); i++) {
        if (strcmp(text, MAXIMISED_NAMES[i]) == 0) {
            bool *maximised = field;
            maximised[0] = strchr(text, '1') != NULL;
            maximised[1] = strchr(text, '2') != NULL;
            return true;
        }
    }
    return error_usage(error, "'%s' is not 1, 2, 1,2 or none", text);
}

static void format_maximised(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    const bool *maximised = field;
    text_format(text, size, "%s", MAXIMISED_NAMES[maximised[0] + 2 * maximised[1]]);
}

static const OptionType CHARSET = {parse_charset, format_charset};
static const OptionType PERCENT = {parse_percent, format_percent};
static const OptionType DATE = {parse_date, format_borrowed};
static const OptionType CONSTANT = {parse_constant, format_borrowed};
static const OptionType OBJECTIVES = {parse_objectives, format_objectives};
static const OptionType MAXIMISED = {parse_maximised, format_maximised};

#define FIELD(type_of_value, member) \
    .type = &(type_of_value), .offset = offsetof(ReadOptions, member)

const Option READ_OPTIONS[] = {
    {"kind", "KIND", "what a table holds", FIELD(OPTION_CHOICE, kind), .choices = KIND_NAMES},
    {"percent", NULL, "returns without a percent sign are in percent", FIELD(PERCENT, unit)},
    {"unit", "UNIT", "the unit of returns without a percent sign", FIELD(OPTION_CHOICE, unit),
     .choices = UNIT_NAMES},
    {"date-order", "ORDER", "how to read a date such as 01/02/2024",
     FIELD(OPTION_CHOICE, date_order), .choices = ORDER_NAMES},
    {"decimal", "MARK", "the decimal mark of a number such as 1,234", FIELD(OPTION_CHOICE, decimal),
     .choices = MARK_NAMES},
    {"encoding", "NAME", "the file's character encoding", FIELD(CHARSET, charset),
     .choices = CHARSET_NAMES},
    {"column", "HEADING", "the column of prices, where each asset has several",
     FIELD(OPTION_TEXT, column)},
    {"newest-first", NULL, "a table without dates starts with its newest row",
     FIELD(OPTION_SWITCH, newest_first)},
    {"from", "DATE", "use no data before this day, month or year", FIELD(DATE, from)},
    {"to", "DATE", "use no data after this day, month or year", FIELD(DATE, to)},
    {"shrink", NULL, "shrink the covariances by Ledoit and Wolf's rule",
     FIELD(OPTION_SWITCH, shrink)},
    {"means", "FILE", "mean returns by asset; goes with --covariance", FIELD(OPTION_TEXT, means)},
    {"covariance", "FILE", "a covariance matrix; goes with --means",
     FIELD(OPTION_TEXT, covariance)},
    {"f1", "FILE", "the first objective of a QUBO, as lines of i j value",
     FIELD(OPTION_TEXT, matrices[0])},
    {"f2", "FILE", "its second objective", FIELD(OPTION_TEXT, matrices[1])},
    {"constraint", "FILE", "its constraint, which is 0 on feasible states",
     FIELD(OPTION_TEXT, matrices[2])},
    {"f1-constant", "X", "the constant term of --f1", FIELD(CONSTANT, constants[0])},
    {"f2-constant", "X", "the constant term of --f2", FIELD(CONSTANT, constants[1])},
    {"constraint-constant", "X", "the constant term of --constraint",
     FIELD(CONSTANT, constants[2])},
    {"objectives", "I,J", "which two objectives of a QUBO file to use",
     FIELD(OBJECTIVES, objectives)},
    {"maximise", "LIST", "the maximised columns of a sets file or QUBO: 1, 2 or 1,2",
     FIELD(MAXIMISED, maximised)},
    {0},
};

bool read_options_name_input(const ReadOptions *options)
{
    return options->means || options->covariance || options->matrices[0] || options->matrices[1] ||
           options->matrices[2];
}
