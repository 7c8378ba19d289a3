#include "support/support.h"

#include "io/csv_field.h"
#include "io/front_csv.h"
#include "support/made_runs.h"

static void portfolios_have_a_column_for_each_held_asset(void **state)
{
    (void)state;
    made_expect_text(made_portfolios(), made_csv_write,
                     "run,return,variance,stdev,'=SUM(A1),\"Société \"\"G\"\", SA\"\n"
                     "1,0.015,0.04,0.2,0.75,0.25\n"
                     "1,0.02,0.0625,0.25,0.5,0.5\n"
                     "1,0.03,0.16,0.4,0,1\n"
                     "2 (partial),0.01,0.04,0.2,1,0\n");
}

static void other_objectives_keep_their_own_sense(void **state)
{
    (void)state;
    made_expect_text(made_bits(), made_csv_write, "run,f1,f2,bits\n1,9007199254740991,3,11001\n");
    made_expect_text(made_set("1 2\n\n3 0.30000000000000004\n"), made_csv_write,
                     "run,f1,f2\n1,1,2\n2,3,0.30000000000000004\n");
}

static bool write_first(FILE *stream, const Archive *archive, Error *error)
{
    return front_csv_write_solution(stream, &archive->summary, archive->runs[0]->front.solutions,
                                    error);
}

static void one_solution_exports_alone(void **state)
{
    (void)state;
    made_expect_text(made_portfolios(), write_first,
                     "asset,weight\n'=SUM(A1),0.75\n\"Société \"\"G\"\", SA\",0.25\n");
    made_expect_text(made_bits(), write_first, "bit,value\n0,1\n1,1\n2,0\n3,0\n4,1\n");
}

static bool write_label(FILE *stream, const Archive *archive, Error *error)
{
    return csv_field_write(stream, archive->label, error);
}

static void names_stay_text(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"BRK-B", "BRK-B"},  {"+1", "'+1"},   {"-2+3", "'-2+3"},     {"@cmd", "'@cmd"},
        {" =1", "' =1"},     {"\t=1", "?=1"}, {"a\nb", "a?b"},       {"a;=1", "\"a;=1\""},
        {"\x1b[2J", "?[2J"}, {"", ""},        {"=1,2", "\"'=1,2\""}, {"end ", "\"end \""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Error error;
        Archive *archive = made_bits();
        require(archive_rename(archive, cases[i][0], &error));
        made_expect_text(archive, write_label, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(portfolios_have_a_column_for_each_held_asset),
        cmocka_unit_test(other_objectives_keep_their_own_sense),
        cmocka_unit_test(one_solution_exports_alone),
        cmocka_unit_test(names_stay_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
