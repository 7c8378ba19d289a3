/* What the heading of a column says about it, in the languages and styles of common exports. */
#ifndef PARETOP_IO_TABLE_SPELLING_HEADING_ROLE_H
#define PARETOP_IO_TABLE_SPELLING_HEADING_ROLE_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    ROLE_NONE, /* nothing known: an asset's name, perhaps */

    /* The figure to use, from the least wanted to the most. */
    ROLE_VALUE,
    ROLE_RETURN,
    ROLE_PRICE,
    ROLE_CLOSE,
    ROLE_ADJUSTED,
    ROLE_CHOSEN, /* by --column */

    ROLE_OTHER_FIELD, /* open, high, low, dividends and the like */
    ROLE_VOLUME,

    ROLE_DATE,
    ROLE_PERIOD,
    ROLE_YEAR,
    ROLE_MONTH,
    ROLE_DAY,
    ROLE_ROW_NUMBER,
    ROLE_NAME,
    ROLE_TICKER,

    ROLE_MEAN,
    ROLE_DEVIATION,
    ROLE_VARIANCE,
    ROLE_SUMMARY, /* any other statistic that a footer may hold */
} Role;

/* `chosen` is the heading that the user named, or NULL. */
Role heading_role(const char *heading, const char *chosen);

static inline bool heading_is_figure(Role role)
{
    return role >= ROLE_VALUE && role <= ROLE_CHOSEN;
}

static inline bool heading_is_beside_figure(Role role)
{
    return role == ROLE_OTHER_FIELD || role == ROLE_VOLUME;
}

/* Whether it is one of the columns that a quote has for each asset. */
static inline bool heading_is_field(Role role)
{
    return role >= ROLE_VALUE && role <= ROLE_VOLUME;
}

/* Whether it could be a ticker instead, as LOW, OPEN and NAV are. */
bool heading_may_be_ticker(const char *heading);

/* A heading such as "AAPL.Close", "Close_AAPL" or "('Close', 'AAPL')". */
typedef struct {
    Role role;
    const char *ticker; /* within the heading */
    size_t length;
} SplitHeading;

/* If it has no field in it, the role is ROLE_NONE and the ticker is all of it. */
SplitHeading heading_split(const char *heading, const char *chosen);

#endif
