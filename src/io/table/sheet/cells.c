#include "io/table/sheet/cells.h"

#include <csv.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/numeral.h"
#include "io/table/spelling/dates.h"

enum { BYTES_A_REPORT = 1 << 20, FIELD_BLOCK = 1 << 16 };
enum { SAMPLE_BYTES = 16384, SAMPLE_LINES = 12, MOST_SAMPLE_BYTES = 1 << 22 };

/* In order of preference: the later ones also turn up inside cells. */
static const char DELIMITERS[] = "\t;|, ";

typedef struct {
    Cells *cells;
    size_t written; /* never beyond what the parser has read */
    CellRow row;
    bool open;
    bool out_of_memory;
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
    if (splitter->out_of_memory || (!field && cells->delimiter == ' '))
        return;
    if (cells->offset_count == cells->offset_capacity &&
        !memory_reserve(&cells->offsets, &cells->offset_capacity, cells->offset_count + 1,
                        sizeof(uint32_t))) {
        splitter->out_of_memory = true;
        return;
    }
    const char *bytes = field ? field : "";
    Span span = unguard(trim((Span){bytes, bytes + length}));
    size_t kept = (size_t)(span.end - span.start);
    cells->offsets[cells->offset_count++] =
        (uint32_t)splitter->written + (splitter->row.hash_joined && splitter->row.count == 0);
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
        splitter->out_of_memory = true;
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

/* Whether the line's quotation marks are only punctuation, as in: "Three Trees" daily prices. They
 * would otherwise leave a cell open. One that has no partner does open a cell, except in a comment.
 */
static bool quotes_are_text(const char *line, size_t length, char delimiter, bool comment)
{
    bool open = false;
    size_t quotes = 0;
    const char *end = line + length;
    for (const char *at = line; (at = memchr(at, '"', (size_t)(end - at))) != NULL; at++) {
        const char *before = at;
        while (before > line && before[-1] == ' ' && delimiter != ' ')
            before--;
        const char *after = at + 1 + (delimiter != ' ' ? strspn(at + 1, " ") : 0);
        if (open && at[1] == '"') {
            at++;
            continue;
        }
        quotes++;
        open =
            open ? after < end && *after != delimiter : before == line || before[-1] == delimiter;
    }
    return open && (comment || quotes % 2 == 0);
}

static void start_row(Splitter *splitter, struct csv_parser *parser, char *line, size_t length,
                      size_t number)
{
    char delimiter = splitter->cells->delimiter;
    bool comment = is_comment(line, delimiter);
    splitter->row = (CellRow){.first = (uint32_t)splitter->cells->offset_count,
                              .line = (uint32_t)number,
                              .comment = comment,
                              .hash_joined = comment && !strchr(" \t\n#\"", line[1]),
                              .after_blank = splitter->row.used == 0};
    splitter->open = true;
    if (comment && !splitter->row.hash_joined)
        line[0] = ' ';
    csv_set_quote(parser, quotes_are_text(line, length, delimiter, comment) ? '\0' : '"');
}

/* Lines go to the parser one by one, so that each row knows its line. */
static void feed_line(Splitter *splitter, struct csv_parser *parser, char *line, size_t length,
                      size_t number)
{
    for (size_t i = 0; splitter->cells->delimiter == ' ' && i < length; i++)
        if (line[i] == '\t')
            line[i] = ' ';
    splitter->row.broken = true;
    if (!splitter->open)
        start_row(splitter, parser, line, length, number);
    splitter->out_of_memory |=
        csv_parse(parser, line, length, add_cell, end_row, splitter) != length ||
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
        if (splitter->out_of_memory)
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

/* Takes the text, and splits it in place. */
static bool split(Cells *cells, char *text, size_t length, Progress progress, Error *error)
{
    cells->text = text;
    cells->open_ended = length > 0 && text[length - 1] != '\n';
    struct csv_parser parser;
    csv_init(&parser, CSV_REPALL_NL | CSV_EMPTY_IS_NULL);
    csv_set_delim(&parser, (unsigned char)cells->delimiter);
    csv_set_blk_size(&parser, FIELD_BLOCK);
    Splitter splitter = {.cells = cells};
    bool fed = feed(&splitter, &parser, length, progress, error);
    csv_free(&parser);
    return fed;
}

static size_t sample_length(const Source *source)
{
    size_t length = 0;
    for (size_t lines = 0; length < source->length; lines++) {
        if (length >= SAMPLE_BYTES && lines >= SAMPLE_LINES)
            break;
        length += strcspn(source->text + length, "\n") + 1;
    }
    return size_min(length, size_min(source->length, MOST_SAMPLE_BYTES));
}

static size_t count_digits(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += *text >= '0' && *text <= '9';
    return count;
}

/* The digits that come out as numbers and dates, in rows that are split at all. */
static size_t explained_digits(const Cells *cells)
{
    size_t digits = 0;
    for (size_t row = 0; row < cells->row_count; row++) {
        for (size_t column = 0; cells->rows[row].count > 1 && column < cells->rows[row].used;
             column++) {
            const char *cell = cells_at(cells, row, column);
            if (numeral_is_number(cell) || dates_recognise(cell))
                digits += count_digits(cell);
        }
    }
    return digits;
}

static size_t rows_that_split(const Cells *cells)
{
    size_t rows = 0;
    for (size_t row = 0; row < cells->row_count; row++)
        rows += cells->rows[row].count > 1 && !cells->rows[row].comment;
    /* Names and titles are full of spaces, which so are the last resort. */
    return cells->delimiter == ' ' ? size_min(rows, 1) : rows;
}

static bool score_candidate(const Source *source, size_t length, CellContent content,
                            char candidate, size_t *score)
{
    *score = 0;
    if (candidate != ' ' && !memchr(source->text, candidate, length))
        return true;
    char *sample = strndup(source->text, length);
    if (!sample)
        return false;
    /* The sample may end inside a quoted cell; the rows before that still count. */
    Cells cells = {.path = "", .delimiter = candidate};
    Error ignored;
    errno = 0;
    bool scored = split(&cells, sample, length, (Progress){0}, &ignored) || errno != ENOMEM;
    *score = content == CELLS_OF_WORDS ? rows_that_split(&cells) : explained_digits(&cells);
    cells_clear(&cells);
    return scored;
}

/* Excel's own hint is a first line such as "sep=;". NULL without one. */
static const char *declared_delimiter(const Source *source)
{
    const char *text = source->text + (source->text[0] == '"');
    return strncmp(text, "sep=", 4) == 0 && text[4] ? strchr(DELIMITERS, text[4]) : NULL;
}

static bool find_delimiter(const Source *source, CellContent content, char *delimiter, Error *error)
{
    const char *declared = declared_delimiter(source);
    *delimiter = *(declared ? declared : ",");
    if (declared)
        return true;
    size_t length = sample_length(source);
    size_t scores[sizeof DELIMITERS - 1] = {0};
    size_t best = 0;
    for (size_t i = 0; i < COUNT_OF(scores); i++) {
        if (!score_candidate(source, length, content, DELIMITERS[i], &scores[i]))
            return error_no_memory(error);
        best = size_max(best, scores[i]);
    }
    /* A few digits in titles and headings must not tip the scales. */
    size_t choice = 0;
    while (choice + 1 < COUNT_OF(scores) && 5 * scores[choice] < 4 * best)
        choice++;
    if (best > 0)
        *delimiter = DELIMITERS[choice];
    return true;
}

const char *cells_delimiter_name(const Cells *cells)
{
    static const char *const names[] = {"tabs", "semicolons", "bars", "commas", "spaces"};
    return names[strchr(DELIMITERS, cells->delimiter) - DELIMITERS];
}

bool cells_split(Cells *cells, Source *source, CellContent content, Progress progress, Error *error)
{
    *cells = (Cells){.path = source->path};
    if (!find_delimiter(source, content, &cells->delimiter, error))
        return false;
    char *text = source->text;
    source->text = NULL;
    return split(cells, text, source->length, progress, error);
}

void cells_uncomment(Cells *cells, size_t row)
{
    cells->offsets[cells->rows[row].first]--;
    cells->rows[row].comment = cells->rows[row].hash_joined = false;
}

bool cells_same_rows(const Cells *cells, size_t row, size_t other)
{
    bool same = cells->rows[row].used == cells->rows[other].used;
    for (size_t column = 0; same && column < cells->rows[row].used; column++)
        same = strcmp(cells_at(cells, row, column), cells_at(cells, other, column)) == 0;
    return same;
}

void cells_clear(Cells *cells)
{
    free(cells->text);
    free(cells->offsets);
    free(cells->rows);
    *cells = (Cells){0};
}
