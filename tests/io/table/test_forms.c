/* One small market, written in many ways. Its returns are 10%, -5%, 20% for A and -2%, 5%, 0 for B.
 */
#include "support/loading.h"

#include <iconv.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/text.h"

#define HEAD "Date,A,B\n"
#define ROWS \
    "2024-01-15,1000,50\n2024-01-16,1100,49\n2024-01-17,1045,51.45\n2024-01-18,1254,51.45\n"
#define UNDATED "1000,50\n1100,49\n1045,51.45\n1254,51.45\n"

/* The rows, with other text before, between and after the two prices. */
#define ROWS_WITH(a, b, c)                                               \
    "2024-01-15" a "1000" b "50" c "\n2024-01-16" a "1100" b "49" c "\n" \
    "2024-01-17" a "1045" b "51.45" c "\n2024-01-18" a "1254" b "51.45" c "\n"
#define DATED(a, b, c, d) HEAD a ",1000,50\n" b ",1100,49\n" c ",1045,51.45\n" d ",1254,51.45\n"

typedef struct {
    const char *text;
    const char *flags;
} Form;

static void assert_expected(const Instance *instance, bool names, const char *what)
{
    char a[] = "A";
    char b[] = "B";
    Market expected = {.count = 2,
                       .names = (char *[]){a, b},
                       .means = (double[]){0.25 / 3, 0.01},
                       .covariance = (double[]){0.095 / 6, -0.0035, -0.0035, 0.0013}};
    loading_assert_same(instance->market, &expected, 1e-12, names, what);
}

static void assert_forms(const Form *forms, size_t count, bool names)
{
    for (size_t i = 0; i < count; i++) {
        Instance *instance = loading_text(forms[i].text, forms[i].flags ? forms[i].flags : "");
        assert_expected(instance, names, forms[i].text);
        instance_free(instance);
    }
}

static void reads_dialects(void **state)
{
    (void)state;
    static const Form forms[] = {
        {.text = HEAD ROWS},
        {.text = "Date\tA\tB\n" ROWS_WITH("\t", "\t", "")},
        {.text = "Date|A|B\n" ROWS_WITH("|", "|", "")},
        {.text = "Date    A \t B\n" ROWS_WITH("   ", "\t ", "  ")},
        {.text = "Date, A , B\n" ROWS_WITH(", ", " , ", " ")},
        {.text = "Date,A,B\r" ROWS_WITH(",", ",", "\r")},
        {.text = "Date,A,B\r\r\n" ROWS_WITH(",", ",", "\r\r") "\x1a"},
        {.text = "sep=;\nDate;A;B\n" ROWS_WITH(";", ";", "")},
        {.text = "\"Date\",\"A\",\"B\"\n" ROWS_WITH(",\"", "\",=\"", "\"")},
        {.text = "Date,A,B,\n" ROWS_WITH(",", ",", ",")},
        {.text = HEAD ROWS_WITH(",", ",", ",")},
        {.text = "Date,A,B,,\n" ROWS},
        {.text = "Date,,A,,B\n" ROWS_WITH(",,", ",,", "")},
        {.text = "\"A\" \"B\"\n" ROWS_WITH(" ", " ", "")},
        {.text = "      A    B\nDate\n" ROWS_WITH("  ", "  ", "") "\n[4 rows x 2 columns]\n"},
        {.text = "# Date A B\n" ROWS_WITH(" ", " ", "")},
        {.text = "Date A B\n" ROWS_WITH(" 00:00:00 ", " ", "")},
    };
    assert_forms(forms, COUNT_OF(forms), true);
}

