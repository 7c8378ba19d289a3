#include "io/packed/worksheet.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/packed/xml_reader.h"

/* Excel's own limits. */
enum { MOST_ROWS = 1 << 20, MOST_COLUMNS = 1 << 14, LETTERS = 26 };

typedef enum { STORED_NUMBER, STORED_SHARED, STORED_TEXT, STORED_BOOLEAN, STORED_ERROR } Storage;

typedef struct {
    Worksheet *sheet;
    const CellFormats *formats;
    CellTexts *texts;
    size_t next_row;
    CellPlace place; /* of this cell, or of the next if it does not say */
    Storage storage;
    size_t style;
    bool in_cell, formula;
} SheetReader;

static bool is_within_limits(size_t row, size_t column, Error *error)
{
    return (row < MOST_ROWS && column < MOST_COLUMNS) ||
           error_set(error, "the workbook is damaged: a cell lies outside the sheet");
}

/* Reads a reference such as "AB12", and moves past it. */
static bool read_place(const char **text, CellPlace *place, Error *error)
{
    size_t column = 0;
    size_t row = 0;
    const char *at = *text;
    for (; *at >= 'A' && *at <= 'Z' && column <= MOST_COLUMNS; at++)
        column = LETTERS * column + (size_t)(*at - 'A' + 1);
    for (; *at >= '0' && *at <= '9' && row <= MOST_ROWS; at++)
        row = 10 * row + (size_t)(*at - '0');
    *text = at;
    *place = (CellPlace){(uint32_t)row - 1, (uint32_t)column - 1};
    return is_within_limits(place->row, place->column, error);
}

static Storage storage_of(const char *type)
{
    if (type[0] == '\0' || type[0] == 'n')
        return STORED_NUMBER;
    if (type[1] != '\0' || type[0] == 'd')
        return STORED_TEXT;
    return type[0] == 's' ? STORED_SHARED : type[0] == 'b' ? STORED_BOOLEAN : STORED_ERROR;
}

static bool open_cell(SheetReader *reader, const char **attributes, Error *error)
{
    const char *reference = xml_attribute(attributes, "r");
    const char *style = xml_attribute(attributes, "s");
    reader->storage = storage_of(xml_attribute(attributes, "t"));
    reader->style = *style ? strtoul(style, NULL, 10) : 0;
    reader->in_cell = true;
    reader->formula = false;
    cell_texts_discard(reader->texts);
    return *reference ? read_place(&reference, &reader->place, error)
                      : is_within_limits(reader->place.row, reader->place.column, error);
}

static bool open_row(SheetReader *reader, const char **attributes, Error *error)
{
    const char *number = xml_attribute(attributes, "r");
    size_t row = *number ? strtoul(number, NULL, 10) - 1 : reader->next_row;
    reader->next_row = row + 1;
    reader->place = (CellPlace){(uint32_t)row, 0};
    return is_within_limits(row, 0, error);
}

static bool add_merge(Worksheet *sheet, const char *reference, Error *error)
{
    MergedRange range;
    if (!read_place(&reference, &range.first, error))
        return false;
    if (*reference++ != ':')
        return true;
    if (!read_place(&reference, &range.last, error))
        return false;
    if (!memory_reserve(&sheet->merges, &sheet->merge_capacity, sheet->merge_count + 1,
                        sizeof range))
        return error_no_memory(error);
    sheet->merges[sheet->merge_count++] = range;
    return true;
}

static bool open_element(void *context, const char *name, const char **attributes, Error *error)
{
    SheetReader *reader = context;
    if (reader->in_cell) {
        reader->formula |= name[0] == 'f' && name[1] == '\0';
        cell_texts_enter(reader->texts, name, true);
        return true;
    }
    if (name[0] == 'c' && name[1] == '\0')
        return open_cell(reader, attributes, error);
    if (strcmp(name, "row") == 0)
        return open_row(reader, attributes, error);
    return strcmp(name, "mergeCell") != 0 ||
           add_merge(reader->sheet, xml_attribute(attributes, "ref"), error);
}

