#include "numeric/cholesky.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "numeric/matrix.h"

static const double LEAST_PIVOT = 1e-13;

static double *row_of(const Cholesky *factor, size_t row)
{
    return factor->cells + row * (row + 1) / 2;
}

static void solve_lower(const Cholesky *factor, double *vector)
{
    for (size_t i = 0; i < factor->size; i++)
        vector[i] = (vector[i] - vector_dot(row_of(factor, i), vector, i)) / row_of(factor, i)[i];
}

double *cholesky_next_row(Cholesky *factor)
{
    size_t needed = (factor->size + 1) * (factor->size + 2) / 2;
    if (!memory_reserve(&factor->cells, &factor->capacity, needed, sizeof(double)))
        return NULL;
    return row_of(factor, factor->size);
}

bool cholesky_append(Cholesky *factor)
{
    size_t size = factor->size;
    double *row = row_of(factor, size);
    solve_lower(factor, row);
    double pivot = row[size] - vector_dot(row, row, size);
    if (!(pivot > LEAST_PIVOT * row[size]))
        return false;
    row[size] = sqrt(pivot);
    factor->size++;
    return true;
}

/* Each later row moves up with one cell too many, which a rotation of two columns clears. */
void cholesky_remove(Cholesky *factor, size_t index, double *scratch)
{
    double *cosines = scratch;
    double *sines = scratch + factor->size;
    factor->size--;
    for (size_t i = index; i < factor->size; i++) {
        const double *from = row_of(factor, i + 1);
        double *to = row_of(factor, i);
        for (size_t j = 0; j < index; j++)
            to[j] = from[j];
        double carried = from[index];
        for (size_t j = index; j < i; j++) {
            to[j] = cosines[j] * carried + sines[j] * from[j + 1];
            carried = cosines[j] * from[j + 1] - sines[j] * carried;
        }
        to[i] = hypot(carried, from[i + 1]);
        cosines[i] = carried / to[i];
        sines[i] = from[i + 1] / to[i];
    }
}

void cholesky_solve(const Cholesky *factor, double *vector)
{
    solve_lower(factor, vector);
    for (size_t i = factor->size; i-- > 0;) {
        vector[i] /= row_of(factor, i)[i];
        vector_add_scaled(vector, -vector[i], row_of(factor, i), i);
    }
}

void cholesky_clear(Cholesky *factor)
{
    free(factor->cells);
    *factor = (Cholesky){0};
}
