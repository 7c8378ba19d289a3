#include "solver/qubo/row_kernels.h"

/* Makes each kernel one function, in which every case has a loop of its own with no tests inside.
 */
#define FLATTEN __attribute__((flatten))

/* Does the KERNEL_PADDING fields from index `at` on. */
typedef void (*AddBlock)(int64_t *fields, const char *plus, const char *minus, size_t width,
                         size_t at);

static inline void add_blocks(AddBlock add, int64_t *fields, const void *plus, const void *minus,
                              size_t width, size_t count)
{
    for (size_t at = 0; plus && minus && at < count; at += KERNEL_PADDING)
        add(fields, plus, minus, width, at);
    for (size_t at = 0; plus && !minus && at < count; at += KERNEL_PADDING)
        add(fields, plus, NULL, width, at);
    for (size_t at = 0; !plus && minus && at < count; at += KERNEL_PADDING)
        add(fields, NULL, minus, width, at);
}

static inline void add_rows(AddBlock add, int64_t *fields, const void *plus, const void *minus,
                            size_t width, size_t count)
{
    if (width == sizeof(int16_t))
        add_blocks(add, fields, plus, minus, sizeof(int16_t), count);
    else if (width == sizeof(int32_t))
        add_blocks(add, fields, plus, minus, sizeof(int32_t), count);
    else
        add_blocks(add, fields, plus, minus, sizeof(int64_t), count);
}

static inline void add_block_scalar(int64_t *fields, const char *plus, const char *minus,
                                    size_t width, size_t at)
{
    for (size_t i = at; i < at + KERNEL_PADDING; i++)
        fields[i] += (plus ? term_at(plus, width, i) : 0) - (minus ? term_at(minus, width, i) : 0);
}

FLATTEN static void add_scalar(int64_t *fields, const void *plus, const void *minus, size_t width,
                               size_t count)
{
    add_rows(add_block_scalar, fields, plus, minus, width, count);
}

#ifdef __x86_64__

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))
#define AVX512 __attribute__((target("avx512f")))

AVX2 static inline __m256i widen_four(const char *row, size_t width, size_t at)
{
    if (!row)
        return _mm256_setzero_si256();
    const void *terms = row + at * width;
    if (width == sizeof(int16_t))
        return _mm256_cvtepi16_epi64(_mm_loadl_epi64(terms));
    return width == sizeof(int32_t) ? _mm256_cvtepi32_epi64(_mm_load_si128(terms))
                                    : _mm256_load_si256(terms);
}

AVX2 static inline void add_block_avx2(int64_t *fields, const char *plus, const char *minus,
                                       size_t width, size_t at)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < KERNEL_PADDING; i += 4)
        *(__m256i *)(fields + at + i) +=
            widen_four(plus, width, at + i) - widen_four(minus, width, at + i);
}

AVX2 FLATTEN static void add_avx2(int64_t *fields, const void *plus, const void *minus,
                                  size_t width, size_t count)
{
    add_rows(add_block_avx2, fields, plus, minus, width, count);
}

AVX512 static inline __m512i widen_eight(const char *row, size_t width, size_t at)
{
    if (!row)
        return _mm512_setzero_si512();
    const void *terms = row + at * width;
    if (width == sizeof(int16_t))
        return _mm512_cvtepi16_epi64(_mm_load_si128(terms));
    return width == sizeof(int32_t) ? _mm512_cvtepi32_epi64(_mm256_load_si256(terms))
                                    : _mm512_load_si512(terms);
}

AVX512 static inline void add_block_avx512(int64_t *fields, const char *plus, const char *minus,
                                           size_t width, size_t at)
{
#pragma GCC unroll 2
    for (size_t i = 0; i < KERNEL_PADDING; i += 8)
        *(__m512i *)(fields + at + i) +=
            widen_eight(plus, width, at + i) - widen_eight(minus, width, at + i);
}

AVX512 FLATTEN static void add_avx512(int64_t *fields, const void *plus, const void *minus,
                                      size_t width, size_t count)
{
    add_rows(add_block_avx512, fields, plus, minus, width, count);
}

#endif

RowKernel row_kernel(const Kernel *kernel)
{
#ifdef __x86_64__
    if (kernel != &KERNEL_SCALAR)
        return kernel == &KERNEL_AVX512 ? add_avx512 : add_avx2;
#endif
    (void)kernel;
    return add_scalar;
}
