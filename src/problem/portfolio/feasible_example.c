#include "problem/portfolio/feasible_example.h"

#include "base/memory.h"
#include "base/text.h"
#include "problem/portfolio/exposure.h"
#include "problem/portfolio/limit_repair.h"
#include "problem/portfolio/random_portfolio.h"
#include "problem/portfolio/total_bounds.h"

/* Trial moves: in the search for an example, and in all the searches for the obstacle together. */
enum { EXAMPLE_TRIALS = 4000000, OBSTACLE_TRIALS = 6000000, LIMITS_NAMED = 6 };

/* A small market would spend those on thousands of starts, where a few name the same obstacle. */
enum { OBSTACLE_SHORT_ANNEALS = 64 };

static const TotalBounds LIFTED = {0, INT64_MAX};

/* Short and long anneals take turns: small markets want many starts, and large ones patience. */
static bool search(const Limits *limits, size_t budget, int64_t *totals)
{
    Random random = {1};
    for (size_t attempt = 0, spent = 0; spent < budget; attempt++) {
        size_t trials = limit_repair_trials(limits) << (attempt % 8 == 7 ? 4 : 0);
        random_portfolio_within_bounds(limits, &random, limits->example);
        if (limit_repair(limits, trials, &random, limits->example, totals))
            return true;
        spent += trials;
    }
    return false;
}

/* Lifts each total's bounds in turn, and leaves them lifted if the rest still cannot be met. */
static void keep_obstacles(Limits *limits, int64_t *totals)
{
    size_t budget = size_min(OBSTACLE_TRIALS / limits->total_count,
                             OBSTACLE_SHORT_ANNEALS * limit_repair_trials(limits));
    for (size_t total = 1; total < limits->total_count; total++) {
        TotalBounds bounds = limits->bounds[total];
        limits->bounds[total] = LIFTED;
        if (search(limits, budget, totals))
            limits->bounds[total] = bounds;
    }
}

static void name_obstacles(const Limits *limits, const ProblemSummary *summary, Error *error)
{
    char names[600] = "";
    size_t count = 0;
    bool bounded = false;
    for (size_t i = 0; i < summary->limits.count; i++) {
        const StatedLimit *limit = &summary->limits.items[i];
        bounded |= limit->kind == LIMIT_ASSET;
        if (limit->kind == LIMIT_ASSET ||
            limits->bounds[total_bounds_total_of(limits, summary, limit)].most == LIFTED.most ||
            ++count > LIMITS_NAMED)
            continue;
        char name[80];
        char range[64];
        exposure_name(summary, limit, name, sizeof name);
        stated_limit_range(limit, range, sizeof range);
        text_append(names, sizeof names, "%s%s:%s", count > 1 ? ", " : "", name, range);
    }
    if (count > LIMITS_NAMED)
        text_append(names, sizeof names, " and %zu more", count - LIMITS_NAMED);
    error_format(error, ERROR_FAILURE,
                 "no portfolio was found within the limits. The obstacle is %s%s, with the number "
                 "of holdings and the %s",
                 names, count > 1 ? " together" : "",
                 bounded ? "assets' bounds" : "bounds on weights");
}

bool feasible_example_find(Limits *limits, const ProblemSummary *summary, Arena *arena,
                           Error *error)
{
    limits->example = arena_array(arena, limits->hold.most, sizeof(Holding));
    int64_t *totals = arena_array(arena, limits->total_count, sizeof(int64_t));
    if (arena->failed)
        return error_no_memory(error);
    if (search(limits, EXAMPLE_TRIALS, totals))
        return true;
    keep_obstacles(limits, totals);
    name_obstacles(limits, summary, error);
    return false;
}
