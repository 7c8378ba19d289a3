/* Markets that must be refused, with the place and the cause, or met with a question. */
#include "support/loading.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"

#define HEAD "Date,A,B\n"
#define FIRST "2024-01-15,100,50.5\n"
#define SECOND "2024-01-16,101,49.5\n"
#define REST "2024-01-17,102,51.5\n2024-01-18,103,50.5\n"
#define MOMENTS "asset,mean,A,B\n"
#define ORLIB "2\n.01 .1\n.02 .2\n"

typedef struct {
    const char *text, *flags, *message;
} Refusal;

static void assert_refusals(const Refusal *refusals, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        Error error = loading_refuses(refusals[i].text, refusals[i].flags, refusals[i].message);
        assert_int_equal(error.kind, ERROR_FAILURE);
        assert_contains(error.message, "in.csv");
    }
}

static void refuses_bad_cells(void **state)
{
    (void)state;
    static const Refusal refusals[] = {
        {HEAD FIRST "2024-01-16,101,abc\n" REST, "",
         "in.csv: line 3, column 3: 'abc' is not a number"},
        {HEAD "2024-01-15,oops,#REF!\n" SECOND REST, "",
         "line 2, column 2: 'oops' is not a number"},
        {HEAD FIRST REST "2024-01-19,x,y\n", "", "line 5, column 2: 'x' is not a number"},
        {"A,B\n1.5,2.5\nx,y\n1.6,2.4\n1.7,2.3\n", "", "line 3, column 1: 'x' is not a number"},
        {"A,B\nx,2.5\n1.6,2.4\n1.7,2.3\n1.5,2.2\n", "", "line 2, column 1: 'x' is not a number"},
        {"A,B\n1.5,2.5\n1.6,2.4\n1.7,2.3\nx,y\n", "", "line 5, column 1: 'x' is not a number"},

        {"A,B\n#DIV/0!,2.5\n1.6,2.4\n1.7,2.3\n1.5,2.2\n", "",
         "line 2, column 1: '#DIV/0!' is not a number"},
        {HEAD FIRST "#####,101,49.5\n" REST, "", "line 3, column 1: '#####' is not a date"},
        {HEAD FIRST "2024-01-16,inf,1e999\n" REST, "", "line 3, column 2: 'inf' is not a number"},
        {HEAD FIRST "2024-01-16,101,\"49,5\"\n" REST, "",
         "'49,5' is not a number with a decimal point"},
        {HEAD FIRST "2024-01-16,0,49.5\n" REST, "", "line 3, column 2: the price of A is zero"},
        {HEAD FIRST "2024-01-16,101,-49.5\n" REST, "",
         "line 3, column 3: the price of B is negative"},
        {HEAD FIRST "2024-01-16,101,49%\n" REST, "",
         "line 3, column 3: B has a percentage among prices"},
        {"A,B\n1%,2%\n-120%,1%\n3%,-1%\n", "", "line 3, column 1: a return of -120% loses more"},
        {"A,B\n1e-200,1\n1e200,1\n1,1\n", "kind=prices", "the figures of A are too large"},
    };
    assert_refusals(refusals, COUNT_OF(refusals));
}

