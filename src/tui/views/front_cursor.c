#include "tui/views/front_cursor.h"

#include <math.h>

#include "base/memory.h"

/* The point farthest from the line between the ends, as the axes show it. */
static size_t find_knee(const App *app)
{
    const Nondominated *front = app_front(app);
    Projection projection = app_projection(app);
    Position first = projection_apply(&projection, front->points[0]);
    Position last = projection_apply(&projection, front->points[front->count - 1]);
    size_t best = 0;
    double farthest = 0;
    for (size_t i = 1; i + 1 < front->count; i++) {
        Position position = projection_apply(&projection, front->points[i]);
        double distance = (position.y - first.y) / (last.y - first.y) -
                          (position.x - first.x) / (last.x - first.x);
        if (distance > farthest) {
            farthest = distance;
            best = i;
        }
    }
    return best;
}

static size_t find_best_sharpe(const App *app)
{
    const Nondominated *front = app_front(app);
    size_t best = 0;
    double highest = -INFINITY;
    for (size_t i = 0; i < front->count; i++) {
        double ratio = app_sharpe(app, app_summary(app)->periods_per_year, front->points[i]);
        if (ratio > highest) {
            highest = ratio;
            best = i;
        }
    }
    return best;
}

size_t cursor_index(const Cursor *cursor, const App *app)
{
    const Nondominated *front = app_front(app);
    switch (cursor->anchor) {
    case ANCHOR_KNEE:
        return find_knee(app);
    case ANCHOR_FIRST:
        return 0;
    case ANCHOR_LAST:
        return front->count - 1;
    case ANCHOR_SHARPE:
        return find_best_sharpe(app);
    default:
        return size_max(points_up_to_f1(front->points, front->count, cursor->point.f1), 1) - 1;
    }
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
    const Nondominated *front = app_front(app);
    Projection projection = app_projection(app);
    Point goal = projection_invert(&projection, (Position){target, target});
    if (on_x) {
        size_t within = points_up_to_f1(front->points, front->count, goal.f1);
        cursor_set(cursor, app, size_max(within, 1) - 1);
        return within > 0;
    }
    size_t short_of = points_above_f2(front->points, front->count, goal.f2);
    cursor_set(cursor, app, short_of);
    return short_of < front->count;
}
