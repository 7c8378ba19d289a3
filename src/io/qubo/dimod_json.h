/* A binary quadratic model as dimod's to_serializable writes it, which is minimised. Labels that
 * are all whole numbers are the bits' numbers, as in dimod's lists of terms. Otherwise bit i is
 * the i-th variable in order of label. */
#ifndef PARETOP_IO_QUBO_DIMOD_JSON_H
#define PARETOP_IO_QUBO_DIMOD_JSON_H

#include "io/qubo/term_matrix.h"
#include "io/source_text.h"

bool dimod_recognises(const Source *source);
bool dimod_parse(const Source *source, Reading reading, TermMatrix *matrix, Error *error);

#endif
