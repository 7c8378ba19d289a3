/* Where -o writes, and what it leaves alone. */
#include <unistd.h>

#include "support/support.h"

#define GENERATE "paretop generate --assets 2 --seed 1 "

static void a_descriptor_is_written_where_it_stands(void **state)
{
    (void)state;
    support_expect(GENERATE
                   "-o plain && ln -s /dev/fd/4 link && echo first >log &&\n" GENERATE
                   "-o /dev/fd/3 3>>log &&\n" GENERATE "-o /dev/stderr 2>>log &&\n" GENERATE
                   "-o link 4>>log && { echo first; cat plain plain plain; } | cmp - log &&"
                   "{ echo a >&3;" GENERATE "-o /dev/fd/3; echo z >&3; } 3>shared &&"
                   "{ echo a; cat plain; echo z; } | cmp - shared",
                   0, "", "");
    support_expect("echo kept >input;" GENERATE "-o /dev/fd/3 3<input; echo $?; cat input", 0,
                   "1\nkept\n", "cannot write /dev/fd/3");
}

static void a_dangling_link_is_followed(void **state)
{
    (void)state;
    support_expect("mkdir a b && ln -s ../b/second a/first && ln -s target b/second &&" GENERATE
                   "-o a/first && test -L a/first -a -L b/second -a -s b/target",
                   0, "", "");
    support_expect("ln -s loop loop;" GENERATE "-o loop; echo $?; test -L loop", 0, "1\n",
                   "cannot write loop");
}

static void a_file_keeps_its_owner(void **state)
{
    (void)state;
    if (geteuid() != 0)
        skip();
    support_expect("echo old >owned && chown 1234:4321 owned && chmod 640 owned &&" GENERATE
                   "-o owned && find owned -user 1234 -group 4321 -perm 640 -size +1",
                   0, "owned\n", "");
}

static void the_folder_is_synced_after_the_rename(void **state)
{
    (void)state;
    support_need("strace -o /dev/null true");
    support_expect("ASAN_OPTIONS=detect_leaks=0 strace -o calls -e trace=fsync,/rename " GENERATE
                   "-o synced && grep -oE '^(fsync|rename)' calls",
                   0, "fsync\nrename\nfsync\n", "");
}

static void the_endings_of_other_formats_are_refused(void **state)
{
    (void)state;
    support_expect("paretop run --steps 9 -o x.PNG; echo $?; test ! -e x.PNG", 0, "2\n",
                   "cannot write .PNG files; figures are written as .svg");
    support_expect("paretop run --steps 9 -o x.csv.gz", 2, "", "write a plain file");
    support_expect("paretop run --steps 9 -o x.p && test -s x.p", 0, "", "it will hold text");
    support_expect("paretop run --steps 9 --format csv -o x.xls && head -c 4 x.xls", 0, "run,", "");
}

static void an_unreadable_configuration_is_named(void **state)
{
    (void)state;
    support_expect("mkdir -p c/paretop/config.ini; XDG_CONFIG_HOME=$PWD/c paretop run --steps 9", 0,
                   "", "config.ini, so its settings are not used: Is a directory");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_descriptor_is_written_where_it_stands),
        cmocka_unit_test(a_dangling_link_is_followed),
        cmocka_unit_test(a_file_keeps_its_owner),
        cmocka_unit_test(the_folder_is_synced_after_the_rename),
        cmocka_unit_test(the_endings_of_other_formats_are_refused),
        cmocka_unit_test(an_unreadable_configuration_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