static void refuses_bad_rows_and_columns(void **state)
{
    (void)state;
    static const Refusal refusals[] = {
        {"Date,A,A\n" FIRST SECOND REST, "", "line 1, column 3: the ticker 'A' is repeated"},
        {HEAD FIRST SECOND "2024-01-16,101,49\n" REST, "",
         "line 4, column 1: the date '2024-01-16' is repeated; it is also in line 3"},
        {"date,ticker,close\n2024-01-15,A,1\n2024-01-15,B,1\n2024-01-16,A,1\n2024-01-15,B,2\n", "",
         "line 5, column 1: the date '2024-01-15' is repeated for B; it is also in line 3"},
        {"date,ticker,close\n2024-01-15,A,1\n2024-01-16,,1\n2024-01-17,A,1\n", "",
         "line 3, column 2: the ticker is missing"},
        {"date,ticker,x1,x2\n2024-01-15,A,1,2\n2024-01-15,B,1,2\n", "",
         "could hold the prices; name one with --column"},
        {HEAD FIRST SECOND REST, "column=mid", "no column of numbers is headed 'mid'"},
        {HEAD FIRST "2024-01-16,101\n" REST, "",
         "line 3, column 3: a ragged row: it has 2 cells where the table has 3"},
        {HEAD FIRST "2024-01-16,1,101,49.5\n" REST, "", "line 3, column 4: a ragged row"},
        {HEAD "2024-01-15,100,50,\n2024-01-16,49,\n2024-01-17,101,51,\n2024-01-18,101,51,\n", "",
         "line 3, column 4: a ragged row"},
        {"Date,A\n" FIRST SECOND REST, "", "line 2, column 3: a ragged row"},
        {"A\n57,20\n58,40\n56,10\n", "", "line 2, column 2: a ragged row"},
        {"Date,A,\n" FIRST SECOND REST, "",
         "line 1, column 3: this column has numbers but no heading"},
        {HEAD FIRST "2024-02-30,101,49.5\n" REST, "",
         "line 3, column 1: '2024-02-30' is not a date"},
        {HEAD "2024-13-45,101,49\n" SECOND REST, "",
         "line 2, column 1: '2024-13-45' is not a date"},
        {HEAD FIRST REST ",101,49.5\n", "", "line 5, column 1: the date is missing"},
        {HEAD "13/01/2024,1,2\n01/14/2024,1,2\n15/01/2024,1,2\n", "",
         "line 3, column 1: '01/14/2024' is not a date in the order day"},
        {HEAD "one,1,2\ntwo,1,2\nthree,1,2\n", "", "line 2, column 1: 'one' is not a date"},
        {"Date,A,Note\n2024-01-15,1,\"x\n2024-01-16,1,y\"\n2024-01-17,1,z\n2024-01-18,1,z\n", "",
         "line 2, column 3: a quotation mark is not closed"},
        {"ticker,price,pe\nA,10.5,12\nB,20.5,15\nC,11.5,13\n", "", "the rows name assets"},
        {"Date,A,Due,B\n2024-01-15,1,2024-01-15,2\n2024-01-16,1,2024-01-17,2\n2024-01-17,1,2024-"
         "01-18,2\n",
         "", "line 3, column 3: this row has two dates"},
        {"Date,Open,Volume\n" FIRST SECOND REST, "", "no column holds prices or returns"},
        {"run,return,variance,stdev\n1,0.1,0.04,0.2\n1,0.2,0.09,0.3\n", "", "this is a front"},
    };
    assert_refusals(refusals, COUNT_OF(refusals));
}

static void refuses_truncated_and_foreign_files(void **state)
{
    (void)state;
    static const Refusal refusals[] = {
        {"", "", "the file is empty"},
        {"\xef\xbb\xbf \r\n\n", "", "the file is empty"},
        {HEAD, "", "no rows of numbers"},
        {HEAD FIRST SECOND, "", "at least 3 rows of prices, and there are 2"},
        {HEAD FIRST REST "2024-01-19,10", "",
         "line 5, column 3: a ragged row: it has 2 cells where the table has 3 columns; is the "
         "file truncated?"},
        {"t,A\nT1,5.5\nT2,5.6\nT3,5.4\nT", "", "is the file truncated?"},
        {HEAD FIRST REST "2024-0", "", "is the file truncated?"},
        {HEAD FIRST REST "2024-01-19,\"10", "",
         "line 5, column 2: a quotation mark is never closed"},
        {"\xff\xfe\x41\x01\x42", "", "truncated inside a character"},
        {"PK\3\4xl/workbook.xml", "", "the packed data are truncated or damaged"},
        {"\xd0\xcf\x11\xe0\xa1\xb1", "", "save it as .xlsx or CSV"},
        {"<!DOCTYPE html>\n<p>1,2</p>", "", "a web page"},
        {"{\"prices\": [1, 2]}", "", "neither a saved run nor a QUBO"},
        {HEAD FIRST SECOND REST, "from=2025", "--from and --to leave 0 dates"},
        {"A,B\n100,50\n101,51\n102,52\n", "to=2020-01", "need dates"},
        {ORLIB "1 1 1\n1 2 .5\n2 2 1\n", "shrink=on", "--shrink needs prices or returns"},
    };
    assert_refusals(refusals, COUNT_OF(refusals));
}

