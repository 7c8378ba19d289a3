#include "report/text_table.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"

enum { GAP = 2 };

typedef struct {
    char cells[TEXT_TABLE_MAX_COLUMNS][TEXT_TABLE_CELL_SIZE];
} Row;

static Row clean_row(const TextTable *table, size_t index)
{
    Row raw = {0};
    Row row = {0};
    table->fill(table->context, index, raw.cells);
    for (size_t column = 0; table->alignment[column]; column++)
        text_clean(row.cells[column], TEXT_TABLE_CELL_SIZE, raw.cells[column],
                   !table->markdown && !text_locale_is_utf8());
    return row;
}

/* Spaces are held back as `owed` until something follows them, so that no line ends in one. */
static void write_spaced(FILE *stream, const char *text, int before, int after, int *owed)
{
    *owed += before;
    for (; *text; text++) {
        if (*text != ' ')
            fprintf(stream, "%*s%c", *owed, "", *text);
        *owed = *text == ' ' ? *owed + 1 : 0;
    }
    *owed += after;
}

static void write_row(FILE *stream, const TextTable *table, const Row *row, const size_t *widths)
{
    int owed = 0;
    for (size_t column = 0; table->alignment[column]; column++) {
        const char *text = row->cells[column];
        int padding = (int)(widths[column] - text_width(text));
        bool right = table->alignment[column] == 'r';
        if (table->markdown)
            fprintf(stream, "| %*s%s%*s ", right ? padding : 0, "", text, right ? 0 : padding, "");
        else
            write_spaced(stream, text, right ? padding : 0, right ? GAP : padding + GAP, &owed);
    }
    fputs(table->markdown ? "|\n" : "\n", stream);
}

static void write_rule(FILE *stream, const TextTable *table, const size_t *widths)
{
    for (size_t column = 0; table->alignment[column]; column++) {
        fputc('|', stream);
        for (size_t i = 0; i <= widths[column]; i++)
            fputc('-', stream);
        fputc(table->alignment[column] == 'r' ? ':' : '-', stream);
    }
    fputs("|\n", stream);
}

void text_table_write(FILE *stream, const TextTable *table)
{
    size_t widths[TEXT_TABLE_MAX_COLUMNS] = {0};
    for (size_t index = 0; index < table->rows; index++) {
        Row row = clean_row(table, index);
        for (size_t column = 0; table->alignment[column]; column++)
            widths[column] = size_max(widths[column], text_width(row.cells[column]));
    }
    for (size_t index = 0; index < table->rows; index++) {
        Row row = clean_row(table, index);
        write_row(stream, table, &row, widths);
        if (index == 0 && table->markdown)
            write_rule(stream, table, widths);
    }
}

void text_table_fact(FILE *stream, const char *name, const char *text)
{
    enum { NAME_WIDTH = 12, VALUE_WIDTH = 66 };
    char clean[4 * TEXT_TABLE_CELL_SIZE];
    text_clean(clean, sizeof clean, text, !text_locale_is_utf8());
    char label[64];
    text_clean(label, sizeof label, name, !text_locale_is_utf8());
    for (const char *line = clean; *line; label[0] = '\0') {
        size_t length = strlen(line);
        for (size_t at = 1;
             strlen(line) > VALUE_WIDTH && line[at] && (at <= VALUE_WIDTH || !line[length]); at++)
            length = line[at] == ' ' && strchr(",;", line[at - 1]) ? at : length;
        fprintf(stream, "%-*s %.*s\n", NAME_WIDTH, label, (int)length, line);
        line += length + (line[length] == ' ');
    }
}
