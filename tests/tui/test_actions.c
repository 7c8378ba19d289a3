#include <string.h>

#include "base/text.h"
#include "support/support.h"
#include "tui/actions.h"

static size_t count_words(const char *text)
{
    size_t count = 1;
    for (; *text; text++)
        count += *text == ' ';
    return count;
}

/* Goes through every key that a terminal can send. */
static uint32_t next_key(uint32_t key)
{
    return key == INPUT_BACKSPACE ? INPUT_UP : key + 1;
}

static void test_every_named_key_can_be_pressed(void **state)
{
    (void)state;
    for (const Action *action = ACTIONS; action->keys; action++) {
        size_t found = 0;
        for (uint32_t key = 1; key <= INPUT_UNKNOWN; key = next_key(key))
            found += action_has_key(action, (Input){.key = key});
        assert_int_equal(found, count_words(action->keys));
        assert_in_range(strlen(action->help), 1, 50);
    }
}

static bool can_meet(const Action *a, const Action *b)
{
    bool alternatives = (a->verb == VERB_PAUSE && b->verb == VERB_RESUME) ||
                        (a->verb == VERB_STEP && b->verb == VERB_REPLAY) ||
                        (a->verb == VERB_STATISTICS && b->verb == VERB_PLOT) ||
                        ((a->needs & NEEDS_PORTFOLIOS) && (b->needs & NEEDS_NO_PORTFOLIOS));
    return !alternatives &&
           (a->scope == b->scope || a->scope == SCOPE_ALWAYS || b->scope == SCOPE_ALWAYS ||
            (a->scope < SCOPE_GLOBAL && b->scope == SCOPE_GLOBAL));
}

static void test_no_key_hides_another(void **state)
{
    (void)state;
    for (const Action *a = ACTIONS; a->keys; a++)
        for (uint32_t key = 1; key <= INPUT_UNKNOWN; key = next_key(key))
            for (const Action *b = a + 1; action_has_key(a, (Input){.key = key}) && b->keys; b++)
                if (can_meet(a, b) && action_has_key(b, (Input){.key = key}))
                    fail_msg("\"%s\" and \"%s\" share a key", a->help, b->help);
}

static void test_the_guide_lists_every_key_in_its_section(void **state)
{
    static const char *const sections[] = {
        "## 1 Data",        "## 2 Front",       "## 3 Anneal", "## 4 Runs",    "## 5 Compare",
        "## In every view", "## In every view", "## The tour", "## Dialogues", "## Dialogues",
        "## Dialogues",     "## Opening files", "## Settings", "## Exporting",
    };
    (void)state;
    char *guide = support_read(support_source("docs/guide.md").text);
    for (const Action *action = ACTIONS; action->keys; action++) {
        const char *section = strstr(guide, sections[action->scope]);
        require(section);
        const char *end = strstr(section, "\n## ");
        for (const char *key = action->keys; *key; key += strspn(key, " ")) {
            char quoted[32];
            text_format(quoted, sizeof quoted, "`%.*s`", (int)strcspn(key, " "), key);
            const char *found = strstr(section, quoted);
            if (!found || (end && found > end))
                fail_msg("%s is missing from \"%s\"", quoted, sections[action->scope]);
            key += strcspn(key, " ");
        }
    }
    free(guide);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_named_key_can_be_pressed),
        cmocka_unit_test(test_no_key_hides_another),
        cmocka_unit_test(test_the_guide_lists_every_key_in_its_section),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
