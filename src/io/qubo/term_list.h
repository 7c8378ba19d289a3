/* One matrix as lines of "i j value": qbsolv's format, with its "p qubo" line, or the plain list
 * that dimod writes. A comment such as "c constant 50" gives the constant term. */
#ifndef PARETOP_IO_QUBO_TERM_LIST_H
#define PARETOP_IO_QUBO_TERM_LIST_H

#include "io/qubo/term_matrix.h"
#include "io/source_text.h"

bool terms_recognises(const Source *source);
bool terms_parse(const Source *source, Reading reading, TermMatrix *matrix, Error *error);

#endif
