/* Files made of blocks that have a line "n m" and then m lines "i j value", counted from 1. */
#ifndef PARETOP_IO_QUBO_EDGE_LIST_H
#define PARETOP_IO_QUBO_EDGE_LIST_H

#include "io/qubo/term_matrix.h"
#include "io/source_text.h"

/* One block: a graph as in Gset, whose cut is maximised. A weight that is left out is 1. */
bool edge_list_recognises(const Source *source);
bool edge_list_parse(const Source *source, Reading reading, TermMatrix *matrix, Error *error);

/* One block: a symmetric matrix as in the Biq Mac library, which is minimised. Only its diagonal
 * tells it from a graph. */
bool biq_mac_recognises(const Source *source);
bool biq_mac_parse(const Source *source, Reading reading, TermMatrix *matrix, Error *error);

/* OR-Library's bqp: a count, then that many symmetric matrices, each maximised. It reads the one
 * that --sheet names, or the first. */
bool bqp_recognises(const Source *source);
bool bqp_parse(const Source *source, Reading reading, TermMatrix *matrix, Error *error);

#endif
