#include "plot/objective_axes.h"

#include <math.h>

#include "base/memory.h"

#define TITLES(unit)                                                                     \
    {                                                                                    \
        unit,                                                                            \
        {                                                                                \
            {"risk " unit " (standard deviation)", "variance " unit, "return " unit},    \
            {                                                                            \
                "tracking error " unit, "tracking variance " unit, "excess return " unit \
            }                                                                            \
        }                                                                                \
    }

typedef struct {
    const char *unit;
    const char *axes[2][3]; /* by whether there is a benchmark: deviation, variance and return */
} Titles;

static const Titles *titles_for(double periods_per_year)
{
    static const struct {
        double least, most;
        Titles titles;
    } periods[] = {
        {1, 1, TITLES("a year")},    {4, 4, TITLES("a quarter")},
        {12, 12, TITLES("a month")}, {52, 53, TITLES("a week")},
        {200, 366, TITLES("a day")}, {0, INFINITY, TITLES("per period")},
    };
    size_t i = 0;
    while (i + 1 < COUNT_OF(periods) &&
           !(periods_per_year >= periods[i].least && periods_per_year <= periods[i].most))
        i++;
    return &periods[i].titles;
}

Projection projection_of_portfolios(double periods_per_year, bool benchmark, Units units)
{
    bool yearly = units.yearly && periods_per_year > 0;
    double periods = yearly ? periods_per_year : 1;
    const Titles *titles = titles_for(periods_per_year / periods);
    return (Projection){
        .axes = {{titles->axes[benchmark][units.variance], !units.variance},
                 {titles->axes[benchmark][2], true}},
        .scale = {periods, -periods},
        .root = !units.variance,
        .unit = titles->unit,
    };
}

Projection projection_of(const ProblemSummary *summary, Units units)
{
    if (summary->kind == PROBLEM_PORTFOLIO)
        return projection_of_portfolios(summary->periods_per_year, summary->benchmark != NULL,
                                        units);
    const bool *maximised = summary->maximised;
    return (Projection){
        .axes = {{maximised[0] ? "f1 (maximised)" : "f1 (minimised)", false},
                 {maximised[1] ? "f2 (maximised)" : "f2 (minimised)", false}},
        .scale = {maximised[0] ? -1 : 1, maximised[1] ? -1 : 1},
        .unit = "",
    };
}

Position projection_apply(const Projection *projection, Point point)
{
    return (Position){projection_x(projection, point.f1), point.f2 * projection->scale.y};
}

Point projection_invert(const Projection *projection, Position position)
{
    double x = projection->root ? position.x * fabs(position.x) : position.x;
    return (Point){{x / projection->scale.x, position.y / projection->scale.y}};
}

void projection_include(const Projection *projection, const Point *front, size_t count,
                        Viewport *viewport)
{
    if (count == 0)
        return;
    viewport_include(viewport, projection_apply(projection, front[0]));
    viewport_include(viewport, projection_apply(projection, front[count - 1]));
}

#define SENSES(name)                             \
    {                                            \
        name " (minimised)", name " (maximised)" \
    }

/* One objective, as the x of a projection. */
static Projection project_across(const ProblemSummary *summary, Units units, size_t objective)
{
    static const char *const titles[MOST_OBJECTIVES][2] = {SENSES("f1"), SENSES("f2"), SENSES("f3"),
                                                           SENSES("f4"), SENSES("f5"), SENSES("f6"),
                                                           SENSES("f7"), SENSES("f8")};
    Projection projection = projection_of(summary, units);
    if (objective == 0)
        return projection;
    bool maximised = summary->maximised[objective];
    projection.root = false;
    projection.scale.x = objective == 1 ? projection.scale.y : maximised ? -1 : 1;
    if (objective == 1)
        projection.axes.x = projection.axes.y;
    else if (summary->kind == PROBLEM_PORTFOLIO)
        projection.axes.x = (Axis){summary_objective_name(summary, objective),
                                   summary->further[objective].kind == OBJECTIVE_TURNOVER};
    else
        projection.axes.x = (Axis){titles[objective][maximised], false};
    return projection;
}

Projection projection_of_pair(const ProblemSummary *summary, Units units, ObjectivePair pair)
{
    Projection projection = project_across(summary, units, pair.x);
    Projection upward = project_across(summary, (Units){true, units.yearly}, pair.y);
    projection.axes.y = upward.axes.x;
    projection.scale.y = upward.scale.x;
    return projection;
}
