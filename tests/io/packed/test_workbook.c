/* Workbooks, from their XML to the text that the table reader gets. */
#include "support/loading.h"

#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/source_text.h"
#include "support/packing.h"

enum { MOST_SHEETS = 4, XML_SIZE = 4096 };

typedef struct {
    const char *attributes; /* of its <sheet> */
    const char *rows;
    const char *after; /* what follows <sheetData> */
} TestSheet;

/* Styles 1 to 3 are dates, 4 and 5 percentages, and 6 to 8 only look like one or the other. */
static const char STYLES[] =
    "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-409]d\\-mmm\\-yy;@'/>"
    "<numFmt numFmtId='165' formatCode='0.0%;[Red]\\-0.0%'/>"
    "<numFmt numFmtId='166' formatCode='[Red]&quot;days&quot; #,##0.00\\%'/>"
    "<numFmt numFmtId='167' formatCode='0.00 DM'/></numFmts>"
    "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
    "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='21'/>"
    "<xf numFmtId='10'/><xf numFmtId='165'/><xf numFmtId='166'/><xf numFmtId='167'/><xf "
    "numFmtId='11'/></cellXfs>"
    "<dxfs><dxf><numFmt numFmtId='167' formatCode='yyyy'/></dxf></dxfs></styleSheet>";

static const char STRINGS[] =
    "<sst><si><t>Date</t></si><si><r><t>Clo</t></r><r><rPr><b/></rPr><t>se</t></r></si>"
    "<si><t>東京</t><rPh><t>トウキョウ</t></rPh></si><si><t/></si>"
    "<si><t>A&amp;B, &quot;new&quot;_x000D_\nline</t></si></sst>";

static Path write_book(const char *name, const char *properties, const TestSheet *sheets,
                       size_t count)
{
    char book[XML_SIZE];
    char relations[XML_SIZE] =
        "<Relationships><Relationship Id='a' Type='x/styles' Target='styles.xml'/>"
        "<Relationship Id='b' Type='x/sharedStrings' Target='/xl/strings.xml'/>";
    char parts[MOST_SHEETS][XML_SIZE];
    char names[MOST_SHEETS][32];
    PackingMember members[4 + MOST_SHEETS] = {{"xl/workbook.xml", book, 0},
                                              {"xl/_rels/workbook.xml.rels", relations, 0},
                                              {"xl/styles.xml", STYLES, 0},
                                              {"xl/strings.xml", STRINGS, 0}};
    text_format(book, sizeof book, "<x:workbook><x:workbookPr %s/><x:sheets>", properties);
    for (size_t i = 0; i < count; i++) {
        text_format(names[i], sizeof names[i], "xl/worksheets/sheet%zu.xml", count - i);
        text_append(book, sizeof book, "<x:sheet %s r:id='r%zu'/>", sheets[i].attributes, i);
        text_append(relations, sizeof relations,
                    "<Relationship Id='r%zu' Type='x/worksheet' Target='%s'/>", i, names[i] + 3);
        text_format(parts[i], XML_SIZE, "<worksheet><sheetData>%s</sheetData>%s</worksheet>",
                    sheets[i].rows, sheets[i].after ? sheets[i].after : "");
        members[4 + i] = (PackingMember){names[i], parts[i], 0};
    }
    text_append(book, sizeof book, "</x:sheets></x:workbook>");
    text_append(relations, sizeof relations, "</Relationships>");
    Path path = support_scratch(name);
    packing_write(path.text, PACKING_ZIP, members, 4 + count);
    return path;
}

static void assert_text(const char *properties, const char *rows, const char *after,
                        const char *expected)
{
    Path path = write_book("cells.xlsx", properties, &(TestSheet){"name='S'", rows, after}, 1);
    Source source;
    Error error;
    if (!source_read(&source, path.text, (Reading){0}, &error))
        fail_msg("%s", error.message);
    assert_string_equal(source.text, expected);
    source_clear(&source);
}

#define NUMBER(style, value) "<c s='" #style "'><v>" #value "</v></c>"
#define SHARED(index) "<c t='s'><v>" #index "</v></c>"
#define INLINE(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define ROW(cells) "<row>" cells "</row>"

static void spells_each_kind_of_cell(void **state)
{
    (void)state;
    assert_text("", ROW(SHARED(0) SHARED(1) SHARED(2) SHARED(3) SHARED(4) INLINE("é;")), NULL,
                "Date,Close,東京,,\"A&B, \"\"new\"\"  line\",\"é;\"\n");
    assert_text("",
                ROW(NUMBER(1, 45322) NUMBER(2, 45322.666666666664) NUMBER(3, 0.395833333333)
                        NUMBER(1, 59) NUMBER(1, 61) NUMBER(1, -3)),
                NULL, "2024-01-31,2024-01-31 16:00:00,09:30:00,1900-02-28,1900-03-01,-3\n");
    assert_text("date1904='1'", ROW(NUMBER(1, 43860)), NULL, "2024-01-31\n");
    assert_text("date1904='false'", ROW(NUMBER(1, 45322)), NULL, "2024-01-31\n");
    assert_text("",
                ROW(NUMBER(4, 0.015) NUMBER(5, -7E-2) NUMBER(6, 2) NUMBER(7, 3) NUMBER(8, 1.5E-3)
                        NUMBER(99, 4)),
                NULL, "1.5%,-7%,2,3,1.5E-3,4\n");
    assert_text("",
                ROW("<c><f>A2*2</f><v>8</v></c><c t='str'><f>B2</f><v>x</v></c><c "
                    "t='e'><f>1/0</f><v>#DIV/0!</v></c>"
                    "<c t='b'><v>1</v></c><c t='d'><v>2024-01-31</v></c>"),
                NULL, "8,x,#N/A,TRUE,2024-01-31\n");
}

