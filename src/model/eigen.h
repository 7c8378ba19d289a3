/* The eigenvalues and eigenvectors of a symmetric matrix. */
#ifndef PARETOP_MODEL_EIGEN_H
#define PARETOP_MODEL_EIGEN_H

#include "model/dense.h"

/* Overwrites `matrix`. Row k of `vectors` becomes the unit vector of `values[k]`; they are in no
 * order. Takes time in proportion to the cube of the size. */
bool eigen_solve(Dense matrix, double *values, Dense vectors, Stage stage, Error *error);

#endif
