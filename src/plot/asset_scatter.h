/* The assets of a market as a risk and return scatter. */
#ifndef PARETOP_PLOT_ASSET_SCATTER_H
#define PARETOP_PLOT_ASSET_SCATTER_H

#include "market/market.h"
#include "plot/chart.h"
#include "plot/objective_axes.h"

#define ASSET_SCATTER_NONE SIZE_MAX

typedef struct {
    const Market *market;
    Units units;
    const bool *excluded; /* a flag for each asset, or NULL */
    size_t selected;      /* or ASSET_SCATTER_NONE */
} AssetScatter;

Position asset_scatter_position(const AssetScatter *scatter, size_t asset);

/* Names as many assets as there is room for, the outermost first. */
Chart asset_scatter_draw(const AssetScatter *scatter, Canvas canvas);

/* In ASCII, to fit a terminal of 80 columns. */
bool asset_scatter_print(FILE *stream, const Market *market, Error *error);

#endif
