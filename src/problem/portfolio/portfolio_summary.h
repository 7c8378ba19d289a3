/* What a market says about its problem's summary: its assets, dates, attributes and marks. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_PORTFOLIO_SUMMARY_H
#define PARETOP_PROBLEM_PORTFOLIO_PORTFOLIO_SUMMARY_H

#include "problem/summary.h"

/* `whole` is the market as it was read, with its attributes or NULL, and `market` is the same
 * without the `excluded` assets, a flag for each or NULL. The caller clears the summary. */
bool portfolio_summary_describe(ProblemSummary *summary, const Market *whole,
                                const Attributes *attributes, const Market *market,
                                const bool *excluded, Error *error);

#endif