static void reads_numbers(void **state)
{
    (void)state;
    static const Form forms[] = {
        {.text = HEAD ROWS_WITH(",$", ",€ ", "")},
        {.text = HEAD ROWS_WITH(",", " USD,", "\u00a0€")},
        {.text = HEAD ROWS_WITH(",+", "e0,", "E+00")},
        {.text = "t;A;B\n1;1.000,00;50\n2;1.100;49\n3;1 045;51,45\n4;1\u202f254,0;51,45\n"},
        {.text = "t A B\n1 1000,0 50\n2 1100,0 49\n3 1045,0 51,45\n4 1254,0 51,45\n"},
        {.text =
             "t,A,B\n1,\"1,00,000\",50\n2,110'000,49\n3,\"104,500.00\",51.45\n4,125400,51.45\n"},
        {.text = "t;A;B\n1;1,000;5,000\n2;1,100;4,900\n3;1,045;5,145\n4;1,254;5,145\n"},
        {"t;A;B\n1;1.000;5.000\n2;1.100;4.900\n3;1.045;5.145\n4;1.254;5.145\n", "decimal=comma"},
    };
    assert_forms(forms, COUNT_OF(forms), true);
}

static void skips_what_surrounds_the_table(void **state)
{
    (void)state;
    static const Form forms[] = {
        {.text = "Prices of 2 funds, from 2024\n\n" HEAD ROWS "\nSource: somewhere, 2024\n"},
        {.text = "Report,,\nAs of,2024-01-18,\nRows,4,\n,,\n" HEAD ROWS ",,\n1) Adjusted,,\n"},
        {.text = "2024-01-18,exported\n" HEAD ROWS "Rows,4\n"},
        {.text = "# a \"comment, with 1,2\n" HEAD "# more\n" ROWS "# end\n"},
        {.text = HEAD ",USD,EUR\n" ROWS},
        {.text = HEAD ",-,-\n" ROWS},
        {.text = HEAD "----,--,--\n" ROWS "Average,1099.75,50.475\n"},
        {.text =
             HEAD "2024-01-15,1000,50\n\n2024-01-16,1100,49\n" HEAD "2024-01-17,1045,51.45\n,,\n"
                  "2024-01-18,1254,51.45\n"},
        {.text = HEAD "2024-01-14,,\n" ROWS "2024-01-19,null,#N/A\n"},
        {.text =
             "Closing prices from 2023 to 2024 of both funds\nDate A B\n" ROWS_WITH(" ", " ", "")},
        {.text = "Assets,2\nDay,A,B\nT1,1000,50\nT2,1100,49\nT3,1045,51.45\nT4,1254,51.45\nTotal,1,"
                 "2\n"},
        {.text =
             ",,,\n,Date,A,B\n,2024-01-15,1000,50\n,2024-01-16,1100,49\n,2024-01-17,1045,51.45\n"
             ",2024-01-18,1254,51.45\n"},
    };
    assert_forms(forms, COUNT_OF(forms), true);
}

static void reads_dates(void **state)
{
    (void)state;
    static const char *const days[][4] = {
        {"12/01/2024", "13/01/2024", "14/01/2024", "15/01/2024"},
        {"1/12/2024", "1/13/2024", "1/14/2024", "1/15/2024"},
        {"01.02.24", "02.02.24", "03.02.24", "04.02.24"},
        {"30/12/23", "31/12/23", "01/01/24", "02/01/24"},
        {"20240130", "20240131", "20240201", "20240202"},
        {"2024/1/30", "2024.01.31", "2024年2月1日", "20240202 16:00"},
        {"30-Jan-24", "31JAN2024", "\"Feb 1, 2024\"", "\"Friday, February 2nd, 2024\""},
        {"30. Mär 2024", "31 mars 2024", "1 de abril de 2024", "2 avr. 2024"},
        {"2024-01-30T16:00:00Z", "2024-01-31 00:00:00-05:00", "2024-02-01 1:00 PM",
         "2024-02-02 09:30:00.000 UTC"},
        {"45292", "45293", "45294", "45295"},
        {"1704153600", "1704240000", "1704326400000", "1704412800000"},
    };
    for (size_t i = 0; i < COUNT_OF(days); i++) {
        char text[512];
        text_format(text, sizeof text,
                    HEAD "%s,1254,51.45\n%s,1100,49\n%s,1045,51.45\n%s,1000,50\n", days[i][3],
                    days[i][1], days[i][2], days[i][0]);
        /* Only their order tells some dates apart, so those cannot be shuffled. */
        if (i == 2 || i == 3)
            text_format(text, sizeof text, DATED("%s", "%s", "%s", "%s"), days[i][0], days[i][1],
                        days[i][2], days[i][3]);
        Instance *instance = loading_text(text, "");
        assert_expected(instance, true, text);
        assert_near(instance->market->periods_per_year, 252, 0);
        instance_free(instance);
    }
}

