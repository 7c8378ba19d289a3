/* Tables in the shapes that data vendors give them. Each must read as a plain table of the same
 * prices does, or get advice that works. */
#include "support/loading.h"

#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/text.h"

#define HEAD "Date,A,B\n"
#define EARLY "2024-01-15,100,50.5\n2024-01-16,103,49.5\n"
#define LATE "2024-01-17,101,51.5\n2024-01-18,104,50.25\n"
#define PLAIN HEAD EARLY LATE
#define OTHER "2024-01-15,10,5.5\n2024-01-16,11,5.1\n2024-01-17,10.5,5.2\n"

typedef struct {
    const char *text, *flags;
    const char *plain;   /* the same prices under the right names */
    const char *warning; /* or NULL */
} Case;

static void assert_cases(const Case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        Instance *instance = loading_text(cases[i].text, cases[i].flags);
        Instance *plain = loading_text(cases[i].plain, "");
        loading_assert_same(instance->market, plain->market, 1e-12, true, cases[i].text);
        if (cases[i].warning && !loading_noted(instance, NOTE_WARNING, cases[i].warning))
            fail_msg("no warning says: %s", cases[i].warning);
        instance_free(instance);
        instance_free(plain);
    }
}

/* B starts a day later than A, so its block is shorter. */
#define BLOCKS(gap, end)                                                             \
    "2024-01-15,100," gap "2024-01-16,49.5\n2024-01-16,103," gap "2024-01-17,51.5\n" \
    "2024-01-17,101," gap "2024-01-18,50.25\n2024-01-18,104" end "\n"
#define SHIFTED "2024-01-15,100,\n2024-01-16,103,49.5\n" LATE

static void reads_blocks_with_their_own_dates(void **state)
{
    (void)state;
    static const Case cases[] = {
        {"A,,,B,\nDate,PX_LAST,,Date,PX_LAST\n" BLOCKS(",", ",,,"), "", HEAD SHIFTED, NULL},
        {",A,,B\nDate,Close,Date,Close\n" BLOCKS("", ""), "", HEAD SHIFTED, NULL},
        {"Security,A,Security,B\nCurrency,USD,Currency,EUR\n\nDay,Stand,Day,Stand\n" BLOCKS(
             "", ",#N/A,#N/A"),
         "", HEAD SHIFTED, NULL},
        {"Prices,,,\nDate,A,Date.1,B\n" BLOCKS("", ",,"), "", HEAD SHIFTED, NULL},
        {"A,,B,\nWhen,Close,Date,Close\n" BLOCKS("", ",,"), "", HEAD SHIFTED, NULL},
        {"A,,B,\nClose,Date,Close,Date\n100,2024-01-15,49.5,2024-01-16\n103,2024-01-16,51.5,2024-"
         "01-17\n101,2024-01-17,50.25,2024-01-18\n104,2024-01-18,,\n",
         "", HEAD SHIFTED, NULL},
        {"A,,B,\n" BLOCKS("", ",,"), "", HEAD SHIFTED, NULL},
        {"A,Close,B,Close\n" BLOCKS("", ",,"), "", HEAD SHIFTED, NULL},
        {BLOCKS("", ",,"), "", "Date,A1,A2\n" SHIFTED, NULL},
        {"A,,C,,B,\nDate,Last,Date,Last,Date,Last\n45306,100,#N/A Invalid "
         "Security,,45307,49.5\n45307,103,,,45308,51.5\n45308,101,,,45309,50.25\n45309,104,,,,\n",
         "", HEAD SHIFTED, "C, which has no figures"},
        {"B,,A,\nDate,Close,Date,Close\n2024-01-16,49.5,2024-01-15,100\n2024-01-17,51.5,2024-01-16,"
         "103\n2024-01-18,50.25,2024-01-17,101\n#N/A,#N/A,2024-01-18,104\n",
         "",
         "Date,B,A\n2024-01-15,,100\n2024-01-16,49.5,103\n2024-01-17,51.5,101\n2024-01-18,50.25,"
         "104\n",
         NULL},
        {"IBM US Equity,,\nDate,PX_LAST,PX_VOLUME\n" EARLY LATE, "",
         "Date,IBM US Equity,Volume\n" EARLY LATE, NULL},
        {"Date,Close,Ex "
         "date,Dividend\n2024-01-15,100,2023-11-20,1\n2024-01-16,103,2023-11-21,1\n2024-01-17,101,,"
         "\n2024-01-18,104,,\n",
         "", "Date,in,Volume\n" EARLY LATE, NULL},
    };
    assert_cases(cases, COUNT_OF(cases));
    loading_refuses("A,,B,\n" BLOCKS("", ",,7"), "", "line 5, column 3: the date is missing");
}

