#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "support/support.h"
#include "tui/theme_files.h"

static const char *const BUNDLED[] = {"colour-blind", "dark", "light", "mono", "projector"};

static Theme parsed(const char *text)
{
    Theme theme = {0};
    Error error;
    if (!theme_parse(&theme, text, strlen(text), "t.ini", &error))
        fail_msg("%s", error.message);
    return theme;
}

static Path bundled(const char *name)
{
    char relative[64];
    text_format(relative, sizeof relative, "themes/%s.ini", name);
    return support_source(relative);
}

static void assert_look(Look look, int ink, int paper, unsigned effects)
{
    assert_int_equal(look.ink, ink);
    assert_int_equal(look.paper, paper);
    assert_int_equal(look.effects, effects);
}

static void test_looks_fall_back_by_depth_and_lie_over_their_ground(void **state)
{
    (void)state;
    Theme theme =
        parsed("\xef\xbb\xbf# note\r\n[256]\r\ntext = 250 on #000000\r\n"
               "  Front = Bold #ff8700 ; orange\rbar = on 236\nselected = 1 on 2\n"
               "[8]\nfront = \"cyan\" # cool\n\u00a0fill\u00a0= green\n[mono]\nfront = underline");
    assert_look(theme_look(&theme, DEPTH_256, STYLE_FRONT, STYLE_TEXT), 208, 16, LOOK_BOLD);
    assert_look(theme_look(&theme, DEPTH_256, STYLE_FILL, STYLE_BAR), 2, 236, 0);
    assert_look(theme_look(&theme, DEPTH_256, STYLE_FRONT, STYLE_SELECTED), 1, 2, 0);
    assert_look(theme_look(&theme, DEPTH_8, STYLE_FRONT, STYLE_TEXT), 6, -1, 0);
    assert_look(theme_look(&theme, DEPTH_MONO, STYLE_FRONT, STYLE_TEXT), -1, -1, LOOK_UNDERLINE);
    assert_look(theme_look(&theme, DEPTH_8, STYLE_TEXT, STYLE_SELECTED), -1, -1, LOOK_REVERSE);
}

static void test_faults_are_named_with_their_line(void **state)
{
    static const char *const cases[][2] = {
        {"", "t.ini: the theme sets no style"},
        {"front = red", "t.ini:1: 'front' must be under [256], [8] or [mono]"},
        {"[8]\n\nfrnt = red", "t.ini:3: there is no style called 'frnt'"},
        {"[8]\r\nfront = 99", "t.ini:2: [8] takes the eight named colours only"},
        {"[mono]\nfront = red", "t.ini:2: [mono] takes effects only"},
        {"[256]\nfront = 256", "'256' is neither a colour nor an effect"},
        {"[256]\nfront = red blue", "two colours need 'on'"},
        {"[256]\nfront = red on", "'on' needs a colour"},
        {"[256]\nfront\nfill = x", "t.ini:2: expected [section] or name = value"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Theme theme = {0};
        Error error;
        assert_false(theme_parse(&theme, cases[i][0], strlen(cases[i][0]), "t.ini", &error));
        assert_contains(error.message, cases[i][1]);
        assert_false(theme.looks[DEPTH_256][STYLE_FRONT].given);
    }
}

static void test_bundled_themes_never_hide_text_on_its_own_colour(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(BUNDLED); i++) {
        Theme theme;
        Error error;
        require(theme_files_load(&theme, bundled(BUNDLED[i]).text, &error));
        for (int depth = DEPTH_8; depth < DEPTH_COUNT; depth++) {
            for (int style = 0; style < STYLE_COUNT; style++) {
                Look look = theme_look(&theme, (Depth)depth, (Style)style, STYLE_TEXT);
                assert_true(look.ink != look.paper || look.ink == COLOUR_DEFAULT);
                assert_true(theme.looks[depth][style].given || strcmp(BUNDLED[i], "mono") == 0);
            }
        }
    }
}

static void test_the_users_themes_are_found_by_name(void **state)
{
    (void)state;
    support_need("mkdir -p config/paretop/themes");
    support_write("config/paretop/themes/zebra.ini", "[8]\nfront = red\n");
    setenv("XDG_CONFIG_HOME", support_scratch("config").text, 1);
    Theme theme;
    Error error;
    char next[THEME_NAME_SIZE];
    require(theme_files_next("yak", next) && theme_files_load(&theme, next, &error));
    assert_string_equal(theme.name, "zebra");
    assert_int_equal(theme_look(&theme, DEPTH_256, STYLE_FRONT, STYLE_TEXT).ink, 1);
    assert_false(theme_files_load(&theme, "yak", &error));
    assert_contains(error.message, "zebra");
}

static void test_damaged_themes_are_read_or_refused_with_a_place(void **state)
{
    (void)state;
    char *text = support_read(bundled("dark").text);
    size_t length = strlen(text);
    Random random = {1};
    size_t refused = 0;
    for (int i = 0; i < 1000; i++) {
        size_t place = random_below(&random, length);
        char before = text[place];
        text[place] = (char)random_below(&random, 256);
        Theme theme = {0};
        Error error;
        if (!theme_parse(&theme, text, length, "t.ini", &error)) {
            assert_contains(error.message, "t.ini:");
            refused++;
        }
        text[place] = before;
    }
    assert_in_range(refused, 500, 999);
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_looks_fall_back_by_depth_and_lie_over_their_ground),
        cmocka_unit_test(test_faults_are_named_with_their_line),
        cmocka_unit_test(test_bundled_themes_never_hide_text_on_its_own_colour),
        cmocka_unit_test(test_the_users_themes_are_found_by_name),
        cmocka_unit_test(test_damaged_themes_are_read_or_refused_with_a_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
