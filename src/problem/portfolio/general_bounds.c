#include "problem/portfolio/general_bounds.h"

#include <math.h>

#include "base/memory.h"
#include "base/text.h"

/* In lots: how far a typed weight may miss the grid and still be on it. */
#define GRID_TOLERANCE 1e-6

double constraints_percent(const Limits *limits, size_t lots)
{
    return 100 * (double)lots / (double)limits->total_lots;
}

Range constraints_lots_within(const Limits *limits, double low, double high)
{
    double total = (double)limits->total_lots;
    return (Range){(size_t)ceil(fmax(low * total - GRID_TOLERANCE, 0)),
                   (size_t)floor(fmin(high, 1) * total + GRID_TOLERANCE)};
}

static bool resolve_lot(double lot, Limits *limits, Error *error)
{
    double lots = 1 / lot;
    if (!(lots >= 1 && lots <= CONSTRAINTS_MAX_LOTS + GRID_TOLERANCE))
        return error_set(error, "a lot must be from %g%% to 100%%", 100.0 / CONSTRAINTS_MAX_LOTS);
    limits->total_lots = (size_t)lround(lots);
    if (fabs(lots / (double)limits->total_lots - 1) > GRID_TOLERANCE * 10)
        return error_set(error, "lots of %g%% cannot add up to 100%%: %g of them make %g%%",
                         100 * lot, floor(lots), 100 * lot * floor(lots));
    return true;
}

static bool resolve_bounds(const Constraints *constraints, Limits *limits, Notes *notes,
                           Error *error)
{
    double least = constraints->min_weight * (double)limits->total_lots;
    double most = constraints->max_weight * (double)limits->total_lots;
    if (least > most)
        return error_set(error, "the minimum weight of %g%% is above the maximum of %g%%",
                         100 * constraints->min_weight, 100 * constraints->max_weight);
    limits->lots =
        constraints_lots_within(limits, constraints->min_weight, constraints->max_weight);
    limits->lots.least = size_max(limits->lots.least, 1);
    if (limits->lots.least > limits->lots.most)
        return error_set(error, "no whole number of lots of %g%% lies between %g%% and %g%%",
                         constraints_percent(limits, 1), 100 * constraints->min_weight,
                         100 * constraints->max_weight);
    if (least > 0 && (double)limits->lots.least - least > GRID_TOLERANCE)
        notes_add(notes, NOTE_WARNING, "the minimum weight is rounded up to %g%%, in lots of %g%%",
                  constraints_percent(limits, limits->lots.least), constraints_percent(limits, 1));
    if (most - (double)limits->lots.most > GRID_TOLERANCE)
        notes_add(notes, NOTE_WARNING,
                  "the maximum weight is rounded down to %g%%, in lots of %g%%",
                  constraints_percent(limits, limits->lots.most), constraints_percent(limits, 1));
    return true;
}

static Range requested_hold(const Constraints *constraints, size_t assets, Notes *notes)
{
    if (constraints->hold.most > 0)
        return constraints->hold;
    if (assets >= CONSTRAINTS_DEFAULT_HOLD)
        return (Range){CONSTRAINTS_DEFAULT_HOLD, CONSTRAINTS_DEFAULT_HOLD};
    notes_add(notes, NOTE_WARNING,
              "with only %zu asset%s, a portfolio may hold any number (1..%zu)", assets,
              text_plural(assets), assets);
    return (Range){1, assets};
}

static bool resolve_hold(Range hold, size_t assets, Limits *limits, Error *error)
{
    Range lots = limits->lots;
    size_t total = limits->total_lots;
    if (hold.least > assets)
        return error_set(error, "cannot hold %zu assets: the market has only %zu", hold.least,
                         assets);
    hold.most = size_min(hold.most, assets);
    if (hold.least * lots.least > total)
        return error_set(error, "%zu assets at %g%% or more need %g%%", hold.least,
                         constraints_percent(limits, lots.least),
                         constraints_percent(limits, hold.least * lots.least));
    if (hold.most * lots.most < total)
        return error_set(error, "%zu asset%s at %g%% or less can make up only %g%%", hold.most,
                         text_plural(hold.most), constraints_percent(limits, lots.most),
                         constraints_percent(limits, hold.most * lots.most));
    size_t fewest = (total + lots.most - 1) / lots.most;
    size_t most = total / lots.least;
    if (fewest > most)
        return error_set(error,
                         "%zu at %g%% or less can make up only %g%%, and %zu at %g%% or more need "
                         "%g%%: no number of assets fits",
                         most, constraints_percent(limits, lots.most),
                         constraints_percent(limits, most * lots.most), fewest,
                         constraints_percent(limits, lots.least),
                         constraints_percent(limits, fewest * lots.least));
    limits->hold = (Range){size_max(hold.least, fewest), size_min(hold.most, most)};
    limits->lots.most = size_min(lots.most, total - (limits->hold.least - 1) * lots.least);
    return true;
}

bool constraints_resolve_lots(const Constraints *constraints, Limits *limits, Notes *notes,
                              Error *error)
{
    *limits = (Limits){0};
    return resolve_lot(constraints->lot, limits, error) &&
           resolve_bounds(constraints, limits, notes, error);
}

bool constraints_resolve_hold(const Constraints *constraints, size_t assets, Limits *limits,
                              Notes *notes, Error *error)
{
    if (assets == 0)
        return error_set(error, "no assets are left to hold");
    return resolve_hold(requested_hold(constraints, assets, notes), assets, limits, error);
}
