#include "io/table/attribute_table.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/table/layout/row_times.h"
#include "io/table/sheet/asset_names.h"
#include "io/table/sheet/sheet_finder.h"

enum { COMPARED_NAMES = 16, NAME_SIZE = 256 };

/* People leave out the commas of empty cells at the end. Spaces cannot show which cell is empty. */
static bool check_rows(const Sheet *sheet, Error *error)
{
    bool sound = sheet->cells.delimiter != ' ';
    for (size_t row = 0; sound && row < sheet->height; row++) {
        const CellRow *cells = &sheet->cells.rows[sheet->rows[row]];
        if (cells->used > sheet->width)
            return sheet_fail(sheet, row, sheet->width, error,
                              "a ragged row: it has %u cells where the table has %zu columns",
                              cells->used, sheet->width);
        sound = !cells->broken;
    }
    return sound || sheet_check_rows(sheet, error);
}

static bool starts_with_distinct_cells(const Sheet *sheet, size_t column)
{
    for (size_t row = 1; row < size_min(sheet->height, COMPARED_NAMES); row++)
        for (size_t above = 0; above < row; above++)
            if (strcmp(sheet_cell(sheet, row, column), sheet_cell(sheet, above, column)) == 0)
                return false;
    return true;
}

/* An empty column, or the row numbers of pandas and R. */
static bool is_spare(const Sheet *sheet, size_t column)
{
    bool unheaded = *sheet_heading(sheet, column) == '\0';
    if (column == 0 && (unheaded || sheet_role(sheet, 0) == ROLE_ROW_NUMBER) &&
        numeral_value(sheet_cell(sheet, 0, 0), MARK_POINT) <= 1 && column_is_counter(sheet, 0))
        return true;
    for (size_t row = 0; unheaded && row < sheet->height; row++)
        if (*sheet_cell(sheet, row, column) != '\0')
            return false;
    return unheaded;
}

/* The one headed as tickers, or else as names, or else the first. */
static size_t name_column(const Sheet *sheet)
{
    size_t first = 0;
    while (first + 1 < sheet->width && is_spare(sheet, first))
        first++;
    for (Role role = ROLE_TICKER; role >= ROLE_NAME && *sheet_heading(sheet, first); role--)
        for (size_t column = first; column < sheet->width; column++)
            if (sheet_role(sheet, column) == role &&
                (column == first || starts_with_distinct_cells(sheet, column)))
                return column;
    return first;
}

static bool read_names(Attributes *attributes, const Sheet *sheet, size_t column, Error *error)
{
    AssetNames names = {0};
    bool read = true;
    for (size_t row = 0; read && row < sheet->height; row++) {
        const char *name = sheet_cell(sheet, row, column);
        read = asset_names_add(&names, name, sheet, row, column, error) &&
               ((attributes->assets[row] = strdup(name)) != NULL || error_no_memory(error));
    }
    free(names.items);
    return read;
}

/* Codes such as a CUSIP are words, though most are all digits. */
static bool holds_numbers(const Sheet *sheet, size_t column)
{
    ptrdiff_t margin = 0;
    for (size_t row = 0; row < sheet->height; row++) {
        const char *cell = sheet_cell(sheet, row, column);
        margin += numeral_is_missing(cell) ? 0 : numeral_is_number(cell) ? 1 : -1;
    }
    Role role = sheet_role(sheet, column);
    return margin >= 0 && role != ROLE_NAME && role != ROLE_TICKER;
}

static bool read_numbers(AttributeColumn *attribute, const Sheet *sheet, size_t column,
                         bool percent, Error *error)
{
    for (size_t row = 0; row < sheet->height; row++) {
        Numeral numeral;
        if (!sheet_number(sheet, row, column, &numeral, error))
            return false;
        attribute->values[row] = numeral.value / (percent && !numeral.percent ? 100 : 1);
    }
    return true;
}

/* Among codes such as EU and APAC, NA is North America. */
static bool read_groups(AttributeColumn *attribute, const Sheet *sheet, size_t column, Error *error)
{
    bool codes = true;
    for (size_t row = 0; row < sheet->height; row++)
        codes &= heading_may_be_ticker(sheet_cell(sheet, row, column));
    for (size_t row = 0; row < sheet->height; row++) {
        const char *cell = sheet_cell(sheet, row, column);
        if ((!numeral_is_missing(cell) || (codes && strcmp(cell, "NA") == 0)) &&
            !attributes_set_group(attribute, row, cell, error))
            return false;
    }
    return true;
}

/* A column with a meaning of its own may have a unit after its name: "Max (%)", "price [EUR]". */
static bool read_column(Attributes *attributes, const Sheet *sheet, size_t column, Error *error)
{
    const char *heading = sheet_heading(sheet, column);
    if (*heading == '\0')
        return sheet_fail(sheet, SHEET_HEADINGS, column, error, "this column has no heading");
    char word[NAME_SIZE];
    size_t length = strcspn(heading, " ([%");
    text_format(word, sizeof word, "%.*s", (int)length, heading);
    const char *unit = heading + length + strspn(heading + length, " ");
    bool reserved = attributes_is_reserved(word) &&
                    (*unit == '\0' || strchr("([", *unit) || numeral_is_unit(unit));
    AttributeColumn *attribute =
        attributes_add_column(attributes, reserved ? word : heading, error);
    if (!attribute) {
        Place place = sheet_place(sheet, SHEET_HEADINGS, column);
        source_blame(place.path, place.line, place.column, error);
        return false;
    }
    if (reserved || holds_numbers(sheet, column))
        return read_numbers(attribute, sheet, column, reserved && strchr(unit, '%'), error);
    return read_groups(attribute, sheet, column, error);
}

static Attributes *read_sheet(const Sheet *sheet, Error *error)
{
    Attributes *attributes =
        check_rows(sheet, error) ? attributes_create(sheet->height, error) : NULL;
    size_t names = name_column(sheet);
    bool read = attributes && read_names(attributes, sheet, names, error);
    for (size_t column = 0; read && column < sheet->width; column++)
        read = column == names || is_spare(sheet, column) ||
               read_column(attributes, sheet, column, error);
    if (read)
        return attributes;
    attributes_free(attributes);
    return NULL;
}

Attributes *attribute_table_parse(Source *source, Reading reading, Error *error)
{
    Sheet sheet;
    Notes own = {0};
    if (source->guessed)
        source_note(source, &own);
    Attributes *attributes =
        sheet_open_list(&sheet, source, (Reading){reading.options, &own, reading.progress}, error)
            ? read_sheet(&sheet, error)
            : NULL;
    /* They would otherwise seem to be about the market's file. */
    for (size_t i = 0; attributes && i < own.count; i++)
        notes_add(reading.notes, own.items[i].level, "%s (in the attributes)", own.items[i].text);
    notes_clear(&own);
    sheet_clear(&sheet);
    return attributes;
}

Attributes *attribute_table_read(const char *path, const ReadOptions *options, Notes *notes,
                                 Error *error)
{
    ReadOptions own = {.charset = options->charset, .decimal = options->decimal};
    Reading reading = {.options = &own, .notes = notes};
    Source source;
    Attributes *attributes = source_read(&source, path, reading, error)
                                 ? attribute_table_parse(&source, reading, error)
                                 : NULL;
    source_clear(&source);
    return attributes;
}
