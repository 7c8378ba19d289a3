/* A portfolio and the exchange moves that lead from it. It belongs to one thread.
 *
 * Every move takes lots from a held asset and gives them to another asset:
 *   - all its lots to an asset not held, which replaces it;
 *   - 1, 2, 4, ... lots to another held asset;
 *   - if the count is a range, the least weight to a new asset, or all its lots to a held one. */
#ifndef PARETOP_SOLVER_PORTFOLIO_PORTFOLIO_STATE_H
#define PARETOP_SOLVER_PORTFOLIO_PORTFOLIO_STATE_H

#include "base/random.h"
#include "solver/kernel.h"
#include "solver/portfolio/spread_variances.h"
#include "solver/portfolio/transfer_limits.h"

typedef struct {
    size_t giver;         /* a slot of the portfolio */
    size_t receiver;      /* an asset */
    size_t receiver_slot; /* the number of assets held, if it is not held */
    size_t lots;
} Transfer;

typedef struct {
    const Spreads *spreads;
    const Kernel *kernel;
    Limits limits;
    Holding *slots; /* in no order */
    size_t held;
    uint64_t hash;
    TransferLimits bars;
    TransferSum further[MOST_OBJECTIVES]; /* by objective, from the third on */
    Weighting further_weights; /* of those in a pricing, for its owner to set; 0 at first */

    size_t slot_columns; /* the most assets held, padded */
    float *slot_spreads; /* between slots */
    float *slot_fields;
    float *slot_room;
    float *asset_room; /* 0 for a held asset */
    TransferRow *rows; /* those that give to new assets, then those that give to held ones */
    uint16_t *givers;  /* the slot of each row */
    size_t outward_rows, inward_rows;
} PortfolioState;

size_t state_max_candidates(const Spreads *spreads);

/* Check the arena afterwards. */
void state_init(PortfolioState *state, const Spreads *spreads, const Kernel *kernel, Arena *arena);

void state_load(PortfolioState *state, const Holding *holdings);
void state_read(const PortfolioState *state, Holding *holdings);

/* Adds to `fields` the gradient of `risk` times the variance, up to a constant. */
void state_add_risk_fields(const PortfolioState *state, float risk, float *fields);

typedef enum {
    TRANSFERS_ALL,
    TRANSFERS_BETWEEN_HELD,
    TRANSFERS_UNLIMITED, /* all, even those that break a limit on a group, a score or turnover */
} TransferScope;

/* Prices the moves for an objective with that gradient and that weight on the spreads. */
Candidates state_price(PortfolioState *state, TransferScope scope, const float *fields, float risk,
                       float *deltas);

/* Adds `weight` times one further objective's change to each move of the last pricing. */
void state_price_further(const PortfolioState *state, size_t objective, double weight,
                         float *deltas);

/* Updates that gradient for a move that is about to be applied. */
void state_shift_fields(const PortfolioState *state, Transfer transfer, float risk, float *fields);

/* The move that a candidate of the last pricing stands for. */
Transfer state_transfer(const PortfolioState *state, size_t candidate);

/* Whether the limits hold exactly after a move that a pricing allowed. */
bool state_admits(const PortfolioState *state, Transfer transfer);

/* In double precision, from the market itself. */
Point state_change(const PortfolioState *state, Transfer transfer);

uint64_t state_hash_of(const PortfolioState *state, const Holding *holdings);
uint64_t state_hash_after(const PortfolioState *state, Transfer transfer);

/* The portfolio that a move would give. The portfolio must not have moved since it was loaded. */
void state_read_after(const PortfolioState *state, Transfer transfer, Holding *holdings);

void state_apply(PortfolioState *state, Transfer transfer);

#endif