static void keeps_each_cell_in_its_place(void **state)
{
    (void)state;
    assert_text("",
                "<row r='2'><c r='B2'><v>1</v></c><c><v>2</v></c><c r='Z2' s='1'/></row>" ROW(
                    NUMBER(0, 3)) "<row r='9'/>",
                NULL, ",,\n,1,2\n3,,\n");
    assert_text("",
                ROW(INLINE("Title"))
                    ROW(SHARED(0) SHARED(1)) "<row><c r='B3'><v>1</v></c><c><v>2</v></c></row>",
                "<mergeCells><mergeCell ref='A1:C1'/><mergeCell ref='B2:C2'/><mergeCell "
                "ref='A2:A3'/></mergeCells>",
                "Title,,\nDate,Close,Close\nDate,1,2\n");
}

#define DAY(date, price) ROW(NUMBER(1, date) NUMBER(0, price))
#define HEADINGS ROW(SHARED(0) SHARED(1))
#define PRICES(a, b, c, d) HEADINGS DAY(45306, a) DAY(45307, b) DAY(45308, c) DAY(45309, d)

static const TestSheet NOTES = {"name='Notes'", ROW(INLINE("Bought in March") NUMBER(0, 12)), NULL};

static void assert_last_price(Path path, const char *flags, double price, const char *warning)
{
    Instance *instance = loading_path(path.text, flags);
    assert_near(instance->market->last_prices[0], price, 0);
    assert_int_equal(loading_noted(instance, NOTE_WARNING, warning ? warning : "--sheet"),
                     warning != NULL);
    instance_free(instance);
}

static void chooses_the_sheet(void **state)
{
    (void)state;
    const TestSheet sheets[] = {NOTES,
                                {"name='Old' state='hidden'", PRICES(10, 11, 12, 13), NULL},
                                {"name='Prices'", PRICES(20, 21, 22, 23), NULL},
                                {"name='2'", PRICES(30, 31, 32, 33), NULL}};
    assert_last_price(write_book("b.xlsx", "", sheets, 3), "", 23, NULL);
    Path path = write_book("b.xlsx", "", sheets, 4);
    assert_last_price(path, "", 23,
                      "the sheet 'Prices' was read; --sheet chooses another, such as '2'");
    assert_last_price(path, "sheet=old", 13, NULL);
    assert_last_price(path, "sheet=3", 23, NULL);
    assert_last_price(path, "sheet=2", 33, NULL);
    Error error;
    assert_null(loading_try(path.text, "sheet=5", &error));
    assert_contains(error.message,
                    "no sheet '5'; the sheets are 1 'Notes', 2 'Old', 3 'Prices', 4 '2'");
}

static void names_what_is_wrong(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "the workbook is empty"},
        {ROW(SHARED(9)), "a cell's text is missing"},
        {"<row><c r='XFE1'><v>1</v></c></row>", "outside the sheet"},
        {"<row><c r='XFD1048576'><v>1</v></c></row>", "nearly empty"},
        {"<row><c>", "mismatched tag in xl/worksheets/sheet1.xml"},
        {ROW(SHARED(0) "<c><f>B2</f><v/></c>"), "1 formula without a stored value"},
        {PRICES(10, 11, ten, 13), "line 4, column 2"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error;
        assert_null(loading_try(
            write_book("bad.xlsx", "", &(TestSheet){"name='S'", cases[i][0], NULL}, 1).text, "",
            &error));
        assert_contains(error.message, cases[i][1]);
    }
    loading_refuses("\xd0\xcf\x11\xe0\xa1\xb1", "", "save it as .xlsx or CSV");
}

static void takes_from_a_folder_only_workbooks_like_its_other_files(void **state)
{
    (void)state;
    Path folder = support_scratch("folder");
    require(mkdir(folder.text, 0700) == 0);
    write_book("folder/notes.xlsx", "", &NOTES, 1);
    Error error;
    assert_null(loading_try(folder.text, "", &error));
    assert_contains(error.message, "notes.xlsx: it has no table with dates");
    TestSheet prices = {"name='S'", PRICES(20, 21, 22, 23), NULL};
    write_book("folder/ELM.xlsx", "", &prices, 1);
    write_book("folder/ASH.xlsx", "", &prices, 1);
    write_book("folder/sums.xlsx", "",
               &(TestSheet){"name='S'", ROW(INLINE("Total")) PRICES(1, 2, 3, 4), NULL}, 1);
    support_write("folder/ASH.csv",
                  "date;close\n2024-01-15;10\n2024-01-16;11\n2024-01-17;12\n2024-01-18;14\n");
    support_write("folder/old.xls", "\xd0\xcf\x11\xe0\xa1\xb1");
    Instance *instance = loading_path(folder.text, "");
    assert_int_equal(instance->market->count, 2);
    assert_string_equal(instance->market->names[1], "ELM");
    assert_near(instance->market->last_prices[0], 14, 0);
    static const char *const warnings[] = {
        "ignored: ASH.xlsx, as a text file has the same name",
        "ignored: notes.xlsx, as it has no table",
        "ignored: old.xls, as this is an Excel workbook in the old",
        "ignored: sums.xlsx, as its headings"};
    for (size_t i = 0; i < COUNT_OF(warnings); i++)
        assert_true(loading_noted(instance, NOTE_WARNING, warnings[i]));
    instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spells_each_kind_of_cell),
        cmocka_unit_test(keeps_each_cell_in_its_place),
        cmocka_unit_test(chooses_the_sheet),
        cmocka_unit_test(names_what_is_wrong),
        cmocka_unit_test(takes_from_a_folder_only_workbooks_like_its_other_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
