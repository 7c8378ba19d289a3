/* The fingerprint of a market under its limits. Saved runs hold it, so the recipe must never
 * change. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_PORTFOLIO_FINGERPRINT_H
#define PARETOP_PROBLEM_PORTFOLIO_PORTFOLIO_FINGERPRINT_H

#include "problem/portfolio/feasibility.h"
#include "problem/portfolio/further_objectives.h"

uint64_t portfolio_fingerprint(const Market *market, const Limits *limits);

/* Adds an objective beyond risk and return. */
uint64_t portfolio_fingerprint_further(uint64_t fingerprint, const FurtherTerms *terms,
                                       size_t assets);

#endif
