/* The EAF difference of 20 against 20 runs of about 4,000 points, beside R's eafdiff; and the
 * time to redraw its figure, and to save and open such runs. */
#include "bench/bench.h"

#include <math.h>
#include <string.h>

#include "base/clock.h"
#include "base/memory.h"
#include "io/front_csv.h"
#include "io/json/saved_run.h"
#include "io/sets_file.h"
#include "plot/eaf_figure.h"
#include "support/made_runs.h"

enum { RUNS = 20 };

#define SEARCH "--runs 20 --lambdas 50 --steps 2000 "

typedef struct {
    Archive *archives[2];
    Comparison *comparison;
    size_t rectangles;
    Shading shading;
    Grid grid;
    char *saved;
} Work;

/* R returns its rectangles in memory, so this keeps them too. */
typedef struct {
    double (*rows)[5];
    size_t count, capacity;
} Table;

static void keep_rectangle(void *context, const Region *region)
{
    Table *table = context;
    require(memory_reserve(&table->rows, &table->capacity, table->count + 1, sizeof *table->rows));
    double *row = table->rows[table->count++];
    row[0] = region->box.low.f1;
    row[1] = region->box.low.f2;
    row[2] = region->box.high.f1;
    row[3] = region->box.high.f2;
    row[4] = attainment_difference(region->attainment);
}

static void find_rectangles(Work *work)
{
    Front fronts[2 * RUNS];
    for (size_t i = 0; i < COUNT_OF(fronts); i++) {
        const Nondominated *front = &work->archives[i / RUNS]->runs[i % RUNS]->front;
        fronts[i] = (Front){front->points, front->count};
    }
    Table table = {0};
    Eaf *eaf = eaf_create(fronts, (size_t[]){RUNS, RUNS});
    require(eaf &&
            eaf_walk(eaf, &(RegionWalk){-INFINITY, INFINITY, false, keep_rectangle, &table}));
    work->rectangles = table.count;
    free(table.rows);
    eaf_free(eaf);
}

static void compare(Work *work)
{
    Error error;
    comparison_free(work->comparison);
    work->comparison = comparison_create(work->archives[0], work->archives[1], NULL,
                                         (ObjectivePair){0, 1}, &error);
    require(work->comparison);
}

static void redraw(Work *work)
{
    EafProjection projection = eaf_projection_make(work->comparison, (Units){0}, false);
    require(grid_reset(&work->grid, 160, 44));
    eaf_figure_draw(&(EafFigure){projection, eaf_projection_fit(&projection), false},
                    &work->shading, canvas_of(&work->grid));
}

static void draw_anew(Work *work)
{
    shading_clear(&work->shading);
    redraw(work);
}

static void save(Work *work)
{
    free(work->saved);
    work->saved = made_text(work->archives[0], saved_write);
}

static void open_saved(Work *work)
{
    Error error;
    Archive *archive = saved_parse(work->saved, strlen(work->saved), "saved", &error);
    require(archive);
    archive_destroy(archive);
}

static void export_csv(Work *work)
{
    free(made_text(work->archives[0], made_csv_write));
}

static double report(const char *name, void (*task)(Work *), Work *work)
{
    double seconds[BENCH_REPEATS];
    for (size_t i = 0; i < BENCH_REPEATS; i++) {
        double start = clock_now();
        task(work);
        seconds[i] = clock_now() - start;
    }
    double median = bench_median(seconds, BENCH_REPEATS);
    printf("  %-46s %9.1f ms\n", name, 1000 * median);
    return median;
}

static void report_r(const Work *work, double ours)
{
    for (size_t side = 0; side < 2; side++) {
        char *text = made_text(work->archives[side], sets_write);
        support_write(side == 0 ? "a" : "b", text);
        free(text);
    }
    Outcome outcome = support_shell(
        "Rscript -e 'library(eaf); a <- read_datasets(\"a\"); b <- read_datasets(\"b\")' -e "
        "'cat(median(replicate(3, system.time(eafdiff(a, b, rectangles = TRUE))[[3]])))'");
    double theirs = strtod(outcome.out, NULL);
    if (outcome.status == 0)
        printf("  %-46s %9.1f ms, %.0f times as long\n", "R's eafdiff(rectangles = TRUE)",
               1000 * theirs, theirs / ours);
    else
        puts("  R's eafdiff: skipped, because R or its eaf package is missing");
    support_outcome_free(&outcome);
}

int main(void)
{
    Work work = {.archives = {made_demo_runs(SEARCH "--method iterative --seed 1"),
                              made_demo_runs(SEARCH "--method uniform --seed 101")}};
    size_t points = 0;
    for (size_t i = 0; i < RUNS; i++)
        points += work.archives[0]->runs[i]->front.count + work.archives[1]->runs[i]->front.count;
    find_rectangles(&work);
    printf("EAF difference: %d against %d runs of %zu points on average, %zu rectangles\n", RUNS,
           RUNS, points / RUNS / 2, work.rectangles);
    report_r(&work, report("the rectangles", find_rectangles, &work));
    report("the whole comparison, with indicators", compare, &work);
    report("the figure at 160x44, after a zoom or a pan", draw_anew, &work);
    report("the same view again", redraw, &work);
    report("saving one side as JSON", save, &work);
    report("opening that", open_saved, &work);
    report("exporting it as CSV", export_csv, &work);
    free(work.saved);
    shading_clear(&work.shading);
    grid_clear(&work.grid);
    comparison_free(work.comparison);
    archive_destroy(work.archives[0]);
    archive_destroy(work.archives[1]);
    return 0;
}
