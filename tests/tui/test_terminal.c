/* The bytes that the real program sends, and the state it leaves a terminal in. */
#include <signal.h>
#include <string.h>
#include <termios.h>

#include "base/memory.h"
#include "base/text.h"
#include "support/pty.h"

#define QUICK "paretop --steps 300 --seed 1 --fill=off"
#define FILES "\"$PARETOP_SOURCE\"/tests/tui/files/"

/* Visits every view and dialogue, and then quits. */
static const char ROUND[] = "1\t\t\t2c34m5?qp\003o\003e\003ggtqq";

static bool is_cooked(const Pty *pty)
{
    struct termios modes;
    return tcgetattr(pty->fd, &modes) == 0 && modes.c_lflag & ICANON && modes.c_lflag & ECHO;
}

static int finish_cooked(Pty *pty)
{
    pty_listen(pty, 40);
    bool cooked = is_cooked(pty);
    int status = pty_finish(pty);
    assert_true(cooked);
    return status;
}

static void make_round(Pty *pty)
{
    pty_await(pty, "Done with");
    assert_false(is_cooked(pty));
    for (const char *key = ROUND; *key; key++) {
        pty_send(pty, (char[]){*key, '\0'});
        pty_read(pty, 0.2);
    }
    assert_int_equal(finish_cooked(pty), 0);
}

static void test_each_kind_of_terminal_is_used_and_restored(void **state)
{
    static const char *const names[] = {"vt100", "linux", "screen", "xterm-256color"};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Pty pty;
        pty_start(&pty, "TERM=%s " QUICK, names[i]);
        pty_await(&pty, "Done with");
        bool braille = strstr(pty.text, "\xe2\xa0") || strstr(pty.text, "\xe2\xa2");
        assert_int_equal(braille, i >= 2);
        assert_int_equal(pty.high_bytes > 0, i >= 1);
        make_round(&pty);
    }
}

static void test_every_byte_is_ascii_in_the_c_locale(void **state)
{
    (void)state;
    Pty pty;
    pty_start(&pty, "LC_ALL=C " QUICK " --glyphs braille --hold 3 \"$PARETOP_SOURCE\"/%s",
              "tests/tui/files/market.csv");
    pty_await(&pty, "need a UTF-8 locale");
    pty_await(&pty, "done");
    pty_send(&pty, "\014");
    make_round(&pty);
    assert_int_equal(pty.high_bytes, 0);
}

static void test_an_unknown_terminal_gets_a_notice(void **state)
{
    (void)state;
    Pty pty;
    pty_start(&pty, "TERM=no-such-terminal " QUICK);
    pty_await(&pty, "TERM=no-such-terminal is unknown");
    pty_send(&pty, "\014");
    make_round(&pty);
}

static bool sends_colour(const char *words)
{
    Pty pty;
    pty_start(&pty, "%s", words);
    pty_await(&pty, "Done with");
    bool colour = strstr(pty.text, "[38;5;") || strstr(pty.text, "[36m");
    pty_send(&pty, "qq");
    assert_int_equal(pty_finish(&pty), 0);
    return colour;
}

static void test_colour_follows_the_terminal_and_the_user(void **state)
{
    (void)state;
    assert_true(sends_colour(QUICK));
    assert_true(sends_colour("TERM=xterm " QUICK));
    assert_false(sends_colour("NO_COLOR=1 " QUICK));
    assert_false(sends_colour(QUICK " --theme mono"));
}

static void test_control_characters_never_reach_the_terminal(void **state)
{
    (void)state;
    support_write("x\033]0;title\007.csv", "asset,mean,A\033[5m,B\n"
                                           "A\033[5m,0.01,0.004,0.001\nB,0.02,0.001,0.009\n");
    Pty pty;
    pty_start(&pty, QUICK " x*.csv");
    pty_await(&pty, "A?[5m");
    for (const char *key = "1\t\t\t4o\003"; *key; key++) {
        assert_null(strstr(pty.text, "\033]0;"));
        assert_null(strstr(pty.text, "\033[5m"));
        pty_send(&pty, (char[]){*key, '\0'});
        pty_await(&pty, "\033[");
        pty_listen(&pty, 0.02);
    }
    pty_send(&pty, "qq");
    assert_int_equal(pty_finish(&pty), 0);
}

static void test_it_is_silent_when_idle_and_ignores_strange_keys(void **state)
{
    (void)state;
    Pty pty;
    pty_start(&pty, QUICK);
    pty_await(&pty, "Done with");
    while (pty_read(&pty, 0.3))
        continue;
    /* Read as typed keys, the digits of this sequence would switch views. */
    pty_send(&pty, "\033[1;5;3~");
    pty_listen(&pty, 0.3);
    assert_int_equal(pty.length, 0);
    pty_send(&pty, "qq");
    assert_int_equal(pty_finish(&pty), 0);
}

