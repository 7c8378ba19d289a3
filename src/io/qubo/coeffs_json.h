/* The JSON of Ayodele and others: the matrices coeffs_obj_1, coeffs_obj_2, ... and coeffs_con, each
 * with a constant, perhaps inside an object that names the instance. Objectives are minimised. */
#ifndef PARETOP_IO_QUBO_COEFFS_JSON_H
#define PARETOP_IO_QUBO_COEFFS_JSON_H

#include "io/source_text.h"
#include "problem/qubo/qubo.h"

bool coeffs_recognises(const Source *source);

/* Given any other JSON, it says which kinds can be read. */
Qubo *coeffs_parse(const Source *source, Reading reading, Error *error);

#endif