static void infers_the_period(void **state)
{
    (void)state;
    static const struct {
        Form form;
        double per_year;
    } cases[] = {
        {{DATED("2024-01-05", "2024-01-12", "2024-01-18", "2024-01-26"), ""}, 52},
        {{DATED("2023-W51", "2023-W52", "2024-W01", "2024-W02"), ""}, 52},
        {{DATED("2023-11", "2023-12", "2024-01", "2024-02"), ""}, 12},
        {{DATED("Nov-23", "Dec 2023", "2024M01", "02/2024"), ""}, 12},
        {{DATED("202311", "202312", "202401", "202402"), ""}, 12},
        {{DATED("01/11/2023", "01/12/2023", "01/01/2024", "01/02/2024"), ""}, 12},
        {{DATED("01/02/2024", "01/03/2024", "01/04/2024", "01/05/2024"), "date-order=dmy"}, 12},
        {{DATED("01/02/2024", "01/03/2024", "01/04/2024", "01/05/2024"), "date-order=mdy"}, 252},
        {{"Year,Month,A,B\n2023,11,1000,50\n2023,12,1100,49\n2024,1,1045,51.45\n2024,2,1254,51."
          "45\n",
          ""},
         12},
        {{DATED("2023Q3", "2023-Q4", "Q1 2024", "2024 Q2"), ""}, 4},
        {{DATED("2021", "2022", "2023", "2024"), ""}, 1},
        {{"Date,Time,A,B\n2024-01-15,10:00,1000,50\n2024-01-15,14:00,1100,49\n2024-01-16,10:00,"
          "1045,51.45\n"
          "2024-01-16,14:00,1254,51.45\n",
          ""},
         504},
        {{DATED("2024-01-01", "2024-02-15", "2024-04-01", "2024-09-09"), ""}, 0},
        {{DATED("T1", "T2", "T3", "T4"), ""}, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Instance *instance = loading_text(cases[i].form.text, cases[i].form.flags);
        assert_expected(instance, true, cases[i].form.text);
        assert_near(instance->market->periods_per_year, cases[i].per_year, 0);
        instance_free(instance);
    }
}

static void reads_layouts(void **state)
{
    (void)state;
    static const Form forms[] = {
        {.text = "A,B\n" UNDATED},
        {"A,B\n1254,51.45\n1045,51.45\n1100,49\n1000,50\n", "newest-first=on"},
        {.text = "x,A,B\nT4,1254,51.45\nT3,1045,51.45\nT2,1100,49\nT1,1000,50\n"},
        {.text = ",A,B\n0,1000,50\n1,1100,49\n2,1045,51.45\n3,1254,51.45\n"},
        {.text = "\"A\",\"B\"\n\"1\",1000,50\n\"2\",1100,49\n\"3\",1045,51.45\n\"4\",1254,51.45\n"},
        {.text = "#,A,Date,B\n1,1000,2024-01-15,50\n2,1100,2024-01-16,49\n3,1045,2024-01-17,51."
                 "45\n4,1254,2024-01-18,51.45\n"},
        {.text = "Date,A High,A,B,B_Volume\n" ROWS_WITH(",7,", ",", ",500")},
        {.text = ",A,B\n,Last Price,Last Price\nDates,PX_LAST,PX_LAST\n" ROWS},
        {.text = "index,Date,A,B\n17,2024-01-15,1000,50\n3,2024-01-16,1100,49\n9,2024-01-17,1045,"
                 "51.45\n4,2024-01-18,1254,51.45\n"},
        {.text = "Date,Currency,A,B,Volume\n" ROWS_WITH(",USD,", ",", ",500")},
        {.text = "Price,Close,Adj Close,Adj Close,Close\nTicker,A,A,B,B\nDate,,,,\n" ROWS_WITH(
             ",7,", ",,", "")},
        {.text =
             "Ticker,A,A,B,B\nPrice,Open,Close,Open,Close\nDate,,,,\n" ROWS_WITH(",7,", ",7,", "")},
        {.text = "Price,Close,Close\nTicker,A,B\nDate,,\n45292,1000,50\n45293,1100,49\n45294,1045,"
                 "51.45\n45295,1254,51.45\n"},
        {.text = ",A,,B,\nDate,Close,Volume,Close,Volume\n" ROWS_WITH(",", ",7,", ",7")},
        {.text = "Index,A.Close,A.Adjusted,B.Low,B.Adjusted\n" ROWS_WITH(",7,", ",7,", "")},
        {.text =
             "Date,\"('Close', 'A')\",\"('Adj Close', 'A')\",Close_B\n" ROWS_WITH(",7,", ",", "")},
        {.text = "Ticker,Sector,2024-01-15,2024-01-16,2024-01-17,2024-01-18\nA,x,1000,1100,1045,"
                 "1254\nB,y,50,49,51.45,51.45\n"},
        {.text = "Fund,2021,2022,2023,2024\nA,1000,1100,1045,1254\nB,50,49,51.45,51.45\n"},
        {.text = "close,adjusted,name,symbol,date\n1,1254,x,A,2024-01-18\n1,49,y,B,2024-01-16\n1,"
                 "1000,x,A,2024-01-15\n"
                 "1,1100,x,A,2024-01-16\n1,50,y,B,2024-01-15\n1,1045,x,A,2024-01-17\n1,51.45,y,B,"
                 "2024-01-17\n1,51.45,y,B,2024-01-18\n"},
        {.text = "Tag,Papier,Stand\n1,A,1000\n1,B,50\n2,A,1100\n2,B,49\n3,A,1045\n3,B,51.45\n4,A,"
                 "1254\n4,B,51.45\n"},
        {"Date,A.Mid,A.Close,B.Mid,B.Close\n" ROWS_WITH(",", ",7,", ",7"), "column=mid"},
    };
    assert_forms(forms, COUNT_OF(forms), true);
}

static void keeps_assets_with_odd_names(void **state)
{
    (void)state;
    static const char *const names[][2] = {{"7203", "9984"},
                                           {"LOW", "OPEN"},
                                           {"NAV", "LOW"},
                                           {"T", "DAY"},
                                           {"NA", "X"},
                                           {"USD", "EUR"},
                                           {"Value", "Size"},
                                           {"0", "1"},
                                           {"Low Vol", "High Yield"},
                                           {"T. Rowe Price", "Total Return"},
                                           {"MU", "STD"},
                                           {"0700.HK", "600519.SS"}};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char text[256];
        text_format(text, sizeof text, "Prices,2024\nDate,%s,%s\n" ROWS, names[i][0], names[i][1]);
        Instance *instance = loading_text(text, "");
        assert_expected(instance, false, text);
        assert_string_equal(instance->market->names[0], names[i][0]);
        assert_string_equal(instance->market->names[1], names[i][1]);
        instance_free(instance);
    }
    static const Form forms[] = {{.text = ROWS},
                                 {.text = UNDATED},
                                 {.text = "7203,9984\n" UNDATED},
                                 {.text = "0,1\n" UNDATED},
                                 {.text = ",7203,9984\n" ROWS}};
    assert_forms(forms, COUNT_OF(forms), false);
}

