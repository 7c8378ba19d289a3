/* Adding rows of narrow terms to 64-bit fields, once for each instruction set. */
#ifndef PARETOP_SOLVER_QUBO_ROW_KERNELS_H
#define PARETOP_SOLVER_QUBO_ROW_KERNELS_H

#include "solver/kernel.h"

/* fields += plus - minus, where a row that is NULL counts as zeroes. Terms are signed and `width`
 * bytes wide: 2, 4 or 8. The arrays are as a Kernel's. */
typedef void (*RowKernel)(int64_t *fields, const void *plus, const void *minus, size_t width,
                          size_t count);

/* The one for that kernel's instruction set. */
RowKernel row_kernel(const Kernel *kernel);

static inline int64_t term_at(const void *terms, size_t width, size_t index)
{
    if (width == sizeof(int16_t))
        return ((const int16_t *)terms)[index];
    return width == sizeof(int32_t) ? ((const int32_t *)terms)[index]
                                    : ((const int64_t *)terms)[index];
}

#endif
