/* Made-up runs for the tests of saving and comparing. The caller frees what these return. */
#ifndef PARETOP_TESTS_MADE_RUNS_H
#define PARETOP_TESTS_MADE_RUNS_H

#include <stdio.h>

#include "base/random.h"
#include "results/comparison.h"

/* The front of up to `most` points with whole coordinates below `side`, so that ties abound. */
Front made_front(Random *random, size_t most, size_t side);

/* From the text of a `sets` file. */
Archive *made_set(const char *text);

/* Runs of bare points, each a random front of small whole numbers below `side`, and none empty. */
Archive *made_random_set(Random *random, size_t runs, size_t side);

/* Real runs of the program on its demo market. */
Archive *made_demo_runs(const char *flags);

/* Two runs on three assets with awkward names. The second is partial. */
Archive *made_portfolios(void);

/* One run on five bits, with f1 maximised. */
Archive *made_bits(void);

/* Frees the sets, on which a comparison must not depend. */
Comparison *made_comparison(Archive *a, Archive *b, const Point *reference);

/* For one period of the data, as made_text takes it. */
bool made_csv_write(FILE *stream, const Archive *archive, Error *error);

char *made_text(const Archive *archive, bool (*write)(FILE *, const Archive *, Error *));

/* Frees the set. */
void made_expect_text(Archive *archive, bool (*write)(FILE *, const Archive *, Error *),
                      const char *expected);

/* Writes `market.txt`, a small OR-Library instance, in the scratch folder. */
void made_market(void);

/* Runs a command, which must end with this status and print `part` on either stream. */
void made_expect(const char *command, int status, const char *part);

#endif
