/* The sweep kernel for x86-64 with AVX2, where a word of bits is spread over lanes by a test. */
#include "solver/sweep/sweep_kernel.h"

#ifdef __x86_64__

#include <immintrin.h>

#define TARGET __attribute__((target("avx2")))
#define INLINE TARGET __attribute__((always_inline)) static inline
typedef int32_t Vector __attribute__((vector_size(32)));

/* All ones in the lanes whose bit is set. */
INLINE __m256i spread(const uint64_t *word, size_t piece, size_t width)
{
    const long long each_byte = 0x0101010101010101;
    __m256i words = _mm256_set1_epi64x((long long)*word);
    long long first = (long long)(piece * 4 / width) * each_byte;
    long long second = first + (width == 1) * each_byte;
    long long third = first + (long long)(2 / width) * each_byte;
    long long fourth = third + (width == 1) * each_byte;
    __m256i bytes = _mm256_shuffle_epi8(words, _mm256_setr_epi64x(first, second, third, fourth));
    if (width == 1) {
        __m256i bits = _mm256_set1_epi64x((long long)0x8040201008040201);
        return _mm256_cmpeq_epi8(bytes & bits, bits);
    }
    if (width == 2) {
        __m256i bits = _mm256_setr_epi16(1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128);
        return _mm256_cmpeq_epi16(bytes & bits, bits);
    }
    __m256i bits = _mm256_setr_epi32(1, 2, 4, 8, 16, 32, 64, 128);
    return _mm256_cmpeq_epi32(bytes & bits, bits);
}

INLINE Vector add_where(Vector sum, const uint64_t *word, size_t piece, Vector value, size_t width)
{
    __m256i added = spread(word, piece, width) & (__m256i)value;
    if (width == 1)
        return (Vector)_mm256_add_epi8((__m256i)sum, added);
    if (width == 2)
        return (Vector)_mm256_add_epi16((__m256i)sum, added);
    return (Vector)_mm256_add_epi32((__m256i)sum, added);
}

INLINE uint64_t at_most(Vector a, Vector b, size_t width)
{
    if (width == 1)
        return ~(uint32_t)_mm256_movemask_epi8(_mm256_cmpgt_epi8((__m256i)a, (__m256i)b));
    if (width == 2) {
        __m256i above = _mm256_cmpgt_epi16((__m256i)a, (__m256i)b);
        return (uint16_t)~_mm_movemask_epi8(
            _mm_packs_epi16(_mm256_castsi256_si128(above), _mm256_extracti128_si256(above, 1)));
    }
    return (uint8_t)~_mm256_movemask_ps((__m256)(a > b));
}

INLINE Vector widen(const void *from, size_t width)
{
    if (width == 1)
        return (Vector)_mm256_cvtepi8_epi32(_mm_loadl_epi64(from));
    if (width == 2)
        return (Vector)_mm256_cvtepi16_epi32(_mm_loadu_si128(from));
    return (Vector)_mm256_loadu_si256(from);
}

#include "solver/sweep/sweep_loops.h"

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx2");
}

const SweepKernel SWEEP_AVX2 = {&KERNEL_AVX2, is_supported, SWEEP_LOOPS};

#endif
