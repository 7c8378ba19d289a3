/* The mUBQP files of mocobench: a row for each cell of the matrices, a column for each objective.
 * The objectives are maximised. */
#ifndef PARETOP_IO_QUBO_MUBQP_H
#define PARETOP_IO_QUBO_MUBQP_H

#include "io/source_text.h"
#include "problem/qubo/qubo.h"

bool mubqp_recognises(const Source *source);
Qubo *mubqp_parse(const Source *source, Reading reading, Error *error);

#endif
