/* The sweep kernel for any CPU. The compiler maps its vectors of 16 bytes to what there is. */
#include <string.h>

#include "solver/sweep/sweep_kernel.h"

#define TARGET
#define INLINE __attribute__((always_inline)) static inline
typedef int32_t Vector __attribute__((vector_size(16)));
typedef uint8_t Lanes8 __attribute__((vector_size(16)));
typedef uint16_t Lanes16 __attribute__((vector_size(16)));
typedef uint32_t Lanes32 __attribute__((vector_size(16)));
typedef uint64_t Lanes64 __attribute__((vector_size(16)));

#define EACH_BYTE UINT64_C(0x0101010101010101)
static const Lanes8 BITS8 = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
static const Lanes16 BITS16 = {1, 2, 4, 8, 16, 32, 64, 128};
static const Lanes32 BITS32 = {1, 2, 4, 8};

INLINE Vector add_where(Vector sum, const uint64_t *word, size_t piece, Vector value, size_t width)
{
    uint64_t bits = *word >> piece * sizeof(Vector) / width;
    if (width == 1) {
        Lanes8 bytes = (Lanes8)(Lanes64){(bits & 255) * EACH_BYTE, (bits >> 8 & 255) * EACH_BYTE};
        return (Vector)((Lanes8)sum + ((Lanes8)((bytes & BITS8) == BITS8) & (Lanes8)value));
    }
    if (width == 2)
        return (Vector)((Lanes16)sum +
                        ((Lanes16)(((uint16_t)bits & BITS16) == BITS16) & (Lanes16)value));
    return (Vector)((Lanes32)sum + (Lanes32)((((uint32_t)bits & BITS32) == BITS32) & value));
}

INLINE uint64_t sum_of_bytes(uint64_t bytes)
{
    return bytes * EACH_BYTE >> 56;
}

INLINE uint64_t at_most(Vector a, Vector b, size_t width)
{
    typedef int8_t Signed8 __attribute__((vector_size(16)));
    typedef int16_t Signed16 __attribute__((vector_size(16)));
    if (width == 1) {
        Lanes64 bits = (Lanes64)((Lanes8)((Signed8)a <= (Signed8)b) & BITS8);
        return sum_of_bytes(bits[0]) | sum_of_bytes(bits[1]) << 8;
    }
    Lanes64 bits = width == 2 ? (Lanes64)((Lanes16)((Signed16)a <= (Signed16)b) & BITS16)
                              : (Lanes64)((Lanes32)(a <= b) & BITS32);
    return sum_of_bytes(bits[0] | bits[1]);
}

INLINE Vector widen(const void *from, size_t width)
{
    union {
        int8_t bytes[4];
        int16_t shorts[4];
        Vector whole;
    } read;
    memcpy(&read, from, 4 * width);
    if (width == 1)
        return (Vector){read.bytes[0], read.bytes[1], read.bytes[2], read.bytes[3]};
    if (width == 2)
        return (Vector){read.shorts[0], read.shorts[1], read.shorts[2], read.shorts[3]};
    return read.whole;
}

#include "solver/sweep/sweep_loops.h"

static bool is_supported(void)
{
    return true;
}

const SweepKernel SWEEP_SCALAR = {&KERNEL_SCALAR, is_supported, SWEEP_LOOPS};
