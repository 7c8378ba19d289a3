/* What the readers of QUBO files share, on the way to a sealed Qubo. */
#ifndef PARETOP_IO_QUBO_QUBO_READER_H
#define PARETOP_IO_QUBO_QUBO_READER_H

#include "io/source_text.h"
#include "problem/qubo/qubo.h"

/* Which two of a file's `count` objectives to use, counted from 0. */
bool qubo_reader_choose_objectives(size_t count, Reading reading, size_t chosen[2], Error *error);

/* Seals the QUBO if it was `read`. Otherwise, or if that fails, it frees it and returns NULL. */
Qubo *qubo_reader_finish(Qubo *qubo, bool read, const char *path, Notes *notes, Error *error);

#endif
