#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "io/json/saved_run.h"
#include "support/made_runs.h"

/* Saves, opens, and checks that saving again gives the same bytes. Frees the original. */
static Archive *reopened(Archive *archive)
{
    Error error;
    char *first = made_text(archive, saved_write);
    assert_true(saved_recognises(first, strlen(first)));
    Archive *opened = saved_parse(first, strlen(first), "f", &error);
    if (!opened)
        fail_msg("%s", error.message);
    char *second = made_text(opened, saved_write);
    assert_string_equal(first, second);
    free(first);
    free(second);
    archive_destroy(archive);
    require(opened);
    return opened;
}

static void portfolios_come_back_whole(void **state)
{
    (void)state;
    Archive *original = made_portfolios();
    original->settings.constraints.hold = (Range){1, 2};
    strcpy(original->settings.excluded, "X\\,Y,Z");
    Archive *archive = reopened(original);
    assert_true(archive->summary.fingerprint == 0xfedcba9876543210U);
    assert_string_equal(archive->summary.assets[2].name, "Société \"G\", SA");
    assert_string_equal(archive->settings.excluded, "X\\,Y,Z");
    assert_int_equal(archive->settings.constraints.hold.most, 2);
    const Run *run = archive->runs[0];
    assert_near(run->seconds, 0.25, 0);
    assert_true(run->fill.outcome == FILL_TIMED_OUT && run->fill.thinned);
    assert_memory_equal(run->front.tags, ((uint32_t[]){1, RUN_TAG_FILL, 0}), 3 * sizeof(uint32_t));
    assert_memory_equal(nondominated_solution(&run->front, 2), ((Holding[2]){{2, 4}}),
                        sizeof(Holding[2]));
    assert_int_equal(run->iterations[2].choice.parents[1], 1);
    assert_near(run->iterations[2].choice.weighting.f2, 1.0 / 3, 0);
    assert_near(run->iterations[1].added[0].f2, -0.015, 0);
    assert_true(archive->runs[1]->partial && archive->runs[1]->seed == 8);
    archive_destroy(archive);
}

static void bits_and_bare_points_come_back_whole(void **state)
{
    (void)state;
    Archive *bits = reopened(made_bits());
    assert_true(bits->summary.maximised[0] && bits->settings.moves == MOVES_FLIP);
    assert_near(bits->runs[0]->front.points[0].f1, -9007199254740991, 0);
    assert_int_equal(bits->runs[0]->front.solutions[0], 0x13);
    archive_destroy(bits);
    Archive *points = reopened(made_set("1e-320 1e308\n12345678901234567890 0.1\n"));
    assert_true(points->foreign);
    assert_near(points->runs[0]->front.points[0].f1, 1e-320, 0);
    assert_near(points->runs[0]->front.points[1].f1, 12345678901234567890.0, 0);
    archive_destroy(points);
}

static void a_label_in_another_encoding_is_still_saved(void **state)
{
    (void)state;
    Error error;
    Archive *archive = made_bits();
    require(archive_rename(archive, "caf\xe9 \x1b", &error));
    archive = reopened(archive);
    assert_string_equal(archive->label, "caf\xef\xbf\xbd \x1b");
    archive_destroy(archive);
}

static void steps_make_the_file_independent_of_the_machine(void **state)
{
    (void)state;
    Archive *archive = made_portfolios();
    archive->settings.steps = 100;
    char *first = made_text(archive, saved_write);
    archive->settings.threads = 3;
    archive->runs[0]->seconds = 9;
    char *second = made_text(archive, saved_write);
    assert_string_equal(first, second);
    free(first);
    free(second);
    archive_destroy(archive);
}

static Archive *parse_edited(Archive *archive, const char *old, const char *new, Error *error)
{
    char *text = made_text(archive, saved_write);
    char *found = strstr(text, old);
    char *edited;
    require(found);
    int length = asprintf(&edited, "%.*s%s%s", (int)(found - text), text, new, found + strlen(old));
    require(length > 0);
    Archive *parsed = saved_parse(edited, (size_t)length, "f", error);
    free(edited);
    free(text);
    archive_destroy(archive);
    return parsed;
}

