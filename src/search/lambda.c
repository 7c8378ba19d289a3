#include "search/lambda.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"
#include "search/simplex.h"

Box lambda_bounds(const Run *run)
{
    Box bounds = points_bounds(NULL, 0);
    for (size_t i = 0; i < run->iteration_count; i++)
        if (run->iterations[i].returned > 0)
            bounds = box_including(bounds, run->iterations[i].best);
    return bounds;
}

Weighting lambda_weighting(Weighting lambda, size_t objectives, Box bounds)
{
    double largest = bounds.high.f1;
    for (size_t k = 1; k < objectives; k++)
        largest = fmax(largest, bounds.high.f[k]);
    /* Taken with its sign, a negative bound would turn minimising into maximising. */
    double size = largest == 0 || !isfinite(largest) ? 1 : fabs(largest);
    Point spans = box_spans(bounds);
    for (size_t k = 0; k < objectives; k++)
        lambda.f[k] = lambda.f[k] * size / spans.f[k];
    return lambda;
}

bool lambda_check(Method method, size_t objectives, Error *error)
{
    return method != METHOD_DICHOTOMIC || objectives <= 2 ||
           error_usage(error,
                       "dichotomic takes the normal to the line between two solutions, which %zu "
                       "objectives do not settle: use iterative, uniform or random",
                       objectives);
}

typedef struct {
    size_t iteration;
    Weighting lambda;
    Point best;
} Finding;

/* What a method knows when it chooses. */
typedef struct {
    const Run *run;
    size_t objectives;
    size_t lambdas;
    Point spans;
    Finding *found; /* the iterations that returned a solution, for the method to sort */
    size_t count;
} Findings;

static LambdaChoice draw(const Findings *findings, LambdaOrigin origin)
{
    Random random = {random_derive(~findings->run->seed, findings->run->iteration_count)};
    return (LambdaChoice){.lambda = simplex_draw(findings->objectives, &random), .origin = origin};
}

static LambdaChoice choose_random(Findings *findings)
{
    return draw(findings, ORIGIN_RANDOM);
}

static LambdaChoice choose_uniform(Findings *findings)
{
    size_t index = findings->run->iteration_count - findings->objectives;
    return (LambdaChoice){.lambda =
                              simplex_lattice_point(findings->objectives, findings->lambdas, index),
                          .origin = ORIGIN_UNIFORM};
}

static int by_iteration(const Finding *a, const Finding *b)
{
    return (a->iteration > b->iteration) - (a->iteration < b->iteration);
}

static int by_lambda(const void *left, const void *right)
{
    const Finding *a = left;
    const Finding *b = right;
    return a->lambda.f1 == b->lambda.f1 ? by_iteration(a, b) : a->lambda.f1 < b->lambda.f1 ? -1 : 1;
}

static int by_point(const void *left, const void *right)
{
    const Finding *a = left;
    const Finding *b = right;
    int order = point_compare(&a->best, &b->best);
    return order != 0 ? order : by_iteration(a, b);
}

/* The last part follows from the others. */
static bool is_used(const Findings *findings, const Weighting *lambda)
{
    for (size_t i = 0; i < findings->run->iteration_count; i++) {
        size_t k = 0;
        while (k + 1 < findings->objectives &&
               findings->run->iterations[i].choice.lambda.f[k] == lambda->f[k])
            k++;
        if (k + 1 == findings->objectives)
            return true;
    }
    return false;
}

/* With none of the others inside the ball that has the two at opposite ends. On a line, that is to
 * be next to each other; in general it is the Gabriel graph. */
static bool are_neighbours(const Findings *findings, const Finding *a, const Finding *b)
{
    for (size_t i = 0; findings->objectives > 2 && i < findings->count; i++) {
        const Weighting *other = &findings->found[i].lambda;
        double product = 0;
        for (size_t k = 0; k < findings->objectives; k++)
            product += (a->lambda.f[k] - other->f[k]) * (b->lambda.f[k] - other->f[k]);
        if (product < -1e-14)
            return false;
    }
    return true;
}

static Weighting mean_of(const Findings *findings, const Finding *a, const Finding *b)
{
    Weighting mean = {{0}};
    for (size_t k = 0; k < findings->objectives; k++)
        mean.f[k] = (a->lambda.f[k] + b->lambda.f[k]) / 2;
    if (findings->objectives == 2)
        return (Weighting){{mean.f[0], 1 - mean.f[0]}};
    return mean;
}

