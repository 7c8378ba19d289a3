/* The portable kernel: one lane, in plain C. */
#include <math.h>

#include "solver/kernel.h"

#define TARGET
typedef float Lanes;
enum { LANES = 1 };

#define broadcast(value) (value)
#define least_lane(value) (value)

static inline Lanes load(const float *from)
{
    return *from;
}

static inline void store(float *to, Lanes value)
{
    *to = value;
}

static inline Lanes lesser(Lanes a, Lanes b)
{
    return a < b ? a : b;
}

static inline Lanes greater(Lanes a, Lanes b)
{
    return a > b ? a : b;
}

static inline Lanes if_room(Lanes room, Lanes lots, Lanes delta)
{
    return room >= lots ? delta : INFINITY;
}

static inline Lanes look_up(const float *table, Lanes index)
{
    return table[(int32_t)index];
}

#include "solver/kernel_loops.h"

static size_t list_at_most(const float *values, size_t count, float limit, uint32_t *indices)
{
    size_t found = 0;
    for (size_t j = 0; j < count; j++) {
        indices[found] = (uint32_t)j;
        found += values[j] <= limit;
    }
    return found;
}

static bool is_supported(void)
{
    return true;
}

const Kernel KERNEL_SCALAR = {"scalar", is_supported, KERNEL_LOOPS, list_at_most};
