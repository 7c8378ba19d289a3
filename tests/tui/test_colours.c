/* Plots in solid colours where the theme has them, and in textures where it has not. */
#include "headless.h"
#include "plot/cluster_order.h"

static void test_bands_are_solid_only_in_colour(void **state)
{
    (void)state;
    App *app = headless_start(headless_prices(), OPTIONS("lot", "5%", "min-weight", "5%"));
    assert_contains(headless_type(app, "c").text, "░");
    app->depth = DEPTH_256;
    Screen screen = headless_screen(app);
    assert_contains(screen.text, "▀");
    assert_null(strstr(screen.text, "░"));
    /* The annealer's dots are no heavier than the fill's. */
    assert_null(strstr(screen.text, "⣿"));
    /* A dialogue leaves no colour behind it. */
    headless_type(app, "/");
    for (int i = 0; i < 80 * 24; i++)
        assert_false(app->grid.cells[i].solid);
    app_free(app);
}

static void test_assets_that_move_together_stand_together(void **state)
{
    (void)state;
    enum { COUNT = 60, SECTORS = 7 };
    Random random = {3};
    Error error;
    Market *market = market_create(COUNT, &error);
    require(market);
    size_t sectors[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        sectors[i] = i < SECTORS ? i : random_below(&random, SECTORS);
        for (size_t j = 0; j <= i; j++)
            market->covariance[i * COUNT + j] = market->covariance[j * COUNT + i] =
                i == j ? 1 : 0.3 * (sectors[i] == sectors[j]) + 0.35 * random_uniform(&random);
    }
    size_t *order = cluster_order(market);
    require(order);
    uint64_t seen = 0;
    size_t blocks = 0;
    for (size_t i = 0; i < COUNT; i++) {
        seen |= (uint64_t)1 << order[i];
        blocks += i == 0 || sectors[order[i]] != sectors[order[i - 1]];
    }
    assert_int_equal(seen, ((uint64_t)1 << COUNT) - 1);
    assert_int_equal(blocks, SECTORS);
    free(order);
    market_free(market);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_bands_are_solid_only_in_colour),
        cmocka_unit_test(test_assets_that_move_together_stand_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