/* The sides of the gap between two solutions, in rescaled objectives. */
static Point gap_between(const Findings *findings, const Finding *a, const Finding *b)
{
    Point gap = {{0}};
    for (size_t k = 0; k < findings->objectives; k++)
        gap.f[k] = fabs(a->best.f[k] - b->best.f[k]) / findings->spans.f[k];
    return gap;
}

/* Algorithm 2 of the paper. */
static LambdaChoice choose_iterative(Findings *findings)
{
    qsort(findings->found, findings->count, sizeof(Finding), by_lambda);
    LambdaChoice choice = draw(findings, ORIGIN_FALLBACK);
    double widest = 0;
    const Finding *end = findings->found + findings->count;
    for (const Finding *a = findings->found; a < end; a++) {
        for (const Finding *b = a + 1; b < end && (findings->objectives > 2 || b == a + 1); b++) {
            double distance =
                point_weighted(gap_between(findings, a, b), (Weighting){{1, 1, 1, 1, 1, 1, 1, 1}});
            Weighting mean = mean_of(findings, a, b);
            if (distance > widest && are_neighbours(findings, a, b) && !is_used(findings, &mean)) {
                widest = distance;
                choice = (LambdaChoice){
                    .lambda = mean, ORIGIN_MEAN, .parents = {a->iteration, b->iteration}};
            }
        }
    }
    return choice;
}

/* If two solutions are still neighbours after their gap was tried, that gap is empty. */
static bool was_tried(const Run *run, const Finding *a, const Finding *b)
{
    for (size_t i = 0; i < run->iteration_count; i++) {
        const LambdaChoice *choice = &run->iterations[i].choice;
        if (choice->origin == ORIGIN_NORMAL && choice->parents[0] == a->iteration &&
            choice->parents[1] == b->iteration)
            return true;
    }
    return false;
}

static LambdaChoice choose_dichotomic(Findings *findings)
{
    qsort(findings->found, findings->count, sizeof(Finding), by_point);
    LambdaChoice choice = draw(findings, ORIGIN_FALLBACK);
    double largest = 0;
    const Finding *a = findings->found;
    for (size_t i = 1; i < findings->count; i++) {
        const Finding *b = &findings->found[i];
        if (point_attains(a->best, b->best))
            continue;
        Point gap = gap_between(findings, a, b);
        if (gap.f1 * gap.f2 > largest && !was_tried(findings->run, a, b)) {
            largest = gap.f1 * gap.f2;
            double lambda1 = gap.f2 / (gap.f1 + gap.f2);
            choice = (LambdaChoice){.lambda = {{lambda1, 1 - lambda1}},
                                    ORIGIN_NORMAL,
                                    .parents = {a->iteration, b->iteration}};
        }
        a = b;
    }
    return choice;
}

static LambdaChoice (*const methods[METHOD_COUNT])(Findings *findings) = {
    [METHOD_RANDOM] = choose_random,
    [METHOD_UNIFORM] = choose_uniform,
    [METHOD_ITERATIVE] = choose_iterative,
    [METHOD_DICHOTOMIC] = choose_dichotomic,
};

bool lambda_choose(Method method, size_t lambdas, const Run *run, LambdaChoice *choice)
{
    size_t objectives = run->front.objectives > 0 ? run->front.objectives : 2;
    if (run->iteration_count < objectives) {
        *choice = (LambdaChoice){.origin = ORIGIN_END};
        choice->lambda.f[objectives - 1 - run->iteration_count] = 1;
        choice->weighting = choice->lambda;
        return true;
    }
    Box bounds = lambda_bounds(run);
    Finding *found = memory_array(run->iteration_count, sizeof(Finding));
    if (!found)
        return false;
    Findings findings = {run, objectives, lambdas, box_spans(bounds), found, 0};
    for (size_t i = 0; i < run->iteration_count; i++) {
        const Iteration *iteration = &run->iterations[i];
        if (iteration->returned > 0)
            found[findings.count++] = (Finding){i, iteration->choice.lambda, iteration->best};
    }
    *choice = methods[method](&findings);
    choice->weighting = lambda_weighting(choice->lambda, objectives, bounds);
    free(found);
    return true;
}
