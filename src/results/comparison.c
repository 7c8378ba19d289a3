#include "results/comparison.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "front/distance_indicators.h"
#include "front/hypervolume.h"
#include "results/archive_text.h"
#include "results/verdict.h"

const char *const MEASURE_TITLES[] = {"points", "hypervolume", "epsilon", "IGD+", "best f1"};
const char *const MEASURE_KEYS[] = {"points", "hypervolume", "epsilon", "igd_plus", "best_f1"};

Sample comparison_sample(const Comparison *comparison, Side side, Measure measure)
{
    return (Sample){comparison->sides[side].values[measure], comparison->sides[side].runs};
}

Side comparison_largest(const Comparison *comparison)
{
    long long a = attainment_lead(comparison->sides[SIDE_A].largest.attainment);
    long long b = -attainment_lead(comparison->sides[SIDE_B].largest.attainment);
    return a == 0 && b == 0 ? SIDE_BOTH : a >= b ? SIDE_A : SIDE_B;
}

const ProblemSummary *comparison_subject(const Archive *a, const Archive *b)
{
    bool only_b_knows = a->summary.kind == PROBLEM_POINTS && b->summary.kind != PROBLEM_POINTS;
    return only_b_knows ? &b->summary : &a->summary;
}

static bool find_surfaces(Comparison *comparison, const Front *fronts)
{
    ComparedArchive *sides = comparison->sides;
    size_t runs[] = {sides[SIDE_A].runs, sides[SIDE_B].runs};
    const Eaf *eaf = comparison->eaf = eaf_create(fronts, runs);
    if (!eaf || !eaf_surface(eaf, SIDE_BOTH, 1, &comparison->best) ||
        !eaf_surface(eaf, SIDE_BOTH, runs[SIDE_A] + runs[SIDE_B], &comparison->worst) ||
        !eaf_surface(eaf, SIDE_A, (runs[SIDE_A] + 1) / 2, &sides[SIDE_A].median) ||
        !eaf_surface(eaf, SIDE_B, (runs[SIDE_B] + 1) / 2, &sides[SIDE_B].median))
        return false;
    comparison->frame = points_bounds(comparison->best.points, comparison->best.count);
    comparison->extent = comparison->frame;
    for (size_t run = 0; run < runs[SIDE_A] + runs[SIDE_B]; run++)
        if (fronts[run].count > 0)
            comparison->extent =
                box_including(box_including(comparison->extent, fronts[run].points[0]),
                              fronts[run].points[fronts[run].count - 1]);
    return true;
}

static double area_in_view(const Comparison *comparison, Box box)
{
    Point edge = comparison->extent.high;
    return (fmin(box.high.f1, edge.f1) - box.low.f1) * (fmin(box.high.f2, edge.f2) - box.low.f2);
}

static void keep_largest(void *context, const Region *region)
{
    Comparison *comparison = context;
    long long lead = attainment_lead(region->attainment);
    Region *largest = &comparison->sides[lead > 0 ? SIDE_A : SIDE_B].largest;
    long long excess = llabs(lead) - llabs(attainment_lead(largest->attainment));
    if (excess > 0 || (excess == 0 && area_in_view(comparison, region->box) >
                                          area_in_view(comparison, largest->box)))
        *largest = *region;
}

static bool is_projected(const Comparison *comparison)
{
    return comparison->summary.objective_count > 2 || comparison->pair.x != 0;
}

static bool measure_runs(const Comparison *comparison, const Archive *archive, Front best,
                         ComparedArchive *side)
{
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (!(side->values[measure] = memory_array(side->runs, sizeof(double))))
            return false;
    size_t objectives = comparison->summary.objective_count;
    /* A `sets` file does not know that its values are those of a maximised objective. */
    double sense = archive->summary.maximised[0] == comparison->summary.maximised[0] ? 1 : -1;
    const Box no_scale = {{{0}}, {{0}}};
    Point unit = box_spans(comparison->raw ? no_scale : comparison->scale);
    for (size_t run = 0; run < side->runs; run++) {
        Front front = {archive->runs[run]->front.points, archive->runs[run]->front.count};
        side->values[MEASURE_POINTS][run] = (double)front.count;
        side->values[MEASURE_HYPERVOLUME][run] =
            comparison->raw
                ? hypervolume_of(front.points, front.count, objectives, comparison->reference)
                : hypervolume_scaled(front.points, front.count, objectives, comparison->scale);
        side->values[MEASURE_EPSILON][run] = indicator_epsilon(front, best, objectives, unit);
        side->values[MEASURE_IGD_PLUS][run] = indicator_igd_plus(front, best, objectives, unit);
        side->values[MEASURE_BEST_VALUE][run] = sense * archive_best_value(archive, run);
        for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
            if (isnan(side->values[measure][run]))
                return false;
    }
    return true;
}

/* In the plane the best surface is the front of all the runs. */
static bool measure_sides(Comparison *comparison, const Archive *a, const Archive *b)
{
    Nondominated all = {0};
    bool is_plane = !is_projected(comparison);
    bool done = is_plane || (archive_unite_points(a, &all) && archive_unite_points(b, &all));
    Front best = is_plane ? comparison->best : (Front){all.points, all.count};
    comparison->scale = points_bounds(best.points, best.count);
    done = done && measure_runs(comparison, a, best, &comparison->sides[SIDE_A]) &&
           measure_runs(comparison, b, best, &comparison->sides[SIDE_B]);
    nondominated_clear(&all);
    return done;
}

