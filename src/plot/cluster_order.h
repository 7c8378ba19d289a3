/* An order of assets in which those that move together stand together, for a heat map. */
#ifndef PARETOP_PLOT_CLUSTER_ORDER_H
#define PARETOP_PLOT_CLUSTER_ORDER_H

#include "market/market.h"

/* Clustering takes memory for the square of this. A larger market keeps the order of its file. */
enum { CLUSTER_ORDER_MOST_ASSETS = 2000 };

/* The leaves of the average-linkage tree of the correlations, for the caller to free. NULL if
 * memory runs out. */
size_t *cluster_order(const Market *market);

double cluster_correlation(const Market *market, size_t a, size_t b);

#endif
