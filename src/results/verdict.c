#include "results/verdict.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

/* A lead of less than this share of the front's span comes from how figures were written down. */
static const double ROUNDING = 1e-9;

/* A smaller ratio of risks would be printed as 1. */
static const double LEAST_RATIO = 1.0005;

static bool are_different_problems(const Archive *a, const Archive *b)
{
    return a->summary.fingerprint != 0 && b->summary.fingerprint != 0 &&
           a->summary.fingerprint != b->summary.fingerprint;
}

static bool has_filled_run(const Archive *archive)
{
    for (size_t run = 0; run < archive->count; run++)
        if (archive->runs[run]->fill.outcome != FILL_NONE)
            return true;
    return false;
}

/* The greatest ratio of one front's deviation to another's, at the returns that both reach. */
static double most_risk_ratio(Front front, Front other)
{
    double most = 1;
    for (const Point *point = front.points; point < front.points + front.count; point++) {
        size_t at = points_above_f2(other.points, other.count, point->f2);
        if (at < other.count && other.points[at].f1 > 0)
            most = fmax(most, point->f1 / other.points[at].f1);
    }
    return sqrt(most);
}

/* Between two sets of limits the question is what they cost, and that needs no test. */
static bool describe_cost(Comparison *comparison, bool filled)
{
    const ComparedArchive *sides = comparison->sides;
    if (comparison->summary.kind != PROBLEM_PORTFOLIO || comparison->pair.x != 0 ||
        comparison->pair.y != 1)
        return false;
    const double ratios[] = {most_risk_ratio(sides[SIDE_A].median, sides[SIDE_B].median),
                             most_risk_ratio(sides[SIDE_B].median, sides[SIDE_A].median)};
    size_t worse = ratios[SIDE_B] > ratios[SIDE_A];
    if (ratios[worse] < LEAST_RATIO)
        return false;
    text_format(comparison->verdict, sizeof comparison->verdict,
                "at the same return, %c's front has up to %.3f times the risk of %c's", "AB"[worse],
                ratios[worse], "BA"[worse]);
    if (!filled)
        text_append(comparison->verdict, sizeof comparison->verdict,
                    "; without the fill, that may be only a gap");
    else if (ratios[!worse] >= LEAST_RATIO)
        text_append(comparison->verdict, sizeof comparison->verdict,
                    ", and %c's up to %.3f times that of %c's", "BA"[worse], ratios[!worse],
                    "AB"[worse]);
    return true;
}

/* A side is called better only if both tests say so: taking whichever of the two is significant
 * would raise the rate of false alarms. */
static void describe_tests(Comparison *comparison, Measure measure)
{
    char *text = comparison->verdict;
    size_t size = sizeof comparison->verdict;
    const char *name = MEASURE_TITLES[measure];
    bool rising = measure == MEASURE_HYPERVOLUME || comparison->summary.maximised[0];
    const char *better = rising ? "higher" : "lower";
    TestResult means = comparison->welch[measure];
    TestResult ranks = comparison->mann_whitney[measure];
    double pairs = (double)(comparison->sides[SIDE_A].runs * comparison->sides[SIDE_B].runs);
    Side by_means = (means.statistic > 0) == rising ? SIDE_A : SIDE_B;
    Side by_ranks = (ranks.statistic > pairs / 2) == rising ? SIDE_A : SIDE_B;
    double p = fmax(means.p, ranks.p);
    if (isnan(means.p)) {
        bool single = comparison->sides[SIDE_A].runs == 1 || comparison->sides[SIDE_B].runs == 1;
        text_format(text, size, "no significant difference can be shown with %s",
                    single ? "a single run" : "runs that found nothing");
    } else if (fmin(means.p, ranks.p) >= SAMPLE_SIGNIFICANCE) {
        text_format(text, size, "no significant difference in %s (p = %.2g or more)", name,
                    fmin(means.p, ranks.p));
    } else if (p >= SAMPLE_SIGNIFICANCE) {
        bool welch = means.p >= SAMPLE_SIGNIFICANCE;
        text_format(text, size, "no significant difference in %s by %s, though %s favours %c", name,
                    welch ? "Welch" : "Mann-Whitney", welch ? "Mann-Whitney" : "Welch",
                    "AB"[welch ? by_ranks : by_means]);
    } else if (by_means != by_ranks) {
        text_format(text, size, "%c has the %s mean %s, but %c wins more often", "AB"[by_means],
                    better, name, "AB"[by_ranks]);
    } else {
        comparison->better = by_means;
        text_format(text, size, "%c is better: its %s is significantly %s (p %s %.2g)",
                    "AB"[by_means], name, better, p < COMPARISON_LEAST_P ? "<" : "=",
                    fmax(p, COMPARISON_LEAST_P));
    }
}

