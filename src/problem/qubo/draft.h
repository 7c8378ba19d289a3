/* The terms of one matrix while they are being added: a list, until a dense triangle would be
 * smaller. The terms of one pair are summed in the order of their coming, either way. */
#ifndef PARETOP_PROBLEM_QUBO_DRAFT_H
#define PARETOP_PROBLEM_QUBO_DRAFT_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

typedef struct QuboDraft QuboDraft;

/* The terms of a bit with itself and with later bits, by rising column. Some may be 0. */
typedef struct {
    const double *values;
    const uint32_t *columns;
    size_t count;
} DraftRow;

QuboDraft *draft_create(size_t bits);
void draft_free(QuboDraft *draft);

void draft_add(QuboDraft *draft, size_t i, size_t j, double value);

/* Ends the adding. Fails if a term could not be kept. */
bool draft_finish(QuboDraft *draft, Error *error);

DraftRow draft_row(const QuboDraft *draft, size_t bit);

#endif
