/* The exact long-only frontier with no limit on the number of holdings, by Markowitz's critical
 * line algorithm. No portfolio under a cardinality limit can cross it. Once made it is only read,
 * by any thread. */
#ifndef PARETOP_MARKET_CRITICAL_LINE_H
#define PARETOP_MARKET_CRITICAL_LINE_H

#include "base/progress.h"
#include "front/point.h"
#include "market/market.h"

/* Where an asset enters, leaves or reaches its bound. Between corners the variance is a parabola.
 */
typedef struct {
    double mean;
    double variance;
    double slope; /* of the variance against the mean */
} Corner;

typedef struct {
    Corner *corners; /* from the most return down to the least variance; at least one */
    size_t count, capacity;
} CriticalLine;

/* `max_weight` bounds every weight; 1 is no bound. The covariances may be singular. The time goes
 * as the assets times the square of those held. The monitor may be NULL. */
CriticalLine *critical_line_create(const Market *market, double max_weight,
                                   const ProgressMonitor *monitor, Error *error);
void critical_line_free(CriticalLine *line);

/* The least variance with at least this return; infinity if no portfolio has it. */
double critical_line_variance(const CriticalLine *line, double mean);

/* Writes a front of at most `most` points, evenly spaced in return, and returns its size. */
size_t critical_line_sample(const CriticalLine *line, Point *points, size_t most);

#endif
