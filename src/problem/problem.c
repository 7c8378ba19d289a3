#include "problem/problem.h"

#include <math.h>

#include "problem/portfolio/exposure.h"
#include "problem/portfolio/portfolio_problem.h"
#include "problem/qubo/qubo_problem.h"

Problem *problem_create(const Instance *instance, const Constraints *constraints,
                        const char *excluded, Notes *notes, Error *error)
{
    if (!instance->qubo)
        return portfolio_problem_create(instance, constraints, excluded, notes, error);
    return qubo_problem_create(instance->qubo, instance->name, error);
}

void problem_free(Problem *problem)
{
    if (!problem)
        return;
    summary_clear(&problem->summary);
    problem->kind->release(problem);
}

bool problem_evaluate(const Problem *problem, const void *solutions, size_t count, Point *points)
{
    return problem->kind->evaluate(problem, solutions, count, points);
}

bool problem_decode(const Problem *problem, const void *bits, void *solution)
{
    return problem->kind->decode(problem, bits, solution);
}

void problem_encode(const Problem *problem, const void *solution, void *bits)
{
    problem->kind->encode(problem, solution, bits);
}

double problem_term(const Problem *problem, QuboPart part, size_t i, size_t j)
{
    return problem->kind->term(problem, part, i, j);
}

double problem_constant(const Problem *problem, QuboPart part)
{
    return problem->kind->constant(problem, part);
}

void problem_term_range(const Problem *problem, QuboPart part, double *least, double *most)
{
    *least = INFINITY;
    *most = -INFINITY;
    problem->kind->term_range(problem, part, least, most);
}

bool problem_check_qubo(const Problem *problem, const char *use, Error *error)
{
    const StatedLimits *limits = &problem->summary.limits;
    for (size_t i = 0; i < limits->count; i++) {
        char name[128];
        exposure_name(&problem->summary, &limits->items[i], name, sizeof name);
        if (limits->items[i].kind == LIMIT_SCORE || limits->items[i].kind == LIMIT_TURNOVER)
            return error_set(
                error,
                "%s needs every limit in the QUBO's constraint, which cannot hold the one on %s: "
                "it is no sum of whole lots. Limits on assets and groups can be held",
                use, name);
    }
    for (size_t k = 2; problem->market && k < problem->summary.objective_count; k++)
        if (problem->summary.further[k].kind == OBJECTIVE_TURNOVER)
            return error_set(error,
                             "%s needs every objective as a QUBO, which turnover is not: it is no "
                             "sum of terms in the bits",
                             use);
    return true;
}

double problem_momc(const Problem *problem, Weighting weighting)
{
    if (problem->least_violation == 0)
        return 0;
    double largest = 0;
    for (size_t bit = 0; bit < problem->summary.bits; bit++) {
        BitTerms terms = problem->kind->bit_terms(problem, weighting, bit);
        largest =
            fmax(largest, fmax(terms.linear + terms.positive, -terms.linear - terms.negative));
    }
    /* An objective that no flip changes still needs its constraint to count. */
    return (largest > 0 ? largest : 1) / problem->least_violation;
}
