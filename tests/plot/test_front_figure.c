#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "io/load.h"
#include "plot/asset_scatter.h"
#include "plot/front_figure.h"
#include "report/archive_export.h"
#include "support/support.h"

static Point *random_front(Random *random, size_t count)
{
    Point *points = memory_array(count, sizeof(Point));
    require(points);
    Point last = {{0.1, 0}};
    for (size_t i = 0; i < count; i++)
        points[i] = last = (Point){{last.f1 + pow(random_uniform(random), 4) / (double)count,
                                    last.f2 - pow(random_uniform(random), 4) / (double)count}};
    return points;
}

static ProblemSummary summary_for(size_t index)
{
    return (ProblemSummary){.kind = index % 5 == 4 ? PROBLEM_PORTFOLIO : PROBLEM_QUBO,
                            .maximised = {index % 5 & 1, index % 5 & 2}};
}

static void test_drawing_by_cells_equals_drawing_every_point(void **state)
{
    (void)state;
    Random random = {5};
    for (size_t i = 0; i < 40; i++) {
        size_t count = i < 5 ? 100000 : 1 + random_below(&random, 3000);
        Point *points = random_front(&random, count);
        ProblemSummary summary = summary_for(i);
        Figure figure = {.projection = projection_of(&summary, (Units){0})};
        figure_add(&figure, (Layer){points, count, .pen = FIGURE_FRONT_PEN});
        Position position =
            projection_apply(&figure.projection, points[random_below(&random, count)]);
        Viewport viewport = viewport_zoomed(figure_fit(&figure), position, 1 + (double)(i % 3) * 4);
        Grid grids[2] = {{0}, {0}};
        require(grid_reset(&grids[0], 50, 16) && grid_reset(&grids[1], 50, 16));
        figure_draw_layers(&figure, &(Chart){canvas_of(&grids[0]), viewport});
        for (size_t p = 0; p < count; p++)
            chart_point(&(Chart){canvas_of(&grids[1]), viewport},
                        projection_apply(&figure.projection, points[p]), FIGURE_FRONT_PEN);
        for (int cell = 0; cell < 50 * 16; cell++)
            assert_int_equal(grids[0].cells[cell].character, grids[1].cells[cell].character);
        grid_clear(&grids[0]);
        grid_clear(&grids[1]);
        free(points);
    }
}

/* A row of ten cells with a point in each, of which the last five are from the fill. */
static void test_filled_points_differ_without_colour(void **state)
{
    enum { COUNT = 10 };
    (void)state;
    Point points[COUNT];
    uint32_t tags[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        points[i] = (Point){{(double)i + 0.25, 0.4 - 0.001 * (double)i}};
        tags[i] = i < COUNT / 2 ? 0 : RUN_TAG_FILL;
    }
    ProblemSummary summary = summary_for(0);
    Figure figure = {.projection = projection_of(&summary, (Units){0})};
    figure_add(&figure, (Layer){points, COUNT, tags, .pen = FIGURE_FRONT_PEN});
    for (int glyphs = GLYPHS_BRAILLE; glyphs <= GLYPHS_ASCII; glyphs++) {
        Grid grid = {.glyphs = (Glyphs)glyphs};
        require(grid_reset(&grid, COUNT, 1));
        figure_draw_layers(&figure, &(Chart){canvas_of(&grid), {{0, COUNT}, {0, 1}}});
        for (size_t i = 0; i < COUNT; i++) {
            assert_int_not_equal(grid.cells[i].character, ' ');
            assert_int_equal(grid.cells[i].character == grid.cells[0].character, i < COUNT / 2);
        }
        grid_clear(&grid);
    }
}

static void test_projections_give_the_users_units_and_back(void **state)
{
    (void)state;
    Projection yearly = projection_of_portfolios(4, false, (Units){.yearly = true});
    Position position = projection_apply(&yearly, (Point){{0.01, -0.02}});
    assert_near(position.x, 0.2, 1e-15);
    assert_near(position.y, 0.08, 1e-15);
    assert_near(projection_invert(&yearly, position).f1, 0.01, 1e-15);
    Projection unknown = projection_of_portfolios(0, false, (Units){true, true});
    assert_near(projection_apply(&unknown, (Point){{0.01, -0.02}}).x, 0.01, 0);
    assert_string_equal(unknown.axes.y.title, "return per period");
    assert_string_equal(yearly.axes.y.title, "return a year");
    Projection tracking = projection_of_portfolios(52, true, (Units){0});
    assert_string_equal(tracking.axes.x.title, "tracking error a week");
    assert_string_equal(tracking.axes.y.title, "excess return a week");
    ProblemSummary summary = summary_for(1);
    Projection qubo = projection_of(&summary, (Units){0});
    assert_near(projection_apply(&qubo, (Point){{-831, 556}}).x, 831, 0);
    assert_string_equal(qubo.axes.x.title, "f1 (maximised)");
}

