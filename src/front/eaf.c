/* Everything here is a sweep towards higher f2. On the sweep line each run attains all beyond the
 * least f1 it has reached, so the runs in order of that f1 cut the line into bands, each attained
 * by one more run than the last. A new point moves one run forward and changes only the bands
 * that it passes. */
#include "front/eaf.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

typedef struct {
    struct {
        double f1, f2;
    } point;
    size_t run;
} Event;

struct Eaf {
    size_t runs[2];
    Front *fronts;
    Event *events; /* every point, by rising f2 */
    size_t event_count;
};

static size_t run_count(const Eaf *eaf)
{
    return eaf->runs[SIDE_A] + eaf->runs[SIDE_B];
}

static Side side_of(const Eaf *eaf, size_t run)
{
    return run < eaf->runs[SIDE_A] ? SIDE_A : SIDE_B;
}

static int compare_events(const void *a, const void *b)
{
    const Event *p = a;
    const Event *q = b;
    if (p->point.f2 != q->point.f2)
        return p->point.f2 < q->point.f2 ? -1 : 1;
    return (p->run > q->run) - (p->run < q->run);
}

static bool take_fronts(Eaf *eaf, const Front *fronts)
{
    size_t total = 0;
    for (size_t run = 0; run < run_count(eaf); run++)
        total += fronts[run].count;
    eaf->fronts = memory_array(run_count(eaf), sizeof(Front));
    eaf->events = memory_array(total, sizeof(Event));
    if (!eaf->fronts || !eaf->events)
        return false;
    for (size_t run = 0; run < run_count(eaf); run++) {
        Front front = fronts[run];
        eaf->fronts[run] =
            (Front){memory_copy(front.points, front.count, sizeof(Point)), front.count};
        if (!eaf->fronts[run].points)
            return false;
        for (size_t i = front.count; i-- > 0;)
            eaf->events[eaf->event_count++] =
                (Event){{front.points[i].f1, front.points[i].f2}, run};
    }
    qsort(eaf->events, total, sizeof(Event), compare_events);
    return true;
}

Eaf *eaf_create(const Front *fronts, const size_t runs[2])
{
    Eaf *eaf = malloc(sizeof *eaf);
    if (!eaf)
        return NULL;
    *eaf = (Eaf){.runs = {runs[SIDE_A], runs[SIDE_B]}};
    if (take_fronts(eaf, fronts))
        return eaf;
    eaf_free(eaf);
    return NULL;
}

void eaf_free(Eaf *eaf)
{
    if (!eaf)
        return;
    for (size_t run = 0; eaf->fronts && run < run_count(eaf); run++)
        free(eaf->fronts[run].points);
    free(eaf->fronts);
    free(eaf->events);
    free(eaf);
}

Attainment eaf_at(const Eaf *eaf, Point point)
{
    Attainment attainment = {.runs = {eaf->runs[SIDE_A], eaf->runs[SIDE_B]}};
    for (size_t run = 0; run < run_count(eaf); run++) {
        Front front = eaf->fronts[run];
        attainment.attained[side_of(eaf, run)] +=
            points_attaining(front.points, front.count, point) > 0;
    }
    return attainment;
}

/* From its own f1 to the next band's. */
typedef struct {
    double f1;
    double since; /* the f2 at which it last changed */
    size_t run;
    size_t runs_of_a; /* among this run and those before it */
} Band;

typedef struct {
    const Eaf *eaf;
    Band *bands; /* one for each run, then one that stays at infinity */
    size_t *band_of_run;
} Sweep;

static void sweep_end(Sweep *sweep)
{
    free(sweep->bands);
    free(sweep->band_of_run);
}

static bool sweep_start(Sweep *sweep, const Eaf *eaf)
{
    size_t runs = run_count(eaf);
    *sweep = (Sweep){eaf, memory_array(runs + 1, sizeof(Band)), memory_array(runs, sizeof(size_t))};
    if (!sweep->bands || !sweep->band_of_run) {
        sweep_end(sweep);
        return false;
    }
    for (size_t run = 0; run < runs; run++) {
        sweep->bands[run] = (Band){INFINITY, -INFINITY, run, size_min(run + 1, eaf->runs[SIDE_A])};
        sweep->band_of_run[run] = run;
    }
    sweep->bands[runs].f1 = INFINITY;
    return true;
}

