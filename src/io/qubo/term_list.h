/* A QUBO with each matrix in a file of its own, as lines of "i j value": qbsolv's format, with its
 * "p qubo" line, or the plain list that dimod writes. A comment such as "c constant 50" gives the
 * constant term. */
#ifndef PARETOP_IO_QUBO_TERM_LIST_H
#define PARETOP_IO_QUBO_TERM_LIST_H

#include "io/source_text.h"
#include "problem/qubo/qubo.h"

/* Whether the text says that it is one such matrix. */
bool terms_recognises(const Source *source);

/* The files that --f1, --f2 and --constraint name. */
Qubo *terms_read(Reading reading, Error *error);

#endif
