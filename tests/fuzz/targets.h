/* The readers under test, shared by libFuzzer and by the quick mutation tests. A target aborts
 * unless a reader gives a sound result, or else an error that says something. */
#ifndef PARETOP_TESTS_FUZZ_TARGETS_H
#define PARETOP_TESTS_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>

/* A form feed cuts an input into several files, for the readers that take more than one. */
typedef struct {
    const char *name;
    const char *seeds; /* a folder of the source tree, where every file is accepted */

    /* Writes its files in `folder`. `text[length]` is a NUL. Returns whether it was accepted. */
    bool (*run)(const char *folder, const char *text, size_t length);

    /* Of the seeded mutants. A reader that moves far from it has grown lax, or strict. */
    size_t accepted_percent;
} FuzzTarget;

/* Ends with an entry that has no name. */
extern const FuzzTarget FUZZ_TARGETS[];

#endif
