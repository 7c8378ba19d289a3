/* Whether the numbers of a sheet have a decimal point or a decimal comma. */
#ifndef PARETOP_IO_TABLE_SHEET_DECIMAL_MARK_H
#define PARETOP_IO_TABLE_SHEET_DECIMAL_MARK_H

#include "io/table/sheet/sheet.h"

/* Sets the sheet's mark. Where the numbers allow both it takes `fallback`, or with MARK_AUTO the
 * likelier; it asks if that could change the returns. */
bool decimal_mark_find(Sheet *sheet, DecimalMark fallback, Error *error);

#endif
