/* Rules that hold across the whole tree: the layers, the manual and the README. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/flags.h"
#include "support/support.h"
#include "tui/actions.h"

static size_t layer_of(const char *path)
{
    static const char *const layers[] = {"base/",   "numeric/", "front/",  "market/", "problem/",
                                         "solver/", "results/", "search/", "io/",     "plot/",
                                         "report/", "tui/",     "cli/"};
    for (size_t i = 0; i < COUNT_OF(layers); i++)
        if (strncmp(path, layers[i], strlen(layers[i])) == 0)
            return i;
    support_fail(path, __FILE__, __LINE__);
}

static void each_folder_includes_only_those_above_it(void **state)
{
    (void)state;
    Outcome includes =
        support_shell("cd '%s' && grep -r '^#include \"' *", support_source("src").text);
    size_t count = 0;
    char *rest = includes.out;
    for (char *line; (line = strtok_r(rest, "\n", &rest)) != NULL; count++)
        if (layer_of(strchr(line, '"') + 1) > layer_of(line))
            support_fail(line, __FILE__, __LINE__);
    assert_true(count > 100);
    support_outcome_free(&includes);
}

static void only_the_front_ends_print_exit_or_touch_curses(void **state)
{
    (void)state;
    Outcome found =
        support_shell("cd '%s' && grep -rnE '\\<(stderr|exit\\(|printf\\(|puts\\(|n?curses\\.h)' "
                      "--exclude-dir=tui --exclude-dir=cli .",
                      support_source("src").text);
    assert_string_equal(found.out, "");
    assert_int_equal(found.status, 1);
    support_outcome_free(&found);
}

static void the_manual_has_every_command_and_option(void **state)
{
    (void)state;
    char *manual = support_read(support_source("man/paretop.1").text);
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        char entry[64];
        text_format(entry, sizeof entry, ".It Cm %s", COMMANDS[i]->name);
        assert_contains(manual, entry);
        Flags flags = flags_of(COMMANDS[i]);
        assert_true(flags.count < FLAGS_MOST);
        for (size_t j = 0; j < flags.count; j++) {
            const Option *option = flags.items[j].option;
            text_format(entry, sizeof entry, " Fl -%s%c", option->name,
                        option->argument ? ' ' : '\n');
            assert_contains(manual, entry);
        }
    }
    free(manual);
}

static void the_manual_has_every_key_where_it_applies(void **state)
{
    (void)state;
    static const char *const sections[] = {
        [SCOPE_DATA] = "Data view",        [SCOPE_FRONT] = "Front view",
        [SCOPE_ANNEAL] = "Anneal view",    [SCOPE_RUNS] = "Runs view",
        [SCOPE_COMPARE] = "Compare view",  [SCOPE_GLOBAL] = "Every view",
        [SCOPE_ALWAYS] = "Everywhere",     [SCOPE_TOUR] = "The tour",
        [SCOPE_HELP] = "The help",         [SCOPE_MENU] = "A question",
        [SCOPE_PROMPT] = "A line of text", [SCOPE_BROWSER] = "The file browser",
        [SCOPE_FORM] = "The settings",     [SCOPE_EXPORT] = "Exporting",
    };
    char *manual = support_read(support_source("man/paretop.1").text);
    for (const Action *action = ACTIONS; action->keys; action++) {
        char line[128];
        require(action->scope < COUNT_OF(sections));
        text_format(line, sizeof line, ".Ss %s\n", sections[action->scope]);
        const char *section = strstr(manual, line);
        require(section);
        text_format(line, sizeof line, ".It Ic \"\\&%s\"\n", action->keys);
        const char *entry = strstr(section, line);
        if (!entry || entry > strstr(section, "\n.El\n"))
            support_fail(line, __FILE__, __LINE__);
    }
    free(manual);
}

/* Those of the walk-through. The two that set up are what runs these tests. */
static void the_commands_of_the_readme_work(void **state)
{
    (void)state;
    Outcome outcome = support_shell(
        "mkdir readme && cd readme && sed -n 's/^    \\(paretop .*\\)/\\1/p' '%s' >commands\n"
        "paretop generate --assets 12 -o prices.csv\n"
        "mkdir -p c/paretop && echo 'time = 0.05' >c/paretop/config.ini\n"
        "XDG_CONFIG_HOME=$PWD/c sh -e commands >report && test -s front.csv -a -s difference.svg "
        "&&\n"
        "wc -l <commands",
        support_source("README.md").text);
    assert_int_equal(outcome.status, 0);
    assert_true(strtol(outcome.out, NULL, 10) >= 6);
    support_outcome_free(&outcome);
}

static void completion_offers_commands_options_and_choices(void **state)
{
    (void)state;
    support_need("command -v bash");
    Outcome offered = support_shell(
        "bash -c '. \"$0\"; try() { COMP_WORDS=(paretop \"$@\"); COMP_CWORD=$#; _paretop paretop;"
        " echo \"${COMPREPLY[*]}\"; }; try comp; try run --fil; try run --method \"\"; try run "
        "--moves = f' '%s'",
        support_source("man/paretop.bash").text);
    assert_string_equal(offered.out,
                        "compare\n--fill --fill-time\nrandom uniform iterative dichotomic\nflip\n");
    support_outcome_free(&offered);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_folder_includes_only_those_above_it),
        cmocka_unit_test(only_the_front_ends_print_exit_or_touch_curses),
        cmocka_unit_test(the_manual_has_every_command_and_option),
        cmocka_unit_test(the_manual_has_every_key_where_it_applies),
        cmocka_unit_test(the_commands_of_the_readme_work),
        cmocka_unit_test(completion_offers_commands_options_and_choices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
