/* The order of the table reader's stages, as table.h gives it. */
#include "support/support.h"

#include "base/memory.h"

static void each_stage_includes_only_those_before_it(void **state)
{
    (void)state;
    static const char *const stages[][2] = {{"spelling", "spelling"},
                                            {"sheet", "spelling|sheet"},
                                            {"layout", "spelling|sheet|layout"},
                                            {"history", "spelling|sheet|layout|history"},
                                            {"moments", "spelling|sheet|moments"}};
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        Outcome found =
            support_shell("cd '%s/%s' && grep '^#include \"io/table/' * | grep -vE 'table/(%s)/'",
                          support_source("src/io/table").text, stages[i][0], stages[i][1]);
        assert_string_equal(found.out, "");
        assert_string_equal(found.err, "");
        support_outcome_free(&found);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_stage_includes_only_those_before_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
