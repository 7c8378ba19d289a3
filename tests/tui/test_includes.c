/* The explorer's modules, each a source file with its header, include each other in one order. */
#include "support/support.h"

static void test_no_module_includes_itself_through_others(void **state)
{
    (void)state;
    Outcome order = support_shell("cd '%s' && grep -r '^#include \"' tui plot | "
                                  "sed 's/\\.[ch]:#include \"/ /; s/\\.h\"$//' | tsort",
                                  support_source("src").text);
    assert_string_equal(order.err, "");
    assert_int_equal(order.status, 0);
    assert_contains(order.out, "tui/app_state\n");
    support_outcome_free(&order);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_no_module_includes_itself_through_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
