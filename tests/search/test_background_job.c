#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "search/background_job.h"
#include "solver/kernel.h"
#include "support/case.h"
#include "support/support.h"

static void assert_same_front(const Run *a, const Run *b)
{
    require(a && b && a->front.count == b->front.count && a->front.count > 0);
    assert_memory_equal(a->front.points, b->front.points, a->front.count * sizeof(Point));
    assert_memory_equal(a->front.solutions, b->front.solutions,
                        a->front.count * a->front.solution_size);
    assert_int_equal(a->fill.expansions, b->fill.expansions);
}

static void check_kernel(const Kernel *kernel, Case made, Moves moves, bool fill)
{
    Settings settings = case_settings(made.problem, METHOD_ITERATIVE, 2500);
    settings.moves = moves;
    settings.fill = fill;
    settings.lambdas = 4;
    settings.top = 50;
    setenv("PARETOP_SIMD", KERNEL_SCALAR.name, 1);
    Run *first = case_run(made.problem, &settings, 9);
    setenv("PARETOP_SIMD", kernel->name, 1);
    assert_ptr_equal(kernel_choose(&(Error){0}), kernel);
    settings.threads = kernel == &KERNEL_SCALAR ? 3 : 2;
    Run *run = case_run(made.problem, &settings, 9);
    assert_same_front(first, run);
    run_free(run);
    unsetenv("PARETOP_SIMD");
    run_free(first);
    case_free(&made);
}

/* The state names a kernel. One that this CPU lacks counts as skipped. */
static void steps_and_a_seed_give_one_result_on_any_threads_and_kernel(void **state)
{
    const Kernel *kernel = NULL;
    for (const Kernel *const *known = KERNELS; *known; known++)
        if (strcmp((*known)->name, *state) == 0 && (*known)->is_supported())
            kernel = *known;
    if (!kernel) {
        skip();
        return;
    }
    Constraints range = {{2, 3}, 0.1, 0.7, 0.1, ""};
    check_kernel(kernel, case_market(40, 1, settings_default().constraints), MOVES_EXCHANGE, false);
    check_kernel(kernel, case_market(10, 2, range), MOVES_EXCHANGE, true);
    check_kernel(kernel, case_market(18, 3, range), MOVES_FLIP, false);
    check_kernel(kernel, case_qubo(12, 4, false, 0), MOVES_FLIP, true);
    check_kernel(kernel, case_qubo(30, 5, false, 8), MOVES_FLIP, false);
}

typedef struct {
    Case made;
    Settings settings;
    int pipe[2];
    Job *job;
    Snapshot last; /* keeps the newest run */
} Rig;

static void start(Rig *rig, uint64_t steps, bool stepping)
{
    *rig = (Rig){.made = case_market(10, 1, (Constraints){{3, 3}, 0.1, 1, 0.1, ""})};
    rig->settings = case_settings(rig->made.problem, METHOD_ITERATIVE, steps);
    rig->settings.threads = 2;
    require(pipe2(rig->pipe, O_NONBLOCK) == 0);
    JobRequest request = {rig->made.problem, &rig->settings, 4, NULL, stepping, rig->pipe[1]};
    Error error;
    rig->job = job_start(&request, &error);
    require(rig->job);
}

static void await_state(Rig *rig, JobState wanted)
{
    for (;;) {
        char byte;
        Snapshot snapshot;
        require(poll(&(struct pollfd){rig->pipe[0], POLLIN, 0}, 1, 60000) == 1);
        require(read(rig->pipe[0], &byte, 1) == 1);
        if (!job_take(rig->job, &snapshot))
            continue;
        require(snapshot.run);
        run_free(rig->last.run);
        rig->last = snapshot;
        if (snapshot.state == wanted)
            return;
    }
}

static void finish(Rig *rig)
{
    job_free(rig->job);
    run_free(rig->last.run);
    close(rig->pipe[0]);
    close(rig->pipe[1]);
    case_free(&rig->made);
}

static void step_mode_runs_one_lambda_at_a_time_and_changes_no_result(void **state)
{
    (void)state;
    Rig rig;
    start(&rig, 500, true);
    for (size_t i = 0; i < 4; i++) {
        await_state(&rig, JOB_WAITING);
        assert_int_equal(rig.last.run->iteration_count, i);
        assert_int_equal(rig.last.progress.iteration, i);
        job_step(rig.job);
    }
    job_request_fill(rig.job);
    job_set_stepping(rig.job, false);
    await_state(&rig, JOB_DONE);
    assert_false(rig.last.run->partial);
    rig.settings.fill = true;
    Run *plain = case_run(rig.made.problem, &rig.settings, 4);
    assert_same_front(plain, rig.last.run);
    run_free(plain);
    finish(&rig);
}

static void a_job_shows_the_lambda_in_hand_and_keeps_it_when_stopped(void **state)
{
    (void)state;
    Rig rig;
    start(&rig, 1000000000000, false);
    await_state(&rig, JOB_RUNNING);
    assert_true(rig.last.run->front.count > 0 && rig.last.progress.trace.count > 0);
    job_set_paused(rig.job, true);
    await_state(&rig, JOB_PAUSED);
    uint64_t steps = rig.last.progress.steps;
    job_stop(rig.job);
    await_state(&rig, JOB_DONE);
    assert_true(rig.last.run->partial && rig.last.run->front.count > 0);
    assert_int_equal(rig.last.run->iteration_count, 1);
    assert_int_equal(rig.last.run->iterations[0].steps, steps);
    finish(&rig);
}

static void a_job_can_fill_an_earlier_run(void **state)
{
    (void)state;
    Rig rig;
    start(&rig, 5, false);
    await_state(&rig, JOB_DONE);
    job_free(rig.job);
    Error error;
    JobRequest request = {rig.made.problem, &rig.settings, .to_fill = rig.last.run,
                          .wake_fd = rig.pipe[1]};
    rig.job = job_start(&request, &error);
    require(rig.job);
    await_state(&rig, JOB_DONE);
    size_t count;
    free(case_true_front(rig.made.problem, &count));
    assert_int_equal(rig.last.run->front.count, count);
    assert_true(nondominated_count_tag(&rig.last.run->front, RUN_TAG_FILL) > 0);
    finish(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(steps_and_a_seed_give_one_result_on_any_threads_and_kernel,
                                  "scalar"),
        cmocka_unit_test_prestate(steps_and_a_seed_give_one_result_on_any_threads_and_kernel,
                                  "avx2"),
        cmocka_unit_test_prestate(steps_and_a_seed_give_one_result_on_any_threads_and_kernel,
                                  "avx512"),
        cmocka_unit_test(step_mode_runs_one_lambda_at_a_time_and_changes_no_result),
        cmocka_unit_test(a_job_shows_the_lambda_in_hand_and_keeps_it_when_stopped),
        cmocka_unit_test(a_job_can_fill_an_earlier_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