static void reads_returns(void **state)
{
    (void)state;
    static const Form forms[] = {
        {.text = "A,B\n0.1,-0.02\n-0.05,0.05\n0.2,0\n"},
        {.text = "A;B\n10 %;(2%)\n\u22125,0%;5%\n20%;0\n"},
        {.text = "t,A,B\n0,,\n1,.1,-2e-2\n2,-.05,.05\n3,.2,0\n"},
        {.text = "Price,Close,Close\nTicker,A,B\nT1,0.1,-0.02\nT2,-0.05,0.05\nT3,0.2,0\n"},
        {"A,B\n10,-2\n-5,5%\n20,0\n", "percent=on"},
        {"A,B\n-99.99,-999\n10,-2\n-5,5\n20,0\n", "unit=percent"},
        {"A,B\n1.1,0.98\n0.95,1.05\n1.2,1\n", "kind=gross-returns"},
        {"A,B\n0.09531017980432493,-0.020202707317519466\n-0.05129329438755058,0."
         "04879016416943205\n0.1823215567939546,0\n",
         "kind=log-returns"},
    };
    assert_forms(forms, COUNT_OF(forms), true);
}

#define VARIANCE_OF_A "0.0158333333333333333"
#define MEAN_OF_A "0.0833333333333333333"

static void reads_moments(void **state)
{
    (void)state;
    static const Form forms[] = {
        {.text =
             "asset,mean,A,B\nB,0.01,-0.0035,0.0013\nA," MEAN_OF_A "," VARIANCE_OF_A ",-0.0035\n"},
        {.text = ",A,B,Expected return\nA," VARIANCE_OF_A ",," MEAN_OF_A "\nB,-0.0035,0.0013,1%\n"},
        {.text = "A,B,mean,asset,note\n" VARIANCE_OF_A ",-0.0035," MEAN_OF_A
                 ",A,x\n-0.0035,0.0013,0.01,B,y\n"},
        {.text =
             "ASSET,MEAN,A,B\nb,0.01,-0.0035,0.0013\na," MEAN_OF_A "," VARIANCE_OF_A ",-0.0035\n"},
        {.text = "mean,A,B\n" MEAN_OF_A "," VARIANCE_OF_A ",-0.0035\n0.01,-0.0035,0.0013\n"},
        {.text = "mu A B\nA " MEAN_OF_A " " VARIANCE_OF_A " -0.0035\nB 0.01 -0.0035 0.0013\n"},
        {.text = "asset,mean,A,B\nA," MEAN_OF_A "," VARIANCE_OF_A "\nB,0.01,-0.0035,0.0013\n"},
        {.text = "asset,mean,sd,A,B\nA," MEAN_OF_A ",0.12583057392117916,1,-0.7714542762891773\n"
                 "B,0.01,0.03605551275463989,-0.7714542762891773,1\n"},
        {"asset,mean,A,B\nA,8.33333333333333,158.333333333333,-35\nB,1,-35,13\n", "percent=on"},
    };
    assert_forms(forms, COUNT_OF(forms), true);
}