static Archive *saved_runs(void)
{
    Error error;
    Archive *archive =
        load_archive(support_source("tests/tui/files/a.json").text, &(ReadOptions){0}, &error);
    require(archive);
    return archive;
}

static char *exported(const Archive *archive, Format format)
{
    Error error;
    Path path = support_scratch("exported");
    require(archive_export(archive, &(Presentation){0}, format, path.text, &error));
    return support_read(path.text);
}

static void assert_export(const Archive *archive, Format format, const char *part, bool present)
{
    char *text = exported(archive, format);
    if (present)
        assert_contains(text, part);
    else
        assert_null(strstr(text, part));
    free(text);
}

static void test_the_report_has_timings_only_without_steps(void **state)
{
    (void)state;
    Archive *archive = saved_runs();
    size_t count = archive->count;
    for (size_t shown = 1; shown <= 2; shown++) {
        archive->count = shown;
        archive->runs[0]->seconds = 12.34;
        archive->settings.steps = 100;
        assert_export(archive, FORMAT_TEXT, "12.34 s", false);
        assert_export(archive, FORMAT_TEXT, "0.5000   0.5000  mean 1,2", true);
        archive->settings.steps = 0;
        assert_export(archive, FORMAT_TEXT, "12.34 s", true);
        archive->runs[0]->partial = true;
        assert_export(archive, FORMAT_TEXT, "partial", true);
    }
    archive->count = count;
    archive->runs[0]->iterations[2].returned = 0;
    assert_export(archive, FORMAT_TEXT, "no feasible solution", true);
    archive_destroy(archive);
}

static void test_names_stay_text_in_every_picture(void **state)
{
    (void)state;
    Archive *archive = saved_runs();
    free(archive->summary.name);
    archive->summary.name = strdup("<b>&\033é");
    archive->runs[0]->front.tags[1] = RUN_TAG_FILL;
    assert_export(archive, FORMAT_TEXT, "<b>&?e, 8 assets", true);
    assert_export(archive, FORMAT_SVG, ">&lt;b&gt;&amp;?é</text>", true);
    assert_export(archive, FORMAT_SVG, ">3: λ₁ = 0.5</text>", true);
    assert_export(archive, FORMAT_SVG, ">found by the fill</text>", true);
    assert_export(archive, FORMAT_SVG, ">risk per period (standard deviation)</text>", true);
    assert_export(archive, FORMAT_SVG, "nan", false);
    Error error;
    assert_false(archive_export(archive, &(Presentation){0}, FORMAT_MARKDOWN,
                                support_scratch("no.md").text, &error));
    archive_destroy(archive);
    support_need("command -v xmllint");
    Outcome outcome = support_shell("xmllint --noout exported");
    assert_int_equal(outcome.status, 0);
    support_outcome_free(&outcome);
}

static void test_the_scatter_places_and_names_assets(void **state)
{
    (void)state;
    char *names[] = {"safe", "bold"};
    Market market = {2, names, .means = (double[]){0.01, 0.02},
                     .covariance = (double[]){0.0001, 0, 0, 0.0016}};
    char text[4096] = "";
    FILE *stream = fmemopen(text, sizeof text, "w");
    Error error;
    require(stream && asset_scatter_print(stream, &market, &error));
    fclose(stream);
    const char *top = strstr(text, " 2.0% +");
    const char *bottom = strstr(text, " 1.0% +  *safe\n");
    require(top && bottom);
    assert_memory_equal(strchr(top, '\n') - 5, "bold*", 5);
}

static void test_few_points_are_large_and_many_are_fine(void **state)
{
    (void)state;
    Point points[100];
    for (size_t i = 0; i < 100; i++)
        points[i] = (Point){{(double)i, -(double)i}};
    Figure figure = {.projection = {.scale = {1, -1}}};
    figure_add(&figure, (Layer){points, 100, .pen = FIGURE_FRONT_PEN});
    for (int top = 10; top <= 100; top += 90) {
        Grid grid = {.glyphs = GLYPHS_BRAILLE, .coloured = true};
        require(grid_reset(&grid, 40, 20));
        figure_draw_layers(&figure,
                           &(Chart){canvas_of(&grid), {{-0.5, top - 0.5}, {-0.5, top - 0.5}}});
        int large = 0;
        for (int i = 0; i < grid.width * grid.height; i++)
            large += grid.cells[i].character == PEN_LARGE_DOT;
        assert_int_equal(large, top == 10 ? 10 : 0);
        grid_clear(&grid);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_drawing_by_cells_equals_drawing_every_point),
        cmocka_unit_test(test_filled_points_differ_without_colour),
        cmocka_unit_test(test_projections_give_the_users_units_and_back),
        cmocka_unit_test(test_the_report_has_timings_only_without_steps),
        cmocka_unit_test(test_names_stay_text_in_every_picture),
        cmocka_unit_test(test_the_scatter_places_and_names_assets),
        cmocka_unit_test(test_few_points_are_large_and_many_are_fine),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
