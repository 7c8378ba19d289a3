#include <string.h>

#include "base/memory.h"
#include "support/pty.h"

#define QUICK " --steps 600 --seed 1 "

static void expect(const char *command, int status, const char *out, const char *err)
{
    Outcome outcome = support_shell("%s", command);
    assert_contains(outcome.out, out);
    assert_contains(outcome.err, err);
    assert_int_equal(outcome.status, status);
    support_outcome_free(&outcome);
}

static void with_no_file_and_no_terminal_it_reports_on_the_demo(void **state)
{
    (void)state;
    expect("paretop run" QUICK "| tee report", 0, "hypervolume", "synthetic demo");
    expect("paretop" QUICK "| cmp - report", 0, "", "terminal");
}

static void a_terminal_gets_a_progress_bar(void **state)
{
    (void)state;
    Pty pty;
    pty_start(&pty, "TERM=vt100 LC_ALL=C paretop run --runs 2 -o bar.csv" QUICK);
    assert_int_equal(pty_finish(&pty), 0);
    assert_contains(pty.text,
                    "\r[############------------]  50%  synthetic-demo, iterative, run 2/2");
    assert_int_equal(pty.high_bytes, 0);
}

static void wrong_usage_exits_with_2_and_a_hint(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"paretop run --metod uniform", "did you mean --method?"},
        {"paretop run --m 3", "--method or --moves"},
        {"paretop comapre a b", "did you mean 'compare'?"},
        {"paretop --seed 1 run", "must come first"},
        {"paretop run --time", "--time needs a value"},
        {"paretop run -x", "unknown option '-x'"},
        {"paretop run --assets 3", "an option of 'paretop generate'"},
        {"paretop run --lambdas 1", "--lambdas: '1' is not a whole number from 2"},
        {"paretop run a b", "'b' is one argument too many"},
        {"paretop compare a", "needs A B"},
        {"paretop run -o x.md", "run cannot write markdown"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect(cases[i][0], 2, "", cases[i][1]);
}

static void failures_exit_with_1_and_the_cause(void **state)
{
    (void)state;
    expect("paretop run --min-weight 15%", 1, "", "10 assets at 15% or more need 150%");
    expect("paretop run \"$(printf 'a\\033b')\"", 1, "", "a?b");
    expect("paretop run --time 1000 -o absent/x.csv", 1, "", "cannot write absent/x.csv");
    expect("paretop run" QUICK ">/dev/full", 1, "", "No space left");
    expect("paretop run --moves flip --steps 1", 1, "", "no feasible solution was found for 10 of");
}

static void an_input_is_never_overwritten(void **state)
{
    (void)state;
    expect("paretop generate --assets 12 -o p.csv; ln -sf p.csv q.csv; paretop run p.csv -o q.csv",
           2, "", "q.csv is an input");
    expect("paretop run p.csv -o r.json" QUICK "&& paretop export r.json -o r.json", 0, "", "");
}

static void no_flag_is_dropped_in_silence(void **state)
{
    (void)state;
    expect("paretop run --exclude TECH01 --exclude BANK01" QUICK, 0, "58 assets", "");
    expect("paretop run --penalty 5" QUICK, 0, "", "--penalty has no effect without --moves flip");
    expect("paretop run -o front.out" QUICK, 0, "", "names no format, so it will hold text");
}

static void a_closed_pipe_is_quiet_and_costs_no_file(void **state)
{
    (void)state;
    const char *closed = "rm -f pipe; mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; paretop run" QUICK;
    Outcome outcome = support_shell("%s >&4; echo $?", closed);
    assert_string_equal(outcome.out, "141\n");
    assert_null(strstr(outcome.err, "cannot write"));
    support_outcome_free(&outcome);
    outcome = support_shell("%s -o kept.csv 2>&4 && head -c 10 kept.csv", closed);
    assert_string_equal(outcome.out, "run,return");
    support_outcome_free(&outcome);
}

static void help_and_version_describe_the_program(void **state)
{
    (void)state;
    expect("paretop --help", 0, "Commands:\n  run ", "");
    expect("paretop run --help | grep -A 1 -m 1 :$", 0, "Common options:\n      --hold=", "");
    expect("paretop run --help | grep -c -e '^ *--hold='", 0, "1\n", "");
    expect("paretop help run", 0, "--method=M", "");
    expect("for c in '' run info export compare study merge generate; do paretop $c --help; done |"
           "awk 'length > 80 { exit 1 } /^Examples:/ { n++ } END { print n }'",
           0, "8", "");
    expect("PARETOP_SIMD=scalar paretop --version", 0, "Kernel: scalar", "");
}

