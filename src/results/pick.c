#include "results/pick.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"

/* A target that was copied from a figure must reach the portfolio that the figure is of. */
#define ROUNDING 1e-12

static const char *const RULE_NAMES[] = {"",      "sharpe", "knee", "least-risk", "most-return",
                                         "risk=", "return="};

static bool parse_pick(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    for (Pick pick = {PICK_SHARPE, 0}; pick.rule <= PICK_RETURN; pick.rule++) {
        size_t length = strlen(RULE_NAMES[pick.rule]);
        if (strncasecmp(text, RULE_NAMES[pick.rule], length) != 0)
            continue;
        if (pick.rule >= PICK_RISK ? !number_parse_fraction(text + length, &pick.target)
                                   : text[length] != '\0')
            break;
        if (pick.target > 1 && !strchr(text, '%'))
            return error_usage(error, "%g is %g%%; for a percentage, write %s%%", pick.target,
                               100 * pick.target, text);
        *(Pick *)field = pick;
        return true;
    }
    return error_usage(
        error, "'%s' is not one of sharpe, knee, least-risk, most-return, risk=12%% and return=8%%",
        text);
}

static void format_pick(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    const Pick *pick = field;
    text_format(text, size, "%s", RULE_NAMES[pick->rule]);
    if (pick->rule >= PICK_RISK)
        text_append(text, size, "%.12g%%", 100 * pick->target);
}

const OptionType OPTION_PICK = {parse_pick, format_pick};

double pick_periods(const ProblemSummary *summary, FigureBasis basis)
{
    return basis.yearly && summary->periods_per_year > 0 ? summary->periods_per_year : 1;
}

double pick_sharpe_ratio(const ProblemSummary *summary, FigureBasis basis, Point point)
{
    double periods = summary->periods_per_year > 0 ? summary->periods_per_year : 1;
    double risk_free = summary->benchmark ? 0 : basis.risk_free / periods;
    return point.f1 > 0
               ? (-point.f2 - risk_free) / sqrt(point.f1) * sqrt(pick_periods(summary, basis))
               : NAN;
}

static size_t find_sharpe(const ProblemSummary *summary, FigureBasis basis,
                          const Nondominated *front)
{
    size_t best = 0;
    double highest = -INFINITY;
    for (size_t i = 0; i < front->count; i++) {
        double ratio = pick_sharpe_ratio(summary, basis, front->points[i]);
        if (ratio > highest) {
            highest = ratio;
            best = i;
        }
    }
    return best;
}

static double across(const ProblemSummary *summary, Point point)
{
    return summary->kind == PROBLEM_PORTFOLIO ? sqrt(point.f1) : point.f1;
}

/* The point farthest from the line between the ends, with risk as a deviation. */
static size_t find_knee(const ProblemSummary *summary, const Nondominated *front)
{
    Point first = front->points[0];
    Point last = front->points[front->count - 1];
    size_t best = 0;
    double farthest = 0;
    for (size_t i = 1; i + 1 < front->count; i++) {
        Point point = front->points[i];
        double distance = (point.f2 - first.f2) / (last.f2 - first.f2) -
                          (across(summary, point) - across(summary, first)) /
                              (across(summary, last) - across(summary, first));
        if (distance > farthest) {
            farthest = distance;
            best = i;
        }
    }
    return best;
}

static bool refuse_target(Pick pick, const ProblemSummary *summary, FigureBasis basis,
                          const Nondominated *front, Error *error)
{
    double periods = pick_periods(summary, basis);
    bool risk = pick.rule == PICK_RISK;
    Point ends[] = {front->points[0], front->points[front->count - 1]};
    double values[2];
    for (size_t i = 0; i < 2; i++)
        values[i] = 100 * (risk ? sqrt(ends[i].f1 * periods) : -ends[i].f2 * periods);
    const char *unit = summary->periods_per_year == 0 ? " for one period"
                       : basis.yearly                 ? " a year"
                                      : " for one period of the data (see --yearly)";
    return error_set(error,
                     "no portfolio has a %s of %g%% or %s: the front goes from %.4g%% to %.4g%%%s",
                     risk ? "risk" : "return", 100 * pick.target, risk ? "less" : "more", values[0],
                     values[1], unit);
}

bool pick_check(Pick pick, const ProblemSummary *summary, Error *error)
{
    if (summary->kind != PROBLEM_PORTFOLIO && summary->objective_count > 2 &&
        pick.rule != PICK_NONE)
        return error_usage(error, "--pick needs portfolios, or two objectives");
    return summary->kind == PROBLEM_PORTFOLIO || pick.rule == PICK_NONE || pick.rule == PICK_KNEE ||
           error_usage(error, "without risk and return, --pick can only be knee");
}

static bool find_in_plane(Pick pick, const ProblemSummary *summary, FigureBasis basis,
                          const Nondominated *front, size_t *index, Error *error)
{
    double periods = pick_periods(summary, basis);
    double target = pick.target;
    switch (pick.rule) {
    case PICK_SHARPE:
        *index = find_sharpe(summary, basis, front);
        break;
    case PICK_KNEE:
        *index = find_knee(summary, front);
        break;
    case PICK_RISK:
        *index = points_up_to_f1(front->points, front->count,
                                 target * fabs(target) / periods * (1 + ROUNDING)) -
                 1;
        break;
    case PICK_RETURN:
        *index = points_above_f2(front->points, front->count,
                                 (-target + fabs(target) * ROUNDING) / periods);
        break;
    default:
        *index = pick.rule == PICK_MOST_RETURN ? front->count - 1 : 0;
    }
    return *index < front->count || refuse_target(pick, summary, basis, front, error);
}

bool pick_find(Pick pick, const ProblemSummary *summary, FigureBasis basis,
               const Nondominated *front, size_t *index, Error *error)
{
    if (summary->objective_count <= 2)
        return find_in_plane(pick, summary, basis, front, index, error);
    Nondominated plane = {0};
    bool found = true;
    for (size_t i = 0; found && i < front->count; i++)
        found =
            nondominated_insert(&plane, point_projected(front->points[i], (ObjectivePair){0, 1}),
                                NULL, (uint32_t)i) ||
            error_no_memory(error);
    found = found && plane.count > 0 && find_in_plane(pick, summary, basis, &plane, index, error);
    *index = found ? plane.tags[*index] : 0;
    nondominated_clear(&plane);
    return found;
}
