/* Which period a figure belongs to, where series are dated differently. A weekly bar dated Sunday
 * may open its week or close it. The usual convention holds unless the returns show otherwise. */
#ifndef PARETOP_MARKET_PERIOD_RULE_H
#define PARETOP_MARKET_PERIOD_RULE_H

#include "market/resample.h"

enum { PERIOD_RULE_SAMPLE = 32 };

/* Series that are dated alike, by a sample of them. */
typedef struct {
    const Series *sample[PERIOD_RULE_SAMPLE];
    AssetTally members;
    bool finer;      /* they have several figures in a period */
    Timestamp phase; /* otherwise, how far into it their date usually is */
} DatingGroup;

/* The rule for a group that has one figure in each period, taken by itself. */
PeriodRule period_rule_own(Period period, Timestamp phase);

/* The rule that lines `group` up with `reference`, whose dates the grid has. `by_returns` says
 * whether they overruled the convention. False if memory runs out. */
bool period_rule_find(const PeriodDates *grid, const DatingGroup *reference,
                      const DatingGroup *group, bool prices, PeriodRule *rule, bool *by_returns);

#endif
