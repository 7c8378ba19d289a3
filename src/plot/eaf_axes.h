/* How a comparison's objective space lies on the axes of its figure. A plain value that borrows
 * the comparison. */
#ifndef PARETOP_PLOT_EAF_AXES_H
#define PARETOP_PLOT_EAF_AXES_H

#include "plot/objective_axes.h"
#include "results/comparison.h"

typedef struct {
    const Comparison *comparison;
    Projection absolute;
    Axes axes;
    bool relative; /* x is the excess over the best that any run reaches at that y */
    bool as_share; /* of that best; otherwise in the objective's own units */
} EafProjection;

EafProjection eaf_projection_make(const Comparison *comparison, Units units, bool relative);

Position eaf_projection_apply(const EafProjection *projection, Point point);
Point eaf_projection_invert(const EafProjection *projection, Position position);

/* With the relative projection, `least_f1` must hold all over the region. */
Viewport eaf_projection_region(const EafProjection *projection, const Region *region);

/* Holds every run; with the relative projection, all but the highest spikes of the worst surface.
 */
Viewport eaf_projection_fit(const EafProjection *projection);

/* A close view of a side's greatest lead, with `centre` inside that lead. False if it has none. */
bool eaf_projection_focus(const EafProjection *projection, Side side, Viewport *viewport,
                          Position *centre);

/* Gives the corners of a line along a surface, as it looks across `rows` rows of a viewport. Its
 * cost depends on the rows and hardly on the points. The last corner may be at infinity. */
void eaf_projection_trace(const EafProjection *projection, Front surface, Viewport viewport,
                          int rows, void (*corner)(void *context, Position position),
                          void *context);

#endif
