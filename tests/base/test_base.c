#include <locale.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/arena.h"
#include "base/memory.h"
#include "base/output_file.h"
#include "base/paths.h"
#include "base/text.h"
#include "support/support.h"

static void assert_cleans_to(const char *text, bool ascii, const char *expected)
{
    char clean[32];
    text_clean(clean, sizeof clean, text, ascii);
    assert_string_equal(clean, expected);
}

static void cleaning_leaves_nothing_that_a_terminal_obeys(void **state)
{
    (void)state;
    assert_cleans_to("a\033[2J\n\177\302\233b", false, "a?[2J???b");
    assert_cleans_to("\300\257 \355\240\200 \344\270", false, "?? ??? ??");
    assert_cleans_to("Érable λ 株", false, "Érable λ 株");
    assert_cleans_to("Érable λ 株 e\314\201", true, "Erable lambda ? e");
}

static void characters_survive_encoding_and_are_never_cut(void **state)
{
    (void)state;
    for (uint32_t character = 1; character < 0x110000; character += 97) {
        char bytes[TEXT_MAX_BYTES + 1] = "";
        const char *cursor = bytes;
        size_t length = text_encode(character, bytes);
        bool surrogate = character >= 0xd800 && character <= 0xdfff;
        assert_int_equal(text_decode(&cursor), surrogate ? TEXT_REPLACEMENT : character);
        assert_ptr_equal(cursor, bytes + (surrogate ? 1 : length));
    }
    char text[6];
    text_format(text, sizeof text, "a%s", "株式");
    assert_string_equal(text, "a株");
    text_append(text, sizeof text, "é");
    assert_string_equal(text, "a株");
}

static void width_counts_columns(void **state)
{
    (void)state;
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        skip();
    assert_int_equal(text_width("a株e\314\201"), 4);
}

static void distance_counts_a_swap_as_one_edit(void **state)
{
    (void)state;
    assert_int_equal(text_distance("compare", "comapre"), 1);
    assert_int_equal(text_distance("kitten", "sitting"), 3);
}

static void sizes_that_overflow_fail_softly(void **state)
{
    (void)state;
    assert_null(memory_array(SIZE_MAX / 2, 4));
    Arena arena = {0};
    assert_non_null(arena_array(&arena, 3, 4));
    assert_null(arena_array(&arena, SIZE_MAX / 2, 4));
    assert_true(arena.failed);
    arena_clear(&arena);
}

static bool write_text(const char *path, const char *text, bool succeeds, Error *error)
{
    Output output;
    if (!output_open(&output, path, error))
        return false;
    fputs(text, output.stream);
    return output_close(&output, succeeds, error);
}

static void assert_holds(const char *path, const char *expected)
{
    char *text = support_read(path);
    assert_string_equal(text, expected);
    free(text);
    Outcome leftovers = support_shell("ls -A | grep tmp");
    assert_string_equal(leftovers.out, "");
    support_outcome_free(&leftovers);
}

static void a_failed_write_leaves_the_old_file_whole(void **state)
{
    (void)state;
    Path path = support_write("kept.txt", "old");
    Error error;
    assert_false(write_text(path.text, "new", false, &error));
    assert_holds(path.text, "old");

    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, before.rlim_max});
    bool written = write_text(path.text, "more than four bytes", true, &error);
    setrlimit(RLIMIT_FSIZE, &before);
    assert_false(written);
    assert_contains(error.message, "kept.txt: File too large");
    assert_holds(path.text, "old");

    assert_false(write_text("/dev/full", "new", true, &error));
    assert_contains(error.message, "No space left");
    assert_false(output_check(support_scratch("absent/file").text, &error));
}

static void a_write_follows_links_and_keeps_permissions(void **state)
{
    (void)state;
    Path path = support_write("target.txt", "old");
    Path link = support_scratch("link.txt");
    require(chmod(path.text, 0640) == 0 && symlink(path.text, link.text) == 0);
    Error error;
    assert_true(write_text(link.text, "new", true, &error));
    assert_holds(path.text, "new");
    struct stat status;
    require(stat(path.text, &status) == 0);
    assert_int_equal(status.st_mode & 0777, 0640);
}

static void assert_path(char *path, const char *expected)
{
    assert_string_equal(path, expected);
    free(path);
}

static void user_paths_follow_the_xdg_rules(void **state)
{
    (void)state;
    setenv("HOME", "/home/a", 1);
    setenv("XDG_CONFIG_HOME", "/etc/a", 1);
    setenv("XDG_STATE_HOME", "not/absolute", 1);
    assert_path(paths_config("config.ini"), "/etc/a/paretop/config.ini");
    assert_path(paths_state("recent"), "/home/a/.local/state/paretop/recent");

    Error error;
    assert_true(paths_make_folder(support_scratch("x/y/z").text, &error));
    assert_int_equal(access(support_scratch("x/y/z").text, X_OK), 0);
    support_write("x/file", "");
    assert_false(paths_make_folder(support_scratch("x/file/z").text, &error));
    assert_contains(error.message, "x/file: Not a directory");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cleaning_leaves_nothing_that_a_terminal_obeys),
        cmocka_unit_test(characters_survive_encoding_and_are_never_cut),
        cmocka_unit_test(width_counts_columns),
        cmocka_unit_test(distance_counts_a_swap_as_one_edit),
        cmocka_unit_test(sizes_that_overflow_fail_softly),
        cmocka_unit_test(a_failed_write_leaves_the_old_file_whole),
        cmocka_unit_test(a_write_follows_links_and_keeps_permissions),
        cmocka_unit_test(user_paths_follow_the_xdg_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
