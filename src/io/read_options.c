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

static bool is_date_or_span(const char *text)
{
    Timestamp unused = 0;
    return calendar_span(text, &unused, &unused) || calendar_go_back(text, 0, &unused);
}

static bool parse_start(const Option *option, const char *text, void *field, Error *error)
{
    if (!is_date_or_span(text))
        return error_usage(error,
                           "'%s' is not a date such as 2024-01-31, 2024-01 or 2024, or a span such "
                           "as 3y, 6m, 2w or 90d",
                           text);
    return OPTION_TEXT.parse(option, text, field, error);
}

static bool parse_test_start(const Option *option, const char *text, void *field, Error *error)
{
    uint64_t number = 0;
    return read_options_period_number(text, &number) ? OPTION_TEXT.parse(option, text, field, error)
                                                     : parse_start(option, text, field, error);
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

/* Different numbers from 1 to `most`, with commas between them. */
static bool parse_numbers(const char *text, size_t most,
                          size_t numbers[READ_OPTIONS_MOST_OBJECTIVES])
{
    for (size_t count = 0; count < READ_OPTIONS_MOST_OBJECTIVES; count++) {
        size_t length = strcspn(text, ",");
        char digits[24];
        uint64_t number = 0;
        text_format(digits, sizeof digits, "%.*s", (int)length, text);
        if (!number_parse_whole(digits, &number) || number == 0 || number > most)
            return false;
        for (size_t i = 0; i < count; i++)
            if (numbers[i] == number)
                return false;
        numbers[count] = (size_t)number;
        if (text[length] == '\0')
            return true;
        text += length + 1;
    }
    return false;
}

/* The field is the whole of the options. */
static bool parse_objectives(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    ReadOptions *options = field;
    size_t numbers[READ_OPTIONS_MOST_OBJECTIVES] = {0};
    bool in_words = isalpha((unsigned char)*text);
    if (!in_words && !parse_numbers(text, SIZE_MAX, numbers))
        return error_usage(error, "'%s' is not one to eight different objectives, such as 1,3",
                           text);
    memcpy(options->objectives, numbers, sizeof numbers);
    options->market_objectives = in_words ? text : NULL;
    return true;
}

static void format_objectives(const Option *option, const void *field, char *text, size_t size)
{
    const ReadOptions *options = field;
    OPTION_TEXT.format(option, (const void *)&options->market_objectives, text, size);
    for (size_t i = 0; i < READ_OPTIONS_MOST_OBJECTIVES && options->objectives[i] > 0; i++)
        text_append(text, size, "%s%zu", i > 0 ? "," : "", options->objectives[i]);
}

static bool parse_maximised(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    size_t numbers[READ_OPTIONS_MOST_OBJECTIVES] = {0};
    if (strcmp(text, "none") != 0 && !parse_numbers(text, READ_OPTIONS_MOST_OBJECTIVES, numbers))
        return error_usage(error, "'%s' is not none, or different numbers up to 8, such as 1,2",
                           text);
    bool *maximised = memset(field, 0, READ_OPTIONS_MOST_OBJECTIVES * sizeof(bool));
    for (size_t i = 0; i < READ_OPTIONS_MOST_OBJECTIVES && numbers[i] > 0; i++)
        maximised[numbers[i] - 1] = true;
    return true;
}

static void format_maximised(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    const bool *maximised = field;
    text[0] = '\0';
    for (size_t i = 0; i < READ_OPTIONS_MOST_OBJECTIVES; i++)
        if (maximised[i])
            text_append(text, size, "%s%zu", *text ? "," : "", i + 1);
    if (*text == '\0')
        text_format(text, size, "none");
}

static bool is_cut_option(const Option *option)
{
    return strcmp(option->name, "cut") == 0;
}

static bool parse_objective_file(const Option *option, const char *text, void *field, Error *error)
{
    ObjectiveFile *files = field;
    size_t count = 0;
    while (count < READ_OPTIONS_MOST_OBJECTIVES && files[count].path)
        count++;
    if (count == READ_OPTIONS_MOST_OBJECTIVES)
        return error_usage(error, "there can be at most %d objectives",
                           READ_OPTIONS_MOST_OBJECTIVES);
    if (!OPTION_TEXT.parse(option, text, (void *)&files[count].path, error))
        return false;
    files[count].is_cut = is_cut_option(option);
    return true;
}

static void format_objective_files(const Option *option, const void *field, char *text, size_t size)
{
    const ObjectiveFile *files = field;
    text[0] = '\0';
    for (size_t i = 0; i < READ_OPTIONS_MOST_OBJECTIVES && files[i].path; i++)
        if (files[i].is_cut == is_cut_option(option))
            text_append(text, size, "%s%s", *text ? "," : "", files[i].path);
}

static const OptionType CHARSET = {parse_charset, format_charset};
static const OptionType PERCENT = {parse_percent, format_percent};
static const OptionType DATE = {parse_date, format_borrowed};
static const OptionType START = {parse_start, format_borrowed};
static const OptionType TEST_START = {parse_test_start, format_borrowed};
static const OptionType OBJECTIVE_FILE = {parse_objective_file, format_objective_files};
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
    {"sheet", "WHICH", "the name or number of one sheet or table of several",
     FIELD(OPTION_TEXT, sheet)},
    {"keep-last", NULL, "of rows with the same date, use the last",
     FIELD(OPTION_SWITCH, keep_last)},
    {"from", "DATE", "use no data before this date, or only a span such as 3y", FIELD(START, from)},
    {"to", "DATE", "use no data after this day, month or year", FIELD(DATE, to)},
    {"test-from", "DATE", "keep the returns from this date on to judge portfolios",
     FIELD(TEST_START, test_from)},
    {"period", "P", "resample to the last price of each period", FIELD(OPTION_CHOICE, period),
     .choices = PERIOD_NAMES},
    {"benchmark", "NAME", "measure risk and return against this column",
     FIELD(OPTION_TEXT, benchmark)},
    {"attributes", "FILE", "a table of the assets' bounds, groups, scores and holdings",
     FIELD(OPTION_TEXT, attributes)},
    {"shrink", NULL, "shrink the covariances by Ledoit and Wolf's rule",
     FIELD(OPTION_SWITCH, shrink)},
    {"means", "FILE", "mean returns by asset; goes with --covariance", FIELD(OPTION_TEXT, means)},
    {"covariance", "FILE", "a covariance matrix; goes with --means",
     FIELD(OPTION_TEXT, covariance)},
    {"qubo", "FILE", "one objective of a QUBO; repeat it for more",
     FIELD(OBJECTIVE_FILE, objective_files)},
    {"cut", "FILE", "a graph whose cut is one objective, maximised; repeat it for more",
     FIELD(OBJECTIVE_FILE, objective_files)},
    {"f1", "FILE", "the first objective of a QUBO, as lines of i j value",
     FIELD(OPTION_TEXT, matrices[0])},
    {"f2", "FILE", "its second objective", FIELD(OPTION_TEXT, matrices[1])},
    {"constraint", "FILE", "its constraint, which is 0 on feasible states",
     FIELD(OPTION_TEXT, matrices[2])},
    {"f1-constant", "X", "the constant term of --f1", FIELD(CONSTANT, constants[0])},
    {"f2-constant", "X", "the constant term of --f2", FIELD(CONSTANT, constants[1])},
    {"constraint-constant", "X", "the constant term of --constraint",
     FIELD(CONSTANT, constants[2])},
    {"objectives", "LIST", "such as risk,return,max:esg or, of a QUBO file, 1,3",
     .type = &OBJECTIVES},
    {"maximise", "LIST", "the maximised columns of a sets file or QUBO, such as 1,2",
     FIELD(MAXIMISED, maximised)},
    {0},
};

bool read_options_name_input(const ReadOptions *options)
{
    return options->means || options->covariance || options->matrices[0] || options->matrices[1] ||
           options->matrices[2] || options->objective_files[0].path;
}

size_t read_options_paths(ReadOptions *options, const char **fields[READ_OPTIONS_MOST_PATHS])
{
    const char **single[] = {&options->means,       &options->covariance,  &options->attributes,
                             &options->matrices[0], &options->matrices[1], &options->matrices[2]};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(single); i++)
        if (*single[i])
            fields[count++] = single[i];
    for (size_t i = 0; i < READ_OPTIONS_MOST_OBJECTIVES; i++)
        if (options->objective_files[i].path)
            fields[count++] = &options->objective_files[i].path;
    return count;
}

bool read_options_period_number(const char *text, uint64_t *number)
{
    while (isalpha((unsigned char)*text))
        text++;
    return number_parse_whole(text, number) && *number <= INT64_MAX;
}

bool read_options_maximise_any(const ReadOptions *options)
{
    bool any = false;
    for (size_t i = 0; i < READ_OPTIONS_MOST_OBJECTIVES; i++)
        any |= options->maximised[i];
    return any;
}