#define STACKED                                                                                \
    "Two funds, to 2024\n\nBy size\n" PLAIN "\nEqually\n" HEAD OTHER "\nDate,C,Volume\n" OTHER \
    "\nMade in 2024\n"

static void takes_one_of_several_tables(void **state)
{
    (void)state;
    static const Case cases[] = {
        {STACKED, "", PLAIN,
         "there are 3 tables, one under another; this is number 1, at line 4 ('By size'); --sheet"},
        {STACKED, "sheet=2", HEAD OTHER, NULL},
        {STACKED, "sheet=3", "Date,C,Volume\n" OTHER, NULL},
        {PLAIN "\nSecond,\nand last\n\n" HEAD OTHER, "", PLAIN, "2 tables"},
        {PLAIN "Second\n" HEAD OTHER, "sheet=2", HEAD OTHER, NULL},
        {"Date,C,Volume\n" OTHER PLAIN, "sheet=2", PLAIN, NULL},
        {"As of,Assets\n2024-01-18,1.5\n\n" PLAIN, "", PLAIN, NULL},
        {PLAIN "\nStatistic,A,B\nmean,102,50.4\n", "", PLAIN, NULL},
        {HEAD EARLY "\n" HEAD LATE, "sheet=1", PLAIN, NULL},
    };
    assert_cases(cases, COUNT_OF(cases));
    loading_refuses(STACKED, "sheet=4", "it has 3 tables, so --sheet takes a number from 1 to 3");
    loading_refuses(PLAIN, "sheet=Prices", "it has only one table");
}

#define LONG_ROWS(a, b)                                                                         \
    a ",2024-01-15,100\n" b ",2024-01-15,50.5\n" a ",2024-01-16,103\n" b ",2024-01-16,49.5\n" a \
      ",2024-01-17,101\n" b ",2024-01-17,51.5\n" a ",2024-01-18,104\n" b ",2024-01-18,50.25\n"
#define LONG_HEAD "ticker,date,close\n"

static void tells_names_from_comments(void **state)
{
    (void)state;
    static const Case cases[] = {
        {LONG_HEAD LONG_ROWS("#1 Fund", "B"), "", "Date,#1 Fund,B\n" EARLY LATE,
         "'#1 Fund' in line 2 was read as a name"},
        {LONG_HEAD LONG_ROWS("#1", "#2") "\nAnother\n" PLAIN, "", "Date,#1,#2\n" EARLY LATE, NULL},
        {"#1 Fund,B\n100,50.5\n103,49.5\n101,51.5\n104,50.25\n", "", "Date,#1 Fund,B\n" EARLY LATE,
         NULL},
        {"#made,by,1\n" LONG_HEAD "#A,2024-01-12,999\n# C,2024-01-12,5\n" LONG_ROWS("A", "B"), "",
         PLAIN, "line 3 is a comment"},
        {HEAD EARLY "#2024-01-16,999,999\n" LATE, "", PLAIN, NULL},
        {"t,A,B\nT1,100,50.5\nT2,103,49.5\n#T9,9,9\nT3,101,51.5\nT4,104,50.25\n", "", PLAIN, NULL},

    };
    assert_cases(cases, COUNT_OF(cases));
    support_write("hash.csv", "Date,#1 Fund,# 2\n" EARLY LATE);
    Outcome outcome = support_shell(
        "paretop info hash.csv -o a.csv && paretop info a.csv -o b.csv && cmp a.csv b.csv");
    assert_int_equal(outcome.status, 0);
    support_outcome_free(&outcome);
}

static void keeps_a_ticker_called_date(void **state)
{
    (void)state;
    Instance *instance = loading_text("Price,Close,Close\nTicker,A,DATE\nDate,,\n" EARLY LATE, "");
    assert_int_equal(instance->market->count, 2);
    assert_string_equal(instance->market->names[1], "DATE");
    instance_free(instance);
}