static void warn_of_runs(Notes *notes, const Archive *archive, char letter)
{
    size_t partial = 0;
    size_t empty = 0;
    for (size_t run = 0; run < archive->count; run++) {
        partial += archive->runs[run]->partial;
        empty += archive->runs[run]->front.count == 0;
    }
    if (partial > 0)
        notes_add(notes, NOTE_WARNING, "%c has partial runs: %zu of %zu", letter, partial,
                  archive->count);
    if (empty > 0)
        notes_add(notes, NOTE_WARNING, "%c has runs without points: %zu of %zu", letter, empty,
                  archive->count);
}

/* Bare points have no fingerprint, but ranges that do not even meet give them away. */
static bool lie_apart(const Comparison *comparison)
{
    Front a = comparison->sides[SIDE_A].median;
    Front b = comparison->sides[SIDE_B].median;
    Box p = points_bounds(a.points, a.count);
    Box q = points_bounds(b.points, b.count);
    return a.count > 1 && b.count > 1 &&
           (p.high.f1 < q.low.f1 || q.high.f1 < p.low.f1 || p.high.f2 < q.low.f2 ||
            q.high.f2 < p.low.f2);
}

static void warn_of_problems(Comparison *comparison, const Archive *a, const Archive *b)
{
    Notes *notes = &comparison->notes;
    if (a->summary.fingerprint == 0 || b->summary.fingerprint == 0) {
        if (lie_apart(comparison))
            notes_add(notes, NOTE_WARNING,
                      "the ranges of A and B do not overlap: they may be of different problems, or "
                      "differ in an objective's sign");
    } else if (!comparison->same_data && strcmp(a->summary.name, b->summary.name) != 0) {
        notes_add(notes, NOTE_WARNING, "A (%s) and B (%s) are of different problems",
                  a->summary.name, b->summary.name);
    } else if (are_different_problems(a, b)) {
        notes_add(notes, NOTE_WARNING, "A and B are of different problems: their %s differ",
                  comparison->same_data ? "limits" : "data");
    }
}

/* The fill adds far more than any λ method, and would be taken for the method's merit. */
static void warn_of_fill(Notes *notes, const Archive *a, const Archive *b)
{
    if (!a->foreign && !b->foreign && a->settings.method != b->settings.method &&
        has_filled_run(a) != has_filled_run(b))
        notes_add(notes, NOTE_WARNING,
                  "only %c was filled, so this is no fair test of the two methods",
                  has_filled_run(a) ? 'A' : 'B');
}

static void warn_of_rounding(Comparison *comparison, Side side)
{
    Sample distances =
        comparison_sample(comparison, side == SIDE_A ? SIDE_B : SIDE_A, MEASURE_EPSILON);
    double farthest = 0;
    for (size_t run = 0; run < distances.count; run++)
        farthest = fmax(farthest, distances.values[run]);
    if (attainment_lead(comparison->sides[side].largest.attainment) != 0 && farthest < ROUNDING)
        notes_add(&comparison->notes, NOTE_WARNING,
                  "%c is ahead by less than %g, which is only rounding", "AB"[side], ROUNDING);
}

static void add_warnings(Comparison *comparison, const Archive *a, const Archive *b)
{
    Notes *notes = &comparison->notes;
    warn_of_problems(comparison, a, b);
    warn_of_runs(notes, a, 'A');
    warn_of_runs(notes, b, 'B');
    warn_of_fill(notes, a, b);
    warn_of_rounding(comparison, SIDE_A);
    warn_of_rounding(comparison, SIDE_B);
    if (comparison->raw &&
        sample_mean(comparison_sample(comparison, SIDE_A, MEASURE_HYPERVOLUME)) +
                sample_mean(comparison_sample(comparison, SIDE_B, MEASURE_HYPERVOLUME)) ==
            0)
        notes_add(notes, NOTE_WARNING, "no point dominates the reference: every hypervolume is 0");
}

static void describe_difference(Comparison *comparison, const Archive *a, const Archive *b)
{
    Measure measure =
        summary_has_one_objective(&comparison->summary) ? MEASURE_BEST_VALUE : MEASURE_HYPERVOLUME;
    bool described = false;
    if (isnan(comparison->welch[measure].p) && are_different_problems(a, b))
        described = describe_cost(comparison, has_filled_run(a) && has_filled_run(b));
    if (!described)
        describe_tests(comparison, measure);
}

void verdict_give(Comparison *comparison, const Archive *a, const Archive *b)
{
    comparison->better = SIDE_BOTH;
    if (!comparison->same_data)
        text_format(comparison->verdict, sizeof comparison->verdict,
                    "A and B are of different data, so neither can be called better");
    else if (comparison_largest(comparison) == SIDE_BOTH &&
             comparison->summary.objective_count <= 2)
        text_format(comparison->verdict, sizeof comparison->verdict,
                    "no significant difference: A and B attain exactly the same");
    else
        describe_difference(comparison, a, b);
    add_warnings(comparison, a, b);
}