static void reads_means_and_covariances_apart(void **state)
{
    (void)state;
    static const char *const means[] = {"B,0.01\nA," MEAN_OF_A "\n",
                                        ",0\nB,0.01\nA," MEAN_OF_A "\n",
                                        "\"x\"\n\"B\" 0.01\n\"A\" " MEAN_OF_A "\n",
                                        "B,A\n0.01," MEAN_OF_A "\n",
                                        "ticker;sd;mean\nA;0,5;0,0833333333333333\nB;0,5;0,01\n",
                                        MEAN_OF_A "\n0.01\n"};
    static const char *const matrices[] = {",A,B\nB,-0.0035,0.0013\nA," VARIANCE_OF_A ",-0.0035\n",
                                           "A,B\n" VARIANCE_OF_A ",-0.0035\n-0.0035,0.0013\n",
                                           "A " VARIANCE_OF_A " -0.0035\nB -0.0035 0.0013\n"};
    for (size_t i = 0; i < COUNT_OF(means) * COUNT_OF(matrices); i++) {
        support_write("m.csv", means[i % COUNT_OF(means)]);
        support_write("c.csv", matrices[i / COUNT_OF(means)]);
        Instance *instance = loading_path(NULL, "means=@m.csv covariance=@c.csv");
        assert_expected(instance, true, means[i % COUNT_OF(means)]);
        instance_free(instance);
    }
    support_write("m.csv", "A," MEAN_OF_A "\nB,0.01\n");
    support_write("c.csv", VARIANCE_OF_A " -0.0035\n-0.0035 0.0013\n");
    Instance *instance = loading_path(NULL, "means=@m.csv covariance=@c.csv");
    assert_expected(instance, true, "a matrix without names");
    assert_true(loading_noted(instance, NOTE_WARNING, "by position"));
    instance_free(instance);
}