static void refuses_bad_moments(void **state)
{
    (void)state;
    static const Refusal refusals[] = {
        {MOMENTS "A,0.1,0.04,0.01\nB,0.2,0.02,0.09\n", "",
         "line 3, column 3: the matrix is not symmetric"},
        {MOMENTS "A,0.1,0.04,0.09\nB,0.2,0.09,0.09\n", "",
         "line 3, column 3: A and B have a correlation of 1.5, which is beyond ±1"},
        {MOMENTS "A,0.1,0.04,\nB,0.2,,0.09\n", "",
         "line 2, column 4: the pair of A and B is missing"},
        {"asset,mean,A,B,C\nA,0.1,1,0,\nB,0.1,0,2,0\nC,0.1,0,0,3\n", "",
         "line 2, column 5: the pair of A and C is missing"},
        {MOMENTS "A,0.1,0.04,0.01\n", "", "line 1, column 4: the row of 'B' is missing"},
        {MOMENTS "A,0.1,0.04,0.01\nC,0.2,0.01,0.09\n", "",
         "line 3, column 1: the pairs of 'C' are missing"},
        {MOMENTS "A,0.1,0.04,0.01\nA,0.2,0.01,0.09\n", "",
         "line 3, column 1: the ticker 'A' is repeated"},
        {MOMENTS "A,0.1,0.04,0.01\na,0.2,0.04,0.01\nB,0.2,0.01,0.09\n", "",
         "the pairs of 'a' are missing"},
        {MOMENTS "A,,0.04,0.01\nB,0.2,0.01,0.09\n", "", "line 2, column 2: the figure is missing"},
        {MOMENTS "A,0.1,-0.04,0.01\nB,0.2,0.01,0.09\n", "",
         "line 2, column 3: the variance of A is negative"},
        {MOMENTS "A,0.1,0.04,0.01\nB,0.2,0.01", "", "line 3, column 4: a ragged row"},

        {",A,B\nA,0.04,0.01\nB,0.01,0.09\n", "", "give it as --covariance"},
        {MOMENTS ",0.1,0.04,-0.01\n,-0.2,-0.01,0.09\n", "", "a row for 2 assets"},
        {"asset,mean\nA,0.04\nB,0.01\n", "", "give means as --means"},
    };
    assert_refusals(refusals, COUNT_OF(refusals));
    support_write("c.csv", ",A,B\nA,0.04,0.01\nB,0.01,0.09\n");
    support_write("m.csv", "asset,mean\nA,0.1\nC,0.2\n");
    loading_refuses(NULL, "means=@m.csv covariance=@c.csv",
                    "m.csv: line 3, column 1: the pairs of 'C' are missing");
    support_write("m.csv", "0.1\n0.2\n0.3\n");
    loading_refuses(NULL, "means=@m.csv covariance=@c.csv",
                    "a mean for 3 assets, but the matrix has 2");
    assert_int_equal(loading_refuses(NULL, "means=@m.csv", "go together").kind, ERROR_USAGE);
    assert_int_equal(loading_refuses(HEAD, "means=@m.csv", "name one input").kind, ERROR_USAGE);
}

