/* How a portfolio becomes bits.
 *
 * The bits go asset by asset: a selection bit worth the least lots, then a binary expansion of the
 * lots above that. When the count is a range, slack bits for it follow the last asset, and then
 * those of the limits on assets and groups. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_ENCODING_H
#define PARETOP_PROBLEM_PORTFOLIO_ENCODING_H

#include "base/arena.h"
#include "problem/portfolio/general_bounds.h"
#include "problem/summary.h"

enum { ENCODING_MAX_DIGITS = 16 };

#define ENCODING_NO_EQUATION UINT32_MAX

/* A limit on an asset or a group, as a square in G: its lots, less `per_selection` for a selected
 * asset, less its slack, equal `target`. */
typedef struct {
    const Grouping *grouping; /* NULL for an asset */
    size_t index;             /* the asset, or the group's total */
    size_t per_selection;
    size_t target;
    size_t first_bit, slack_bits;
    size_t slack_worth[ENCODING_MAX_DIGITS]; /* in lots */
} LimitEquation;

typedef struct {
    Limits limits;
    size_t assets;
    size_t asset_bits;                 /* for each asset, with its selection bit */
    size_t worth[ENCODING_MAX_DIGITS]; /* in lots; [0] is the selection bit */
    size_t slack_bits;
    size_t slack_worth[ENCODING_MAX_DIGITS]; /* in assets held above the least count */
    LimitEquation *equations;
    size_t equation_count;
    size_t equations_per_asset;
    uint32_t *equations_of_asset; /* its own, then one for each grouping; or ENCODING_NO_EQUATION */
    size_t limit_bits;            /* the slack bits of all the equations */
    size_t bits;
} Encoding;

typedef enum { BIT_SELECTION, BIT_LOTS, BIT_SLACK } BitRole;

typedef struct {
    BitRole role;
    size_t asset; /* 0 for a slack bit */
    size_t worth;
    const LimitEquation *equation; /* that a slack bit belongs to; NULL for the count */
} BitMeaning;

/* Scores and turnover have no place in G. Check the arena afterwards. */
Encoding encoding_make(Limits limits, Arena *arena);

BitMeaning encoding_meaning(const Encoding *encoding, size_t bit);

/* Writes one of the feasible states that stand for a portfolio, as packed bits. */
void encoding_encode(const Encoding *encoding, const Holding *holdings, void *bits);

/* Returns whether G is 0 and the other limits hold; only then are the holdings meaningful. */
bool encoding_decode(const Encoding *encoding, const void *bits, Holding *holdings);

/* The term of xi xj in G, for i <= j, and its constant. */
double encoding_constraint_term(const Encoding *encoding, size_t i, size_t j);
double encoding_constraint_constant(const Encoding *encoding);

static inline const uint32_t *encoding_equations_of(const Encoding *encoding, size_t asset)
{
    return encoding->equations_of_asset + asset * encoding->equations_per_asset;
}

/* What setting a bit adds to the left side of an equation that it is in. */
static inline long encoding_coefficient(const LimitEquation *equation, BitRole role, size_t worth)
{
    return role == BIT_SLACK
               ? -(long)worth
               : (long)worth - (role == BIT_SELECTION ? (long)equation->per_selection : 0);
}

#endif
