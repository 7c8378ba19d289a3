/* What the benchmarks share. */
#ifndef PARETOP_TESTS_BENCH_H
#define PARETOP_TESTS_BENCH_H

#include <stdio.h>
#include <stdlib.h>

#include "support/support.h"

enum { BENCH_REPEATS = 5 };

static inline int bench_compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Sorts the values. */
static inline double bench_quantile(double *values, size_t count, double share)
{
    qsort(values, count, sizeof(double), bench_compare);
    return values[(size_t)(share * (double)(count - 1) + 0.5)];
}

static inline double bench_median(double *values, size_t count)
{
    return bench_quantile(values, count, 0.5);
}

/* Whether the benchmark instances are there; says so if not. */
static inline bool bench_has_data(const char *benchmark)
{
    const char *folder = getenv("PARETOP_TEST_DATA");
    if (!folder || !*folder)
        printf("%s: skipped, because PARETOP_TEST_DATA is not set\n", benchmark);
    return folder && *folder;
}

#endif