static void the_configuration_gives_defaults_that_flags_override(void **state)
{
    (void)state;
    expect("export XDG_CONFIG_HOME=$PWD/c; mkdir -p c/paretop\n"
           "printf '\\357\\273\\277[defaults]\\r\\nmethod = uniform\\r\\n  lambdas = 3 ; few\\r\\n"
           "colour = red\\r\\ntheme = mono' >c/paretop/config.ini\n"
           "paretop run --lambdas 4" QUICK,
           0, "uniform, 4 lambdas", "ignoring 'colour'");
    expect("XDG_CONFIG_HOME=$PWD/c paretop run" QUICK, 0, "uniform, 3 lambdas", "");
    expect("printf '# \\317\\360\\350\\201\\nMethod = \"random\"' >c/paretop/config.ini\n"
           "XDG_CONFIG_HOME=$PWD/c paretop run" QUICK,
           0, "random, ", "");
    expect("printf 'exclude = \\212koda' >c/paretop/config.ini\n"
           "XDG_CONFIG_HOME=$PWD/c LC_ALL=C.UTF-8 paretop run" QUICK,
           1, "", "no asset named '\u0160koda'");
    expect("echo 'top = many' >c/paretop/config.ini; XDG_CONFIG_HOME=$PWD/c paretop run", 1, "",
           "config.ini: top: 'many' is not");
    expect("echo 'top 100' >c/paretop/config.ini; XDG_CONFIG_HOME=$PWD/c paretop run", 1, "",
           "config.ini:1: expected");
    expect("printf '#%0300d\\nexclude = %0300d' 0 0 >c/paretop/config.ini; XDG_CONFIG_HOME=$PWD/c "
           "paretop run",
           1, "", "config.ini:2: the line is too long");
    expect("echo >c/paretop/config.ini; XDG_CONFIG_HOME=$PWD/c paretop run" QUICK, 0, "iterative",
           "");
    expect("paretop run --lambdas 3 --preset paper" QUICK, 0, "3 lambdas", "");
}

static void every_format_is_identical_on_any_threads_and_kernel(void **state)
{
    (void)state;
    expect("for f in csv json text sets svg; do for t in 1 2 3; do\n"
           "  k=$(echo scalar avx2 avx512 | cut -d' ' -f$t)\n"
           "  PARETOP_SIMD=$k paretop --version >/dev/null 2>&1 || k=\n"
           "  PARETOP_SIMD=$k paretop run --threads $t --format $f --lambdas 4 --steps 1500 --seed "
           "1 >$t\n"
           "done; test -s 1 && cmp 1 2 && cmp 1 3 || exit; done",
           0, "", "");
}

/* The mask in /proc shows when the handlers are in place: SIGTERM is bit 14. */
static void an_interrupted_run_writes_what_it_has(void **state)
{
    (void)state;
    support_need("test -r /proc/self/status");
    expect(
        "paretop run --time 1000 --runs 3 -o part.json & pid=$!\n"
        "until grep -q paretop /proc/$pid/comm &&\n"
        "  [ $((0x$(awk '/SigCgt/ { print $2 }' /proc/$pid/status) >> 14 & 1)) = 1 ]; do\n"
        "  sleep 0.02; done\n"
        "kill $pid; wait $pid; echo $?; paretop export part.json --format text | grep -c partial",
        0, "143\n", "marked as partial");
}

static void the_independent_checker_finds_no_fault_and_both_ends(void **state)
{
    (void)state;
    Path data = support_data("");
    support_need("command -v python3");
    Outcome outcome = support_shell(
        "d='%s'; score() { n=$1; shift; paretop run \"$d/orlib/port$n.txt\" --seed $n --format csv "
        "\"$@\" |"
        " python3 \"$d/tools/score_front.py\" \"$d/orlib/port$n.txt\" \"$d/fronts/port$n.csv\"; }\n"
        "for n in 1 2 3 4 5; do for m in random uniform iterative; do\n"
        "  score $n --method $m --steps 6000 --top 100; done; done | grep -c 'ends True'\n"
        "score 1 --steps 1000 --fill | grep -o 'attained 1'\n"
        "score 1 --moves flip --steps 20000 | awk '{ print ($6 > 0.5) }'",
        data.text);
    assert_string_equal(outcome.out, "15\nattained 1\n1\n");
    support_outcome_free(&outcome);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_no_file_and_no_terminal_it_reports_on_the_demo),
        cmocka_unit_test(a_terminal_gets_a_progress_bar),
        cmocka_unit_test(wrong_usage_exits_with_2_and_a_hint),
        cmocka_unit_test(failures_exit_with_1_and_the_cause),
        cmocka_unit_test(an_input_is_never_overwritten),
        cmocka_unit_test(no_flag_is_dropped_in_silence),
        cmocka_unit_test(a_closed_pipe_is_quiet_and_costs_no_file),
        cmocka_unit_test(help_and_version_describe_the_program),
        cmocka_unit_test(the_configuration_gives_defaults_that_flags_override),
        cmocka_unit_test(every_format_is_identical_on_any_threads_and_kernel),
        cmocka_unit_test(an_interrupted_run_writes_what_it_has),
        cmocka_unit_test(the_independent_checker_finds_no_fault_and_both_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
