/* A portfolio as whole shares for a budget, and the trades that lead there from today's holdings.
 */
#ifndef PARETOP_RESULTS_ORDER_LIST_H
#define PARETOP_RESULTS_ORDER_LIST_H

#include "base/notes.h"
#include "problem/summary.h"

/* Borrows its asset from the summary. */
typedef struct {
    const Asset *asset;
    double weight; /* that the portfolio asks for */
    double shares;
    double value;
    double trade; /* the money to spend; below 0 for a sale */
} OrderLine;

/* The caller frees `lines`. */
typedef struct {
    OrderLine *lines; /* the portfolio's assets, and then those that are sold altogether */
    size_t count;
    double cash; /* left over; never below 0 */
} OrderList;

/* Rounds each holding down to whole shares. Then, while the cash allows, it buys one more of those
 * that this brings nearer to their weight, the greatest gain first. Today's holdings are taken to
 * be worth the budget. Fails if a held asset has no price, unless the budget is 0. */
bool order_list_make(OrderList *list, const ProblemSummary *summary, const Holding *holdings,
                     double budget, Error *error);

/* Adds a warning if the budget buys no share of some holding. */
void order_list_warn(const ProblemSummary *summary, const Holding *holdings, double budget,
                     Notes *notes);

#endif
