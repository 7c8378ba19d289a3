/* Householder reflections make the matrix tridiagonal, and implicit QR steps make that diagonal. */
#include "numeric/eigen.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { MOST_STEPS_A_VALUE = 60 };

/* Turns `v` into the vector of the reflection I - v v' that takes it to the first axis, and returns
 * where it lands. */
static double make_reflection(double *v, size_t count)
{
    double length = sqrt(vector_dot(v, v, count));
    if (length < 1e-140) {
        memset(v, 0, count * sizeof(double));
        return 0;
    }
    double scale = 1 / sqrt(length * (length + fabs(v[0])));
    double landing = -copysign(length, v[0]);
    v[0] -= landing;
    for (size_t i = 0; i < count; i++)
        v[i] *= scale;
    return landing;
}

static void reflect_both_sides(Matrix matrix, const double *v, double *w)
{
    size_t n = matrix.rows;
    for (size_t i = 0; i < n; i++)
        w[i] = vector_dot(matrix_row(matrix, i), v, n);
    vector_add_scaled(w, -vector_dot(w, v, n) / 2, v, n);
    for (size_t i = 0; i < n; i++) {
        vector_add_scaled(matrix_row(matrix, i), -v[i], w, n);
        vector_add_scaled(matrix_row(matrix, i), -w[i], v, n);
    }
}

/* Row k keeps its reflection to the right of the diagonal. */
static void make_tridiagonal(Matrix matrix, double *diagonal, double *beside)
{
    size_t n = matrix.rows;
    for (size_t k = 0; k + 1 < n; k++) {
        size_t rest = n - k - 1;
        double *v = matrix_row(matrix, k) + k + 1;
        beside[k] = make_reflection(v, rest);
        reflect_both_sides(matrix_part(matrix, k + 1, rest, k + 1, rest), v, diagonal);
    }
    for (size_t k = 0; k < n; k++)
        diagonal[k] = matrix_row(matrix, k)[k];
}

static void gather_reflections(Matrix matrix, Matrix vectors)
{
    size_t n = matrix.rows;
    for (size_t i = 0; i < n; i++) {
        double *row = matrix_row(vectors, i);
        memset(row, 0, n * sizeof(double));
        row[i] = 1;
        for (size_t from = i; from > 0; from--) {
            const double *v = matrix_row(matrix, from - 1) + from;
            vector_add_scaled(row + from, -vector_dot(row + from, v, n - from), v, n - from);
        }
    }
}

/* One step with Wilkinson's shift, on the rows from `first` to `last`. */
static void chase_bulge(double *diagonal, double *beside, size_t first, size_t last, Matrix vectors)
{
    double half = (diagonal[last - 1] - diagonal[last]) / 2;
    double corner = beside[last - 1];
    double shift = diagonal[last] - corner * corner / (half + copysign(hypot(half, corner), half));
    double x = diagonal[first] - shift;
    double bulge = beside[first];
    for (size_t k = first; k < last; k++) {
        double length = hypot(x, bulge);
        double c = length > 0 ? x / length : 1;
        double s = length > 0 ? bulge / length : 0;
        if (k > first)
            beside[k - 1] = length;
        double upper = diagonal[k];
        double lower = diagonal[k + 1];
        diagonal[k] = c * c * upper + 2 * c * s * beside[k] + s * s * lower;
        diagonal[k + 1] = upper + lower - diagonal[k];
        x = beside[k] = c * s * (lower - upper) + (c * c - s * s) * beside[k];
        bulge = s * beside[k + 1];
        beside[k + 1] *= c;
        vector_rotate(matrix_row(vectors, k), matrix_row(vectors, k + 1), c, s, vectors.columns);
    }
}

static bool make_diagonal(double *diagonal, double *beside, Matrix vectors, Progress progress,
                          Error *error)
{
    size_t n = vectors.rows;
    double negligible = 0;
    for (size_t k = 0; k < n; k++)
        negligible = fmax(negligible, DBL_EPSILON * (fabs(diagonal[k]) + fabs(beside[k])));
    for (size_t last = n - 1; last > 0; last--) {
        for (int step = 0; fabs(beside[last - 1]) > negligible; step++) {
            if (step == MOST_STEPS_A_VALUE)
                return error_set(error, "the eigenvalues of the covariance matrix do not converge");
            size_t first = last - 1;
            while (first > 0 && fabs(beside[first - 1]) > negligible)
                first--;
            chase_bulge(diagonal, beside, first, last, vectors);
        }
        if (!progress_report(progress, 1 - (double)last / (double)n, error))
            return false;
    }
    return true;
}

bool eigen_solve(Matrix matrix, double *values, Matrix vectors, Progress progress, Error *error)
{
    double *beside = memory_array(matrix.rows, sizeof(double));
    if (!beside)
        return error_no_memory(error);
    make_tridiagonal(matrix, values, beside);
    gather_reflections(matrix, vectors);
    bool solved = matrix.rows == 0 || make_diagonal(values, beside, vectors, progress, error);
    free(beside);
    return solved;
}