static bool find_shared(CellTexts *texts, CellText *text, Error *error)
{
    const char *number = cell_texts_gathered(texts);
    size_t index = strtoul(number, NULL, 10);
    if (!isdigit((unsigned char)*number) || index >= texts->shared_count)
        return error_set(error, "the workbook is damaged: a cell's text is missing");
    *text = texts->shared[index];
    cell_texts_discard(texts);
    return true;
}

static bool keep_value(const SheetReader *reader, CellText *text, Error *error)
{
    CellTexts *texts = reader->texts;
    const char *value = cell_texts_gathered(texts);
    TimestampText spelt;
    if (reader->storage == STORED_SHARED)
        return find_shared(texts, text, error);
    if (reader->storage == STORED_ERROR)
        return cell_texts_replace(texts, "#N/A", text, error);
    if (reader->storage == STORED_BOOLEAN)
        return cell_texts_replace(texts, *value == '1' ? "TRUE" : "FALSE", text, error);
    if (reader->storage == STORED_NUMBER &&
        cell_formats_spell(reader->formats, reader->style, value, &spelt) != CELL_PLAIN)
        return cell_texts_replace(texts, spelt.text, text, error);
    return cell_texts_keep(texts, text, error);
}

/* Only to tell a sheet of data from one of notes, so a rough look will do. Downloads often store
 * their figures and dates as text. */
static void count_kind(Worksheet *sheet, const char *text)
{
    enum { LONGEST = 32 };
    size_t digits = 0;
    size_t length = 0;
    size_t groups = 0;
    bool dashed = false;
    for (; length < LONGEST && text[length]; length++) {
        bool digit = text[length] >= '0' && text[length] <= '9';
        bool after_digit = length > 0 && text[length - 1] >= '0' && text[length - 1] <= '9';
        digits += digit;
        groups += digit && !after_digit;
        dashed |=
            after_digit && (text[length] == '-' || text[length] == '/' || text[length] == ' ');
    }
    if (3 * digits < length)
        return;
    bool serial = groups == 1 && (length == 5 || length == 6 || length == 8);
    sheet->numbers++;
    sheet->dates += dashed || groups > 2 || serial;
}

static bool close_cell(SheetReader *reader, Error *error)
{
    Worksheet *sheet = reader->sheet;
    WorksheetCell cell = {reader->place, 0};
    reader->in_cell = false;
    reader->place.column++;
    if (*cell_texts_gathered(reader->texts) == '\0') {
        sheet->uncalculated += reader->formula && reader->storage == STORED_NUMBER;
        return true;
    }
    if (!keep_value(reader, &cell.text, error))
        return false;
    if (cell.text == 0)
        return true;
    if (sheet->count == sheet->capacity &&
        !memory_reserve(&sheet->cells, &sheet->capacity, sheet->count + 1, sizeof cell))
        return error_no_memory(error);
    sheet->cells[sheet->count++] = cell;
    sheet->rows = size_max(sheet->rows, cell.place.row + 1U);
    sheet->columns = size_max(sheet->columns, cell.place.column + 1U);
    count_kind(sheet, cell_texts_at(reader->texts, cell.text));
    return true;
}

static bool close_element(void *context, const char *name, Error *error)
{
    SheetReader *reader = context;
    if (reader->in_cell && name[0] == 'c' && name[1] == '\0')
        return close_cell(reader, error);
    cell_texts_enter(reader->texts, name, false);
    return true;
}

static bool gather(void *context, const char *text, size_t length, Error *error)
{
    const SheetReader *reader = context;
    return cell_texts_gather(reader->texts, text, length, error);
}

bool worksheet_read(Worksheet *sheet, PackedFile *file, const CellFormats *formats,
                    CellTexts *texts, Progress progress, Error *error)
{
    SheetReader reader = {.sheet = sheet, .formats = formats, .texts = texts};
    return xml_read(file, (XmlHandlers){open_element, close_element, gather, &reader}, progress,
                    error);
}

void worksheet_clear(Worksheet *sheet)
{
    free(sheet->cells);
    free(sheet->merges);
    *sheet = (Worksheet){0};
}
