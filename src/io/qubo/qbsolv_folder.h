/* A problem's QUBO as a folder of files in qbsolv's format, for another solver. Objectives are
 * written minimised. For a portfolio, bits.csv says what each bit stands for. */
#ifndef PARETOP_IO_QUBO_QBSOLV_FOLDER_H
#define PARETOP_IO_QUBO_QBSOLV_FOLDER_H

#include "problem/problem.h"

/* By part: "B.qubo", "D.qubo", "G.qubo", "F3.qubo" and so on. */
extern const char *const QBSOLV_FILES[QUBO_MAX_PARTS];

/* Q is the weighted sum of the objectives, plus penalty G. */
typedef struct {
    Weighting lambda; /* before rescaling; only for the comments */
    Weighting weighting;
    double penalty;
} Scalarisation;

/* "Q = 0.5 B + 2 D + α G, with α = 7". */
void qbsolv_folder_describe(const Scalarisation *single, size_t objectives, char *text,
                            size_t size);

/* Writes each matrix, or with a scalarisation the single Q.qubo. It makes the folder if need be,
 * and replaces no file until all are written. */
bool qbsolv_folder_write(const Problem *problem, const Scalarisation *single, const char *folder,
                         Error *error);

#endif
