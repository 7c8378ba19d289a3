/* Between the file and options that an input was read with and the record of them that is saved. */
#ifndef PARETOP_IO_INPUT_OPTIONS_H
#define PARETOP_IO_INPUT_OPTIONS_H

#include "io/read_options.h"
#include "results/input_record.h"

/* Replaces the record. `path` may be NULL. Paths are made absolute, to work from any folder. */
bool input_options_record(InputRecord *record, const char *path, const ReadOptions *options,
                          Error *error);

/* The results borrow from the record. `*path` is NULL if it names no FILE. Options that this
 * program does not know are skipped. */
bool input_options_restore(const InputRecord *record, const char **path, ReadOptions *options,
                           Error *error);

/* Whether it names files, and all are regular files or folders that are still there. */
bool input_options_are_present(const InputRecord *record);

/* Appends its words, quoted for a shell, each after a space. Paths under the working folder are
 * relative to it. */
void input_options_append(const InputRecord *record, char *text, size_t size);

#endif
