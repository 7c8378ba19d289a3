#include "io/packed/cell_formats.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "io/packed/xml_reader.h"

/* The days from each system's day 0 to 1970. Excel takes 1900 for a leap year. */
enum { DAYS_FROM_1900 = 25569, DAYS_FROM_1904 = 24107, FALSE_LEAP_DAY = 60, LAST_DAY = 2958465 };

enum { BUILT_IN_IDS = 164, MOST_FORMAT_IDS = 1 << 16 };

typedef struct {
    CellFormats *formats;
    unsigned char by_id[MOST_FORMAT_IDS];
    bool in_codes, in_styles;
} StyleReader;

/* The numbers that ECMA-376 reserves, with those of the East Asian calendars. */
static CellFormat built_in_format(size_t id)
{
    if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
        (id >= 50 && id <= 58))
        return CELL_DATE;
    return id == 9 || id == 10 ? CELL_PERCENT : CELL_PLAIN;
}

/* Quoted and escaped characters are shown as they are, and brackets hold colours and currencies. */
static const char *skip_literal(const char *at)
{
    if (strchr("\\_*", *at))
        return at + 1 + (at[1] != '\0');
    if (*at != '"' && *at != '[')
        return at;
    const char *end = strchr(at + 1, *at == '"' ? '"' : ']');
    return end ? end + 1 : at + strlen(at);
}

/* Letters after a digit's place are a unit or a currency, as in 0.00 DM. */
static CellFormat format_of_code(const char *code)
{
    bool digits = false;
    for (const char *at = code; *at;) {
        const char *next = skip_literal(at);
        if (next > at) {
            at = next;
            continue;
        }
        if (*at == '%')
            return CELL_PERCENT;
        if (!digits && strchr("ymdhsYMDHS", *at))
            return CELL_DATE;
        digits |= strchr("0#?", *at++) != NULL;
    }
    return CELL_PLAIN;
}

static bool open_element(void *context, const char *name, const char **attributes, Error *error)
{
    StyleReader *reader = context;
    CellFormats *formats = reader->formats;
    size_t id =
        size_min(strtoul(xml_attribute(attributes, "numFmtId"), NULL, 10), MOST_FORMAT_IDS - 1);
    reader->in_codes |= strcmp(name, "numFmts") == 0;
    reader->in_styles |= strcmp(name, "cellXfs") == 0;
    if (reader->in_codes && strcmp(name, "numFmt") == 0)
        reader->by_id[id] = (unsigned char)format_of_code(xml_attribute(attributes, "formatCode"));
    if (!reader->in_styles || strcmp(name, "xf") != 0)
        return true;
    if (!memory_reserve(&formats->styles, &formats->capacity, formats->count + 1,
                        sizeof(CellFormat)))
        return error_no_memory(error);
    formats->styles[formats->count++] = (CellFormat)reader->by_id[id];
    return true;
}

static bool close_element(void *context, const char *name, Error *error)
{
    (void)error;
    StyleReader *reader = context;
    reader->in_codes &= strcmp(name, "numFmts") != 0;
    reader->in_styles &= strcmp(name, "cellXfs") != 0;
    return true;
}

bool cell_formats_read(CellFormats *formats, PackedFile *styles, Error *error)
{
    StyleReader reader = {.formats = formats};
    for (size_t id = 0; id < BUILT_IN_IDS; id++)
        reader.by_id[id] = (unsigned char)built_in_format(id);
    return xml_read(styles, (XmlHandlers){open_element, close_element, NULL, &reader},
                    (Progress){0}, error);
}

static TimestampText spell_date(const CellFormats *formats, double days)
{
    Timestamp seconds = llround(days * (double)CALENDAR_DAY);
    if (seconds >= CALENDAR_DAY) {
        int epoch = formats->from_1904 ? DAYS_FROM_1904 : DAYS_FROM_1900 - (days < FALSE_LEAP_DAY);
        return calendar_text(seconds - epoch * CALENDAR_DAY);
    }
    TimestampText text = {""};
    int time = (int)seconds;
    text_format(text.text, sizeof text.text, "%02d:%02d:%02d", time / 3600, time / 60 % 60,
                time % 60);
    return text;
}

CellFormat cell_formats_spell(const CellFormats *formats, size_t style, const char *number,
                              TimestampText *text)
{
    CellFormat format = style < formats->count ? formats->styles[style] : CELL_PLAIN;
    double value = 0;
    if (format == CELL_PLAIN || !number_parse(number, &value) ||
        (format == CELL_DATE && (value < 0 || value > LAST_DAY)))
        return CELL_PLAIN;
    if (format == CELL_DATE)
        *text = spell_date(formats, value);
    else
        text_format(text->text, sizeof text->text, "%.15g%%", 100 * value);
    return format;
}
