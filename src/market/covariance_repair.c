#include "market/covariance_repair.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "numeric/eigen.h"

enum { PANEL = 64, POWER_STEPS = 3 };

static const double LARGEST_FIGURE = 1e9;

/* Eigenvalues of the correlations down to minus these count as rounding, and as a slight fault. */
static const double ROUNDING = 1e-9;
static const double SLIGHT = 2e-3;

bool covariance_check_range(const Market *market, Error *error)
{
    for (size_t i = 0; i < market->count; i++)
        if (!(fabs(market->means[i]) < LARGEST_FIGURE &&
              market_row(market, i)[i] < LARGEST_FIGURE * LARGEST_FIGURE))
            return error_set(error, "the figures of %s are too large to be returns",
                             market->names[i]);
    return true;
}

/* The covariances stay whole above the diagonal while the lower triangle serves as workspace. */
typedef struct {
    Matrix matrix;
    double *variances;
    double *scales; /* from covariances to correlations; 0 for an asset without risk */
} Repair;

static double old_correlation(const Repair *repair, size_t i, size_t j)
{
    if (i == j)
        return 1;
    double covariance = matrix_row(repair->matrix, size_min(i, j))[size_max(i, j)];
    return covariance * repair->scales[i] * repair->scales[j];
}

static void write_correlations(const Repair *repair, double ridge)
{
    matrix_mirror_upper(repair->matrix);
    for (size_t i = 0; i < repair->matrix.rows; i++) {
        double *row = matrix_row(repair->matrix, i);
        for (size_t j = 0; j < i; j++)
            row[j] = row[j] * repair->scales[i] * repair->scales[j];
        row[i] = 1 + ridge;
    }
}

static bool factor_panel(Matrix panel)
{
    for (size_t i = 0; i < panel.rows; i++) {
        double *row = matrix_row(panel, i);
        for (size_t j = 0; j < size_min(i + 1, panel.columns); j++) {
            double rest = row[j] - vector_dot(row, matrix_row(panel, j), j);
            if (i == j && !(rest > 0))
                return false;
            row[j] = i == j ? sqrt(rest) : rest / matrix_row(panel, j)[j];
        }
    }
    return true;
}

/* Cholesky's factorisation succeeds just if every eigenvalue is above minus the ridge. */
static bool test_ridge(const Repair *repair, double ridge, bool *enough, Progress progress,
                       Error *error)
{
    Matrix matrix = repair->matrix;
    size_t n = matrix.rows;
    write_correlations(repair, ridge);
    *enough = true;
    for (size_t first = 0; *enough && first < n; first += PANEL) {
        size_t width = size_min(PANEL, n - first);
        Matrix panel = matrix_part(matrix, first, n - first, first, width);
        Matrix done = matrix_part(matrix, first, n - first, 0, first);
        double share = (double)first / (double)n;
        if (!matrix_add_products(panel, MATRIX_LOWER, -1, done, done,
                                 progress_part(progress, share, share), error))
            return false;
        *enough = factor_panel(panel);
    }
    return true;
}

/* Rows that add no new direction become zero. */
static void orthonormalise(Matrix basis)
{
    size_t n = basis.columns;
    for (size_t i = 0; i < basis.rows; i++) {
        double *row = matrix_row(basis, i);
        double before = vector_dot(row, row, n);
        for (size_t j = 0; j < i; j++)
            vector_add_scaled(row, -vector_dot(row, matrix_row(basis, j), n), matrix_row(basis, j),
                              n);
        double after = vector_dot(row, row, n);
        double scale = after > 1e-16 * before ? 1 / sqrt(after) : 0;
        for (size_t k = 0; k < n; k++)
            row[k] *= scale;
    }
}

static bool multiply(Matrix out, Matrix a, Matrix b, Progress progress, Error *error)
{
    memset(out.cells, 0, out.rows * out.columns * sizeof(double));
    return matrix_add_products(out, MATRIX_WHOLE, 1, a, b, progress, error);
}

/* The correlations within a subspace, whose basis is the whole space in a small market. */
typedef struct {
    Matrix basis, image; /* factors x assets */
    Matrix projected, vectors;
    double *values;
} Subspace;

/* Multiplies by the correlations without disturbing the covariances. */
static bool correlate(const Repair *repair, Subspace *space, Progress progress, Error *error)
{
    size_t n = repair->matrix.rows;
    for (size_t i = 0; i < space->basis.rows * n; i++)
        space->basis.cells[i] *= repair->scales[i % n];
    if (!multiply(space->image, space->basis, repair->matrix, progress, error))
        return false;
    for (size_t i = 0; i < space->basis.rows * n; i++) {
        double scale = repair->scales[i % n];
        space->image.cells[i] *= scale;
        space->basis.cells[i] = scale > 0 ? space->basis.cells[i] / scale : 0;
    }
    return true;
}

static void restore_covariances(const Repair *repair)
{
    matrix_mirror_upper(repair->matrix);
    for (size_t i = 0; i < repair->matrix.rows; i++)
        matrix_row(repair->matrix, i)[i] = repair->variances[i];
}

