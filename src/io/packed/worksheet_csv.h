/* A workbook's sheet as the text that the table reader takes. */
#ifndef PARETOP_IO_PACKED_WORKSHEET_CSV_H
#define PARETOP_IO_PACKED_WORKSHEET_CSV_H

#include "io/packed/worksheet.h"
#include "io/source_text.h"

/* Sets the source's text: a line for each row, all of one width. */
bool worksheet_csv_write(Source *source, const Worksheet *sheet, const CellTexts *texts,
                         Error *error);

#endif
