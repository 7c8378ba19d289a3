/* What each view remembers between frames. All of it starts zeroed, and belongs to the App. */
#ifndef PARETOP_TUI_STATE_VIEW_STATE_H
#define PARETOP_TUI_STATE_VIEW_STATE_H

#include "plot/eaf_figure.h"
#include "problem/qubo/qubo.h"
#include "tui/widgets/heat_map.h"
#include "tui/widgets/list.h"
#include "tui/widgets/zoom.h"

typedef enum { SORT_FILE, SORT_NAME, SORT_MEAN, SORT_RISK, SORT_SHARPE, SORT_COUNT } AssetSort;

typedef struct AssetRow AssetRow;

/* Owns its arrays, which are for one market. */
typedef struct {
    AssetSort sort;
    bool inverted;
    char search[64];
    char bounded[256]; /* the asset whose bounds are being typed */
    AssetRow *rows;    /* the assets that match the search, in order */
    size_t count;
    bool *excluded; /* for each asset of the market */
    List list;
    Chart chart; /* as last drawn */
} AssetTable;

/* What takes too long to find for each frame. */
typedef struct {
    uint64_t fingerprint; /* of the problem */
    double least[QUBO_MAX_PARTS], most[QUBO_MAX_PARTS];
    double alphas[2]; /* by MOMC, for each objective alone */
} QuboFacts;

/* The cells of one matrix of a QUBO file, which take a pass over its terms. Owns them. */
typedef struct {
    HeatWindow window;
    double *cells;
} QuboCells;

/* A QUBO read from a file has only the last two. */
typedef enum { PAGE_ASSETS, PAGE_CORRELATIONS, PAGE_QUBO, PAGE_FILE, PAGE_COUNT } DataPage;

typedef struct {
    DataPage page;
    AssetTable assets;
    HeatMap correlations;
    size_t *clustered; /* the assets in its order; owned, and NULL until it is drawn */
    HeatMap terms;
    QuboFacts facts;
    QuboCells cells[QUBO_MAX_PARTS];
    int scroll;              /* of the File page */
    Canvas tabs[PAGE_COUNT]; /* as last drawn */
} DataView;

typedef enum { ANCHOR_KNEE, ANCHOR_FIRST, ANCHOR_LAST, ANCHOR_SHARPE, ANCHOR_POINT } Anchor;

/* A place on the front that is on show. It keeps its meaning while that front grows. */
typedef struct {
    Anchor anchor;
    Point point; /* for ANCHOR_POINT */
} Cursor;

/* Zeroed, it shows the lambda numbers and the marks. Owns the frontier. */
typedef struct {
    bool hide_lambdas;
    bool assets;
    bool unlimited;
    bool hide_marks;
    bool hypervolume;
    bool has_tangent; /* the tour draws a line of equal sum */
    Point tangent[2];
    bool hide_frontier;
    const char *unread_frontier; /* the path of --frontier, until it is known what it is of */
    Point *frontier;
    size_t frontier_count;
    char frontier_name[64];
} Overlays;

typedef enum { PLOT_FRONT, PLOT_MATRIX, PLOT_PARALLEL, PLOT_TEST, PLOT_COUNT } FrontPlot;
typedef enum { COMPOSITION_IF_ROOM, COMPOSITION_SHOWN, COMPOSITION_HIDDEN } CompositionChoice;

typedef struct {
    Cursor cursor;
    Zoom zoom;
    CompositionChoice composition;
    FrontPlot plot;
    ObjectivePair axes; /* of three or more objectives */
    size_t colour;      /* likewise */
    size_t ranged;      /* the objective whose range is being typed */
    int scroll;         /* of the holdings or bits */

    /* As last drawn. */
    uint64_t fingerprint;
    Chart chart;   /* of no width unless the front itself is plotted */
    Chart walking; /* whose cells are the steps of the cursor */
    Canvas composition_area;
} FrontView;

typedef struct {
    List list;
    bool looking_back; /* otherwise the latest lambda is selected */
    size_t serial;     /* of the archive last drawn */
} AnnealView;

typedef struct {
    List list;
    size_t serial; /* of the archive that a dialogue is about */
} RunsView;

typedef struct {
    bool relative;
    bool one_panel;
    bool figures_only;
    Zoom zoom;
    bool placed; /* otherwise the cursor is at the largest difference */
    Position cursor;
    Panels panels; /* as last drawn */
} CompareView;

/* The searches of the tour. */
typedef enum {
    TOUR_NO_SEARCH,
    TOUR_FILLED,
    TOUR_UNIFORM,
    TOUR_ITERATIVE,
    TOUR_TOP,
    TOUR_FLIP,
    TOUR_MANY_ITERATIVE,
    TOUR_MANY_RANDOM,
    TOUR_THREE, /* of the example with three objectives, not of the demo */
    TOUR_SEARCH_COUNT,
} TourSearch;

typedef struct {
    bool active;
    bool ready; /* the demo has loaded */
    size_t page;
    size_t serials[TOUR_SEARCH_COUNT]; /* of the archive that each made, or 0 */
} Tour;

#endif
