#include "support/made_runs.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "io/front_csv.h"
#include "io/json/saved_run.h"
#include "io/sets_file.h"
#include "support/support.h"

Front made_front(Random *random, size_t most, size_t side)
{
    size_t count = random_below(random, most + 1);
    Point *points = memory_array(count, sizeof(Point));
    require(points);
    for (size_t i = 0; i < count; i++) {
        size_t x = random_below(random, side);
        size_t y = (side - 1 - x + random_below(random, side)) / 2;
        points[i] = (Point){{(double)x, (double)y}};
    }
    return (Front){points, points_keep_front(points, count)};
}

Archive *made_set(const char *text)
{
    Error error;
    Archive *archive =
        sets_parse(text, strlen(text), "made.dat", (bool[MOST_OBJECTIVES]){0}, &error);
    require(archive);
    return archive;
}

static Archive *empty_set(ProblemSummary summary)
{
    Error error;
    Settings settings = settings_default();
    settings.seed = (Seed){7, true};
    summary.has_exchange_moves = summary.kind != PROBLEM_QUBO;
    settings.solver = summary.kind == PROBLEM_QUBO ? SOLVER_DA : SOLVER_AUTO;
    settings_settle(&settings, &summary);
    Archive *archive = archive_create(&summary, &settings, NULL, &error);
    require(archive);
    archive->foreign = summary.kind == PROBLEM_POINTS;
    return archive;
}

static Run *add_run(Archive *archive)
{
    Error error;
    Run *run = run_create(7 + archive->count, summary_solution_size(&archive->summary));
    require(run && archive_add(archive, run, &error));
    return run;
}

Archive *made_random_set(Random *random, size_t runs, size_t side)
{
    Archive *archive = empty_set((ProblemSummary){.kind = PROBLEM_POINTS, .objective_count = 2});
    for (size_t r = 0; r < runs; r++) {
        Run *run = add_run(archive);
        while (run->front.count == 0) {
            Front front = made_front(random, side, side);
            for (size_t i = 0; i < front.count; i++)
                require(nondominated_insert(&run->front, front.points[i], NULL, 0));
            free(front.points);
        }
    }
    return archive;
}

/* An iteration that found one solution, or none if that is NULL. */
static void add_iteration(Run *run, LambdaChoice choice, Point best, const void *solution)
{
    Iteration *iteration = run_add_iteration(run);
    require(iteration);
    *iteration = (Iteration){choice, .steps = 500};
    if (!solution)
        return;
    iteration->returned = iteration->added_count = 1;
    iteration->best = best;
    iteration->solution = memory_copy(solution, 1, run->front.solution_size);
    iteration->added = memory_copy(&best, 1, sizeof best);
    require(nondominated_insert(&run->front, best, solution, (uint32_t)run->iteration_count - 1));
}

Archive *made_portfolios(void)
{
    Asset assets[] = {{(char[]){"=SUM(A1)"}, 0.01, 0.2, 0, 0},
                      {(char[]){"never held"}, 0, 0.5, 0, 0},
                      {(char[]){"Société \"G\", SA"}, 0.03, 0.4, 0, 0}};
    Archive *archive = empty_set(
        (ProblemSummary){PROBLEM_PORTFOLIO, (char[]){"three"}, 0xfedcba9876543210U, 9, 2,
                         .paper_reference = {{2.5, 0}}, .assets = assets, .asset_count = 3,
                         .max_holdings = 2, .total_lots = 4, .periods_per_year = 52});
    Run *run = add_run(archive);
    run->seconds = 0.25;
    add_iteration(run, (LambdaChoice){.lambda = {{0, 1}}, .weighting = {{0, 1}}},
                  (Point){{0.16, -0.03}}, (Holding[2]){{2, 4}});
    add_iteration(run, (LambdaChoice){.lambda = {{1, 0}}, .weighting = {{1, 0}}},
                  (Point){{0.04, -0.015}}, (Holding[2]){{0, 3}, {2, 1}});
    add_iteration(
        run, (LambdaChoice){.lambda = {{0.5, 0.5}}, ORIGIN_MEAN, {0, 1}, {{0.1, 1.0 / 3}}, 12.5},
        (Point){0}, NULL);
    require(nondominated_insert(&run->front, (Point){{0.0625, -0.02}}, (Holding[2]){{0, 2}, {2, 2}},
                                RUN_TAG_FILL));
    run->fill = (FillRecord){FILL_TIMED_OUT, 99, true};
    run = add_run(archive);
    run->partial = true;
    require(nondominated_insert(&run->front, (Point){{0.04, -0.01}}, (Holding[2]){{0, 4}}, 0));
    return archive;
}

Archive *made_bits(void)
{
    Archive *archive = empty_set(
        (ProblemSummary){PROBLEM_QUBO, (char[]){"five"}, 5, 5, 2, .maximised = {true, false}});
    add_iteration(add_run(archive), (LambdaChoice){0}, (Point){{-9007199254740991, 3}},
                  (uint8_t[]){0x13});
    return archive;
}

Archive *made_demo_runs(const char *flags)
{
    Outcome outcome = support_shell("paretop run %s --format json", flags);
    Error error;
    Archive *archive = saved_parse(outcome.out, strlen(outcome.out), "demo", &error);
    require(archive);
    support_outcome_free(&outcome);
    return archive;
}

Comparison *made_comparison(Archive *a, Archive *b, const Point *reference)
{
    Error error;
    Comparison *comparison = comparison_create(a, b, reference, (ObjectivePair){0, 1}, &error);
    archive_destroy(a);
    archive_destroy(b);
    require(comparison);
    return comparison;
}

bool made_csv_write(FILE *stream, const Archive *archive, Error *error)
{
    return front_csv_write(stream, archive, 1, error);
}

char *made_text(const Archive *archive, bool (*write)(FILE *, const Archive *, Error *))
{
    char *text = NULL;
    size_t length = 0;
    Error error;
    FILE *stream = open_memstream(&text, &length);
    require(stream);
    bool written = write(stream, archive, &error);
    require(fclose(stream) == 0 && written);
    return text;
}

void made_expect_text(Archive *archive, bool (*write)(FILE *, const Archive *, Error *),
                      const char *expected)
{
    char *text = made_text(archive, write);
    assert_string_equal(text, expected);
    free(text);
    archive_destroy(archive);
}

void made_market(void)
{
    enum { ASSETS = 14 };
    Random random = {3};
    FILE *file = fopen(support_scratch("market.txt").text, "w");
    require(file);
    fprintf(file, "%d\n", ASSETS);
    for (int i = 0; i < ASSETS; i++)
        fprintf(file, "%.6f %.6f\n", 0.001 * (i + random_uniform(&random)),
                0.02 + 0.003 * i + 0.02 * random_uniform(&random));
    for (int i = 1; i <= ASSETS; i++)
        for (int j = i; j <= ASSETS; j++)
            fprintf(file, "%d %d %.6f\n", i, j, pow(0.6, j - i));
    require(fclose(file) == 0);
}

void made_expect(const char *command, int status, const char *part)
{
    Outcome outcome = support_shell("exec 2>&1; %s", command);
    if (outcome.status != status)
        fail_msg("status %d from: %s\n%s", outcome.status, command, outcome.out);
    assert_contains(outcome.out, part);
    support_outcome_free(&outcome);
}
