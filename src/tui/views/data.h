/* The Data view: the open instance, on a few pages. */
#ifndef PARETOP_TUI_VIEWS_DATA_H
#define PARETOP_TUI_VIEWS_DATA_H

#include "tui/views/assets.h"
#include "tui/views/matrices.h"

/* A QUBO read from a file has only the last two. */
typedef enum { PAGE_ASSETS, PAGE_CORRELATIONS, PAGE_QUBO, PAGE_FILE, PAGE_COUNT } DataPage;

typedef struct {
    DataPage page;
    AssetTable assets;
    HeatMap correlations;
    HeatMap terms;
    QuboFacts facts;
    int scroll;              /* of the account of the file */
    Canvas tabs[PAGE_COUNT]; /* as last drawn */
} DataView;

extern const View DATA_VIEW;

/* Makes it ready for a new instance. */
void data_clear(DataView *view);

#endif