static void refuses_bad_orlib_files(void **state)
{
    (void)state;
    static const Refusal refusals[] = {
        {ORLIB "1 1 1\n1 2 1.5\n2 2 1\n", "", "line 5, column 5: the correlation 1.5 is beyond ±1"},
        {ORLIB "1 1 1\n2 2 1\n", "", "the pair 1 2 is missing"},
        {ORLIB "1 1 1\n1 2 .5", "", "is the file truncated?"},
        {ORLIB "1 1 1\n1 2", "",
         "line 5, column 4: the file is truncated where a correlation should be"},
        {ORLIB "1 1 1\n1 2 .5\n2 1 .4\n2 2 1\n", "",
         "line 6, column 5: the matrix is not symmetric"},
        {ORLIB "1 1 1\n1 2 .5\n1 2 .5\n2 2 1\n", "", "the pair 1 2 is repeated"},
        {ORLIB "1 1 1\n1 3 .5\n", "", "line 5, column 3: asset 3 is not among the assets 1 to 2"},
        {ORLIB "1 1 .9\n", "", "with itself is 0.9"},
        {"2\n.01 abc\n", "", "line 2, column 5: 'abc' is not a standard deviation"},
        {"2\n.01 -.1\n", "", "is negative"},
        {"0\n", "", "there are no assets"},
        {"20001\n.01 .1\n", "", "more than the limit of 20000"},
        {"20000\n.01 .1\n", "", "too short for 20000 assets"},
    };
    assert_refusals(refusals, COUNT_OF(refusals));
}

