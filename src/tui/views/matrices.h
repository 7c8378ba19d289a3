/* The Data view's heat maps: correlations, and the QUBO with its facts. */
#ifndef PARETOP_TUI_VIEWS_MATRICES_H
#define PARETOP_TUI_VIEWS_MATRICES_H

#include "problem/qubo/qubo.h"
#include "tui/views/view.h"
#include "tui/widgets/heat_map.h"

/* What takes too long to find for each frame. A plain value, unknown when zeroed. */
typedef struct {
    uint64_t fingerprint; /* of the problem */
    double least[QUBO_PARTS], most[QUBO_PARTS];
    double alphas[2]; /* by MOMC, for each objective alone */
} QuboFacts;

/* The first needs an open market. */
void matrices_draw_correlations(App *app, Canvas canvas, Canvas status);
void matrices_draw_qubo(App *app, Canvas canvas, Canvas status);

#endif
