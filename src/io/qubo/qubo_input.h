/* A QUBO in any format that the program reads. */
#ifndef PARETOP_IO_QUBO_QUBO_INPUT_H
#define PARETOP_IO_QUBO_QUBO_INPUT_H

#include "io/source_text.h"
#include "problem/qubo/qubo.h"

bool qubo_input_recognises(const Source *source);
Qubo *qubo_input_parse(const Source *source, Reading reading, Error *error);

/* A folder that `export --format qubo` wrote. */
bool qubo_input_is_folder(const char *path);
Qubo *qubo_input_read_folder(const char *path, Reading reading, Error *error);

/* The files that the options name. */
Qubo *qubo_input_read_named(Reading reading, Error *error);

#endif