static void takes_one_figure_for_each_date(void **state)
{
    (void)state;
    static const Case cases[] = {
        {PLAIN "2024-01-16,103.0,49.5\n", "", PLAIN, "with the same figure counts once"},
        {LONG_HEAD LONG_ROWS("A", "B") LONG_ROWS("A", "B"), "", PLAIN, "(cells: 8)"},
        {HEAD "2024-01-15,100,\n2024-01-15,,50.5\n2024-01-16,103,49.5\n" LATE, "", PLAIN, NULL},
        {HEAD "2024-01-18,1,2\n" EARLY LATE, "keep-last=on", PLAIN,
         "keeps the last, as 2024-01-18"},
        {LONG_HEAD "A,2024-01-17,7\n" LONG_ROWS("A", "B"), "keep-last=on", PLAIN, "keeps the last"},
    };
    assert_cases(cases, COUNT_OF(cases));
    loading_refuses(PLAIN "2024-01-16,103,49.5\n2024-01-16,103,48\n", "",
                    "line 7, column 1: the date '2024-01-16' is repeated; it is also in line 3, "
                    "with another figure; --keep-last");
    loading_refuses("date,close\n2024-01-15,1\n2024-01-15,5\n2024-01-16,1.1\n2024-01-16,5.1\n2024-"
                    "01-17,1.2\n2024-01-17,5.2\n",
                    "", "add a column of tickers");
}

#define TIMED(a, b, c, d) a ",100,50.5\n" b ",103,49.5\n" c ",101,51.5\n" d ",104,50.25\n"
#define HOURS \
    HEAD TIMED("2024-01-15 09:00", "2024-01-15 10:00", "2024-01-16 09:00", "2024-01-16 10:00")

static void reads_times_titles_and_short_rows(void **state)
{
    (void)state;
    static const Case cases[] = {
        {"<DATE>,<TIME>,A,B\n" TIMED("20240115,90000", "20240115,100000", "20240116,90000",
                                     "20240116,100000"),
         "", HOURS, NULL},
        {"Hour,Date,A,B\n" TIMED("9,2024-01-15", "10,2024-01-15", "9,2024-01-16", "10,2024-01-16"),
         "", HOURS, NULL},
        {"A,20240115,100\nA,20240116,103\nA,20240117,101\nA,20240118,104\nB,20240115,50.5\nB,"
         "20240116,49.5\nB,20240117,51.5\nB,20240118,50.25\n",
         "", PLAIN, NULL},
        {"Price,Note,Close,Close\nTicker,x,A,B\nDate,x,,\n" TIMED("2024-01-15,", "2024-01-16,",
                                                                  "2024-01-17,", "2024-01-18,"),
         "", PLAIN, NULL},
        {"Date,Time,A,B\n" TIMED("45306,09:00", "45306,10:00", "45307,09:00", "45307,10:00"), "",
         HOURS, NULL},
        {"\"Two funds\" at the close\n" PLAIN "\"Adjusted\" means for splits,,\n", "", PLAIN, NULL},
        {"Date,\"A\" shares,B\n" EARLY LATE, "", "Date,\"\"\"A\"\" shares\",B\n" EARLY LATE, NULL},
        {HEAD "2024-01-12\n" EARLY LATE
              "2024-01-19\n2024-01-22\n2024-01-23\n2024-01-24\n2024-01-25\n",
         "", PLAIN, NULL},
    };
    assert_cases(cases, COUNT_OF(cases));
    loading_refuses(PLAIN "2024-01-2", "", "is the file truncated?");
}

static const char QUOTES[] =
    "Tarih;Şimdi;Açılış;Yüksek;Düşük;Hac.;Fark %\n"
    "26.01.2024;21,9;21,3;22,0;21,1;1,20M;2,8%\n25.01.2024;21,3;21,8;21,9;21,2;980,5K;-2,3%\n"
    "24.01.2024;21,8;21,2;22,1;21,1;2,31M;3,3%\n23.01.2024;21,1;21,6;21,7;20,8;1,75M;-2,3%\n"
    "22.01.2024;21,6;20,9;21,7;20,9;1,02M;3,3%\n19.01.2024;20,9;20,5;21,2;20,4;3,40M;2,0%\n"
    "18.01.2024;20,5;21,0;21,1;20,1;2,22M;-1,9%\n17.01.2024;20,9;20,3;21,0;20,2;1,10M;3,0%\n"
    "16.01.2024;20,3;20,7;20,9;20,2;1,90M;-1,9%\n15.01.2024;20,7;20,1;20,8;20,0;1,50M;2,5%\n";