static const char *const DAMAGE[][3] = {
    {"\"version\": 1", "\"version\": 3", "f: saved in format version 3, but"},
    {"paretop-runs", "other", "not a saved run"},
    {"\"foreign\": false", "\"foreign\": 0", "\"foreign\" is not true or false"},
    {"\"foreign\": false,", "\"foreign\" false,", "line 5, column 17: damaged saved run"},
    {"\"label\"", "\"runs\"", "duplicate object key"},
    {"\"portfolio\"", "\"bond\"", "problem: \"kind\" cannot be 'bond'"},
    {"fedcba", "fedcbx", "16 hexadecimal digits"},
    {"\"max_holdings\": 2", "\"max_holdings\": 4", "\"max_holdings\" is not from 1 to 3"},
    {"\"max_holdings\": 2", "\"max_holdings\": 1", "more than 1 assets are held"},
    {"\"total_lots\": 4", "\"total_lots\": -4", "\"total_lots\" is not a whole number"},
    {"\"deviation\": 0.5", "\"deviation\": -0.5", "asset 2: \"deviation\" cannot be -0.5"},
    {"\"lambdas\": \"10\"", "\"lambdas\": \"ten\"", "settings: lambdas: 'ten' is not"},
    {"\"seed\": \"8\"", "\"seed\": \"-8\"", "run 2: \"seed\" is not a whole number"},
    {"\"lambda1\": 0.5", "\"lambda1\": 1.5", "run 1: iteration 3: \"lambda1\" cannot be 1.5"},
    {"\"parents\": [1,2]", "\"parents\": [1,3]", "parent 3 is not an earlier iteration"},
    {"\"parents\": [1,2]", "\"parents\": [1]", "\"parents\" is not a pair of numbers"},
    {"\"returned\": 0", "\"returned\": 1", "\"best\" is missing"},
    {"0.04,0.0625,", "0.04,0.04,", "front: point 2 is dominated or out of order"},
    {"0.04,0.0625,", "0.04,null,", "point 2 is not two numbers"},
    {"0.04,0.0625,", "0.04,", "\"f2\" has 3 values for 2 points"},
    {"[2,0,1]", "[2,0,4]", "point 3: \"iteration\" is not from 0 to 3"},
    {"\"1:2 3:2\"", "\"1:2 4:2\"", "holding 2 is not an asset from 1 to 3"},
    {"\"1:2 3:2\"", "\"1:2 3:1\"", "the lots add up to 3, not 4"},
    {"\"1:2 3:2\"", "\"3:2 1:2\"", "asset 1 is repeated or out of order"},
    {"\"1:2 3:2\"", "\"1:1 3:3\"", "point 2: its holdings give a return of"},
    {"\"1:2 3:2\"", "12", "\"solution\" is not a string"},
    {"\"runs\": [", "\"runs\": [], \"later\": [", "there are no runs"},
};

static void damage_is_refused_with_its_reason(void **state)
{
    (void)state;
    Error error;
    for (size_t i = 0; i < COUNT_OF(DAMAGE); i++) {
        assert_null(parse_edited(made_portfolios(), DAMAGE[i][0], DAMAGE[i][1], &error));
        assert_contains(error.message, DAMAGE[i][2]);
        assert_int_equal(error.kind, ERROR_FAILURE);
    }
    assert_null(parse_edited(made_bits(), "11001", "1100", &error));
    assert_contains(error.message, "not a string of 5 bits");
}

static void new_keys_and_other_spellings_of_numbers_are_accepted(void **state)
{
    (void)state;
    Error error;
    Archive *archive =
        parse_edited(made_portfolios(), "\"top\"", "\"later\": [1], \"top\"", &error);
    assert_non_null(archive);
    archive_destroy(archive);
    archive = parse_edited(made_portfolios(), "[2,0,1]", "[2.0,0,1e0]", &error);
    assert_non_null(archive);
    archive_destroy(archive);
}

static void a_file_cut_anywhere_is_refused(void **state)
{
    (void)state;
    Archive *archive = made_portfolios();
    char *text = made_text(archive, saved_write);
    for (size_t length = strlen(text) - 2; length > 0; length--) {
        Error error;
        text[length] = '\0';
        assert_null(saved_parse(text, length, "f", &error));
        assert_contains(error.message, "the file is cut short");
    }
    free(text);
    archive_destroy(archive);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(portfolios_come_back_whole),
        cmocka_unit_test(bits_and_bare_points_come_back_whole),
        cmocka_unit_test(a_label_in_another_encoding_is_still_saved),
        cmocka_unit_test(steps_make_the_file_independent_of_the_machine),
        cmocka_unit_test(damage_is_refused_with_its_reason),
        cmocka_unit_test(new_keys_and_other_spellings_of_numbers_are_accepted),
        cmocka_unit_test(a_file_cut_anywhere_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
