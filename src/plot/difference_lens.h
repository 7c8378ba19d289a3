/* How a comparison's objective space lies on the axes of its figure. A plain value that borrows
 * the comparison. */
#ifndef PARETOP_PLOT_DIFFERENCE_LENS_H
#define PARETOP_PLOT_DIFFERENCE_LENS_H

#include "plot/projection.h"
#include "search/comparison.h"

typedef struct {
    const Comparison *comparison;
    Projection projection;
    Axes axes;
    bool relative; /* x is the excess over the best that any run reaches at that y */
    bool as_share; /* of that best; otherwise in the objective's own units */
} Lens;

Lens lens_make(const Comparison *comparison, Units units, bool relative);

Spot lens_apply(const Lens *lens, Point point);
Point lens_invert(const Lens *lens, Spot spot);

/* With the relative lens, `least_f1` must hold all over the region. */
Viewport lens_region(const Lens *lens, const Region *region);

/* Holds every run; with the relative lens, all but the highest spikes of the worst surface. */
Viewport lens_fit(const Lens *lens);

/* A close view of a side's greatest lead, with `centre` inside that lead. False if it has none. */
bool lens_focus(const Lens *lens, Side side, Viewport *viewport, Spot *centre);

/* Gives the corners of a line along a surface, as it looks across `rows` rows of a viewport. Its
 * cost depends on the rows and hardly on the points. The last corner may be at infinity. */
void lens_trace(const Lens *lens, Front surface, Viewport viewport, int rows,
                void (*corner)(void *context, Spot spot), void *context);

#endif
