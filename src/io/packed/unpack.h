/* The files inside gzip, zip or tar bytes, unpacked in memory. Nothing is written to disk. */
#ifndef PARETOP_IO_PACKED_UNPACK_H
#define PARETOP_IO_PACKED_UNPACK_H

#include <stddef.h>

#include "base/progress.h"

/* Owns both. A NUL follows the bytes. */
typedef struct {
    char *name; /* with its folders */
    char *bytes;
    size_t length;
} PackedFile;

/* Owns its files, which are in order of name. Empty when zeroed. */
typedef struct {
    PackedFile *files;
    size_t count, capacity;
} Package;

typedef enum { PACKING_NONE, PACKING_GZIP, PACKING_ZIP, PACKING_TAR } Packing;

Packing unpack_packing(const char *bytes, size_t length);

/* gzip gives one file. More than `limit` bytes in all are refused, without first taking that much
 * memory. The caller clears the package, even after a failure. */
bool unpack(Package *package, const char *bytes, size_t length, size_t limit, Progress progress,
            Error *error);

/* NULL if there is none of that name, in any case. */
PackedFile *package_find(const Package *package, const char *name);

void packed_file_clear(PackedFile *file);
void package_clear(Package *package);

#endif
