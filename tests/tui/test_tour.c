/* The tour's sentences, held against the runs that they are about. */
#include <math.h>

#include "headless.h"
#include "tui/front_shape.h"
#include "tui/tour.h"
#include "tui/tour_pages.h"

static const Nondominated *front_of(const App *app, TourSearch search)
{
    return &entry_run(tour_entry(app, search))->front;
}

/* With its lines joined, so that a phrase is found wherever it breaks. */
static Screen turn(App *app, const char *keys, const char *title)
{
    Screen screen = headless_type(app, keys);
    char *end = screen.text;
    for (const char *c = screen.text; *c; c++)
        if (*c != '\n')
            *end++ = *c;
    *end = '\0';
    assert_contains(screen.text, title);
    return screen;
}

static void check_hypervolume(App *app)
{
    Screen screen = turn(app, "\r", "Hypervolume");
    char number[16];
    text_format(number, sizeof number, "%.4f", run_hypervolume(app_run(app)));
    const char *panel = strstr(screen.text, number);
    require(panel && strstr(panel + 1, number));
    int shaded = 0;
    Canvas area = app->front.chart.area;
    for (int i = 0; i < area.width * area.height; i++)
        shaded += canvas_cell(area, i % area.width, i / area.width)->character == U'·';
    assert_true(shaded > area.width * area.height / 4);
}

/* No lambda on a fine grid may favour the point at the cursor over both rims. */
static void check_dent(App *app)
{
    assert_contains(turn(app, "\r", "Why there is a fill").text, "equal sum");
    const Nondominated *front = front_of(app, TOUR_FILLED);
    const Point *rims = app->overlays.tangent;
    Point spans = box_spans(points_bounds(rims, 2));
    for (int i = 0; i <= 1000; i++) {
        Weighting weighting = {{i / spans.f1, (1000 - i) / spans.f2}};
        assert_true(point_weighted(app->front.cursor.point, weighting) >
                    fmin(point_weighted(rims[0], weighting), point_weighted(rims[1], weighting)));
    }
    size_t filled = 0;
    for (size_t i = 0; i < front->count; i++)
        filled += front->tags[i] == RUN_TAG_FILL;
    assert_true(2 * filled > front->count);
}

static void check_traces(App *app, const char *keys)
{
    assert_contains(turn(app, keys, "Inside the annealer").text, "hot to cold");
    const Trace *trace = run_queue_trace(&app->queue, app->archives.shown, 9);
    require(trace);
    double violation = 0;
    double offset = 0;
    for (size_t i = 0; i < trace->count; i++) {
        violation = fmax(violation, trace->samples[i].violation);
        offset = fmax(offset, trace->samples[i].offset);
    }
    assert_true(violation > 0 && offset > 0);
}

static void test_each_claim_holds(void **state)
{
    (void)state;
    /* A test's own program cannot find the bundled demo, so it is opened by name, and not searched.
     */
    App *app = headless_start(support_source(LOAD_DEMO).text, OPTIONS("exclude", "none"));
    app->tour.active = true;
    tour_resume(app);
    turn(app, "q", "exactly ten");
    turn(app, "\r", "What a front is");
    assert_int_equal(summary_held(app_summary(app), nondominated_solution(app_front(app), 0)), 10);
    check_hypervolume(app);
    assert_contains(turn(app, "\r", "Uniform").text, "They give 10 points");
    assert_int_equal(app_front(app)->count, 10);
    turn(app, "\r", "Next, λ 1");
    turn(app, "nnn", "equal sum");
    Screen rivals = turn(app, "\r", "Iterative against uniform");
    const Run *iterative = entry_run(tour_entry(app, TOUR_ITERATIVE));
    const Run *uniform = entry_run(tour_entry(app, TOUR_UNIFORM));
    assert_int_equal(iterative->iterations[5].steps, uniform->iterations[5].steps);
    assert_contains(rivals.text, run_hypervolume(iterative) > run_hypervolume(uniform)
                                     ? "iterative is ahead"
                                     : "uniform is ahead");
    turn(app, "\r", "Why top matters");
    assert_true(app_front(app)->count > 1000 && front_widest_gap(app_front(app)) > 0.1);
    check_dent(app);
    turn(app, "\r", "In as many steps");
    check_traces(app, "\r");
    turn(app, "\r", "in favour of B");
    check_traces(app, "\177");
    turn(app, "\033", "Look back");
    assert_false(app->tour.active || app->units.variance);
    app_free(app);
}

static void test_gaps_and_dents_of_a_small_front(void **state)
{
    (void)state;
    Point points[] = {{{0, 10}}, {{1, 6}}, {{4, 5}}, {{5, 2}}, {{10, 0}}};
    Nondominated front = {.points = points, .count = 5};
    Dent dent;
    require(front_find_dent(&front, &dent));
    assert_true(dent.rims[0] == 1 && dent.deepest == 2 && dent.rims[1] == 3);
    assert_int_equal(dent.hull_count, 4);
    assert_near(front_widest_gap(&front), sqrt(29) / (sqrt(17) + 2 * sqrt(10) + sqrt(29)), 1e-12);
    front.count = 2;
    assert_false(front_find_dent(&front, &dent));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_each_claim_holds),
        cmocka_unit_test(test_gaps_and_dents_of_a_small_front),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
