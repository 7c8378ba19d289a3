/* The outside solver, through the program, with small scripts and with the real glpsol. */
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "io/load.h"
#include "support/case.h"
#include "support/support.h"

/* Exactly one of three bits. The front is 100, 010 and 001, at (1, 4), (2, 2) and (4, 1). */
#define ONE_HOT                                             \
    "{\"coeffs_obj_1\": [[1, 0, 0], [0, 2, 0], [0, 0, 4]]," \
    " \"coeffs_obj_2\": [[4, 0, 0], [0, 2, 0], [0, 0, 1]]," \
    " \"coeffs_con\": [[-1, 2, 2], [0, -1, 2], [0, 0, -1]], \"constant_con\": 1}"

#define RUN "paretop run one-hot.json --seed 1 --lambdas 3 --format csv "

/* Waits for the processes listed in the file `pids` to be gone, or to be zombies. */
#define ALL_END                                                                                \
    "for try in $(seq 500); do ps -o stat= -p \"$(paste -sd, pids)\" | grep -qv Z || exit 0; " \
    "sleep 0.02; done; exit 1"

static int write_problem(void **state)
{
    (void)state;
    support_write("one-hot.json", ONE_HOT);
    return 0;
}

static void the_command_gets_the_matrix_and_its_budget(void **state)
{
    (void)state;
    support_expect("PARETOP_TOP=stale " RUN "--time 0.75 --top 7 --penalty 10 --solver-command '"
                   "cat >>inputs; env | grep -E \"^PARETOP_(SEC|TOP)\" | sort >>inputs;"
                   "echo $PARETOP_SEED >>seeds; printf \"[1. 0. 0.]\\n010\\n010\\n111\\n001\"'",
                   0, "run,f1,f2,bits\n1,1,4,100\n1,2,2,010\n1,4,1,001\n",
                   "3 of the command's 15 samples were infeasible");
    support_expect("cat inputs", 0,
                   "c constant 10\np qubo 0 3 3 3\n0 0 -9\n1 1 -8\n2 2 -6\n0 1 20\n0 2 20\n1 2 20\n"
                   "PARETOP_SECONDS=0.25\nPARETOP_TOP=7\nc constant",
                   "");
    support_expect("test $(awk '$1 < 2^31' seeds | sort -u | wc -l) = 3", 0, "", "");
}

static void a_fault_is_named_and_what_was_found_is_kept(void **state)
{
    (void)state;
    static const char *const faults[][2] = {
        {"echo first >&2; echo no licence >&2; exit 3",
         "failed with exit status 3; it said: no licence"},
        {"kill -KILL $$", "was killed by signal 9"},
        {"no-such-solver", "failed with exit status 127; it said: "},
        {"true", "printed no samples"},
        {"echo 100; echo Energy: -4",
         "on line 2: a sample may hold only the bits 0 and 1, not 'Energy:'"},
        {"echo 1000", "the sample has 4 bits, but the problem has 3"},
        {"cat /dev/zero", "a NUL byte"},
        {"sleep 100", "did not finish within"},
        {"yes 100", "did not finish within"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        char command[512];
        text_format(command, sizeof command,
                    "rm -f once; PARETOP_GRACE=%d " RUN "--time 0.003 --solver-command '"
                    "if [ -e once ]; then %s; else : >once; echo 010; fi'",
                    strstr(faults[i][1], "finish") ? 0 : 60, faults[i][0]);
        support_expect(command, 1, strstr(faults[i][1], "finish") ? "" : "(partial),2,2,010\n",
                       faults[i][1]);
    }
    support_expect(RUN "--solver-command 'echo 110'", 1, "",
                   "3 of the command's 3 samples were infeasible");
}

/* Its input and both its outputs are larger than a pipe holds. */
static void no_order_of_reading_and_writing_blocks(void **state)
{
    (void)state;
    support_expect("paretop generate --assets 20 -o market.csv &&"
                   "for c in 'yes \"# note\" | head -n 50000; yes | head -n 50000 >&2; cat "
                   ">/dev/null' 'sleep 100 & exec <&-'; do\n"
                   "paretop run market.csv --lambdas 2 --solver-command \"$c; printf '%0160d\\n' "
                   "0\" 2>&1; done |"
                   "grep -c '2 of the command.s 2 samples'",
                   0, "2\n", "");
}

static void ending_paretop_in_any_way_ends_the_command_and_its_children(void **state)
{
    (void)state;
    support_need("command -v ps");
    support_write("stubborn",
                  "echo $$ >new; sh -c 'trap \"\" TERM; exec sleep 100' & echo $! >>new\n"
                  "echo 010; mv new pids; wait\n");
    static const char *const signals[] = {"TERM", "KILL"};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        char command[512];
        text_format(command, sizeof command,
                    "rm -f pids;" RUN "--time 1000 --solver-command 'sh stubborn' & pid=$!\n"
                    "until [ -e pids ]; do kill -0 $pid || exit; sleep 0.01; done; kill -%s $pid; "
                    "wait $pid\n" ALL_END,
                    signals[i]);
        support_expect(command, 0, "", "");
    }
#ifndef FORCE_FALLBACKS
    support_need("command -v timeout && test -d /proc/self");
    support_expect("rm pids;" RUN "--solver-command 'timeout 100 sleep 100 & echo $! >>pids; sleep "
                   "0.02; echo 010' &&" ALL_END,
                   0, "", "");
#endif
}

