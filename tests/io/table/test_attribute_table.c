/* One list of attributes, written in many ways. */
#include "support/support.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "io/table/attribute_table.h"

static Attributes *try_text(const char *text, Error *error)
{
    return attribute_table_read(support_write("list.csv", text).text, &(ReadOptions){0}, NULL,
                                error);
}

static Attributes *read_text(const char *text)
{
    Error error;
    Attributes *attributes = try_text(text, &error);
    if (!attributes)
        print_error("%s\nwas refused: %s\n", text, error.message);
    require(attributes);
    return attributes;
}

static const char *group_of(const Attributes *attributes, const char *name, size_t row)
{
    const AttributeColumn *column = attributes_find(attributes, name);
    require(column && column->groups);
    return isnan(column->values[row]) ? "" : column->groups[(size_t)column->values[row]];
}

#define HEAD "asset,sector,max\n"
#define ROWS "A,Banks,0.125\nB,Öl,\nC,Banks,0.5\n"

static void reads_every_spelling(void **state)
{
    (void)state;
    static const char *const texts[] = {
        HEAD ROWS,
        HEAD ",,fraction\n" ROWS,
        HEAD "A,Banks,12.5%\nB,Öl\nC,Banks,50 %",
        "Titel;Sector;Max\r\nA;Banks;0,125\r\nB;\326l;#NV\r\nC;Banks;0,5\r\n",
        "sector\tMax (%)\tTicker\nBanks\t12.5\tA\nÖl\t\tB\nBanks\t50%\tC\n",
        "\"sector\" \"max\"\n\"A\" \"Banks\" 0.125\n\"B\" \"Öl\" NA\n\"C\" \"Banks\" 0.5\n",
        ",sector,max\n" ROWS,
        ",name,symbol,sector,max\n0,Ash,A,Banks,0.125\n1,Beech,B,Öl,\n2,Cherry,C,Banks,0.5\n",
        "Our limits, for the board\nAs of,2024-01-18,\n\n" HEAD ROWS
        "Total,,0.625\n\nSource: us, 2024\n",
        "# made by hand\n# " HEAD ROWS ",,0.625\n",
        ",,,\n,asset,sector,max\n,A,Banks,0.125\n,B,Öl,\n,C,Banks,0.5\n",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Attributes *attributes = read_text(texts[i]);
        assert_int_equal(attributes->rows, 3);
        assert_string_equal(attributes->assets[0], "A");
        assert_string_equal(attributes->assets[2], "C");
        assert_string_equal(group_of(attributes, "sector", 1), "Öl");
        assert_string_equal(group_of(attributes, "sector", 2), "Banks");
        assert_near(attributes_value(attributes, "max", 0), 0.125, 0);
        assert_true(isnan(attributes_value(attributes, "max", 1)));
        assert_near(attributes_value(attributes, "max", 2), 0.5, 0);
        attributes_free(attributes);
    }
}

static void reads_a_list_without_numbers(void **state)
{
    (void)state;
    Attributes *attributes = read_text("Where the funds invest\nfund;region;style\n#1 "
                                       "Fund;NA;Large, growth\nFund 2;EU;NA\nFund 3;;Small\n");
    assert_string_equal(attributes->assets[0], "#1 Fund");
    assert_string_equal(group_of(attributes, "region", 0), "NA");
    assert_string_equal(group_of(attributes, "region", 2), "");
    assert_string_equal(group_of(attributes, "style", 0), "Large, growth");
    assert_string_equal(group_of(attributes, "style", 1), "");
    attributes_free(attributes);
}

static void reads_money_and_numeric_tickers(void **state)
{
    (void)state;
    Attributes *attributes = read_text(
        "code;current;price (EUR);cusip\n7203;1.200,50 €;12,5;037833100\n9984;300 €;8;38259P508\n");
    assert_string_equal(attributes->assets[1], "9984");
    assert_near(attributes_value(attributes, "current", 0), 1200.5, 0);
    assert_near(attributes_value(attributes, "price", 0), 12.5, 0);
    assert_string_equal(group_of(attributes, "cusip", 0), "037833100");
    attributes_free(attributes);
}

static void names_the_bad_cell(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"asset,esg\nA,50\nB,high\nC,70\n", "list.csv: line 3, column 2: 'high' is not a number"},
        {"asset,max\nA,half\n", "line 2, column 2: 'half' is not a number"},
        {HEAD ROWS "A,Banks,1\n", "line 5, column 1: the ticker 'A' is repeated"},
        {HEAD ",Banks,1\n" ROWS, "line 2, column 1: the asset's name is missing"},
        {HEAD "D,Oil, gas,1\n" ROWS, "line 2, column 4: a ragged row"},
        {"asset,max,Max\nA,1,1\n", "line 1, column 3: two columns are called 'Max'"},
        {"asset,,max\n" ROWS, "line 1, column 2: this column has no heading"},
        {"A,0.1\nB,0.2\n", "it needs a row of headings"},
        {HEAD, "it needs a row of headings"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error;
        assert_null(try_text(cases[i][0], &error));
        assert_contains(error.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_every_spelling),
        cmocka_unit_test(reads_a_list_without_numbers),
        cmocka_unit_test(reads_money_and_numeric_tickers),
        cmocka_unit_test(names_the_bad_cell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
