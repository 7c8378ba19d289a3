#include "io/table/sheet/decimal_mark.h"

#include <math.h>
#include <string.h>

enum { ENOUGH_NUMBERS = 2000 };

/* Which decimal marks the numbers allow. */
typedef struct {
    size_t point, comma;               /* only that one */
    size_t either_point, either_comma; /* like 1.234, and like 1,234 */
    size_t row, column;                /* of the first that allows either */
} MarkCounts;

static void count_marks(MarkCounts *counts, const char *cell, size_t row, size_t column)
{
    const char *mark = strpbrk(cell, ".,");
    Numeral numeral;
    if (!mark)
        return;
    bool point = numeral_parse(cell, MARK_POINT, &numeral);
    bool comma = numeral_parse(cell, MARK_COMMA, &numeral);
    counts->point += point && !comma;
    counts->comma += comma && !point;
    if (!point || !comma)
        return;
    if (counts->either_point + counts->either_comma == 0) {
        counts->row = row;
        counts->column = column;
    }
    ++*(*mark == '.' ? &counts->either_point : &counts->either_comma);
}

static bool has_column_with_and_without_marks(const Sheet *sheet)
{
    for (size_t column = 0; column < sheet->width; column++) {
        bool seen[2] = {false, false};
        for (size_t row = 0; row < sheet->height; row++) {
            const char *cell = sheet_cell(sheet, row, column);
            if (fabs(numeral_value(cell, MARK_AUTO)) > 0)
                seen[strpbrk(cell, ".,") != NULL] = true;
        }
        if (seen[0] && seen[1])
            return true;
    }
    return false;
}

/* If every number is like 1,234, both readings give the same returns. Beside a 998 they do not. */
bool decimal_mark_find(Sheet *sheet, DecimalMark fallback, Error *error)
{
    MarkCounts seen = {0};
    for (size_t row = 0; row < sheet->height && seen.point + seen.comma < ENOUGH_NUMBERS; row++)
        for (size_t column = 0; column < sheet->cells.rows[sheet->rows[row]].used; column++)
            count_marks(&seen, sheet_cell(sheet, row, column), row, column);
    sheet->mark = seen.comma > seen.point ? MARK_COMMA : MARK_POINT;
    char delimiter = sheet->cells.delimiter;
    if (seen.point + seen.comma > 0 || seen.either_point + seen.either_comma == 0)
        return true;
    if (fallback != MARK_AUTO) {
        sheet->mark = fallback;
        return true;
    }
    bool mixed = has_column_with_and_without_marks(sheet);
    if (seen.either_comma == 0 && (delimiter != ';' || !mixed))
        return true;
    if (seen.either_point == 0 && (delimiter == ',' || !mixed)) {
        sheet->mark = delimiter == ',' ? MARK_POINT : MARK_COMMA;
        return true;
    }
    return place_ask(
        sheet_place(sheet, seen.row, seen.column), "decimal", error,
        "'%.40s' may have a decimal mark or a thousands separator; say --decimal point "
        "or --decimal comma",
        sheet_cell(sheet, seen.row, seen.column));
}
