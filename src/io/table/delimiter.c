#include "io/table/delimiter.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/numeral.h"
#include "io/table/cells.h"
#include "io/table/dates.h"

enum { SAMPLE_BYTES = 16384, SAMPLE_LINES = 12, MOST_SAMPLE_BYTES = 1 << 22 };

/* In order of preference: the later ones also turn up inside cells. */
static const char CANDIDATES[] = "\t;|, ";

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
            Numeral numeral;
            if (numeral_parse(cell, MARK_AUTO, &numeral) || dates_recognise(cell))
                digits += count_digits(cell);
        }
    }
    return digits;
}

static bool score_candidate(const Source *source, size_t length, char candidate, size_t *score)
{
    *score = 0;
    if (candidate != ' ' && !memchr(source->text, candidate, length))
        return true;
    Source sample = {.path = "", .text = strndup(source->text, length), .length = length};
    if (!sample.text)
        return false;
    /* The sample may end inside a quoted cell; the rows before that still count. */
    Cells cells;
    Error ignored;
    errno = 0;
    bool split =
        cells_split(&cells, &sample, candidate, (Progress){0}, &ignored) || errno != ENOMEM;
    *score = explained_digits(&cells);
    cells_clear(&cells);
    source_clear(&sample);
    return split;
}

/* Excel's own hint is a first line such as "sep=;". NULL without one. */
static const char *declared_delimiter(const Source *source)
{
    const char *text = source->text + (source->text[0] == '"');
    return strncmp(text, "sep=", 4) == 0 && text[4] ? strchr(CANDIDATES, text[4]) : NULL;
}

bool delimiter_find(const Source *source, char *delimiter, Error *error)
{
    const char *declared = declared_delimiter(source);
    *delimiter = *(declared ? declared : ",");
    if (declared)
        return true;
    size_t length = sample_length(source);
    size_t scores[sizeof CANDIDATES - 1] = {0};
    size_t best = 0;
    for (size_t i = 0; i < COUNT_OF(scores); i++) {
        if (!score_candidate(source, length, CANDIDATES[i], &scores[i]))
            return error_no_memory(error);
        best = size_max(best, scores[i]);
    }
    /* A few digits in titles and headings must not tip the scales. */
    size_t choice = 0;
    while (choice + 1 < COUNT_OF(scores) && 5 * scores[choice] < 4 * best)
        choice++;
    if (best > 0)
        *delimiter = CANDIDATES[choice];
    return true;
}

const char *delimiter_name(char delimiter)
{
    static const char *const names[] = {"tabs", "semicolons", "bars", "commas", "spaces"};
    return names[strchr(CANDIDATES, delimiter) - CANDIDATES];
}
