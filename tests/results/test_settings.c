#include <string.h>

#include "base/memory.h"
#include "results/settings.h"
#include "support/support.h"

static bool set(Settings *settings, const char *name, const char *text, Error *error)
{
    const Option *option = option_find(SETTINGS_OPTIONS, name);
    require(option);
    return option_parse(option, text, settings, error);
}

static void values_read_back_as_they_are_written(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"method", "Uniform", "uniform"},
        {"time", "0.05/bit", "0.05/bit"},
        {"steps", "off", "off"},
        {"penalty", "1e3", "1000"},
        {"fill", "yes", "on"},
        {"hold", "5..8", "5..8"},
        {"hold", "7..7", "7"},
        {"hold", "auto", "auto"},
        {"lot", "0.001", "0.1%"},
        {"max-weight", "0.123456789", "0.123456789"},
        {"seed", "0", "0"},
        {"seed", "random", "random"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Settings settings = settings_default();
        Error error;
        char text[64];
        assert_true(set(&settings, cases[i][0], cases[i][1], &error));
        option_format(option_find(SETTINGS_OPTIONS, cases[i][0]), &settings, text, sizeof text);
        assert_string_equal(text, cases[i][2]);
    }
}

static void a_bad_value_is_named_and_changes_nothing(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"method", "best"},  {"lambdas", "1"},  {"top", "-1"},
        {"time", "0"},       {"time", "nan"},   {"time", "1/bits"},
        {"hold", "8..5"},    {"hold", "0"},     {"hold", "3.."},
        {"lot", "5"},        {"fill", "maybe"}, {"seed", "99999999999999999999"},
        {"penalty", "0x10"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Settings settings = settings_default();
        Error error;
        char flags[64];
        assert_false(set(&settings, cases[i][0], cases[i][1], &error));
        assert_int_equal(error.kind, ERROR_USAGE);
        assert_contains(error.message, cases[i][1]);
        settings_flags(&settings, NULL, flags, sizeof flags);
        assert_string_equal(flags, "");
    }
}

static void flags_repeat_the_settings_over_any_configuration(void **state)
{
    (void)state;
    Settings settings = settings_default();
    Settings configured = settings;
    Error error;
    settings_apply_preset(&settings, PRESET_PAPER);
    assert_near(settings_seconds(&settings, 248), 12.4, 1e-12);
    assert_true(set(&settings, "exclude", "L'Eau,A B", &error));
    configured.fill = true;
    char flags[128];
    settings_flags(&settings, &configured, flags, sizeof flags);
    assert_string_equal(flags, " --time 0.05/bit --fill=off --exclude 'L'\\''Eau,A B'");
}

static void the_command_gives_the_same_solver_and_no_idle_option(void **state)
{
    (void)state;
    Settings settings = settings_default();
    settings.moves = MOVES_FLIP;
    settings.fill_seconds = 1;
    settings_settle(&settings, &(ProblemSummary){.kind = PROBLEM_QUBO, .has_exchange_moves = true});
    assert_int_equal(settings_solver(&settings, PROBLEM_QUBO), SOLVER_DA);
    char flags[256];
    settings_flags(&settings, NULL, flags, sizeof flags);
    assert_contains(flags, "--moves flip");
    assert_null(strstr(flags, "fill"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_read_back_as_they_are_written),
        cmocka_unit_test(a_bad_value_is_named_and_changes_nothing),
        cmocka_unit_test(flags_repeat_the_settings_over_any_configuration),
        cmocka_unit_test(the_command_gives_the_same_solver_and_no_idle_option),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
