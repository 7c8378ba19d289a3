/* A feasible portfolio and the exchange moves that lead from it. It belongs to one thread.
 *
 * Every move takes lots from a held asset and gives them to another asset:
 *   - all its lots to an asset not held, which replaces it;
 *   - 1, 2, 4, ... lots to another held asset;
 *   - if the count is a range, the least weight to a new asset, or all its lots to a held one. */
#ifndef PARETOP_ANNEAL_BASKET_H
#define PARETOP_ANNEAL_BASKET_H

#include "anneal/spreads.h"
#include "anneal/trial.h"

typedef struct {
    size_t giver;         /* a slot of the basket */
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

    size_t slot_columns; /* the most assets held, padded */
    float *slot_spreads; /* between slots */
    float *slot_fields;
    float *slot_room;
    float *asset_room; /* 0 for a held asset */
    TransferRow *rows; /* those that give to new assets, then those that give to held ones */
    uint16_t *givers;  /* the slot of each row */
    size_t outward_rows;
} Basket;

size_t basket_max_candidates(const Spreads *spreads);

/* Check the arena afterwards. */
void basket_init(Basket *basket, const Spreads *spreads, const Kernel *kernel, Arena *arena);

void basket_load(Basket *basket, const Holding *holdings);
void basket_read(const Basket *basket, Holding *holdings);

/* Adds to `fields` the gradient of `risk` times the variance, up to a constant. */
void basket_add_risk_fields(const Basket *basket, float risk, float *fields);

/* Prices every move for an objective with that gradient and that weight on the spreads. */
Candidates basket_price(Basket *basket, const float *fields, float risk, float *deltas);

/* The same for the moves between held assets alone. */
Candidates basket_price_inward(Basket *basket, const float *fields, float risk, float *deltas);

/* Updates that gradient for a move that is about to be applied. */
void basket_shift_fields(const Basket *basket, Transfer transfer, float risk, float *fields);

/* The move that a candidate of the last pricing stands for. */
Transfer basket_transfer(const Basket *basket, size_t candidate);

/* In double precision, from the market itself. */
Point basket_change(const Basket *basket, Transfer transfer);

uint64_t basket_hash_of(const Basket *basket, const Holding *holdings);
uint64_t basket_hash_after(const Basket *basket, Transfer transfer);

/* The portfolio that a move would give. The basket must not have moved since it was loaded. */
void basket_read_after(const Basket *basket, Transfer transfer, Holding *holdings);

void basket_apply(Basket *basket, Transfer transfer);

#endif