/* Leaves `since` to the caller. */
static void sweep_move(const Sweep *sweep, size_t run, double f1)
{
    Band *bands = sweep->bands;
    size_t of_a = side_of(sweep->eaf, run) == SIDE_A;
    size_t at = sweep->band_of_run[run];
    for (; at > 0 && bands[at - 1].f1 > f1; at--) {
        bands[at] = bands[at - 1];
        bands[at].runs_of_a += of_a;
        sweep->band_of_run[bands[at].run] = at;
    }
    bands[at].f1 = f1;
    bands[at].run = run;
    bands[at].runs_of_a = (at > 0 ? bands[at - 1].runs_of_a : 0) + of_a;
    sweep->band_of_run[run] = at;
}

static bool add_corner(Front *surface, size_t *capacity, Point corner)
{
    if (surface->count > 0 && surface->points[surface->count - 1].f2 == corner.f2)
        surface->count--;
    if (!memory_reserve(&surface->points, capacity, surface->count + 1, sizeof(Point)))
        return false;
    surface->points[surface->count++] = corner;
    return true;
}

bool eaf_surface(const Eaf *eaf, Side side, size_t level, Front *surface)
{
    *surface = (Front){0};
    Sweep sweep;
    if (!sweep_start(&sweep, eaf))
        return false;
    bool enough_memory = true;
    size_t capacity = 0;
    double reached = INFINITY;
    for (size_t i = 0; i < eaf->event_count && enough_memory; i++) {
        const Event *event = &eaf->events[i];
        if (side == SIDE_BOTH || side == side_of(eaf, event->run))
            sweep_move(&sweep, event->run, event->point.f1);
        if (sweep.bands[level - 1].f1 < reached) {
            reached = sweep.bands[level - 1].f1;
            enough_memory = add_corner(surface, &capacity, (Point){{reached, event->point.f2}});
        }
    }
    sweep_end(&sweep);
    for (size_t i = 0, j = surface->count; i + 1 < j; i++, j--) {
        Point first = surface->points[i];
        surface->points[i] = surface->points[j - 1];
        surface->points[j - 1] = first;
    }
    return enough_memory;
}

/* Ends the regions of the bands from `first` to `last` at `f2`, where their next ones begin. */
static void close_bands(const Sweep *sweep, size_t first, size_t last, double f2,
                        const RegionWalk *walk)
{
    Region region = {.attainment.runs = {sweep->eaf->runs[SIDE_A], sweep->eaf->runs[SIDE_B]},
                     .least_f1 = sweep->bands[0].f1};
    for (size_t i = first; i <= last; i++) {
        Band *band = &sweep->bands[i];
        region.box.low.f1 = band->f1;
        region.box.low.f2 = band->since;
        region.box.high.f1 = band[1].f1;
        region.box.high.f2 = f2;
        region.attainment.attained[SIDE_A] = band->runs_of_a;
        region.attainment.attained[SIDE_B] = i + 1 - band->runs_of_a;
        if (band->since < f2 && band->f1 < band[1].f1 && attainment_lead(region.attainment) != 0)
            walk->visit(walk->context, &region);
        band->since = f2;
    }
}

static void pass_event(const Sweep *sweep, const Event *event, const RegionWalk *walk)
{
    size_t last = sweep->band_of_run[event->run];
    size_t first = last;
    while (first > 0 && sweep->bands[first].f1 > event->point.f1)
        first--;
    if (walk->even_least_f1 && event->point.f1 < sweep->bands[0].f1)
        last = run_count(sweep->eaf) - 1;
    close_bands(sweep, first, last, event->point.f2, walk);
    sweep_move(sweep, event->run, event->point.f1);
}

/* Puts the line at `f2` without passing the events before it, and returns their number. */
static size_t sweep_jump(const Sweep *sweep, double f2)
{
    size_t passed = 0;
    for (size_t run = 0; run < run_count(sweep->eaf); run++) {
        Front front = sweep->eaf->fronts[run];
        size_t ahead = points_above_f2(front.points, front.count, f2);
        if (ahead < front.count)
            sweep_move(sweep, run, front.points[ahead].f1);
        passed += front.count - ahead;
    }
    for (size_t i = 0; i < run_count(sweep->eaf); i++)
        sweep->bands[i].since = f2;
    return passed;
}

bool eaf_walk(const Eaf *eaf, const RegionWalk *walk)
{
    Sweep sweep;
    if (!sweep_start(&sweep, eaf))
        return false;
    size_t next = sweep_jump(&sweep, walk->from_f2);
    for (; next < eaf->event_count && eaf->events[next].point.f2 < walk->to_f2; next++)
        pass_event(&sweep, &eaf->events[next], walk);
    close_bands(&sweep, 0, run_count(eaf) - 1, walk->to_f2, walk);
    sweep_end(&sweep);
    return true;
}
