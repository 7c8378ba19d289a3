/* What the readers of QUBO files share, on the way to a sealed Qubo. */
#ifndef PARETOP_IO_QUBO_QUBO_READER_H
#define PARETOP_IO_QUBO_QUBO_READER_H

#include "io/source_text.h"
#include "problem/qubo/qubo.h"

/* The objectives of an input that are used, counted from 0. */
typedef struct {
    size_t items[QUBO_MAX_OBJECTIVES];
    size_t count;
} ChosenObjectives;

/* Those that --objectives names among the input's `count`, or else all. */
bool qubo_reader_choose_objectives(size_t count, Reading reading, ChosenObjectives *chosen,
                                   Error *error);

/* Makes the QUBO, with the objectives that --maximise names maximised. */
Qubo *qubo_reader_create(QuboShape shape, Reading reading, Error *error);

/* Reports that the reader is `at` that place, once in many `items`. False if cancelled. */
bool qubo_reader_report(const Source *source, const char *at, size_t items, Progress progress,
                        Error *error);

/* Puts the path before the message. Yields false. */
bool qubo_reader_blame(const char *path, Error *error);

/* Seals the QUBO if it was `read`. Otherwise, or if that fails, it frees it and returns NULL. */
Qubo *qubo_reader_finish(Qubo *qubo, bool read, const char *path, Notes *notes, Error *error);

#endif
