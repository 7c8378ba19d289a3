/* Made-up runs for the tests of saving and comparing. The caller frees what these return. */
#ifndef PARETOP_TESTS_MADE_RUNS_H
#define PARETOP_TESTS_MADE_RUNS_H

#include <stdio.h>

#include "base/random.h"
#include "search/comparison.h"

/* The front of up to `most` points with whole coordinates below `side`, so that ties abound. */
Front made_front(Random *random, size_t most, size_t side);

/* From the text of a `sets` file. */
RunSet *made_set(const char *text);

/* Runs of bare points, each a random front of small whole numbers below `side`, and none empty. */
RunSet *made_random_set(Random *random, size_t runs, size_t side);

/* Real runs of the program on its demo market. */
RunSet *made_demo_runs(const char *flags);

/* Two runs on three assets with awkward names. The second is partial. */
RunSet *made_portfolios(void);

/* One run on five bits, with f1 maximised. */
RunSet *made_bits(void);

/* Frees the sets, on which a comparison must not depend. */
Comparison *made_comparison(RunSet *a, RunSet *b, const Point *reference);

char *made_text(const RunSet *set, bool (*write)(FILE *, const RunSet *, Error *));

/* Frees the set. */
void made_expect_text(RunSet *set, bool (*write)(FILE *, const RunSet *, Error *),
                      const char *expected);

/* Writes `market.txt`, a small OR-Library instance, in the scratch folder. */
void made_market(void);

/* Runs a command, which must end with this status and print `part` on either stream. */
void made_expect(const char *command, int status, const char *part);

#endif