static Path write_random_qubo(size_t objectives)
{
    enum { BITS = 10 };
    Path path = support_scratch("random.dat");
    FILE *file = fopen(path.text, "w");
    require(file);
    Random random = {3};
    fprintf(file, "p MUBQP 0 %zu %d 1\np matrices\n", objectives, BITS);
    for (size_t cell = 0; cell < (size_t)BITS * BITS; cell++) {
        for (size_t k = 0; k < objectives; k++)
            fprintf(file, " %.9f", (k == 1 ? 1e-6 : 1) * random_normal(&random));
        fputc('\n', file);
    }
    require(fclose(file) == 0);
    return path;
}

static void assert_optimal(size_t objectives)
{
    Case made = case_file(write_random_qubo(objectives).text);
    size_t count = 0;
    Point *front = case_true_front(made.problem, &count);
    Outcome outcome = support_shell("paretop run random.dat --time 600 --lambdas 6 --method "
                                    "uniform --solver-command \"'%s'\" -o exact.json",
                                    support_source("data/solve-with-glpsol").text);
    assert_int_equal(outcome.status, 0);
    Error error;
    Archive *archive = load_archive(support_scratch("exact.json").text, &(ReadOptions){0}, &error);
    require(archive && archive->runs[0]->iteration_count == (objectives > 1 ? 6 : 1));
    for (size_t i = 0; i < archive->runs[0]->iteration_count; i++) {
        const Iteration *iteration = &archive->runs[0]->iterations[i];
        double found = point_weighted(iteration->best, iteration->choice.weighting);
        for (size_t j = 0; j < count; j++)
            assert_true(found <= point_weighted(front[j], iteration->choice.weighting) + 1e-12);
    }
    assert_true(archive->runs[0]->front.count >= objectives);
    archive_destroy(archive);
    support_outcome_free(&outcome);
    free(front);
    case_free(&made);
}

static void glpsol_finds_the_optimum_of_each_lambda(void **state)
{
    (void)state;
    support_need("command -v glpsol");
    for (size_t objectives = 1; objectives <= 3; objectives++)
        assert_optimal(objectives);
}

static void glpsol_keeps_a_constraint(void **state)
{
    (void)state;
    support_need("command -v glpsol");
    support_expect(RUN "--time 300 --solver-command '\"$PARETOP_SOURCE\"/data/solve-with-glpsol'",
                   0, "1,1,4,100\n1,2,2,010\n1,4,1,001\n", "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_command_gets_the_matrix_and_its_budget),
        cmocka_unit_test(a_fault_is_named_and_what_was_found_is_kept),
        cmocka_unit_test(no_order_of_reading_and_writing_blocks),
        cmocka_unit_test(ending_paretop_in_any_way_ends_the_command_and_its_children),
        cmocka_unit_test(glpsol_finds_the_optimum_of_each_lambda),
        cmocka_unit_test(glpsol_keeps_a_constraint),
    };
    return cmocka_run_group_tests(tests, write_problem, NULL);
}