static void test_a_signal_saves_the_runs_even_without_a_home(void **state)
{
    (void)state;
    Pty pty;
    pty_start(&pty, "HOME=/dev/null paretop --time 1000 --threads 1");
    pty_await(&pty, "Knee");
    kill(pty.pid, SIGTERM);
    assert_int_equal(finish_cooked(&pty), 128 + SIGTERM);
    assert_contains(pty.text, "kept 1 run in");
    pty_start(&pty, "HOME=/dev/null " QUICK);
    pty_await(&pty, "Rescued runs");
    pty_await(&pty, "Done with");
    pty_send(&pty, "Dqq");
    assert_int_equal(pty_finish(&pty), 0);
    Outcome outcome = support_shell("ls paretop-*/");
    assert_string_equal(outcome.out, "");
    support_outcome_free(&outcome);
}

static void test_failures_at_the_start_end_with_a_message(void **state)
{
    static const char *const cases[][2] = {
        {"missing.csv", "missing.csv"},
        {"bad.csv", "bad.csv: line 3, column 2"},
        {FILES "a.json missing.json", "missing.json"},
        {"--theme nope", "there are colour-blind, dark, light, mono, projector"},
        {"--frontier missing.txt", "missing.txt"},
    };
    (void)state;
    support_write("bad.csv", "date,A,B\n2020-01-01,1,2\n2020-01-02,x1,2\n2020-01-03,1,3\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Pty pty;
        pty_start(&pty, "paretop %s", cases[i][0]);
        assert_int_equal(finish_cooked(&pty), 1);
        assert_contains(strstr(pty.text, "paretop: "), cases[i][1]);
    }
}

static void test_data_may_come_from_a_pipe(void **state)
{
    (void)state;
    Pty pty;
    pty_start(&pty, "sh -c 'cat \"$PARETOP_SOURCE\"/tests/tui/files/market.csv | %s --hold 3 -'",
              QUICK);
    make_round(&pty);
}

static void test_the_mouse_reaches_the_plot_the_tabs_and_the_key_bar(void **state)
{
    (void)state;
    Pty pty;
    pty_start(&pty, "paretop " FILES "a.json");
    pty_await(&pty, "Knee");
    pty_send(&pty, "\033[<0;9;17M\033[<0;9;17m");
    pty_await(&pty, "Portfolio 2");
    pty_send(&pty, "\033[<64;30;9M");
    pty_await(&pty, "zoomed");
    pty_send(&pty, "\033[<0;41;1M\033[<0;41;1m");
    pty_await(&pty, "iterative, on market");
    pty_send(&pty, "\033[<0;4;24M\033[<0;4;24m");
    pty_await(&pty, "Do plots show boxes");
    pty_send(&pty, "qq");
    assert_int_equal(pty_finish(&pty), 0);
}

static void test_without_a_terminal_it_reports(void **state)
{
    static const char *const cases[][2] = {
        {"run", "--steps 300 --seed 1"},
        {"export", FILES "a.json"},
        {"compare", FILES "a.json " FILES "b.json"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Outcome plain = support_shell("paretop %s", cases[i][1]);
        Outcome named = support_shell("paretop %s %s", cases[i][0], cases[i][1]);
        assert_int_equal(plain.status, 0);
        assert_contains(plain.err, "no terminal");
        assert_contains(plain.err, cases[i][0]);
        assert_contains(plain.out, "hypervolume");
        assert_string_equal(plain.out, named.out);
        support_outcome_free(&plain);
        support_outcome_free(&named);
    }
}

static void test_without_a_terminal_a_failure_is_one_line(void **state)
{
    static const char *const cases[] = {"missing.csv", "empty.csv", FILES "a.json missing.json"};
    (void)state;
    support_write("empty.csv", "");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Outcome outcome = support_shell("paretop %s", cases[i]);
        assert_int_equal(outcome.status, 1);
        assert_string_equal(outcome.out, "");
        assert_string_equal(outcome.err + strcspn(outcome.err, "\n"), "\n");
        support_outcome_free(&outcome);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_each_kind_of_terminal_is_used_and_restored),
        cmocka_unit_test(test_every_byte_is_ascii_in_the_c_locale),
        cmocka_unit_test(test_an_unknown_terminal_gets_a_notice),
        cmocka_unit_test(test_colour_follows_the_terminal_and_the_user),
        cmocka_unit_test(test_control_characters_never_reach_the_terminal),
        cmocka_unit_test(test_it_is_silent_when_idle_and_ignores_strange_keys),
        cmocka_unit_test(test_a_signal_saves_the_runs_even_without_a_home),
        cmocka_unit_test(test_failures_at_the_start_end_with_a_message),
        cmocka_unit_test(test_data_may_come_from_a_pipe),
        cmocka_unit_test(test_the_mouse_reaches_the_plot_the_tabs_and_the_key_bar),
        cmocka_unit_test(test_without_a_terminal_it_reports),
        cmocka_unit_test(test_without_a_terminal_a_failure_is_one_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
