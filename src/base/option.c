#include "base/option.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

static bool is_unset(const Option *option, const char *text)
{
    return option->unset && strcmp(text, option->unset) == 0;
}

static bool parse_switch(const Option *option, const char *text, void *field, Error *error)
{
    static const char *const off_then_on[] = {"off", "on", "no", "yes", "false", "true", "0", "1"};
    (void)option;
    for (size_t i = 0; i < COUNT_OF(off_then_on); i++) {
        if (strcasecmp(text, off_then_on[i]) == 0) {
            *(bool *)field = i % 2 == 1;
            return true;
        }
    }
    return error_usage(error, "'%s' is neither on nor off", text);
}

static void format_switch(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    text_format(text, size, "%s", *(const bool *)field ? "on" : "off");
}

static bool parse_choice(const Option *option, const char *text, void *field, Error *error)
{
    char known[256] = "";
    for (unsigned i = 0; option->choices[i]; i++) {
        if (strcasecmp(text, option->choices[i]) == 0) {
            *(unsigned *)field = i;
            return true;
        }
        text_append(known, sizeof known, "%s%s", i > 0 ? ", " : "", option->choices[i]);
    }
    return error_usage(error, "'%s' is not one of %s", text, known);
}

static void format_choice(const Option *option, const void *field, char *text, size_t size)
{
    text_format(text, size, "%s", option->choices[*(const unsigned *)field]);
}

static bool refuse_number(const Option *option, const char *text, const char *kind, Error *error)
{
    return error_usage(error, "'%s' is not %s from %s to %s%s%s", text, kind,
                       number_exact(option->least).text, number_exact(option->most).text,
                       option->unset ? ", or " : "", option->unset ? option->unset : "");
}

static bool in_range(const Option *option, double value)
{
    return value >= option->least && value <= option->most;
}

static bool parse_count(const Option *option, const char *text, void *field, Error *error)
{
    uint64_t count = 0;
    if (!is_unset(option, text) &&
        !(number_parse_whole(text, &count) && in_range(option, (double)count)))
        return refuse_number(option, text, "a whole number", error);
    *(uint64_t *)field = count;
    return true;
}

static void format_count(const Option *option, const void *field, char *text, size_t size)
{
    uint64_t count = *(const uint64_t *)field;
    if (count == 0 && option->unset)
        text_format(text, size, "%s", option->unset);
    else
        text_format(text, size, "%" PRIu64, count);
}

static bool parse_number(const Option *option, const char *text, void *field, Error *error)
{
    double value = 0;
    if (!is_unset(option, text) && !(number_parse(text, &value) && in_range(option, value)))
        return refuse_number(option, text, "a number", error);
    *(double *)field = value;
    return true;
}

static void format_number(const Option *option, const void *field, char *text, size_t size)
{
    double value = *(const double *)field;
    NumberText number = number_exact(value);
    text_format(text, size, "%s", value == 0 && option->unset ? option->unset : number.text);
}

static bool parse_fraction(const Option *option, const char *text, void *field, Error *error)
{
    double value = 0;
    if (!number_parse_fraction(text, &value) || !in_range(option, value))
        return error_usage(error, "'%s' is not a share from %g%% to %g%%, written as 0.05 or 5%%",
                           text, 100 * option->least, 100 * option->most);
    *(double *)field = value;
    return true;
}

static void format_fraction(const Option *option, const void *field, char *text, size_t size)
{
    double value = *(const double *)field;
    double read_back = 0;
    text_format(text, size, "%g%%", 100 * value);
    if (!number_parse_fraction(text, &read_back) || read_back != value)
        format_number(option, field, text, size);
}

static bool parse_text(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    if (*text == '\0')
        return error_usage(error, "the value is empty");
    *(const char **)field = text;
    return true;
}

static void format_text(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    const char *value = *(const char *const *)field;
    text_format(text, size, "%s", value ? value : "");
}

static bool parse_string(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    if (strlen(text) >= OPTION_VALUE_SIZE)
        return error_usage(error, "the value takes more than %d bytes", OPTION_VALUE_SIZE - 1);
    memmove(field, text, strlen(text) + 1);
    return true;
}

static void format_string(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    text_format(text, size, "%s", (const char *)field);
}

const OptionType OPTION_SWITCH = {parse_switch, format_switch};
const OptionType OPTION_CHOICE = {parse_choice, format_choice};
const OptionType OPTION_COUNT = {parse_count, format_count};
const OptionType OPTION_NUMBER = {parse_number, format_number};
const OptionType OPTION_FRACTION = {parse_fraction, format_fraction};
const OptionType OPTION_TEXT = {parse_text, format_text};
const OptionType OPTION_STRING = {parse_string, format_string};

const Option *option_find(const Option *table, const char *name)
{
    for (; table->name; table++)
        if (strcmp(table->name, name) == 0)
            return table;
    return NULL;
}

bool option_parse(const Option *option, const char *text, void *values, Error *error)
{
    return option->type->parse(option, text, (char *)values + option->offset, error);
}

void option_format(const Option *option, const void *values, char *text, size_t size)
{
    option->type->format(option, (const char *)values + option->offset, text, size);
}
