#include "support/support.h"

#include <math.h>

#include "base/memory.h"
#include "plot/eaf_figure.h"
#include "support/made_runs.h"

enum { SIDE = 12 };

/* With whole coordinates, a lead is constant over each unit square, in either projection. */
static long long greatest_lead(const EafProjection *projection, Viewport cell, Side side)
{
    long long greatest = 0;
    for (int x = (int)floor(cell.x.low); x < cell.x.high; x++) {
        for (int y = (int)floor(cell.y.low); y < cell.y.high; y++) {
            Point point = eaf_projection_invert(projection, (Position){x + 0.5, y + 0.5});
            long long lead = attainment_lead(eaf_at(projection->comparison->eaf, point));
            lead = side == SIDE_A ? lead : -lead;
            greatest = lead > greatest ? lead : greatest;
        }
    }
    return greatest;
}

static void check_cells(const Shading *shading)
{
    Chart chart = {{NULL, 0, 0, shading->columns, shading->rows}, shading->viewport};
    for (int row = 0; row < shading->rows; row++)
        for (int column = 0; column < shading->columns; column++)
            for (Side side = SIDE_A; side <= SIDE_B; side++)
                assert_int_equal(llabs(attainment_lead(shading_lead(shading, side, column, row))),
                                 greatest_lead(&shading->projection,
                                               chart_cell_bounds(&chart, column, row), side));
}

static Span random_span(Random *random)
{
    double low = (2 * random_uniform(random) - 1.5) * SIDE;
    return (Span){low, low + 3 * SIDE * random_uniform(random)};
}

static void each_cell_has_the_greatest_lead_inside_it(void **state)
{
    (void)state;
    Random random = {4};
    for (int trial = 0; trial < 200; trial++) {
        Archive *a = made_random_set(&random, 1 + random_below(&random, 5), SIDE);
        a->summary.maximised[0] = trial & 1;
        a->summary.maximised[1] = trial & 2;
        Comparison *comparison = made_comparison(a, made_random_set(&random, 3, SIDE), NULL);
        Shading shading = {0};
        Viewport viewport = {random_span(&random), random_span(&random)};
        for (int change = 0; change < 4; change++) {
            EafProjection projection = eaf_projection_make(comparison, (Units){0}, change >= 2);
            if (change == 1)
                viewport.y = random_span(&random);
            require(shading_update(&shading, &projection, viewport, change == 3 ? 3 : 7, 5));
            assert_true(shading.projection.relative == projection.relative &&
                        shading.viewport.y.low == viewport.y.low);
            check_cells(&shading);
        }
        shading_clear(&shading);
        comparison_free(comparison);
    }
}

static void levels_are_fifths(void **state)
{
    (void)state;
    static const int levels[] = {0, 1, 2, 2, 3, 3, 4, 4, 5, 5, 5};
    for (size_t lead = 0; lead < COUNT_OF(levels); lead++)
        assert_int_equal(shading_level((Attainment){{0, lead}, {3, 10}}), levels[lead]);
}

static void one_panel_tells_the_sides_apart_without_colour(void **state)
{
    (void)state;
    Comparison *comparison =
        made_comparison(made_set("0 4\n8 2\n\n2 4\n8 2\n"), made_set("4 0\n"), NULL);
    EafFigure figure = {
        eaf_projection_make(comparison, (Units){0}, false), {{-0.9, 10}, {-0.9, 6}}, true};
    char text[4096] = "";
    Grid grid = {.glyphs = GLYPHS_ASCII, .ascii_text = true};
    Shading shading = {0};
    FILE *stream = fmemopen(text, sizeof text, "w");
    require(stream && grid_reset(&grid, 54, 15));
    assert_true(eaf_figure_draw(&figure, &shading, canvas_of(&grid)).shaded);
    grid_print(&grid, stream);
    fclose(stream);
    assert_contains(text, "      |  *,++++++++%########,\n"
                          "    5 +  *,++++++++%########,\n"
                          "      |  *,........:::::::::344444444444444442\n"
                          "      |    *****************555555555555555552\n"
                          "      |                    *55555555555555555422222222\n"
                          "      |                    *55555555555555555555555555\n"
                          "    0 +                    *55555555555555555555555555\n"
                          "      |                      *************************\n");
    shading_clear(&shading);
    grid_clear(&grid);
    comparison_free(comparison);
}

