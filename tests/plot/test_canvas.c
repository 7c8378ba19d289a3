#include <locale.h>
#include <math.h>
#include <string.h>

#include "base/random.h"
#include "base/text.h"
#include "plot/chart.h"
#include "support/support.h"

static Grid blank(int width, int height, Glyphs glyphs)
{
    Grid grid = {.glyphs = glyphs, .ascii_text = glyphs == GLYPHS_ASCII};
    require(grid_reset(&grid, width, height));
    return grid;
}

/* Also clears the grid. */
static void assert_picture(Grid *grid, const char *picture)
{
    char text[4096] = "";
    FILE *stream = fmemopen(text, sizeof text, "w");
    require(stream);
    grid_print(grid, stream);
    fclose(stream);
    grid_clear(grid);
    assert_string_equal(text, picture);
}

static void test_wide_and_combining_characters_keep_columns(void **state)
{
    (void)state;
    Grid grid = blank(8, 5, GLYPHS_BRAILLE);
    Canvas canvas = canvas_of(&grid);
    assert_int_equal(canvas_text(canvas, 0, 0, STYLE_TEXT, "東京e\u0301"), 5);
    canvas_put(canvas, 7, 0, STYLE_TEXT, '|');
    canvas_text(canvas, 0, 1, STYLE_TEXT, "東京");
    canvas_put(canvas, 1, 1, STYLE_TEXT, 'x');
    canvas_text(canvas, 1, 2, STYLE_TEXT, "東京東京");
    canvas_text(canvas, 0, 3, STYLE_TEXT, "a\033[2J\xff\n");
    canvas_text_right(canvas, 4, STYLE_TEXT, "京");
    assert_picture(&grid, "東京e\u0301  |\n x京\n 東京東…\na?[2J??\n      京\n");
}

static void test_text_is_spelt_wrapped_and_clipped(void **state)
{
    (void)state;
    Grid grid = blank(12, 6, GLYPHS_ASCII);
    Canvas canvas = canvas_of(&grid);
    canvas_text_centred(canvas_take_top(&canvas, 1), 0, STYLE_TEXT, "λ é→");
    canvas_fill(canvas_take_right(&canvas, 1), STYLE_TEXT, U'│');
    canvas_format(canvas_take_bottom(&canvas, 1), 8, 0, STYLE_TEXT, "%d", 12345);
    assert_int_equal(
        canvas_paragraph(canvas, 0, STYLE_TEXT, "one two three\nabcdefghijklm n\nlost"), 5);
    assert_picture(&grid, " lambda e>\n"
                          "one two    |\n"
                          "three      |\n"
                          "abcdefghijk|\n"
                          "lm n       |\n"
                          "        12~|\n");
}

static void test_a_diagonal_in_each_kind_of_glyph(void **state)
{
    static const char *const pictures[] = {"⡠⠊\n", "▄▀\n", ".'\n"};
    (void)state;
    for (int glyphs = GLYPHS_BRAILLE; glyphs <= GLYPHS_ASCII; glyphs++) {
        Grid grid = blank(2, 1, (Glyphs)glyphs);
        Chart chart = {canvas_of(&grid), {{0, 1}, {0, 1}}};
        chart_line(&chart, (Position){-1, -1}, (Position){2, 2}, (Pen){.style = STYLE_FRONT});
        assert_picture(&grid, pictures[glyphs]);
    }
}

static void test_a_chart_has_axes_labels_and_a_legend(void **state)
{
    (void)state;
    Grid grid = blank(31, 9, GLYPHS_ASCII);
    Chart chart = chart_open(canvas_of(&grid), (Viewport){{-0.5, 11.5}, {-0.005, 0.045}},
                             (Axes){{"across", false}, {"up", true}});
    const Pen pen = {.style = STYLE_FRONT, .ascii = '*'};
    chart_line(&chart, (Position){-INFINITY, 0.04}, (Position){5.1, 0.04}, pen);
    chart_point(&chart, (Position){0.1, 0.02}, pen);
    chart_point(&chart, (Position){20, 0.02}, pen);
    assert_true(chart_label(&chart, (Position){0.1, 0.02}, STYLE_LAMBDA, "one"));
    assert_false(chart_label(&chart, (Position){20, 0.02}, STYLE_LAMBDA, "two"));
    LegendEntry entry = {pen, SAMPLE_LINE, "line"};
    chart_legend(chart_find_legend_box(&chart, &entry, 1, CORNER_BOTTOM_RIGHT), &entry, 1);
    assert_picture(&grid, "up\n"
                          "   4% +************\n"
                          "      |\n"
                          "   2% + *one\n"
                          "      |\n"
                          "   0% +                ** line\n"
                          "      +-+---------+---------+--\n"
                          "        0         5        10\n"
                          "                         across\n");
}

static void assert_ticks(Axis axis, Span span, int most, const char *labels)
{
    char text[512] = "";
    Ticks ticks = axis_ticks(axis, span, most);
    for (size_t i = 0; i < ticks.count; i++)
        text_append(text, sizeof text, "%s%s", i ? " " : "", ticks.labels[i].text);
    assert_string_equal(text, labels);
}

