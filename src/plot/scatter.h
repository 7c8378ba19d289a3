/* The assets of a market as a risk and return scatter. */
#ifndef PARETOP_PLOT_SCATTER_H
#define PARETOP_PLOT_SCATTER_H

#include "model/market.h"
#include "plot/chart.h"
#include "plot/projection.h"

#define SCATTER_NONE SIZE_MAX

typedef struct {
    const Market *market;
    Units units;
    const bool *excluded; /* a flag for each asset, or NULL */
    size_t selected;      /* or SCATTER_NONE */
} Scatter;

Spot scatter_spot(const Scatter *scatter, size_t asset);

/* Names as many assets as there is room for, the outermost first. */
Chart scatter_draw(const Scatter *scatter, Canvas canvas);

/* In ASCII, to fit a terminal of 80 columns. */
bool scatter_print(FILE *stream, const Market *market, Error *error);

#endif