static void check_focus(const EafProjection *projection, Glyphs glyphs, bool zoomed)
{
    EafFigure figure = {.projection = *projection};
    Position centre;
    assert_false(eaf_projection_focus(projection, SIDE_B, &figure.viewport, &centre));
    require(eaf_projection_focus(projection, SIDE_A, &figure.viewport, &centre));
    if (!zoomed)
        figure.viewport = eaf_projection_fit(projection);
    Grid grid = {.glyphs = glyphs};
    Shading shading = {0};
    require(grid_reset(&grid, 80, 22));
    Panels panels = eaf_figure_draw(&figure, &shading, canvas_of(&grid));
    int column;
    int row;
    require(chart_locate(&panels.charts[0], centre, &column, &row));
    const Cell *cell = canvas_cell(panels.charts[0].area, column, row);
    assert_in_range(cell->style, STYLE_A, style_level(STYLE_A, STYLE_LEVELS));
    if (!zoomed && !projection->relative)
        assert_int_equal(cell->character, grid_symbol(&grid, U'▪'));
    char text[64];
    eaf_figure_describe(eaf_figure_read(&shading, &panels, 0, column, row), text, sizeof text);
    assert_string_equal(text, "A 1/1, B 0/1");
    eaf_figure_describe(eaf_figure_read(&shading, &panels, 0, column + 2, row), text, sizeof text);
    assert_string_equal(text, projection->relative ? "A 1/1, B 0/1" : "A 1/1, B 1/1");
    shading_clear(&shading);
    grid_clear(&grid);
}

static void a_sliver_is_shown_found_and_opened_up(void **state)
{
    (void)state;
    Archive *a = made_set("0.01 -0.01\n0.04 -0.02\n0.09 -0.03\n");
    Archive *b = made_set("0.01 -0.01\n0.040000001 -0.02\n0.09 -0.03\n");
    a->summary.kind = PROBLEM_PORTFOLIO;
    Comparison *comparison = made_comparison(a, b, NULL);
    for (int way = 0; way < 12; way++) {
        EafProjection projection =
            eaf_projection_make(comparison, (Units){.variance = way == 0}, way & 1);
        check_focus(&projection, (Glyphs)(way / 4), way & 2);
    }
    EafProjection projection = eaf_projection_make(comparison, (Units){0}, true);
    Position position = eaf_projection_apply(&projection, (Point){{0.0484, -0.015}});
    assert_near(position.x, 0.1, 1e-14);
    assert_near(eaf_projection_invert(&projection, position).f1, 0.0484, 1e-15);
    comparison_free(comparison);
}

static void any_size_is_safe(void **state)
{
    (void)state;
    Comparison *comparison =
        made_comparison(made_set("1 1\n"), made_set("1 2\n# a run without points\n"), NULL);
    Grid grid = {0};
    Shading shading = {0};
    for (int i = 0; i < 30 * 14 * 4; i++) {
        EafProjection projection = eaf_projection_make(comparison, (Units){0}, i & 1);
        EafFigure figure = {projection, eaf_projection_fit(&projection), i & 2};
        require(grid_reset(&grid, i / 4 % 30, i / 4 / 30));
        Panels panels = eaf_figure_draw(&figure, &shading, canvas_of(&grid));
        assert_int_equal(eaf_figure_read(&shading, &panels, 0, 0, 0).runs[SIDE_B], 2);
    }
    shading_clear(&shading);
    grid_clear(&grid);
    comparison_free(comparison);
}

static void the_shades_add_up_to_the_area_of_the_lead(void **state)
{
    (void)state;
    Comparison *comparison =
        made_comparison(made_set("0 4\n8 2\n"), made_set("0.01 4\n4 0\n"), NULL);
    EafProjection projection = eaf_projection_make(comparison, (Units){0}, false);
    Shading shading = {0};
    require(shading_update(&shading, &projection, (Viewport){{-1, 10}, {-1, 6}}, 9, 5));
    double areas[2] = {0};
    for (int i = 0; i < 9 * 10 * 2; i++)
        areas[i % 2] +=
            shading_mean(&shading, (Side)(i % 2), i / 2 % 9, i / 2 / 9) * 11 / 9 * 7 / 10;
    assert_near(areas[SIDE_A], 0.01 * 2, 1e-12);
    assert_near(areas[SIDE_B], -(6 * 4 - 2 * 2), 1e-12);
    shading_clear(&shading);
    comparison_free(comparison);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_cell_has_the_greatest_lead_inside_it),
        cmocka_unit_test(levels_are_fifths),
        cmocka_unit_test(one_panel_tells_the_sides_apart_without_colour),
        cmocka_unit_test(a_sliver_is_shown_found_and_opened_up),
        cmocka_unit_test(any_size_is_safe),
        cmocka_unit_test(the_shades_add_up_to_the_area_of_the_lead),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
