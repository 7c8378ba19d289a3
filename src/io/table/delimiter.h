/* What separates the cells of a table. */
#ifndef PARETOP_IO_TABLE_DELIMITER_H
#define PARETOP_IO_TABLE_DELIMITER_H

#include "io/source_text.h"

/* Judges from the start of the text. Fails only if memory runs out. */
bool delimiter_find(const Source *source, char *delimiter, Error *error);

/* A plural: "commas". */
const char *delimiter_name(char delimiter);

#endif
