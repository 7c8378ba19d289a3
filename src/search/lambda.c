#include "search/lambda.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"

Box lambda_bounds(const Run *run)
{
    Box bounds = points_bounds(NULL, 0);
    for (size_t i = 0; i < run->iteration_count; i++)
        if (run->iterations[i].returned > 0)
            bounds = box_including(bounds, run->iterations[i].best);
    return bounds;
}

Weighting lambda_rescale(double lambda1, Box bounds)
{
    /* Taken with its sign, a negative bound would turn minimising into maximising. */
    double size = fabs(fmax(bounds.high.f1, bounds.high.f2));
    if (size == 0 || !isfinite(size))
        size = 1;
    Point spans = box_spans(bounds);
    return (Weighting){lambda1 * size / spans.f1, (1 - lambda1) * size / spans.f2};
}

typedef struct {
    size_t iteration;
    double lambda1;
    Point best;
} Finding;

/* What a method knows when it chooses. */
typedef struct {
    const Run *run;
    size_t lambdas;
    Point spans;
    Finding *found; /* the iterations that returned a solution, for the method to sort */
    size_t count;
} Findings;

static LambdaChoice draw(const Run *run, LambdaOrigin origin)
{
    Random random = {random_derive(~run->seed, run->iteration_count)};
    return (LambdaChoice){.lambda1 = random_uniform(&random), .origin = origin};
}

static LambdaChoice choose_random(Findings *findings)
{
    return draw(findings->run, ORIGIN_RANDOM);
}

static LambdaChoice choose_uniform(Findings *findings)
{
    double place = (double)(findings->run->iteration_count - 1);
    return (LambdaChoice){.lambda1 = place / (double)(findings->lambdas - 1),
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
    return a->lambda1 == b->lambda1 ? by_iteration(a, b) : a->lambda1 < b->lambda1 ? -1 : 1;
}

static int by_point(const void *left, const void *right)
{
    const Finding *a = left;
    const Finding *b = right;
    int order = point_compare(&a->best, &b->best);
    return order != 0 ? order : by_iteration(a, b);
}

static bool is_used(const Run *run, double lambda1)
{
    for (size_t i = 0; i < run->iteration_count; i++)
        if (run->iterations[i].choice.lambda1 == lambda1)
            return true;
    return false;
}

/* The sides of the gap between two solutions, in rescaled objectives. */
static Point gap_between(const Findings *findings, const Finding *a, const Finding *b)
{
    return (Point){fabs(a->best.f1 - b->best.f1) / findings->spans.f1,
                   fabs(a->best.f2 - b->best.f2) / findings->spans.f2};
}

/* Algorithm 2 of the paper. */
static LambdaChoice choose_iterative(Findings *findings)
{
    qsort(findings->found, findings->count, sizeof(Finding), by_lambda);
    LambdaChoice choice = draw(findings->run, ORIGIN_FALLBACK);
    double widest = 0;
    for (size_t i = 0; i + 1 < findings->count; i++) {
        const Finding *a = &findings->found[i];
        const Finding *b = a + 1;
        Point gap = gap_between(findings, a, b);
        double mean = (a->lambda1 + b->lambda1) / 2;
        if (gap.f1 + gap.f2 > widest && !is_used(findings->run, mean)) {
            widest = gap.f1 + gap.f2;
            choice = (LambdaChoice){mean, ORIGIN_MEAN, .parents = {a->iteration, b->iteration}};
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
    LambdaChoice choice = draw(findings->run, ORIGIN_FALLBACK);
    double largest = 0;
    const Finding *a = findings->found;
    for (size_t i = 1; i < findings->count; i++) {
        const Finding *b = &findings->found[i];
        if (point_attains(a->best, b->best))
            continue;
        Point gap = gap_between(findings, a, b);
        if (gap.f1 * gap.f2 > largest && !was_tried(findings->run, a, b)) {
            largest = gap.f1 * gap.f2;
            choice = (LambdaChoice){gap.f2 / (gap.f1 + gap.f2), ORIGIN_NORMAL,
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
    if (run->iteration_count < 2) {
        double lambda1 = (double)run->iteration_count;
        *choice = (LambdaChoice){lambda1, ORIGIN_END, .weighting = {lambda1, 1 - lambda1}};
        return true;
    }
    Box bounds = lambda_bounds(run);
    Finding *found = memory_array(run->iteration_count, sizeof(Finding));
    if (!found)
        return false;
    Findings findings = {run, lambdas, box_spans(bounds), found, 0};
    for (size_t i = 0; i < run->iteration_count; i++) {
        const Iteration *iteration = &run->iterations[i];
        if (iteration->returned > 0)
            found[findings.count++] = (Finding){i, iteration->choice.lambda1, iteration->best};
    }
    *choice = methods[method](&findings);
    choice->weighting = lambda_rescale(choice->lambda1, bounds);
    free(found);
    return true;
}
