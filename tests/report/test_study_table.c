/* From sets of runs to the printed table. */
#include "support/support.h"

#include <math.h>

#include "base/memory.h"
#include "report/statistics_text.h"
#include "report/study_table.h"
#include "support/made_runs.h"

/* Three methods. Against (0, 0), the first run of the first has hypervolume 10. */
static StudyBlock measure(Reference reference)
{
    Archive *archives[] = {made_set("-10 -1\n\n-11 -1\n\n-12 -1\n"),
                           made_set("-1 -1\n\n-2 -1\n\n-1 -2\n-2 -1\n"),
                           made_set("-11 -1\n\n-12 -1\n\n-13 -1\n")};
    for (size_t i = 0; i < COUNT_OF(archives); i++)
        archives[i]->settings.method = (Method)i;
    archives[0]->summary.name[0] = '|';
    StudyBlock block;
    Error error;
    require(study_measure(&block, archives, COUNT_OF(archives), reference, &error));
    for (size_t i = 0; i < COUNT_OF(archives); i++)
        archive_destroy(archives[i]);
    return block;
}

static void expect(Format format, const char *expected)
{
    Reference reference = {REFERENCE_GIVEN, {{0, 0}}, 2};
    StudyBlock block = measure(reference);
    Settings settings = settings_default();
    settings.runs = 3;
    char text[2048] = "";
    Error error;
    FILE *stream = fmemopen(text, sizeof text, "w");
    require(stream && study_table_write(stream, &(StudyTable){&block, 1, &settings, reference},
                                        format, &error));
    fclose(stream);
    assert_contains(text, expected);
    study_clear(&block);
}

static void the_best_are_marked_only_where_some_are_worse(void **state)
{
    (void)state;
    expect(FORMAT_TEXT, "instance (bits)  method         points    hypervolume\n"
                        "|ade (0)         random     1.0 +- 0.0    11.0 +- 1.0 *\n"
                        "                 uniform    1.3 +- 0.6     2.0 +- 1.0\n"
                        "                 iterative  1.0 +- 0.0    12.0 +- 1.0 *\n");
    expect(FORMAT_MARKDOWN, "|-----------------|-----------|----------:|---------------:|\n"
                            "| \\|ade (0)       | random    | 1.0 ± 0.0 | **11.0 ± 1.0** |\n");
    expect(FORMAT_CSV, "hypervolume_best\n|ade,0,random,3,1,0,0,11,1,1\n");
}

static void all_methods_share_one_scale(void **state)
{
    (void)state;
    StudyBlock block = measure((Reference){REFERENCE_SCALED});
    assert_near(block.rows[0].values[MEASURE_HYPERVOLUME][0], (1.1 - 3.0 / 12) * 0.1, 1e-15);
    study_clear(&block);
}

static void expect_spread(double first, double second, size_t count, const char *expected)
{
    Sample sample = {(double[]){first, second}, count};
    StatisticsText spread = statistics_text_mean(&sample, 1, 0);
    assert_string_equal(spread.text, expected);
}

static void digits_follow_the_deviation(void **state)
{
    (void)state;
    expect_spread(1.0231, 1.0249, 2, "1.0240 ± 0.0013");
    expect_spread(250, 324, 2, "287 ± 52");
    expect_spread(6.02e24, 6.05e24, 2, "(6.035 ± 0.021)e24");
    expect_spread(0.98765432, 0, 1, "0.98765");
    expect_spread(4000, 0, 1, "4000");
    expect_spread(0, 0, 2, "0 ± 0");
    expect_spread(1, INFINITY, 2, "n/a");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_best_are_marked_only_where_some_are_worse),
        cmocka_unit_test(all_methods_share_one_scale),
        cmocka_unit_test(digits_follow_the_deviation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