static void reads_a_folder(void **state)
{
    (void)state;
    Path folder = support_scratch("quotes");
    require(mkdir(folder.text, 0700) == 0);
    support_write("quotes/A.csv",
                  "Date,Close/Last,Volume,Open\n01/12/2024,$1254,5,1\n01/11/2024,$1045,5,1\n"
                  "01/10/2024,$1100,5,1\n01/09/2024,$1000,5,1\n");
    support_write(
        "quotes/B.TXT",
        "Date;Close;Adj Close\n1/9/2024 16:00;1;50\n1/10/2024 16:00;1;49\n1/11/2024 13:00;1;51,45\n"
        "1/12/2024 16:00;1;51,45\n1/13/2024 16:00;;\n");
    support_write("quotes/README.txt", "Where these came from.\n");
    support_write("quotes/.DS_Store", "\1");
    Instance *instance = loading_path(folder.text, "");
    assert_expected(instance, true, "the folder");
    assert_string_equal(instance->name, "quotes");
    assert_true(loading_noted(instance, NOTE_WARNING, "README.txt"));
    instance_free(instance);
}

static Path write_encoded(const char *text, const char *charset)
{
    char in[512];
    char out[4 * sizeof in];
    text_format(in, sizeof in, "%s", text);
    char *from = in;
    char *to = out;
    size_t left = strlen(in);
    size_t room = sizeof out;
    iconv_t converter = iconv_open(charset, "utf-8");
    require(iconv(converter, &from, &left, &to, &room) == 0);
    iconv_close(converter);
    Path path = support_scratch("encoded.csv");
    FILE *file = fopen(path.text, "w");
    require(file);
    fwrite(out, 1, sizeof out - room, file);
    require(fclose(file) == 0);
    return path;
}

static void decodes_text(void **state)
{
    (void)state;
    static const char *const cases[][4] = {{"\ufeff", "utf-8", "Érable €", ""},
                                           {"\ufeff", "utf-16le", "日本", ""},
                                           {"\ufeff", "utf-16be", "Érable", ""},
                                           {"\ufeff", "utf-32le", "Érable", ""},
                                           {"", "utf-16le", "Érable", ""},
                                           {"", "utf-16be", "Érable", "encoding=UTF16BE"},
                                           {"", "windows-1252", "Größe €", ""},
                                           {"", "windows-1251", "Газпром", "encoding=cp1251"},
                                           {"", "cp932", "トヨタ", "encoding=Shift_JIS"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[256];
        text_format(text, sizeof text, "%s%s,B\r\n" UNDATED, cases[i][0], cases[i][2]);
        Instance *instance = loading_path(write_encoded(text, cases[i][1]).text, cases[i][3]);
        assert_expected(instance, false, cases[i][1]);
        assert_string_equal(instance->market->names[0], cases[i][2]);
        instance_free(instance);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_dialects),
        cmocka_unit_test(reads_numbers),
        cmocka_unit_test(skips_what_surrounds_the_table),
        cmocka_unit_test(reads_dates),
        cmocka_unit_test(infers_the_period),
        cmocka_unit_test(reads_layouts),
        cmocka_unit_test(keeps_assets_with_odd_names),
        cmocka_unit_test(reads_returns),
        cmocka_unit_test(reads_moments),
        cmocka_unit_test(reads_means_and_covariances_apart),
        cmocka_unit_test(reads_a_folder),
        cmocka_unit_test(decodes_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
