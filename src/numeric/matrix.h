/* Arithmetic on dense vectors and matrices. Sums are taken in a fixed order, so the results are
 * the same to the last bit on every instruction set. */
#ifndef PARETOP_NUMERIC_MATRIX_H
#define PARETOP_NUMERIC_MATRIX_H

#include <stddef.h>

#include "base/progress.h"

/* A view of rows that it does not own. */
typedef struct {
    double *cells;
    size_t rows, columns;
    size_t stride; /* from one row to the next */
} Matrix;

static inline Matrix matrix_of(double *cells, size_t rows, size_t columns)
{
    return (Matrix){cells, rows, columns, columns};
}

static inline double *matrix_row(Matrix matrix, size_t row)
{
    return matrix.cells + row * matrix.stride;
}

static inline Matrix matrix_part(Matrix matrix, size_t row, size_t rows, size_t column,
                                 size_t columns)
{
    return (Matrix){matrix_row(matrix, row) + column, rows, columns, matrix.stride};
}

double vector_dot(const double *a, const double *b, size_t count);
void vector_add_scaled(double *sum, double factor, const double *values, size_t count);

/* (a, b) becomes (cosine a + sine b, cosine b - sine a). */
void vector_rotate(double *a, double *b, double cosine, double sine, size_t count);

typedef enum { MATRIX_WHOLE, MATRIX_LOWER } MatrixShape;

/* Adds `factor` times the dot product of row i of `a` and row j of `b` to out[i][j], everywhere
 * or only for j <= i. False if cancelled. */
bool matrix_add_products(Matrix out, MatrixShape shape, double factor, Matrix a, Matrix b,
                         Progress progress, Error *error);

/* Copies one triangle of a square matrix over the other. */
void matrix_mirror_lower(Matrix matrix);
void matrix_mirror_upper(Matrix matrix);

#endif
