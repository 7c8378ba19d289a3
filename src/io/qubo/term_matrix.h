/* One matrix as its file gives it, before it becomes an objective or the constraint of a Qubo.
 * The readers of single matrices all make this. */
#ifndef PARETOP_IO_QUBO_TERM_MATRIX_H
#define PARETOP_IO_QUBO_TERM_MATRIX_H

#include "problem/qubo/qubo.h"

typedef struct {
    uint32_t i, j;
    double value;
} Term;

typedef enum {
    TERMS_OF_BITS,      /* value xi xj */
    TERMS_OF_SPINS,     /* value si sj, or value si if i is j, where a spin is -1 or 1 */
    TERMS_OF_SYMMETRIC, /* an entry of a symmetric matrix, which stands for its mirror image too */
    TERMS_OF_CUT,       /* value, if xi and xj differ */
} TermMeaning;

/* Empty when zeroed. It owns `terms`. */
typedef struct {
    const char *path; /* borrowed, as is `form` */
    const char *form; /* "a list of terms" */
    TermMeaning meaning;
    bool maximised;
    size_t bits;
    bool declared;   /* the file states `bits`; otherwise it is just the last one named */
    uint64_t labels; /* a hash of the names of the bits, or 0 if they are only numbered */
    bool has_constant;
    double constant;
    Term *terms;
    size_t count;
    size_t capacity;
} TermMatrix;

/* The bits must be below QUBO_MAX_BITS. */
bool term_matrix_add(TermMatrix *matrix, size_t i, size_t j, double value, Error *error);

/* Sets a size that the file states, if it is allowed. `what` is "bits" or "nodes". */
bool term_matrix_declare(TermMatrix *matrix, size_t bits, const char *what, Error *error);

/* Adds the terms and the constant to a part, as terms of bits. */
bool term_matrix_copy_to(const TermMatrix *matrix, Qubo *qubo, QuboPart part, Error *error);

/* Frees the terms, and keeps the rest. */
void term_matrix_clear(TermMatrix *matrix);

#endif
