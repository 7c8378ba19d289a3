/* A graph in networkx's node-link JSON, whose cut is maximised. Bit i is the side of the i-th node
 * in order of id. */
#ifndef PARETOP_IO_QUBO_NODE_LINK_JSON_H
#define PARETOP_IO_QUBO_NODE_LINK_JSON_H

#include "io/qubo/term_matrix.h"
#include "io/source_text.h"

bool node_link_recognises(const Source *source);
bool node_link_parse(const Source *source, Reading reading, TermMatrix *matrix, Error *error);

#endif
