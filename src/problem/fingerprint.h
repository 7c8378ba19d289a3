/* A hash of a problem's figures. Saved runs hold it, so the recipe must never change. */
#ifndef PARETOP_PROBLEM_FINGERPRINT_H
#define PARETOP_PROBLEM_FINGERPRINT_H

#include <string.h>

#include "base/random.h"

static inline uint64_t fingerprint_whole(uint64_t fingerprint, uint64_t value)
{
    return random_mix(fingerprint + value + 1);
}

/* Single precision, so that estimates which differ only by rounding nearly always agree. */
static inline uint64_t fingerprint_real(uint64_t fingerprint, double value)
{
    float rounded = value == 0 ? 0 : (float)value;
    uint32_t bits;
    memcpy(&bits, &rounded, sizeof bits);
    return fingerprint_whole(fingerprint, bits);
}

#endif
