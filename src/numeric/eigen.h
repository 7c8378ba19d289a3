/* The eigenvalues and eigenvectors of a symmetric matrix. */
#ifndef PARETOP_NUMERIC_EIGEN_H
#define PARETOP_NUMERIC_EIGEN_H

#include "numeric/matrix.h"

/* Overwrites `matrix`. Row k of `vectors` becomes the unit vector of `values[k]`; they are in no
 * order. Takes time in proportion to the cube of the size. */
bool eigen_solve(Matrix matrix, double *values, Matrix vectors, Progress progress, Error *error);

#endif
