/* A QUBO put together from single matrices: one for each objective, and perhaps the constraint. */
#ifndef PARETOP_IO_QUBO_MATRIX_FILES_H
#define PARETOP_IO_QUBO_MATRIX_FILES_H

#include "io/qubo/qubo_formats.h"

/* The files that --qubo and --cut, or --f1 and --f2, and --constraint name. */
Qubo *matrix_files_read(Reading reading, Error *error);

/* One objective, from a text in a format of single matrices. */
Qubo *matrix_files_parse_one(const Source *source, const QuboFormat *format, Reading reading,
                             Error *error);

#endif
