/* Arithmetic on dense vectors and matrices. Sums are taken in a fixed order, so the results are
 * the same to the last bit on every instruction set. */
#ifndef PARETOP_MODEL_DENSE_H
#define PARETOP_MODEL_DENSE_H

#include <stddef.h>

#include "model/monitor.h"

/* A view of rows that it does not own. */
typedef struct {
    double *cells;
    size_t rows, columns;
    size_t stride; /* from one row to the next */
} Dense;

static inline Dense dense_of(double *cells, size_t rows, size_t columns)
{
    return (Dense){cells, rows, columns, columns};
}

static inline double *dense_row(Dense matrix, size_t row)
{
    return matrix.cells + row * matrix.stride;
}

static inline Dense dense_part(Dense matrix, size_t row, size_t rows, size_t column, size_t columns)
{
    return (Dense){dense_row(matrix, row) + column, rows, columns, matrix.stride};
}

double dense_dot(const double *a, const double *b, size_t count);
void dense_add_scaled(double *sum, double factor, const double *values, size_t count);

/* (a, b) becomes (cosine a + sine b, cosine b - sine a). */
void dense_rotate(double *a, double *b, double cosine, double sine, size_t count);

typedef enum { DENSE_WHOLE, DENSE_LOWER } DenseShape;

/* Adds `factor` times the dot product of row i of `a` and row j of `b` to out[i][j], everywhere
 * or only for j <= i. False if cancelled. */
bool dense_add_products(Dense out, DenseShape shape, double factor, Dense a, Dense b, Stage stage,
                        Error *error);

/* Copies one triangle of a square matrix over the other. */
void dense_mirror_lower(Dense matrix);
void dense_mirror_upper(Dense matrix);

#endif
