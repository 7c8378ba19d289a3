/* The kernel for x86-64 with AVX-512F: sixteen lanes. */
#include "solver/kernel.h"

#ifdef __x86_64__

#include <immintrin.h>
#include <math.h>

#define TARGET __attribute__((target("avx512f,popcnt")))
typedef __m512 Lanes;
enum { LANES = 16 };

#define broadcast _mm512_set1_ps
#define load _mm512_load_ps
#define store _mm512_store_ps
#define lesser _mm512_min_ps
#define greater _mm512_max_ps
#define least_lane _mm512_reduce_min_ps

TARGET static inline Lanes if_room(Lanes room, Lanes lots, Lanes delta)
{
    return _mm512_mask_mov_ps(broadcast(INFINITY), _mm512_cmp_ps_mask(room, lots, _CMP_GE_OQ),
                              delta);
}

TARGET static inline Lanes look_up(const float *table, Lanes index)
{
    return _mm512_i32gather_ps(_mm512_cvttps_epi32(index), table, sizeof(float));
}

#include "solver/kernel_loops.h"

TARGET static size_t list_at_most(const float *values, size_t count, float limit, uint32_t *indices)
{
    __m512i lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    uint32_t *end = indices;
    for (size_t j = 0; j < count; j += LANES) {
        __mmask16 mask = _mm512_cmp_ps_mask(load(values + j), broadcast(limit), _CMP_LE_OQ);
        /* Packing in a register and storing it whole beats the packing store. */
        _mm512_storeu_si512(end, _mm512_mask_compress_epi32(lanes, mask, lanes));
        end += __builtin_popcount(mask);
        lanes = _mm512_add_epi32(lanes, _mm512_set1_epi32(LANES));
    }
    return (size_t)(end - indices);
}

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("popcnt");
}

const Kernel KERNEL_AVX512 = {"avx512", is_supported, KERNEL_LOOPS, list_at_most};

#endif
