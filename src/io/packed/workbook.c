#include "io/packed/workbook.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/paths.h"
#include "base/text.h"
#include "io/packed/worksheet_csv.h"
#include "io/packed/xml_reader.h"

enum { MOST_SHEETS = 2000, FEWEST_DATES = 3, PART_NAME_SIZE = 256 };

#define WORKBOOK_PART "xl/workbook.xml"

typedef struct {
    char name[SOURCE_SHEET_SIZE];
    char id[64];
    char part[PART_NAME_SIZE];
    bool hidden;
    Worksheet cells;
} SheetEntry;

typedef struct {
    Package *package;
    SheetEntry *sheets;
    size_t count, capacity;
    char strings_part[PART_NAME_SIZE], styles_part[PART_NAME_SIZE];
    CellFormats formats;
    CellTexts texts;
} Workbook;

bool workbook_recognises(const Package *package)
{
    return package_find(package, WORKBOOK_PART) != NULL;
}

static bool add_sheet(Workbook *book, const char **attributes, Error *error)
{
    if (book->count == MOST_SHEETS)
        return error_set(error, "the workbook has more sheets than the limit of %d", MOST_SHEETS);
    if (!memory_reserve(&book->sheets, &book->capacity, book->count + 1, sizeof(SheetEntry)))
        return error_no_memory(error);
    SheetEntry *sheet = &book->sheets[book->count++];
    const char *name = xml_attribute(attributes, "name");
    const char *state = xml_attribute(attributes, "state");
    *sheet = (SheetEntry){.hidden = *state && strcmp(state, "visible") != 0};
    text_format(sheet->name, sizeof sheet->name, "%s", *name ? name : "?");
    text_format(sheet->id, sizeof sheet->id, "%s", xml_attribute(attributes, "id"));
    return true;
}

static bool open_listing(void *context, const char *name, const char **attributes, Error *error)
{
    Workbook *book = context;
    if (strcmp(name, "workbookPr") == 0) {
        const char *value = xml_attribute(attributes, "date1904");
        book->formats.from_1904 |= strcmp(value, "1") == 0 || strcmp(value, "true") == 0;
    }
    return strcmp(name, "sheet") != 0 || add_sheet(book, attributes, error);
}

static void set_part(char part[PART_NAME_SIZE], const char **attributes)
{
    const char *target = xml_attribute(attributes, "Target");
    bool from_root = *target == '/';
    text_format(part, PART_NAME_SIZE, "%s%s", from_root ? "" : "xl/", target + from_root);
}

static bool open_relationship(void *context, const char *name, const char **attributes,
                              Error *error)
{
    (void)name, (void)error;
    Workbook *book = context;
    const char *type = paths_base_name(xml_attribute(attributes, "Type"));
    const char *id = xml_attribute(attributes, "Id");
    if (strcmp(type, "sharedStrings") == 0)
        set_part(book->strings_part, attributes);
    if (strcmp(type, "styles") == 0)
        set_part(book->styles_part, attributes);
    for (size_t i = 0; *id && i < book->count; i++)
        if (strcmp(book->sheets[i].id, id) == 0)
            set_part(book->sheets[i].part, attributes);
    return true;
}

static PackedFile *need_part(const Workbook *book, const char *name, Error *error)
{
    PackedFile *file = package_find(book->package, name);
    if (!file)
        (void)error_set(error, "the workbook is damaged: it lacks %s", *name ? name : "a sheet");
    return file;
}

static bool read_index(Workbook *book, Progress progress, Error *error)
{
    PackedFile *file = need_part(book, WORKBOOK_PART, error);
    if (!file ||
        !xml_read(file, (XmlHandlers){.open = open_listing, .context = book}, progress, error))
        return false;
    file = need_part(book, "xl/_rels/workbook.xml.rels", error);
    if (!file ||
        !xml_read(file, (XmlHandlers){.open = open_relationship, .context = book}, progress, error))
        return false;
    file = package_find(book->package, book->styles_part);
    if (file && !cell_formats_read(&book->formats, file, error))
        return false;
    file = package_find(book->package, book->strings_part);
    return !file || cell_texts_read_shared(&book->texts, file, progress, error);
}

static bool read_sheet(Workbook *book, size_t index, Progress progress, Error *error)
{
    SheetEntry *sheet = &book->sheets[index];
    PackedFile *file = need_part(book, sheet->part, error);
    return file &&
           worksheet_read(&sheet->cells, file, &book->formats, &book->texts, progress, error);
}

