/* A problem as the search sees it: bits, objectives and a constraint.
 * It is only read once made, by any thread. Its instance must outlive it. */
#ifndef PARETOP_PROBLEM_PROBLEM_H
#define PARETOP_PROBLEM_PROBLEM_H

#include "base/random.h"
#include "problem/instance.h"
#include "problem/portfolio/encoding.h"
#include "problem/portfolio/further_objectives.h"
#include "problem/summary.h"

typedef struct Problem Problem;

/* The sums over the terms that involve one bit, from which MOMC follows. */
typedef struct {
    double linear;
    double positive; /* of its couplings that are above 0 */
    double negative;
} BitTerms;

/* What differs between kinds of problem. Callers use the functions below. */
typedef struct {
    bool (*evaluate)(const Problem *problem, const void *solutions, size_t count, Point *points);
    bool (*decode)(const Problem *problem, const void *bits, void *solution);
    void (*encode)(const Problem *problem, const void *solution, void *bits);
    double (*term)(const Problem *problem, QuboPart part, size_t i, size_t j);
    double (*constant)(const Problem *problem, QuboPart part);
    BitTerms (*bit_terms)(const Problem *problem, Weighting weighting, size_t bit);
    void (*term_range)(const Problem *problem, QuboPart part, double *least, double *most);
    void (*release)(Problem *problem);
} ProblemOperations;

struct Problem {
    const ProblemOperations *kind;
    ProblemSummary summary;
    double least_violation;                /* MOMC's gamma; 0 if there is no constraint */
    const Qubo *qubo;                      /* for PROBLEM_QUBO */
    const Market *market;                  /* for PROBLEM_PORTFOLIO: without the excluded assets */
    Encoding encoding;                     /* likewise */
    FurtherTerms further[MOST_OBJECTIVES]; /* likewise: by objective, from the third on */
};

/* `excluded` lists asset names as for market_mark, and may be empty. A QUBO ignores both it and
 * the constraints. Takes time in proportion to the instance's size, and no more. */
Problem *problem_create(const Instance *instance, const Constraints *constraints,
                        const char *excluded, Notes *notes, Error *error);
void problem_free(Problem *problem);

/* The objectives of `count` feasible solutions that lie end to end. They depend on the solution
 * alone, to the last bit. False if memory runs out. */
bool problem_evaluate(const Problem *problem, const void *solutions, size_t count, Point *points);

/* Between solutions and packed bits. Decoding returns whether the bits are feasible. */
bool problem_decode(const Problem *problem, const void *bits, void *solution);
void problem_encode(const Problem *problem, const void *solution, void *bits);

/* The term of xi xj, for i <= j, and the constant, with every objective minimised. */
double problem_term(const Problem *problem, QuboPart part, size_t i, size_t j);
double problem_constant(const Problem *problem, QuboPart part);

/* The least and the greatest term of a matrix. */
void problem_term_range(const Problem *problem, QuboPart part, double *least, double *most);

/* Fails unless the matrices say all that the problem does. `use` starts the message. */
bool problem_check_qubo(const Problem *problem, const char *use, Error *error);

/* MOMC: the largest change that a flip can make to the weighted objectives, over gamma.
 * 0 if there is no constraint. */
double problem_momc(const Problem *problem, Weighting weighting);

/* What one lot of an asset, or one set bit, adds to a solution's hash. */
static inline uint64_t problem_hash_key(size_t index)
{
    return random_mix(0x9e3779b97f4a7c15U * (index + 1));
}

#endif
