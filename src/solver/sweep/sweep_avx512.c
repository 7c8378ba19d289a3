/* The sweep kernel for x86-64 with AVX-512BW, where a word of bits is a mask register. */
#include "solver/sweep/sweep_kernel.h"

#ifdef __x86_64__

#include <immintrin.h>

#define TARGET __attribute__((target("avx512f,avx512bw")))
#define INLINE TARGET __attribute__((always_inline)) static inline
typedef int32_t Vector __attribute__((vector_size(64)));

/* In assembly, because GCC takes the mask through a general register and copies the sum, which
 * makes a sweep take up to 1.5 times as long. */
INLINE Vector add_where(Vector sum, const uint64_t *word, size_t piece, Vector value, size_t width)
{
    typedef uint32_t __attribute__((may_alias)) Half;
    typedef uint16_t __attribute__((may_alias)) Quarter;
    __mmask64 mask;
    if (width == 1)
        __asm__("kmovq %2, %1; vpaddb %3, %0, %0%{%1%}"
                : "+v"(sum), "=Yk"(mask)
                : "m"(*word), "v"(value));
    else if (width == 2)
        __asm__("kmovd %2, %1; vpaddw %3, %0, %0%{%1%}"
                : "+v"(sum), "=Yk"(mask)
                : "m"(((const Half *)word)[piece]), "v"(value));
    else
        __asm__("kmovw %2, %1; vpaddd %3, %0, %0%{%1%}"
                : "+v"(sum), "=Yk"(mask)
                : "m"(((const Quarter *)word)[piece]), "v"(value));
    return sum;
}

INLINE uint64_t at_most(Vector a, Vector b, size_t width)
{
    if (width == 1)
        return _mm512_cmple_epi8_mask((__m512i)a, (__m512i)b);
    if (width == 2)
        return _mm512_cmple_epi16_mask((__m512i)a, (__m512i)b);
    return _mm512_cmple_epi32_mask((__m512i)a, (__m512i)b);
}

INLINE Vector widen(const void *from, size_t width)
{
    if (width == 1)
        return (Vector)_mm512_cvtepi8_epi32(_mm_loadu_si128(from));
    if (width == 2)
        return (Vector)_mm512_cvtepi16_epi32(_mm256_loadu_si256(from));
    return (Vector)_mm512_loadu_si512(from);
}

#include "solver/sweep/sweep_loops.h"

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx512bw");
}

const SweepKernel SWEEP_AVX512 = {&KERNEL_AVX512, is_supported, SWEEP_LOOPS};

#endif
