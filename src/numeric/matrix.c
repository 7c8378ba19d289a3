#include "numeric/matrix.h"

#include "base/memory.h"

/* A tile's sums stay in registers, and a block of rows stays in the second-level cache. */
enum { LANES = 4, TILE_ROWS = 4, BLOCK_ROWS = 64, BLOCK_DEPTH = 512 };

typedef double Pair __attribute__((vector_size(2 * sizeof(double)), aligned(8), may_alias));
typedef double Lanes __attribute__((vector_size(LANES * sizeof(double)), aligned(8), may_alias));

double vector_dot(const double *a, const double *b, size_t count)
{
    Pair even = {0};
    Pair odd = {0};
    size_t i = 0;
    for (; i + 4 <= count; i += 4) {
        even += *(const Pair *)(a + i) * *(const Pair *)(b + i);
        odd += *(const Pair *)(a + i + 2) * *(const Pair *)(b + i + 2);
    }
    double sum = (even[0] + odd[0]) + (even[1] + odd[1]);
    for (; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

void vector_add_scaled(double *sum, double factor, const double *values, size_t count)
{
    size_t i = 0;
    for (; i + 2 <= count; i += 2)
        *(Pair *)(sum + i) += factor * *(const Pair *)(values + i);
    if (i < count)
        sum[i] += factor * values[i];
}

void vector_rotate(double *a, double *b, double cosine, double sine, size_t count)
{
    size_t i = 0;
    for (; i + 2 <= count; i += 2) {
        Pair first = *(Pair *)(a + i);
        Pair second = *(Pair *)(b + i);
        *(Pair *)(a + i) = cosine * first + sine * second;
        *(Pair *)(b + i) = cosine * second - sine * first;
    }
    if (i < count) {
        double first = a[i];
        a[i] = cosine * first + sine * b[i];
        b[i] = cosine * b[i] - sine * first;
    }
}

/* The dot products of four rows with two. */
typedef struct {
    const double *a[TILE_ROWS];
    const double *b[2];
    size_t depth;
    double sums[TILE_ROWS][2];
} Tile;

typedef void (*TileKernel)(Tile *tile);

__attribute__((always_inline)) static inline void multiply_tile(Tile *tile)
{
    Lanes sums[TILE_ROWS][2] = {0};
    size_t whole = tile->depth / LANES * LANES;
    for (size_t k = 0; k < whole; k += LANES) {
#pragma GCC unroll 4
        for (size_t i = 0; i < TILE_ROWS; i++) {
            sums[i][0] += *(const Lanes *)(tile->a[i] + k) * *(const Lanes *)(tile->b[0] + k);
            sums[i][1] += *(const Lanes *)(tile->a[i] + k) * *(const Lanes *)(tile->b[1] + k);
        }
    }
#pragma GCC unroll 8
    for (size_t cell = 0; cell < sizeof sums / sizeof(Lanes); cell++) {
        Lanes lanes = sums[cell / 2][cell % 2];
        double sum = (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
        for (size_t k = whole; k < tile->depth; k++)
            sum += tile->a[cell / 2][k] * tile->b[cell % 2][k];
        tile->sums[cell / 2][cell % 2] = sum;
    }
}

static void multiply_portably(Tile *tile)
{
    multiply_tile(tile);
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static void multiply_with_avx2(Tile *tile)
{
    multiply_tile(tile);
}
#endif

static TileKernel choose_kernel(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
        return multiply_with_avx2;
#endif
    return multiply_portably;
}

typedef struct {
    Matrix out, a, b;
    MatrixShape shape;
    double factor;
    TileKernel kernel;
} Product;

/* A tile that overhangs an edge repeats the last row, and those sums are thrown away. */
static void add_tile(const Product *product, size_t row, size_t column, size_t from)
{
    Matrix out = product->out;
    Tile tile;
    tile.depth = size_min(BLOCK_DEPTH, product->a.columns - from);
    for (size_t i = 0; i < TILE_ROWS; i++)
        tile.a[i] = matrix_row(product->a, size_min(row + i, out.rows - 1)) + from;
    for (size_t j = 0; j < 2; j++)
        tile.b[j] = matrix_row(product->b, size_min(column + j, out.columns - 1)) + from;
    product->kernel(&tile);
    for (size_t i = row; i < size_min(row + TILE_ROWS, out.rows); i++)
        for (size_t j = column; j < size_min(column + 2, out.columns); j++)
            if (product->shape == MATRIX_WHOLE || j <= i)
                matrix_row(out, i)[j] += product->factor * tile.sums[i - row][j - column];
}

bool matrix_add_products(Matrix out, MatrixShape shape, double factor, Matrix a, Matrix b,
                         Progress progress, Error *error)
{
    Product product = {out, a, b, shape, factor, choose_kernel()};
    for (size_t first = 0; first < out.columns; first += BLOCK_ROWS) {
        size_t end = size_min(first + BLOCK_ROWS, out.columns);
        double left = 1 - (double)first / (double)out.columns;
        for (size_t from = 0; from < a.columns; from += BLOCK_DEPTH) {
            if (!progress_report(progress, 1 - (shape == MATRIX_LOWER ? left * left : left), error))
                return false;
            for (size_t row = shape == MATRIX_LOWER ? first : 0; row < out.rows; row += TILE_ROWS)
                for (size_t column = first; column < end; column += 2)
                    add_tile(&product, row, column, from);
        }
    }
    return true;
}

/* Copies [i][j] to [j][i] for j < i, in bands that keep the strided side in the cache. */
static void mirror(double *cells, size_t count, size_t i_step, size_t j_step)
{
    for (size_t first = 0; first < count; first += BLOCK_ROWS)
        for (size_t i = first; i < count; i++)
            for (size_t j = first; j < size_min(first + BLOCK_ROWS, i); j++)
                cells[j * i_step + i * j_step] = cells[i * i_step + j * j_step];
}

void matrix_mirror_lower(Matrix matrix)
{
    mirror(matrix.cells, matrix.rows, matrix.stride, 1);
}

void matrix_mirror_upper(Matrix matrix)
{
    mirror(matrix.cells, matrix.rows, 1, matrix.stride);
}
