/* The EAF difference over a viewport cut into cells. Each cell keeps the greatest lead of each
 * side anywhere inside it, so that no sliver is lost, and the mean lead, so that none looks
 * larger than it is. It belongs to one thread at a time. */
#ifndef PARETOP_PLOT_EAF_SHADING_H
#define PARETOP_PLOT_EAF_SHADING_H

#include "plot/eaf_axes.h"

typedef struct Lead Lead;

/* Empty when zeroed. */
typedef struct {
    EafProjection projection;
    Viewport viewport;
    int columns, rows;
    Lead *leads; /* two for each cell */
} Shading;

/* Does no work if it already shows just this. It knows a comparison by its address, so clear it
 * when that comparison is freed. If memory runs out, returns false and is left empty. */
bool shading_update(Shading *shading, const EafProjection *projection, Viewport viewport,
                    int columns, int rows);
void shading_clear(Shading *shading);

/* The attainment at a side's greatest lead in a cell, with row 0 at the top; with SIDE_BOTH, at the
 * greater of the two. Nothing is attained in it if there is no such lead. */
Attainment shading_lead(const Shading *shading, Side side, int column, int row);

/* The mean over half a cell of a side's lead, as a share of the runs: A's is positive and B's
 * negative. With SIDE_BOTH it is their sum. */
double shading_mean(const Shading *shading, Side side, int column, int half_row);

/* 0 for no difference; then 1 for one below 0.2, and so on up to 5 for 0.8 or more. */
int shading_level(Attainment attainment);

#endif
