#include "tui/views/front_cursor.h"

#include <math.h>

#include "base/memory.h"
#include "results/pick.h"

size_t cursor_index(const Cursor *cursor, const App *app)
{
    static const PickRule rules[] = {PICK_KNEE, PICK_LEAST_RISK, PICK_MOST_RETURN, PICK_SHARPE};
    const Nondominated *front = app_front(app);
    if (cursor->anchor == ANCHOR_POINT) {
        size_t same = points_find(front->points, front->count, cursor->point);
        return same < front->count
                   ? same
                   : size_max(points_up_to_f1(front->points, front->count, cursor->point.f1), 1) -
                         1;
    }
    size_t index = 0;
    Error ignored;
    pick_find((Pick){.rule = rules[cursor->anchor]}, app_summary(app),
              (FigureBasis){app->units.yearly, app->risk_free}, front, &index, &ignored);
    return index;
}

void cursor_set(Cursor *cursor, const App *app, size_t index)
{
    const Nondominated *front = app_front(app);
    *cursor = (Cursor){ANCHOR_POINT, front->points[size_min(index, front->count - 1)]};
}

/* In cells, of which a row is as tall as two columns are wide. */
static Position cells_between(const Chart *chart, Position a, Position b)
{
    return (Position){fabs(a.x - b.x) / span_length(chart->viewport.x) * chart->area.width,
                      fabs(a.y - b.y) / span_length(chart->viewport.y) * chart->area.height * 2};
}

void cursor_walk(Cursor *cursor, const App *app, const Chart *chart, int step)
{
    const Nondominated *front = app_front(app);
    Projection projection = app_projection(app);
    size_t index = cursor_index(cursor, app);
    size_t end = step > 0 ? front->count - 1 : 0;
    Position start = projection_apply(&projection, front->points[index]);
    while (index != end) {
        index = step > 0 ? index + 1 : index - 1;
        Position apart =
            cells_between(chart, start, projection_apply(&projection, front->points[index]));
        if (!(apart.x < 1 && apart.y < 1))
            break;
    }
    cursor_set(cursor, app, index);
}

void cursor_approach(Cursor *cursor, const App *app, const Chart *chart, Position position)
{
    const Nondominated *front = app_front(app);
    Projection projection = app_projection(app);
    size_t best = 0;
    double least = INFINITY;
    for (size_t i = 0; i < front->count; i++) {
        Position apart =
            cells_between(chart, position, projection_apply(&projection, front->points[i]));
        double distance = apart.x * apart.x + apart.y * apart.y;
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    cursor_set(cursor, app, best);
}

bool cursor_reach(Cursor *cursor, const App *app, bool on_x, double target)
{
    Projection projection = app_projection(app);
    Point goal = projection_invert(&projection, (Position){target, target});
    return cursor_match(cursor, app, !on_x, goal.f[!on_x]);
}

bool cursor_match(Cursor *cursor, const App *app, size_t objective, double bound)
{
    const Nondominated *front = app_front(app);
    const Point *points = front->points;
    size_t best = front->count;
    size_t nearest = 0;
    for (size_t i = 0; i < front->count; i++) {
        if (points[i].f[objective] < points[nearest].f[objective])
            nearest = i;
        if (points[i].f[objective] <= bound &&
            (best == front->count || points[i].f[1 - objective] < points[best].f[1 - objective]))
            best = i;
    }
    cursor_set(cursor, app, best < front->count ? best : nearest);
    return best < front->count;
}
