#include "io/table/spelling/cell_kind.h"

#include "io/numeral.h"
#include "io/table/spelling/dates.h"

CellKind cell_kind(const char *cell)
{
    if (*cell == '\0')
        return CELL_EMPTY;
    if (numeral_is_number(cell))
        return CELL_NUMBER;
    if (numeral_is_missing(cell))
        return CELL_MISSING;
    return dates_recognise(cell) ? CELL_DATE : CELL_TEXT;
}
