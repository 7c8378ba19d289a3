/* How the program meets signals, as a shell or a supervisor sees it. */
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/text.h"
#include "support/support.h"

enum { PATIENCE_SECONDS = 30 };

typedef struct {
    pid_t pid;
    int said; /* its standard error */
    int out;
} Program;

static void pause_for(double seconds)
{
    poll(NULL, 0, (int)(1000 * seconds));
}

static Program start(const char *arguments, void (*on_interrupt)(int))
{
    char script[2 * PATH_MAX];
    text_format(script, sizeof script,
                "cd '%s' && export XDG_CONFIG_HOME=/none && exec \"$PARETOP_PROGRAM\" %s",
                support_scratch("").text, arguments);
    int said[2];
    int out[2];
    require(pipe(said) == 0 && pipe(out) == 0);
    pid_t pid = fork();
    require(pid >= 0);
    if (pid == 0) {
        signal(SIGINT, on_interrupt);
        dup2(out[1], STDOUT_FILENO);
        dup2(said[1], STDERR_FILENO);
        close(out[0]);
        execl("/bin/sh", "sh", "-c", script, (char *)NULL);
        _exit(127);
    }
    close(said[1]);
    close(out[1]);
    return (Program){pid, said[0], out[0]};
}

/* The handlers are set just after the seed is said. */
static void await_search(Program program)
{
    char text[1024] = "";
    for (size_t length = 0; !strstr(text, "seed"); length++)
        require(length + 1 < sizeof text && read(program.said, text + length, 1) == 1);
    pause_for(0.1);
}

static int await_end(Program program)
{
    int status = 0;
    double deadline = clock_now() + PATIENCE_SECONDS;
    while (waitpid(program.pid, &status, WNOHANG) == 0) {
        if (clock_now() > deadline)
            kill(program.pid, SIGKILL);
        pause_for(0.005);
    }
    close(program.said);
    close(program.out);
    return status;
}

static bool died_by(int status, int number)
{
    return WIFSIGNALED(status) && WTERMSIG(status) == number;
}

static void assert_saved(const char *name, const char *part)
{
    char *saved = support_read(support_scratch(name).text);
    assert_contains(saved, part);
    free(saved);
}

static void it_saves_and_then_dies_by_an_interrupt_even_if_there_are_two(void **state)
{
    (void)state;
    Program program = start("run --time 1000 --top 5 -o part.json", SIG_DFL);
    await_search(program);
    kill(program.pid, SIGINT);
    pause_for(0.001);
    kill(program.pid, SIGINT);
    assert_true(died_by(await_end(program), SIGINT));
    assert_saved("part.json", "\"partial\": true");
}

static void an_ignored_interrupt_stays_ignored(void **state)
{
    (void)state;
    Program program = start("run --time 0.3 --top 5 -o whole.json", SIG_IGN);
    await_search(program);
    kill(program.pid, SIGINT);
    assert_int_equal(await_end(program), 0);
    assert_saved("whole.json", "\"partial\": false");
}

static void a_second_signal_ends_a_blocked_write(void **state)
{
    (void)state;
    Program program = start("run --steps 300 --runs 3 --format json", SIG_DFL);
    require(poll(&(struct pollfd){program.out, POLLIN, 0}, 1, 1000 * PATIENCE_SECONDS) == 1);
    kill(program.pid, SIGTERM);
    pause_for(0.1);
    assert_int_equal(waitpid(program.pid, NULL, WNOHANG), 0);
    kill(program.pid, SIGTERM);
    assert_true(died_by(await_end(program), SIGTERM));
}

static size_t count_temporaries(void)
{
    glob_t found;
    size_t count =
        glob(support_scratch("qubo/.paretop-*").text, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    globfree(&found);
    return count;
}

/* Opening the pipe for D holds the export up, with B half done. */
static void a_signal_during_an_export_leaves_no_temporary_file(void **state)
{
    (void)state;
    Outcome made = support_shell(
        "mkdir qubo && mkfifo qubo/D.qubo && paretop generate --assets 12 -o prices.csv");
    support_outcome_free(&made);
    Program program = start("export prices.csv --format qubo --dir qubo", SIG_DFL);
    double deadline = clock_now() + PATIENCE_SECONDS;
    while (count_temporaries() == 0 && clock_now() < deadline)
        pause_for(0.005);
    assert_int_equal(count_temporaries(), 1);
    kill(program.pid, SIGTERM);
    assert_true(died_by(await_end(program), SIGTERM));
    assert_int_equal(count_temporaries(), 0);
}

/* The run says how long it searched, which would include the suspension. */
static void time_spent_suspended_is_not_charged(void **state)
{
    (void)state;
    double began = clock_now();
    Program program = start("run --time 0.3 --top 5 -o paused.json", SIG_DFL);
    await_search(program);
    kill(program.pid, SIGSTOP);
    pause_for(0.5);
    kill(program.pid, SIGCONT);
    assert_int_equal(await_end(program), 0);
    double elapsed = clock_now() - began;
    char *saved = support_read(support_scratch("paused.json").text);
    const char *seconds = strstr(saved, "\"seconds\":");
    require(seconds);
    assert_true(strtod(seconds + strlen("\"seconds\":"), NULL) < elapsed - 0.4);
    free(saved);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_saves_and_then_dies_by_an_interrupt_even_if_there_are_two),
        cmocka_unit_test(an_ignored_interrupt_stays_ignored),
        cmocka_unit_test(a_second_signal_ends_a_blocked_write),
        cmocka_unit_test(a_signal_during_an_export_leaves_no_temporary_file),
        cmocka_unit_test(time_spent_suspended_is_not_charged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
