/* Bits packed eight to a byte, with bit 0 first. */
#ifndef PARETOP_BASE_BIT_SET_H
#define PARETOP_BASE_BIT_SET_H

#include <stdbool.h>
#include <stddef.h>

static inline bool bits_get(const void *packed, size_t bit)
{
    return ((const unsigned char *)packed)[bit / 8] >> bit % 8 & 1;
}

static inline void bits_flip(void *packed, size_t bit)
{
    ((unsigned char *)packed)[bit / 8] ^= (unsigned char)(1U << bit % 8);
}

static inline size_t bits_size(size_t bits)
{
    return (bits + 7) / 8;
}

#endif
