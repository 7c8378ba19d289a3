#include "plot/projection.h"

#include <math.h>

Projection projection_of_portfolios(double periods_per_year, Units units)
{
    static const char *const risk_titles[2][2] = {
        {"risk (standard deviation)", "yearly risk (standard deviation)"},
        {"variance", "yearly variance"},
    };
    bool yearly = units.yearly && periods_per_year > 0;
    double periods = yearly ? periods_per_year : 1;
    return (Projection){
        .axes = {{risk_titles[units.variance][yearly], !units.variance},
                 {yearly ? "yearly return" : "return", true}},
        .scale = {periods, -periods},
        .root = !units.variance,
    };
}

Projection projection_of(const ProblemSummary *summary, Units units)
{
    if (summary->kind == PROBLEM_PORTFOLIO)
        return projection_of_portfolios(summary->periods_per_year, units);
    const bool *maximised = summary->maximised;
    return (Projection){
        .axes = {{maximised[0] ? "f1 (maximised)" : "f1 (minimised)", false},
                 {maximised[1] ? "f2 (maximised)" : "f2 (minimised)", false}},
        .scale = {maximised[0] ? -1 : 1, maximised[1] ? -1 : 1},
    };
}

Position projection_apply(const Projection *projection, Point point)
{
    double x = point.f1 * projection->scale.x;
    if (projection->root)
        x = x > 0 ? sqrt(x) : 0;
    return (Position){x, point.f2 * projection->scale.y};
}

Point projection_invert(const Projection *projection, Position position)
{
    double x = projection->root ? position.x * fabs(position.x) : position.x;
    return (Point){x / projection->scale.x, position.y / projection->scale.y};
}

void projection_include(const Projection *projection, const Point *front, size_t count,
                        Viewport *viewport)
{
    if (count == 0)
        return;
    viewport_include(viewport, projection_apply(projection, front[0]));
    viewport_include(viewport, projection_apply(projection, front[count - 1]));
}
