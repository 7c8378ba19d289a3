/* What base/ learns from the system, and the fallbacks for systems without glibc. */
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/cpu_quota.h"
#include "base/memory.h"
#include "base/paths.h"
#include "base/portable.h"
#include "support/support.h"

static size_t quota_with(const char *script)
{
    Outcome made = support_shell(
        "rm -rf root; mkdir -p root/proc/self root/sys/fs/cgroup && cd root/sys/fs/cgroup &&"
        "groups=../../../proc/self/cgroup && %s",
        script);
    assert_int_equal(made.status, 0);
    support_outcome_free(&made);
    return cpu_quota(support_scratch("root").text);
}

static void the_tightest_quota_of_the_groups_counts(void **state)
{
    (void)state;
    assert_true(quota_with("true") == SIZE_MAX);
    assert_true(quota_with("echo 0::/ >$groups; echo max 100000 >cpu.max") == SIZE_MAX);
    assert_int_equal(quota_with("echo 0::/ >$groups; echo 50000 100000 >cpu.max"), 1);
    assert_int_equal(quota_with("echo 0::/a/b/c >$groups; mkdir -p a/b/c; echo 250 100 >a/cpu.max;"
                                "echo max 100 >a/b/cpu.max; echo 800 100 >a/b/c/cpu.max"),
                     3);
    assert_int_equal(quota_with("printf '5:memory:/x\\n4:cpu,cpuacct:/docker/1\\n' >$groups;"
                                "mkdir cpu,cpuacct; cd cpu,cpuacct;"
                                "echo 200000 >cpu.cfs_quota_us; echo 100000 >cpu.cfs_period_us"),
                     2);
    assert_true(quota_with("echo 4:cpu:/ >$groups; mkdir cpu; echo -1 >cpu/cpu.cfs_quota_us;"
                           "echo 100000 >cpu/cpu.cfs_period_us") == SIZE_MAX);
}

static void names_are_ordered_by_their_numbers(void **state)
{
    (void)state;
    static const char *const names[] = {"",    "A",   "A2",   "A2b9", "A2b10", "A10",
                                        "A19", "A21", "A100", "B",    "É"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        for (size_t j = 0; j < COUNT_OF(names); j++) {
            int order = portable_compare_names(names[i], names[j]);
            assert_true((order < 0) == (i < j) && (order > 0) == (i > j));
        }
    }
}

static void a_pipe_is_closed_on_exec_and_blocks_only_if_asked(void **state)
{
    (void)state;
    for (int nonblocking = 0; nonblocking < 2; nonblocking++) {
        int ends[2];
        require(portable_pipe(ends, nonblocking));
        for (size_t i = 0; i < 2; i++) {
            assert_int_equal(fcntl(ends[i], F_GETFD), FD_CLOEXEC);
            assert_int_equal((fcntl(ends[i], F_GETFL) & O_NONBLOCK) != 0, nonblocking);
            close(ends[i]);
        }
    }
}

static void encodings_with_several_names_decode(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"cp932", "\x8a\x94", "株"}, {"cp949", "\xc1\xd6", "주"},  {"big5", "\xaa\xd1", "股"},
        {"macintosh", "\x8e", "é"},  {"cp850", "\x82", "é"},       {"iso-8859-15", "\xa4", "€"},
        {"iso-8859-1", "\xe9", "é"}, {"windows-1252", "\x80", "€"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        iconv_t decoder = portable_open_decoder(cases[i][0]);
        require((intptr_t)decoder != -1);
        char bytes[4] = "";
        char text[8] = "";
        size_t left = strlen(cases[i][1]);
        size_t room = sizeof text;
        char *from = memcpy(bytes, cases[i][1], left + 1);
        char *to = text;
        assert_int_equal(iconv(decoder, &from, &left, &to, &room), 0);
        assert_string_equal(text, cases[i][2]);
        iconv_close(decoder);
    }
}

static void a_private_folder_and_its_new_parents_shut_others_out(void **state)
{
    (void)state;
    Error error;
    struct stat status;
    require(paths_make_private_folder(support_scratch("state/paretop").text, &error));
    require(stat(support_scratch("state").text, &status) == 0);
    assert_int_equal(status.st_mode & 0777, 0700);
    require(stat(support_scratch("state/paretop").text, &status) == 0);
    assert_int_equal(status.st_mode & 0777, 0700);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tightest_quota_of_the_groups_counts),
        cmocka_unit_test(names_are_ordered_by_their_numbers),
        cmocka_unit_test(a_pipe_is_closed_on_exec_and_blocks_only_if_asked),
        cmocka_unit_test(encodings_with_several_names_decode),
        cmocka_unit_test(a_private_folder_and_its_new_parents_shut_others_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
