/* Small seeded problems, and slow, obvious answers to hold the real code against. */
#ifndef PARETOP_TESTS_CASE_H
#define PARETOP_TESTS_CASE_H

#include "problem/problem.h"
#include "results/run.h"
#include "results/settings.h"

/* An instance with a problem on it. */
typedef struct {
    Instance *instance;
    Problem *problem;
} Case;

/* Covariances of both signs, from a few random factors, and means of both signs. */
Case case_market(size_t assets, uint64_t seed, Constraints constraints);

/* Whole terms from -100 to 100. If `ones` is not 0, G asks for that many set bits. */
Case case_qubo(size_t bits, uint64_t seed, bool maximised, size_t ones);
Case case_qubo_of(size_t objectives, size_t bits, uint64_t seed, bool maximised, size_t ones);

/* A file with the default constraints. */
Case case_file(const char *path);

void case_free(Case *made);

/* Sums a matrix's terms over the set bits, with its constant. */
double case_value(const Problem *problem, QuboPart part, const void *bits);

/* Variance and minus return by the textbook's double loop. */
Point case_objectives(const Problem *problem, const Holding *holdings);

/* The front of every feasible solution, in any number of objectives, for the caller to free.
 * It is sifted without the archive under test. A portfolio's are only the first two. */
Point *case_true_front(const Problem *problem, size_t *count);

/* Settings with a budget of steps and one thread. */
Settings case_settings(const Problem *problem, Method method, uint64_t steps);

/* A whole run, which must succeed. */
Run *case_run(const Problem *problem, const Settings *settings, uint64_t seed);

#endif