static void asks_where_a_file_is_unclear(void **state)
{
    (void)state;
    static const char *const cases[][4] = {
        {HEAD "01/02/2024,100,50\n01/03/2024,101,51\n01/04/2024,99,52\n", "--date-order",
         "date-order", "date-order=dmy"},
        {"A,B\n0.01,0.02\n0.03,0.01\n0.012,0.04\n", "--kind returns", "kind", "kind=returns"},
        {"A,B\n1.01,0.98\n0.99,1.02\n1.02,1.01\n", "--kind gross-returns", "kind", "kind=prices"},
        {"A,B,I\n0.01,-0.02,5\n-0.03,0.01,5.1\n0.012,0.04,5\n", "", "",
         "kind=returns unit=fraction"},
        {"A,B\n2.1,-0.5\n-1.4,1.2\n0.3,-2.2\n", "--percent", "unit", "unit=percent"},
        {HEAD "2024-01-15,0.2,-0.1\n2024-01-16,-0.3,0.25\n2024-01-17,0.1,-0.2\n", "--percent",
         "unit", "unit=fraction"},
        {"A,B\n1%,0.02\n-2%,-0.01\n3%,0.01\n", "line 2, column 2: 0.02 has no percent sign", "unit",
         "unit=fraction"},
        {"A (%),B (%)\n0.01,0.02\n-0.02,-0.01\n0.03,0.01\n", "the heading speaks of percent",
         "unit", "unit=percent"},
        {MOMENTS "A,8,400,10\nB,12,10,900\n", "--percent", "unit", "unit=percent"},
        {"A;B\n998;5\n1.002;6\n1.010;5\n", "line 3, column 1: '1.002' may have", "decimal",
         "decimal=comma"},
        {"\xc3\xe0\xe7\xef\xf0\xee\xec,B\n100,50\n101,51\n99,52\n", "--encoding", "encoding",
         "encoding=windows-1251"},
        {"A\x81,B\n100,50\n101,51\n99,52\n", "line 1, column 2", "encoding", "encoding=cp850"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error = loading_refuses(cases[i][0], "", cases[i][1]);
        assert_int_equal(error.kind, ERROR_UNCLEAR);
        assert_contains(error.option, cases[i][2]);
        assert_non_null(option_find(READ_OPTIONS, error.option)->choices);
        instance_free(loading_text(cases[i][0], cases[i][3]));
    }
}

static void warns_where_a_file_is_doubtful(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {MOMENTS "A,0.1,1,0.5\nB,0.2,0.5,1\n", "if the matrix holds correlations"},
        {MOMENTS "A,0.1,1.2,0.5\nB,0.2,0.5,2\n", "say --percent"},
        {"A,B\n0.4,-0.3\n-0.5,0.6\n0.3,-0.4\n", "say --percent"},
        {"A,A.1\n100,100\n103,103\n101,101\n", "A.1 has the same returns as A"},
        {"A,B\n100,50\n103,51\n101,52\n", "say --newest-first"},
        {"Date,A,B\nName,Apple,Banana\n" FIRST SECOND REST, "the headings were taken from line 2"},
        {HEAD FIRST REST "2024-01-19,101,", "line 5 stops at an empty cell"},
        {HEAD FIRST REST "x,y,z\n", "1 line below the table"},
        {"Date,Close,Other\n" FIRST SECOND REST, "'Other'"},
        {HEAD FIRST SECOND REST "Total,406,202\n", "1 line below the table"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Instance *instance = loading_text(cases[i][0], "");
        if (!loading_noted(instance, NOTE_WARNING, cases[i][1]))
            fail_msg("no warning says: %s", cases[i][1]);
        instance_free(instance);
    }
}

static void refuses_what_is_beyond_the_limits(void **state)
{
    (void)state;
    Error error;
    Path path = support_write("huge.csv", HEAD);
    require(truncate(path.text, (1L << 30) + 1) == 0);
    assert_null(loading_try(path.text, "", &error));
    assert_contains(error.message, "limit of 1 GB");
    require(truncate(path.text, 100) == 0);
    assert_null(loading_try(path.text, "", &error));
    assert_contains(error.message, "line 2, column 1: a NUL byte");

    FILE *file = fopen(path.text, "w");
    require(file);
    for (int row = 0; row < 4; row++)
        for (int asset = 0; asset <= MARKET_MAX_ASSETS; asset++)
            fprintf(file, row == 0 ? "S%d%c" : "%d.5%c", asset,
                    asset < MARKET_MAX_ASSETS ? ',' : '\n');
    require(fclose(file) == 0);
    assert_null(loading_try(path.text, "", &error));
    assert_contains(error.message, "20001 assets are more than the limit of 20000");
}

static void refuses_bad_folders(void **state)
{
    (void)state;
    static const char *const steps[][3] = {
        {"folder/.hidden", "", "the folder has no tables in it"},
        {"folder/A.csv", "Close\n1.5\n1.6\n1.7\n", "A.csv: it has no dates"},
        {"folder/A.csv", "Date,Close\n2024-01-15,5\n2024-01-16,0\n2024-01-17,5\n",
         "A.csv: line 3, column 2: the price of A is zero"},
        {"folder/A.txt", "Date,Close\n2024-01-15,5\n2024-01-16,6\n",
         "the ticker 'A' is repeated; it is also in"},
    };
    Path folder = support_scratch("folder");
    Error error;
    assert_null(loading_try(folder.text, "", &error));
    assert_contains(error.message, "No such file");
    require(mkdir(folder.text, 0700) == 0);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        support_write(steps[i][0], steps[i][1]);
        assert_null(loading_try(folder.text, "", &error));
        assert_contains(error.message, steps[i][2]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(refuses_bad_cells),
        cmocka_unit_test(refuses_bad_rows_and_columns),
        cmocka_unit_test(refuses_truncated_and_foreign_files),
        cmocka_unit_test(refuses_bad_moments),
        cmocka_unit_test(refuses_bad_orlib_files),
        cmocka_unit_test(asks_where_a_file_is_unclear),
        cmocka_unit_test(warns_where_a_file_is_doubtful),
        cmocka_unit_test(refuses_what_is_beyond_the_limits),
        cmocka_unit_test(refuses_bad_folders),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
