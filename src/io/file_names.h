/* What the name of a file in a folder or an archive says about it. Each takes a whole path. */
#ifndef PARETOP_IO_FILE_NAMES_H
#define PARETOP_IO_FILE_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* Hidden files, and those that Excel and macOS leave behind, are not the user's. */
bool file_name_is_hidden(const char *path);

/* Text, packed or not, or a workbook. A file without an extension counts; a README does not. */
bool file_name_is_table(const char *path);
bool file_name_is_workbook(const char *path);

/* How much of a name is left without the extensions of inputs: 4 for "AAPL.csv.gz". */
size_t file_name_stem(const char *name, size_t length);

#endif
