#include "io/table/cells.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { BYTES_A_REPORT = 1 << 20, FIELD_BLOCK = 1 << 16 };

typedef struct {
    Cells *cells;
    size_t written; /* never beyond what the parser has read */
    CellRow row;
    bool open;
    bool starved;
} Splitter;

typedef struct {
    const char *start, *end;
} Span;

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\n';
}

static bool is_no_break_space(const char *bytes)
{
    return bytes[0] == '\xc2' && bytes[1] == '\xa0';
}

static Span trim(Span span)
{
    while (span.start < span.end) {
        if (is_blank(*span.start))
            span.start++;
        else if (is_blank(span.end[-1]))
            span.end--;
        else if (span.end - span.start >= 2 && is_no_break_space(span.start))
            span.start += 2;
        else if (span.end - span.start >= 2 && is_no_break_space(span.end - 2))
            span.end -= 2;
        else
            break;
    }
    return span;
}

/* Takes off what keeps a spreadsheet from taking text for a formula or a number: '=x and ="01". */
static Span unguard(Span span)
{
    ptrdiff_t length = span.end - span.start;
    if (length >= 2 && span.start[0] == '\'' && strchr("=+-@ ", span.start[1]))
        return trim((Span){span.start + 1, span.end});
    if (length >= 3 && span.start[0] == '=' && span.start[1] == '"' && span.end[-1] == '"')
        return trim((Span){span.start + 2, span.end - 1});
    return span;
}

static void add_cell(void *field, size_t length, void *context)
{
    Splitter *splitter = context;
    Cells *cells = splitter->cells;
    if (splitter->starved || (!field && cells->delimiter == ' '))
        return;
    if (cells->offset_count == cells->offset_capacity &&
        !memory_reserve(&cells->offsets, &cells->offset_capacity, cells->offset_count + 1,
                        sizeof(uint32_t))) {
        splitter->starved = true;
        return;
    }
    const char *bytes = field ? field : "";
    Span span = unguard(trim((Span){bytes, bytes + length}));
    size_t kept = (size_t)(span.end - span.start);
    cells->offsets[cells->offset_count++] = (uint32_t)splitter->written;
    memcpy(cells->text + splitter->written, span.start, kept);
    cells->text[splitter->written + kept] = '\0';
    splitter->written += kept + 1;
    splitter->row.count++;
    if (kept > 0)
        splitter->row.used = splitter->row.count;
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    Splitter *splitter = context;
    Cells *cells = splitter->cells;
    if (splitter->row.used == 0)
        cells->offset_count = splitter->row.first;
    else if (memory_reserve(&cells->rows, &cells->row_capacity, cells->row_count + 1,
                            sizeof(CellRow)))
        cells->rows[cells->row_count++] = splitter->row;
    else
        splitter->starved = true;
    splitter->open = false;
}

/* A lone '#' heads a column of row numbers. A spreadsheet writes "#N/A" for a missing value,
 * "#DIV/0!" for a failed one and "####" for one that is too wide. */
static bool is_comment(const char *line, char delimiter)
{
    if (line[0] != '#' || strncmp(line, "#N/", 3) == 0 || strncmp(line, "#NV", 3) == 0)
        return false;
    size_t code = 1 + strspn(line + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    bool failed = code > 1 && (line[code] == '!' || line[code] == '?');
    return !failed && (line[strspn(line, "#")] != delimiter || delimiter == ' ');
}

/* Lines go to the parser one by one, so that each row knows its line. */
static void feed_line(Splitter *splitter, struct csv_parser *parser, char *line, size_t length,
                      size_t number)
{
    const Cells *cells = splitter->cells;
    splitter->row.broken = true;
    if (!splitter->open) {
        splitter->row = (CellRow){.first = (uint32_t)cells->offset_count,
                                  .line = (uint32_t)number,
                                  .comment = is_comment(line, cells->delimiter),
                                  .after_blank = splitter->row.used == 0};
        splitter->open = true;
    }
    bool comment = splitter->row.comment && !splitter->row.broken;
    for (size_t i = 0; (comment || cells->delimiter == ' ') && i < length; i++)
        if ((comment && (i == 0 || line[i] == '"')) || (line[i] == '\t' && cells->delimiter == ' '))
            line[i] = ' ';
    splitter->starved |= csv_parse(parser, line, length, add_cell, end_row, splitter) != length ||
                         csv_parse(parser, "\n", 1, add_cell, end_row, splitter) != 1;
}

static bool feed(Splitter *splitter, struct csv_parser *parser, size_t length, Progress progress,
                 Error *error)
{
    char *text = splitter->cells->text;
    size_t reported = 0;
    for (size_t at = 0, number = 1; at < length; number++) {
        size_t line_length = strcspn(text + at, "\n");
        feed_line(splitter, parser, text + at, line_length, number);
        at += line_length + 1;
        if (splitter->starved)
            return error_no_memory(error);
        if (at / BYTES_A_REPORT != reported &&
            !progress_report(progress, (double)at / (double)(length + 1), error))
            return false;
        reported = at / BYTES_A_REPORT;
    }
    if (!splitter->open)
        return true;
    error_format(error, ERROR_FAILURE, "a quotation mark is never closed; is the file truncated?");
    source_blame(splitter->cells->path, splitter->row.line, splitter->row.count + 1, error);
    return false;
}

bool cells_split(Cells *cells, Source *source, char delimiter, Progress progress, Error *error)
{
    *cells = (Cells){.path = source->path, .text = source->text, .delimiter = delimiter};
    cells->open_ended = source->length > 0 && source->text[source->length - 1] != '\n';
    struct csv_parser parser;
    csv_init(&parser, CSV_REPALL_NL | CSV_EMPTY_IS_NULL);
    csv_set_delim(&parser, (unsigned char)delimiter);
    csv_set_blk_size(&parser, FIELD_BLOCK);
    Splitter splitter = {.cells = cells};
    bool split = feed(&splitter, &parser, source->length, progress, error);
    csv_free(&parser);
    return split;
}

void cells_clear(Cells *cells)
{
    free(cells->offsets);
    free(cells->rows);
    *cells = (Cells){0};
}