static bool analyse(Comparison *comparison, const Archive *a, const Archive *b)
{
    size_t runs = a->count + b->count;
    bool is_plane = !is_projected(comparison);
    Front *fronts = memory_array(runs, sizeof(Front));
    bool done = fronts != NULL;
    for (size_t i = 0; done && i < runs; i++) {
        const Nondominated *front = &(i < a->count ? a->runs[i] : b->runs[i - a->count])->front;
        fronts[i] = (Front){front->points, front->count};
        done =
            is_plane || points_project(front->points, front->count, comparison->pair, &fronts[i]);
    }
    RegionWalk walk = {-INFINITY, INFINITY, false, keep_largest, comparison};
    done = done && find_surfaces(comparison, fronts) && eaf_walk(comparison->eaf, &walk) &&
           measure_sides(comparison, a, b);
    for (size_t i = 0; fronts && !is_plane && i < runs; i++)
        free(fronts[i].points);
    free(fronts);
    return done;
}

static void run_tests(Comparison *comparison)
{
    bool single = summary_has_one_objective(&comparison->summary);
    comparison->first_measure = single ? MEASURE_BEST_VALUE : MEASURE_POINTS;
    comparison->end_of_measures = single ? MEASURE_COUNT : MEASURE_BEST_VALUE;
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        Sample a = comparison_sample(comparison, SIDE_A, measure);
        Sample b = comparison_sample(comparison, SIDE_B, measure);
        comparison->welch[measure] = sample_welch(a, b);
        comparison->mann_whitney[measure] = sample_mann_whitney(a, b);
    }
}

static bool check_objectives(const Archive *a, const Archive *b, ObjectivePair pair, Error *error)
{
    size_t objectives = a->summary.objective_count;
    if (objectives != b->summary.objective_count)
        return error_set(error, "A has %zu objective%s and B has %zu", objectives,
                         text_plural(objectives), b->summary.objective_count);
    for (size_t k = 2; a->summary.kind == PROBLEM_PORTFOLIO &&
                       b->summary.kind == PROBLEM_PORTFOLIO && k < objectives;
         k++)
        if (strcmp(summary_objective_name(&a->summary, k),
                   summary_objective_name(&b->summary, k)) != 0 ||
            a->summary.maximised[k] != b->summary.maximised[k])
            return error_set(error, "objective %zu is not the same in A (%s) and in B (%s)", k + 1,
                             summary_objective_name(&a->summary, k),
                             summary_objective_name(&b->summary, k));
    return (pair.x != pair.y && size_max(pair.x, pair.y) < size_max(objectives, 2)) ||
           error_usage(error, "the axes must be two of the %zu objectives", objectives);
}

static bool compare(Comparison *comparison, const Archive *a, const Archive *b,
                    const Point *reference, Error *error)
{
    comparison->raw = reference != NULL;
    size_t objectives = a->summary.objective_count;
    for (size_t k = 0; k < objectives; k++)
        comparison->reference.f[k] = reference ? reference->f[k] : HYPERVOLUME_SCALED_REFERENCE;
    if (!check_objectives(a, b, comparison->pair, error))
        return false;
    if (a->count == 0 || b->count == 0)
        return error_set(error, "%c has no runs", a->count == 0 ? 'A' : 'B');
    for (Side side = SIDE_A; side <= SIDE_B; side++) {
        const Archive *archive = side == SIDE_A ? a : b;
        text_format(comparison->sides[side].label, COMPARISON_LABEL_SIZE, "%s", archive->label);
        archive_text_limits(archive, comparison->sides[side].limits, COMPARISON_LIMITS_SIZE);
        comparison->sides[side].runs = archive->count;
    }
    if (!summary_copy(&comparison->summary, comparison_subject(a, b)) || !analyse(comparison, a, b))
        return error_no_memory(error);
    if (comparison->best.count == 0)
        return error_set(error, "neither A nor B has any points");
    comparison->same_data = summary_has_same_data(&a->summary, &b->summary);
    run_tests(comparison);
    verdict_give(comparison, a, b);
    return true;
}

Comparison *comparison_create(const Archive *a, const Archive *b, const Point *reference,
                              ObjectivePair pair, Error *error)
{
    Comparison *comparison = memory_array(1, sizeof *comparison);
    if (comparison)
        comparison->pair = pair;
    if (comparison ? compare(comparison, a, b, reference, error) : error_no_memory(error))
        return comparison;
    comparison_free(comparison);
    return NULL;
}

void comparison_free(Comparison *comparison)
{
    if (!comparison)
        return;
    for (Side side = SIDE_A; side <= SIDE_B; side++) {
        for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
            free(comparison->sides[side].values[measure]);
        free(comparison->sides[side].median.points);
    }
    summary_clear(&comparison->summary);
    eaf_free(comparison->eaf);
    free(comparison->best.points);
    free(comparison->worst.points);
    notes_clear(&comparison->notes);
    free(comparison);
}
