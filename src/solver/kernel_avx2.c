/* The kernel for x86-64 with AVX2: eight lanes. */
#include "solver/kernel.h"

#ifdef __x86_64__

#include <immintrin.h>
#include <math.h>

#define TARGET __attribute__((target("avx2,popcnt")))
typedef __m256 Lanes;
enum { LANES = 8 };

#define broadcast _mm256_set1_ps
#define load _mm256_load_ps
#define store _mm256_store_ps
#define lesser _mm256_min_ps
#define greater _mm256_max_ps

TARGET static inline float least_lane(Lanes value)
{
    __m128 four = _mm_min_ps(_mm256_castps256_ps128(value), _mm256_extractf128_ps(value, 1));
    __m128 two = _mm_min_ps(four, _mm_movehl_ps(four, four));
    return _mm_cvtss_f32(_mm_min_ss(two, _mm_movehdup_ps(two)));
}

TARGET static inline Lanes if_room(Lanes room, Lanes lots, Lanes delta)
{
    return _mm256_blendv_ps(broadcast(INFINITY), delta, _mm256_cmp_ps(room, lots, _CMP_GE_OQ));
}

TARGET static inline Lanes look_up(const float *table, Lanes index)
{
    return _mm256_i32gather_ps(table, _mm256_cvttps_epi32(index), sizeof(float));
}

#include "solver/kernel_loops.h"

TARGET static inline unsigned at_or_below(const float *values, float limit)
{
    return (unsigned)_mm256_movemask_ps(_mm256_cmp_ps(load(values), broadcast(limit), _CMP_LE_OQ));
}

/* AVX2 cannot pack chosen lanes together, so a table does it four at a time. */
TARGET static size_t list_at_most(const float *values, size_t count, float limit, uint32_t *indices)
{
    static const uint32_t set_bits[16][4] = {
        {0}, {0},    {1},    {0, 1},    {2},    {0, 2},    {1, 2},    {0, 1, 2},
        {3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3},
    };
    uint32_t *end = indices;
    for (size_t j = 0; j < count; j += KERNEL_PADDING) {
        unsigned mask = at_or_below(values + j, limit) | at_or_below(values + j + LANES, limit)
                                                             << 8;
        if (mask == 0)
            continue;
        for (size_t first = j; first < j + KERNEL_PADDING; first += 4, mask >>= 4) {
            __m128i lanes = _mm_loadu_si128((const __m128i *)set_bits[mask & 15]);
            _mm_storeu_si128((__m128i *)end, _mm_add_epi32(lanes, _mm_set1_epi32((int)first)));
            end += __builtin_popcount(mask & 15);
        }
    }
    return (size_t)(end - indices);
}

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt");
}

const Kernel KERNEL_AVX2 = {"avx2", is_supported, KERNEL_LOOPS, list_at_most};

#endif