/* Subspace iteration from a fixed random start turns the basis towards the leading factors. */
static bool find_subspace(const Repair *repair, Subspace *space, Progress progress, Error *error)
{
    size_t n = repair->matrix.rows;
    size_t factors = space->basis.rows;
    if (factors == n) {
        for (size_t i = 0; i < n * n; i++) {
            space->basis.cells[i] = i / n == i % n;
            space->projected.cells[i] = old_correlation(repair, i / n, i % n);
        }
        return true;
    }
    restore_covariances(repair);
    Random random = {1};
    for (size_t i = 0; i < factors * n; i++)
        space->image.cells[i] = random_uniform(&random) - 0.5;
    for (int step = 0; step <= POWER_STEPS; step++) {
        memcpy(space->basis.cells, space->image.cells, factors * n * sizeof(double));
        if (step > 0)
            orthonormalise(space->basis);
        Progress part =
            progress_part(progress, step / (POWER_STEPS + 1.0), (step + 1) / (POWER_STEPS + 1.0));
        if (!correlate(repair, space, part, error))
            return false;
    }
    if (!multiply(space->projected, space->image, space->basis, progress_part(progress, 1, 1),
                  error))
        return false;
    matrix_mirror_lower(space->projected);
    return true;
}

/* An asset's loadings may explain at most all of its variance; the rest is its own risk. */
static bool rebuild_from_factors(const Repair *repair, Subspace *space, Progress progress,
                                 Error *error)
{
    size_t n = repair->matrix.rows;
    size_t factors = space->basis.rows;
    for (size_t i = 0; i < factors * factors; i++)
        space->vectors.cells[i] *= sqrt(fmax(space->values[i / factors], 0));
    Matrix transposed = matrix_of(space->image.cells, n, factors);
    for (size_t i = 0; i < n * factors; i++)
        transposed.cells[i] = matrix_row(space->basis, i % factors)[i / factors];
    Matrix loadings = matrix_of(space->basis.cells, n, factors);
    if (!multiply(loadings, transposed, space->vectors, progress_part(progress, 0, 0.2), error))
        return false;
    for (size_t i = 0; i < n; i++) {
        double *row = matrix_row(loadings, i);
        double scale = 1 / sqrt(fmax(vector_dot(row, row, factors), 1));
        for (size_t k = 0; k < factors; k++)
            row[k] *= scale;
        memset(matrix_row(repair->matrix, i), 0, (i + 1) * sizeof(double));
    }
    return matrix_add_products(repair->matrix, MATRIX_LOWER, 1, loadings, loadings,
                               progress_part(progress, 0.2, 1), error);
}

static bool clip_eigenvalues(const Repair *repair, size_t factors, Progress progress, Error *error)
{
    size_t n = repair->matrix.rows;
    double *workspace = memory_array(factors * (2 * n + 2 * factors + 1), sizeof(double));
    if (!workspace)
        return error_no_memory(error);
    double *squares = workspace + 2 * factors * n;
    Subspace space = {
        matrix_of(workspace, factors, n), matrix_of(workspace + factors * n, factors, n),
        matrix_of(squares, factors, factors),
        matrix_of(squares + factors * factors, factors, factors), squares + 2 * factors * factors};
    bool clipped = find_subspace(repair, &space, progress_part(progress, 0, 0.6), error) &&
                   eigen_solve(space.projected, space.values, space.vectors,
                               progress_part(progress, 0.6, 0.8), error) &&
                   rebuild_from_factors(repair, &space, progress_part(progress, 0.8, 1), error);
    free(workspace);
    return clipped;
}

/* Turns the correlations below the diagonal, times `factor`, into the whole covariance matrix. */
static void adopt_correlations(const Repair *repair, double factor, const char *how, Notes *notes)
{
    size_t n = repair->matrix.rows;
    double largest = 0;
    double total = 0;
    for (size_t i = 0; i < n; i++) {
        double *row = matrix_row(repair->matrix, i);
        for (size_t j = 0; j < i; j++) {
            double change = fabs(factor * row[j] - old_correlation(repair, i, j));
            largest = fmax(largest, change);
            total += change;
            row[j] *= factor * sqrt(repair->variances[i] * repair->variances[j]);
        }
        row[i] = repair->variances[i];
    }
    matrix_mirror_lower(repair->matrix);
    notes_add(notes, NOTE_WARNING,
              "the covariance matrix was not positive semi-definite and was repaired by %s; "
              "correlations moved by %.2g on average and %.2g at most",
              how, 2 * total / (double)(n * (n - 1)), largest);
}

static bool repair_if_indefinite(const Repair *repair, Notes *notes, Progress progress,
                                 Error *error)
{
    size_t n = repair->matrix.rows;
    bool exact = n <= COVARIANCE_EXACT_ASSETS;
    bool enough = false;
    if (!test_ridge(repair, ROUNDING, &enough, progress_part(progress, 0, 0.3), error))
        return false;
    if (enough) {
        restore_covariances(repair);
        return true;
    }
    if (!exact && !test_ridge(repair, SLIGHT, &enough, progress_part(progress, 0.3, 0.5), error))
        return false;
    if (enough) {
        write_correlations(repair, 0);
        adopt_correlations(repair, 1 / (1 + SLIGHT), "weakening all correlations slightly", notes);
        return true;
    }
    if (!clip_eigenvalues(repair, exact ? n : COVARIANCE_FACTORS, progress_part(progress, 0.5, 1),
                          error))
        return false;
    adopt_correlations(repair, 1,
                       exact ? "removing its negative eigenvalues" : "keeping its leading factors",
                       notes);
    return true;
}

bool covariance_repair(Market *market, Notes *notes, Progress progress, Error *error)
{
    size_t n = market->count;
    double *workspace = memory_array(2 * n, sizeof(double));
    if (!workspace)
        return error_no_memory(error);
    Repair repair = {matrix_of(market->covariance, n, n), workspace, workspace + n};
    for (size_t i = 0; i < n; i++) {
        repair.variances[i] = market_row(market, i)[i];
        repair.scales[i] = repair.variances[i] > 1e-200 ? 1 / sqrt(repair.variances[i]) : 0;
    }
    bool sound = repair_if_indefinite(&repair, notes, progress, error);
    free(workspace);
    return sound;
}
