/* Small seeded QUBOs with the usual constraints. */
#ifndef PARETOP_TESTS_MADE_QUBOS_H
#define PARETOP_TESTS_MADE_QUBOS_H

#include "support/case.h"

/* `groups` lists words: "p3" is a permutation of 3, "2/5" asks for 2 of 5 bits, and "f4" is 4 free
 * bits. With no other word than the last kind there is no G. */
typedef struct {
    const char *groups;
    uint64_t seed;
    bool shuffled; /* the bits are in random order, and each square has a weight of its own */
    QuboStorage storage;
    size_t degree;     /* the mean number of couplings of a bit in an objective; 0 for all */
    size_t objectives; /* 0 for 2 */
    double scale;      /* of the objectives' terms, which are whole and up to 100; 0 for 1 */
} QuboRecipe;

/* Not yet sealed, so that a test can add to it. */
Qubo *made_qubo(QuboRecipe recipe);

/* Seals the QUBO and takes it over. */
Case made_qubo_case(Qubo *qubo);

#endif
