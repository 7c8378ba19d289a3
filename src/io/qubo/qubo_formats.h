/* The formats of QUBO files, each declared once. */
#ifndef PARETOP_IO_QUBO_QUBO_FORMATS_H
#define PARETOP_IO_QUBO_QUBO_FORMATS_H

#include "io/qubo/term_matrix.h"
#include "io/source_text.h"

/* How a file was named, which narrows what it can be. */
typedef enum {
    NAMED_PLAINLY = 1 << 0,
    NAMED_AS_MATRIX = 1 << 1,
    NAMED_AS_GRAPH = 1 << 2
} FileNaming;

/* It has one of the two readers. */
typedef struct {
    bool (*recognises)(const Source *source);
    unsigned namings; /* a union of FileNaming */
    bool (*parse_matrix)(const Source *source, Reading reading, TermMatrix *matrix, Error *error);
    Qubo *(*parse_whole)(const Source *source, Reading reading, Error *error);
} QuboFormat;

bool qubo_formats_recognise(const Source *source);

/* The format to read a file by. NULL if it is of the wrong kind for the flag that named it. */
const QuboFormat *qubo_formats_find(const Source *source, FileNaming naming, Error *error);

#endif