static void finds_the_close_in_any_language(void **state)
{
    (void)state;
    Instance *chosen = loading_text(QUOTES, "column=Şimdi");
    Instance *found = loading_text(QUOTES, "");
    loading_assert_same(found->market, chosen->market, 0, true, "one file");
    require(mkdir(support_scratch("quotes").text, 0700) == 0);
    support_write("quotes/A.csv", QUOTES);
    support_write("quotes/B.csv", QUOTES);
    Instance *folder = loading_path(support_scratch("quotes").text, "");
    assert_int_equal(folder->market->count, 2);
    assert_string_equal(folder->market->names[1], "B");
    assert_near(folder->market->means[1], chosen->market->means[0], 0);
    instance_free(chosen);
    instance_free(found);
    instance_free(folder);
}

#define CHANGES(sign)                                                        \
    "Data,Kursas,Pokytis\n2024-01-15,100,0.5" sign "\n2024-01-16,103,3" sign \
    "\n2024-01-17,101,-1.9" sign "\n2024-01-18,100,-1" sign "\n"

static void gives_advice_that_works(void **state)
{
    (void)state;
    static const char *const texts[] = {CHANGES(""), CHANGES("%")};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        loading_refuses(texts[i], "", "say --column 'Kursas'");
        instance_free(loading_text(texts[i], "column=Kursas"));
    }
    Error error =
        loading_refuses(HEAD EARLY "2024-01-17,-101,51.5\n2024-01-18,104,50.25\n", "",
                        "line 4, column 2: the price of A is negative (-101); correct this cell");
    assert_null(strstr(error.message, "--kind"));
    loading_refuses("Ticker,1/31/2024,2/29/2024,3/31/2024\nA,0.1,-0.1,0.2\nB,12/29/"
                    "1899,0.1,-0.1\nC,0.1,0,-0.1\n",
                    "", "line 3, column 2: '12/29/1899' is not a number but a date");
    require(mkdir(support_scratch("rates").text, 0700) == 0);
    support_write("rates/A.csv", CHANGES(""));
    support_write("rates/B.csv", CHANGES(""));
    assert_null(loading_try(support_scratch("rates").text, "", &error));
    assert_contains(error.message, "--column HEADING");
    instance_free(loading_path(support_scratch("rates").text, "column=Kursas"));
}

static void matches_the_shared_tables(void **state)
{
    (void)state;
    static const char *const inputs[][2] = {{"backfilled-start.csv", ""},
                                            {"bdh-blocks.csv", ""},

                                            {"compressed.csv.gz", ""},
                                            {"date-and-time-columns.csv", ""},
                                            {"folder-with-workbook", ""},

                                            {"french-sections.csv", "percent=on"},
                                            {"googlefinance-blocks.csv", ""},
                                            {"hash-name.csv", ""},
                                            {"identical-row-twice.csv", ""},
                                            {"investing-pt-folder", ""},
                                            {"investing-pt.csv", ""},
                                            {"month-end-calendars.csv", ""},
                                            {"mt4-steady-volume.csv", ""},
                                            {"quoted-title.csv", ""},
                                            {"trailing-dates.csv", ""},
                                            {"utc-previous-day.csv", ""},
                                            {"weekly-live-row.csv", ""},
                                            {"weekly-offset.csv", ""},
                                            {"workbook.xlsx", ""}};
    Path folder = support_data("tables");
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        const char *name = inputs[i][0];
        Path path;
        text_format(path.text, sizeof path.text, "%s/%s", folder.text, name);
        Instance *instance = loading_path(path.text, inputs[i][1]);
        text_format(path.text, sizeof path.text, "%s/%.*s.expected.csv", folder.text,
                    (int)strcspn(name, "."), name);
        Instance *expected = loading_path(path.text, "");
        loading_assert_same(instance->market, expected->market, 1e-9, true, name);
        instance_free(instance);
        instance_free(expected);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_blocks_with_their_own_dates),
        cmocka_unit_test(takes_one_of_several_tables),
        cmocka_unit_test(tells_names_from_comments),
        cmocka_unit_test(keeps_a_ticker_called_date),
        cmocka_unit_test(takes_one_figure_for_each_date),
        cmocka_unit_test(reads_times_titles_and_short_rows),
        cmocka_unit_test(finds_the_close_in_any_language),
        cmocka_unit_test(gives_advice_that_works),
        cmocka_unit_test(matches_the_shared_tables),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
