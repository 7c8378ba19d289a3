/* Writing the packed files that tests read. These abort if they cannot. */
#ifndef PARETOP_TESTS_PACKING_H
#define PARETOP_TESTS_PACKING_H

#include <stddef.h>

#include "io/packed/unpack.h"

typedef struct {
    const char *name;
    const char *bytes;
    size_t length; /* 0 for text that ends with a NUL */
} PackingMember;

/* gzip takes only the first member. */
void packing_write(const char *path, Packing packing, const PackingMember *members, size_t count);

#endif