/* A name wins over a number, since sheets are often named for years. */
static bool find_named_sheet(const Workbook *book, const char *wanted, size_t *index, Error *error)
{
    for (*index = 0; *index < book->count; ++*index)
        if (strcasecmp(book->sheets[*index].name, wanted) == 0)
            return true;
    uint64_t number = 0;
    if (number_parse_whole(wanted, &number) && number >= 1 && number <= book->count) {
        *index = (size_t)number - 1;
        return true;
    }
    error_format(error, ERROR_FAILURE, "there is no sheet '%.80s'; the sheets are", wanted);
    for (size_t i = 0; i < book->count; i++)
        text_append(error->message, sizeof error->message, "%s %zu '%s'", i > 0 ? "," : "", i + 1,
                    book->sheets[i].name);
    return false;
}

static bool has_dates(const Worksheet *sheet)
{
    return sheet->dates >= FEWEST_DATES;
}

/* A summary or a page of notes has few numbers beside the data. */
static bool holds_table(const Worksheet *sheet, size_t most_numbers)
{
    return sheet->count > 0 && 4 * sheet->numbers >= most_numbers;
}

static void note_other_tables(const Workbook *book, size_t chosen, size_t most_numbers,
                              Notes *notes)
{
    char others[256] = "";
    for (size_t i = 0; i < book->count; i++)
        if (i != chosen && holds_table(&book->sheets[i].cells, most_numbers))
            text_append(others, sizeof others, "%s'%s'", *others ? ", " : "", book->sheets[i].name);
    if (*others)
        notes_add(notes, NOTE_WARNING,
                  "the sheet '%s' was read; --sheet chooses another, such as %s",
                  book->sheets[chosen].name, others);
}

/* The first visible table, and one with dates if there is one. */
static bool find_table(Workbook *book, size_t *chosen, Reading reading, Error *error)
{
    size_t most_numbers = 0;
    for (size_t i = 0; i < book->count; i++) {
        Progress part = progress_part(reading.progress, (double)i / (double)book->count,
                                      (double)(i + 1) / (double)book->count);
        if (!book->sheets[i].hidden && !read_sheet(book, i, part, error))
            return false;
        most_numbers = size_max(most_numbers, book->sheets[i].cells.numbers);
    }
    *chosen = book->count;
    for (size_t i = 0; i < book->count; i++) {
        const Worksheet *sheet = &book->sheets[i].cells;
        if (holds_table(sheet, most_numbers) &&
            (*chosen == book->count ||
             (has_dates(sheet) && !has_dates(&book->sheets[*chosen].cells))))
            *chosen = i;
    }
    if (*chosen == book->count)
        return error_set(error, "the workbook is empty");
    note_other_tables(book, *chosen, most_numbers, reading.notes);
    return true;
}

static bool read_chosen(Source *source, Workbook *book, Reading reading, Error *error)
{
    const char *wanted = reading.options ? reading.options->sheet : NULL;
    size_t chosen = 0;
    if (wanted ? !find_named_sheet(book, wanted, &chosen, error) ||
                     !read_sheet(book, chosen, reading.progress, error)
               : !find_table(book, &chosen, reading, error))
        return false;
    const SheetEntry *sheet = &book->sheets[chosen];
    size_t uncalculated = sheet->cells.uncalculated;
    char advice[2 * SOURCE_SHEET_SIZE + 128];
    text_format(advice, sizeof advice,
                "the sheet '%s' has %zu formula%s without a stored value; open the workbook in "
                "a spreadsheet program and save it",
                sheet->name, uncalculated, text_plural(uncalculated));
    if (uncalculated > 0 && uncalculated >= sheet->cells.numbers / 2)
        return error_set(error, "%s", advice);
    if (uncalculated > 0)
        notes_add(reading.notes, NOTE_WARNING, "%s", advice);
    if (sheet->cells.count == 0)
        return error_set(error, "the sheet '%s' is empty", sheet->name);
    memcpy(source->sheet, sheet->name, sizeof source->sheet);
    source->has_dates = has_dates(&sheet->cells);
    return worksheet_csv_write(source, &sheet->cells, &book->texts, error);
}

bool workbook_read(Source *source, Package *package, Reading reading, Error *error)
{
    Workbook book = {.package = package};
    bool read = read_index(&book, progress_part(reading.progress, 0, 0), error) &&
                read_chosen(source, &book, reading, error);
    for (size_t i = 0; i < book.count; i++)
        worksheet_clear(&book.sheets[i].cells);
    free(book.sheets);
    free(book.formats.styles);
    cell_texts_clear(&book.texts);
    return read;
}
