/* Seeded random numbers (SplitMix64). A generator belongs to one thread. */
#ifndef PARETOP_BASE_RANDOM_H
#define PARETOP_BASE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

/* Any state is a valid seed: `Random random = {42};` */
typedef struct {
    uint64_t state;
} Random;

/* A one-to-one scrambling of 64 bits, also good as a hash. */
static inline uint64_t random_mix(uint64_t bits)
{
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return bits ^ bits >> 31;
}

static inline uint64_t random_next(Random *random)
{
    return random_mix(random->state += 0x9e3779b97f4a7c15U);
}

/* The seed of the `index`th independent stream of `seed`. */
static inline uint64_t random_derive(uint64_t seed, uint64_t index)
{
    Random random = {random_mix(seed + 1) ^ index};
    return random_next(&random);
}

/* In [0, bound), for bounds up to 2^32. */
static inline size_t random_below(Random *random, size_t bound)
{
    return (size_t)((random_next(random) >> 32) * bound >> 32);
}

/* In the open interval (0, 1). */
static inline double random_uniform(Random *random)
{
    return ((double)(random_next(random) >> 12) + 0.5) * 0x1p-52;
}

double random_normal(Random *random);

/* A seed that differs from call to call and is short enough to type. */
uint64_t random_fresh_seed(void);

#endif
