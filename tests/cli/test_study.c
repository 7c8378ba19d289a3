/* paretop study and paretop merge, as users run them. */
#include "support/support.h"

#include "support/made_runs.h"

#define SEARCH " --hold 4 --steps 40 --top 20 --threads 1 "
#define STUDY "paretop study market.txt other.txt --runs 4 --seed 5" SEARCH
#define RUN "paretop run market.txt" SEARCH

/* Leaves the whole study in the folder `whole`, and its table in whole.csv. */
static int run_whole_study(void **state)
{
    (void)state;
    made_market();
    made_expect("sed '2s/.*/0.02 0.05/' market.txt >other.txt;" STUDY "--dir whole -o whole.csv", 0,
                "");
    return 0;
}

static void an_archive_is_what_run_gives(void **state)
{
    (void)state;
    made_expect(RUN "--runs 4 --seed 5 --method uniform --format json |"
                    "cmp - whole/market-uniform.json",
                0, "");
    made_expect(STUDY "--format csv | cmp - whole.csv && cut -d, -f1,3,4 whole.csv", 0,
                "market,iterative,4\nother,random,4\n");
    made_expect(STUDY "--dir whole --methods iterative,random --reference paper --format markdown",
                0, "sums of the positive QUBO coefficients");
    made_expect(STUDY "--dir whole --method uniform --format csv | wc -l", 0, "3\n");
}

static void three_merged_shards_equal_the_whole(void **state)
{
    (void)state;
    made_expect("for i in 1 2 3; do " STUDY "--shard $i/3 --dir s$i 2>/dev/null || exit\n"
                "ls s$i/runs | wc -l; done",
                0, "8\n8\n8\n");
    made_expect("paretop merge s1 s2 s3 --dir joined && diff -r joined whole", 0, "");
    made_expect("paretop merge s?/runs/other-random-* | cmp - whole/other-random.json", 0, "");
    made_expect(STUDY "--dir joined --format csv | cmp - whole.csv", 0,
                "24 of 24 runs are already");
}

static void gnu_parallel_can_share_one_folder(void **state)
{
    (void)state;
    support_need("parallel --version | grep GNU");
    made_expect("parallel --will-cite -j 5 " STUDY
                "--dir shared --shard {}/5 ::: 0 1 2 3 4 &&" STUDY
                "--dir shared --format csv | cmp - whole.csv && diff -r shared whole",
                0, "24 of 24 runs are already");
}

static void an_interrupted_study_resumes(void **state)
{
    (void)state;
    /* The study waits on a pipe where a run would be, so the signal always finds it under way. */
    made_expect("mkdir -p cut/runs; stop=runs/market-uniform-003.json; mkfifo cut/$stop\n"
                "cp whole/runs/market-uniform-001.json cut/runs\n" STUDY "--dir cut & study=$!\n"
                "(kill -TERM $study; cat whole/$stop) >cut/$stop; rm cut/$stop; wait $study",
                143, "runs saved in cut; the same command resumes");
    made_expect(STUDY "--dir cut --format csv | cmp - whole.csv && diff -r cut whole", 0,
                "resuming: 7 of 24 runs");
}

static void a_folder_of_another_study_is_refused(void **state)
{
    (void)state;
    made_expect(STUDY "--dir whole --top 21", 1, "it was made with --top 20, not 21");
    made_expect(STUDY "--dir whole --seed 6", 1, "it was made with --seed 5, not 6");
    made_expect(STUDY "--dir whole --hold 5 --shard 1/2", 1, "the data or the constraints differ");
    made_expect("cp -r whole bad; head -c 900 whole/runs/other-random-002.json "
                ">bad/runs/other-random-002.json;" STUDY "--dir bad",
                1, "other-random-002.json: line");
    made_expect(STUDY "--seed 6 --shard 1/8 --dir stray; paretop merge whole stray --dir none", 1,
                "began with a different --seed");
    made_expect("ls none/runs | wc -l", 0, "0\n");
}

static void mistakes_are_explained(void **state)
{
    (void)state;
    made_expect(STUDY "--shard 1/3", 2, "--shard needs --dir");
    made_expect(STUDY "--shard 4/3 --dir d", 2, "'4/3' is not a shard");
    made_expect(STUDY "--methods random,best", 2, "'best' is not one of");
    made_expect(STUDY "--methods random,random", 2, "random is named twice");
    made_expect(STUDY "--seed 9000000000000000", 2, "too large for that many runs");
    made_expect("paretop study --help", 0, "random,uniform,iterative");
    made_expect(STUDY "./market.txt", 1, "two instances are called market");
    made_expect("paretop merge whole", 2, "with --dir");
    made_expect("paretop merge . --dir d", 1, "is not the folder of a study");
}

static void merge_joins_only_what_belongs_together(void **state)
{
    (void)state;
    made_expect("paretop merge whole/market-random.json whole/other-random.json", 1,
                "it is of a different problem");
    made_expect("paretop merge whole/market-random.json whole/market-uniform.json", 1,
                "it was made with --method uniform, not random");
    made_expect("paretop merge whole/runs/market-random-002.json whole/market-random.json |"
                "cmp - whole/market-random.json",
                0, "the run with seed 6 is given twice");
    made_expect("echo 1 2 >a.dat; paretop merge a.dat a.dat --format sets", 0, "1 2\n\n1 2\n");
}

static void a_study_takes_qubo_files(void **state)
{
    (void)state;
    support_write("f1.qubo", "0 0 -3\n1 1 2\n2 2 -1\n0 2 4\n");
    support_write("f2.qubo", "0 0 2\n1 1 -3\n2 2 -1\n1 2 1\n");
    made_expect(
        "for again in 1 2; do\n"
        "paretop study --f1 f1.qubo --f2 f2.qubo --steps 50 --runs 2 --dir bits 2>&1 || exit; done",
        0, "6 of 6 runs are already");
    made_expect("paretop study --f1 f1.qubo --f2 f2.qubo --steps 50 --runs 2 --dir bits", 0,
                "flip moves");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_archive_is_what_run_gives),
        cmocka_unit_test(three_merged_shards_equal_the_whole),
        cmocka_unit_test(gnu_parallel_can_share_one_folder),
        cmocka_unit_test(an_interrupted_study_resumes),
        cmocka_unit_test(a_folder_of_another_study_is_refused),
        cmocka_unit_test(mistakes_are_explained),
        cmocka_unit_test(merge_joins_only_what_belongs_together),
        cmocka_unit_test(a_study_takes_qubo_files),
    };
    return cmocka_run_group_tests(tests, run_whole_study, NULL);
}
