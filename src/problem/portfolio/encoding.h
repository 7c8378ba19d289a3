/* How a portfolio becomes bits.
 *
 * The bits go asset by asset: a selection bit worth the least lots, then a binary expansion of the
 * lots above that. When the count is a range, slack bits for it follow the last asset. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_ENCODING_H
#define PARETOP_PROBLEM_PORTFOLIO_ENCODING_H

#include "problem/portfolio/constraints.h"
#include "problem/summary.h"

enum { ENCODING_MAX_DIGITS = 16 };

typedef struct {
    Limits limits;
    size_t assets;
    size_t asset_bits;                 /* for each asset, with its selection bit */
    size_t worth[ENCODING_MAX_DIGITS]; /* in lots; [0] is the selection bit */
    size_t slack_bits;
    size_t slack_worth[ENCODING_MAX_DIGITS]; /* in assets held above the least count */
    size_t bits;
} Encoding;

typedef enum { BIT_SELECTION, BIT_LOTS, BIT_SLACK } BitRole;

typedef struct {
    BitRole role;
    size_t asset; /* 0 for a slack bit */
    size_t worth;
} BitMeaning;

Encoding encoding_make(Limits limits, size_t assets);
BitMeaning encoding_meaning(const Encoding *encoding, size_t bit);

/* Writes one of the feasible states that stand for a portfolio, as packed bits. */
void encoding_encode(const Encoding *encoding, const Holding *holdings, void *bits);

/* Returns whether G is 0; only then are the holdings meaningful. */
bool encoding_decode(const Encoding *encoding, const void *bits, Holding *holdings);

/* The term of xi xj in G, for i <= j, and its constant. */
double encoding_constraint_term(const Encoding *encoding, size_t i, size_t j);
double encoding_constraint_constant(const Encoding *encoding);

#endif