static void test_ticks_are_round_and_short(void **state)
{
    const Axis plain = {"", false};
    const Axis percent = {"", true};
    (void)state;
    assert_ticks(percent, (Span){0.0031, 0.0109}, 5, "0.4% 0.6% 0.8% 1.0%");
    assert_ticks(plain, (Span){-1.2, 1.2}, 3, "-1 0 1");
    assert_ticks(plain, (Span){6.9e8, 9.3e8}, 3, "700M 800M 900M");
    assert_ticks(plain, (Span){0.9e-5, 3.1e-5}, 3, "1e-5 2e-5 3e-5");
    assert_ticks(plain, (Span){-0.1e-5, 2.1e-5}, 3, "0 1e-5 2e-5");
    assert_ticks(plain, (Span){1, 1}, 3, "");
    assert_string_equal(axis_value(plain, 928228796).text, "928228796");
    assert_string_equal(axis_value(plain, 0.00123456).text, "0.001235");
    assert_string_equal(axis_value(percent, -0.0).text, "0.000%");
}

static void test_ticks_of_any_span_are_inside_it_and_distinct(void **state)
{
    (void)state;
    Random random = {3};
    for (int i = 0; i < 5000; i++) {
        double low = random_normal(&random) * pow(10, 40 * random_uniform(&random) - 20);
        Span span = {low, low + fabs(low) * pow(10, 11 * random_uniform(&random) - 9)};
        int most = 3 + (int)random_below(&random, 10);
        Ticks ticks = axis_ticks((Axis){"", i % 2 == 0}, span, most);
        assert_in_range(ticks.count, 1, most);
        for (size_t t = 0; t < ticks.count; t++) {
            assert_near(span_share(span, ticks.values[t]), 0.5, 0.5001);
            if (t > 0)
                assert_string_not_equal(ticks.labels[t].text, ticks.labels[t - 1].text);
        }
    }
}

static void test_viewports_zoom_pan_and_clip(void **state)
{
    (void)state;
    Viewport unit = {{0, 1}, {0, 1}};
    Viewport close = viewport_zoomed(unit, (Position){1, 0.5}, 2);
    assert_memory_equal(&close, (&(Viewport){{0.5, 1}, {0.25, 0.75}}), sizeof close);
    Viewport moved = viewport_centred(close, (Position){0, 0});
    assert_memory_equal(&moved, (&(Viewport){{-0.25, 0.25}, {-0.25, 0.25}}), sizeof moved);
    for (int i = 0; i < 2000; i++)
        close = viewport_zoomed(close, (Position){0.7, 0.5}, 2);
    assert_true(span_length(close.x) > 0 && span_length(close.y) > 0);

    Position from = {-1, -0.5};
    Position to = {3, 3.5};
    assert_true(viewport_clip(unit, &from, &to));
    assert_memory_equal(((Position[]){from, to}), ((Position[]){{0, 0.5}, {0.5, 1}}),
                        2 * sizeof(Position));
    assert_false(viewport_clip(unit, &(Position){-1, 0.5}, &(Position){0.5, 3}));

    Viewport single = viewport_empty();
    viewport_include(&single, (Position){5, 0});
    viewport_include(&single, (Position){NAN, INFINITY});
    single = viewport_padded(single);
    assert_memory_equal(&single, (&(Viewport){{4.5, 5.5}, {-1, 1}}), sizeof single);
}

static void a_legend_goes_to_a_corner_without_points(void **state)
{
    (void)state;
    Grid grid = {.glyphs = GLYPHS_ASCII};
    require(grid_reset(&grid, 40, 8));
    Chart chart = {canvas_of(&grid), {{0, 1}, {0, 1}}};
    LegendEntry entry = {{.ascii = '*'}, SAMPLE_POINT, "front"};
    const Position corners[] = {{0.9, 0}, {0.1, 1}, {0.9, 1}, {0.1, 0}};
    for (size_t i = 0; i < 4; i++) {
        Canvas box = chart_find_legend_box(&chart, &entry, 1, CORNER_BOTTOM_RIGHT);
        assert_int_equal(box.x > 20, corners[i].x > 0.5);
        assert_int_equal(box.y, corners[i].y > 0 ? 0 : 7);
        chart_point(&chart, corners[i], entry.pen);
    }
    assert_int_equal(chart_find_legend_box(&chart, &entry, 1, CORNER_BOTTOM_RIGHT).width, 0);
    grid_clear(&grid);
}

int main(void)
{
    setlocale(LC_CTYPE, "C.UTF-8");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_wide_and_combining_characters_keep_columns),
        cmocka_unit_test(test_text_is_spelt_wrapped_and_clipped),
        cmocka_unit_test(test_a_diagonal_in_each_kind_of_glyph),
        cmocka_unit_test(test_a_chart_has_axes_labels_and_a_legend),
        cmocka_unit_test(test_ticks_are_round_and_short),
        cmocka_unit_test(test_ticks_of_any_span_are_inside_it_and_distinct),
        cmocka_unit_test(test_viewports_zoom_pan_and_clip),
        cmocka_unit_test(a_legend_goes_to_a_corner_without_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
