/* The Cholesky factor of a matrix that gains and loses a row and column at a time. */
#ifndef PARETOP_NUMERIC_CHOLESKY_H
#define PARETOP_NUMERIC_CHOLESKY_H

#include <stdbool.h>
#include <stddef.h>

/* Empty when zeroed. Each operation takes time in proportion to the square of the size. */
typedef struct {
    double *cells; /* the lower triangle, row after row */
    size_t size;
    size_t capacity;
} Cholesky;

/* Room for the new row, which the caller fills in, diagonal last. NULL if memory runs out. */
double *cholesky_next_row(Cholesky *factor);

/* Takes in that row, unless it depends on the others to within rounding. */
bool cholesky_append(Cholesky *factor);

/* `scratch` has room for twice the size. */
void cholesky_remove(Cholesky *factor, size_t index, double *scratch);

/* Multiplies by the inverse of the matrix, in place. */
void cholesky_solve(const Cholesky *factor, double *vector);

void cholesky_clear(Cholesky *factor);

#endif
