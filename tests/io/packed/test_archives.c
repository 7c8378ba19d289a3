/* gzip, zip and tar files give what their unpacked files give. */
#include "support/loading.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "support/packing.h"

static const char WIDE[] =
    "Date,ASH,ELM\n2024-01-15,10,20\n2024-01-16,11,21\n2024-01-17,10.5,19\n2024-01-18,10.7,20\n";
static const char ASH[] =
    "Date,Close\n2024-01-15,10\n2024-01-16,11\n2024-01-17,10.5\n2024-01-18,10.7\n";
static const char ELM[] =
    "Date,Close\r\n2024-01-15,20\r\n2024-01-16,21\r\n2024-01-17,19\r\n2024-01-18,20\r\n";

static Path pack(const char *name, Packing packing, const PackingMember *members, size_t count)
{
    Path path = support_scratch(name);
    packing_write(path.text, packing, members, count);
    return path;
}

static void assert_wide(Path path, const char *name, const char *warning)
{
    Instance *expected = loading_text(WIDE, "");
    Instance *actual = loading_path(path.text, "");
    loading_assert_same(actual->market, expected->market, 0, true, path.text);
    assert_string_equal(actual->name, name);
    assert_int_equal(loading_noted(actual, NOTE_WARNING, warning ? warning : "ignored"),
                     warning != NULL);
    instance_free(actual);
    instance_free(expected);
}

static void assert_refused(Path path, const char *part)
{
    Error error;
    assert_null(loading_try(path.text, "", &error));
    assert_contains(error.message, part);
    assert_contains(error.message, path.text);
}

static void reads_one_packed_table(void **state)
{
    (void)state;
    const PackingMember members[] = {{"data/Prices.CSV", WIDE, 0},
                                     {"__MACOSX/data/._Prices.CSV", "\1\2", 0},
                                     {"README.txt", "Prices of two trees", 0}};
    assert_wide(pack("p.csv.gz", PACKING_GZIP, members, 1), "p", NULL);
    assert_wide(pack("p.zip", PACKING_ZIP, members, 2), "p", NULL);
    assert_wide(pack("p.zip", PACKING_ZIP, members, 3), "p", "ignored: README.txt");
    assert_refused(
        pack("p.zip", PACKING_ZIP, (PackingMember[]){{"a.png", "x", 0}, {"b.png", "y", 0}}, 2),
        "has no tables");
    assert_refused(pack("p.ods", PACKING_ZIP,
                        (PackingMember[]){{"mimetype", "x", 0}, {"content.xml", "y", 0}}, 2),
                   "save it as .xlsx");
}

static void reads_any_packed_input(void **state)
{
    (void)state;
    PackingMember qubo = {"q.dat", "p MUBQP 0 2 1 1\np matrices\n3 -4\n", 0};
    Instance *instance = loading_path(pack("q.dat.gz", PACKING_GZIP, &qubo, 1).text, "");
    assert_non_null(instance->qubo);
    instance_free(instance);
    support_write("w.csv", WIDE);
    support_expect("(head -n 2 w.csv | gzip; tail -n 3 w.csv | gzip) | paretop info -", 0,
                   "4 prices", "");
}

static void takes_several_tables_for_a_folder(void **state)
{
    (void)state;
    const PackingMember members[] = {{"all/ELM.csv", ELM, 0},
                                     {"all/ASH.csv", ASH, 0},
                                     {"all/.DS_Store", "\1", 0},
                                     {"all/chart.png", "\1", 0}};
    assert_wide(pack("all.zip", PACKING_ZIP, members, 3), "all", NULL);
    assert_wide(pack("all.tar", PACKING_TAR, members, 4), "all", "ignored: chart.png");
    support_expect("gzip all.tar", 0, "", "");
    assert_wide(support_scratch("all.tar.gz"), "all", "ignored: chart.png");
    require(mkdir(support_scratch("each").text, 0700) == 0);
    pack("each/ELM.csv.gz", PACKING_GZIP, &members[0], 1);
    pack("each/ASH.csv.zip", PACKING_ZIP, &members[1], 1);
    assert_wide(support_scratch("each"), "each", NULL);
    Error error;
    assert_null(loading_try(NULL, "means=@all.zip covariance=@all.zip", &error));
    assert_contains(error.message, "has 2 tables, where one is needed");
    assert_refused(
        pack("bad.zip", PACKING_ZIP,
             (PackingMember[]){
                 {"ASH.csv", ASH, 0},
                 {"ELM.csv",
                  "Date,Close\n2024-01-15,20\n2024-01-16,ten\n2024-01-17,19\n2024-01-18,20\n", 0}},
             2),
        "bad.zip/ELM.csv: line 3, column 2");
}

/* Either the damage is to something that does not matter, such as a time stamp, or it is seen. */
static void never_reads_damaged_data(void **state)
{
    (void)state;
    Instance *expected = loading_text(WIDE, "");
    for (Packing packing = PACKING_GZIP; packing <= PACKING_ZIP; packing++) {
        Path path = pack("d", packing, &(PackingMember){"d.csv", WIDE, 0}, 1);
        struct stat status;
        require(stat(path.text, &status) == 0);
        size_t length = (size_t)status.st_size;
        char *bytes = support_read(path.text);
        size_t refused = 0;
        for (size_t trial = 0; trial < 2 * length; trial++) {
            size_t at = trial < length ? trial : trial - length;
            FILE *file = fopen(path.text, "w");
            bytes[at] ^= 4;
            require(file && fwrite(bytes, 1, trial < length ? length : at, file) <= length &&
                    fclose(file) == 0);
            bytes[at] ^= 4;
            Error error;
            Instance *actual = loading_try(path.text, "", &error);
            if (actual)
                loading_assert_same(actual->market, expected->market, 0, true, "damaged");
            refused += actual == NULL;
            instance_free(actual);
        }
        assert_in_range(refused, length + 40, 2 * length);
        free(bytes);
    }
    instance_free(expected);
}

static void limits_what_is_unpacked(void **state)
{
    (void)state;
    const PackingMember members[] = {{"a.csv", WIDE, 0}, {"b.csv", WIDE, 0}};
    for (Packing packing = PACKING_GZIP; packing <= PACKING_TAR; packing++) {
        Path path = pack("limit", packing, members, 2);
        struct stat status;
        require(stat(path.text, &status) == 0);
        char *bytes = support_read(path.text);
        size_t total = strlen(WIDE) * (packing == PACKING_GZIP ? 1 : 2);
        for (size_t limit = total - 1; limit <= total; limit++) {
            Package package;
            Error error = {0};
            assert_int_equal(
                unpack(&package, bytes, (size_t)status.st_size, limit, (Progress){0}, &error),
                limit == total);
            assert_contains(error.message, limit == total ? "" : "larger than the limit");
            package_clear(&package);
        }
        free(bytes);
    }
    support_write("w.csv", WIDE);
    support_expect("gzip <w.csv | gzip | paretop info -", 0, "4 prices", "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_one_packed_table),
        cmocka_unit_test(reads_any_packed_input),
        cmocka_unit_test(takes_several_tables_for_a_folder),
        cmocka_unit_test(never_reads_damaged_data),
        cmocka_unit_test(limits_what_is_unpacked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
