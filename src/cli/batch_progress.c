#include "cli/batch.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "cli/console.h"
#include "search/search.h"

#define PROGRESS_SECONDS 0.1

typedef struct {
    const Archive *archive;
    BatchPlace place;
    double next_drawing;
} ProgressBar;

static bool show_progress(void *context, Search *search, const SearchProgress *progress)
{
    (void)search;
    ProgressBar *bar = context;
    if (clock_now() < bar->next_drawing)
        return batch_signal() == 0;
    bar->next_drawing = clock_now() + PROGRESS_SECONDS;
    char label[256];
    text_format(label, sizeof label, "%s, %s", bar->archive->summary.name, bar->archive->label);
    if (bar->place.count > 1)
        text_append(label, sizeof label, ", run %zu/%zu", bar->place.index + 1, bar->place.count);
    bool filling = progress->phase == PHASE_FILLING;
    if (filling)
        text_append(label, sizeof label, ", filling: %.1f s", progress->seconds);
    else
        text_append(label, sizeof label, ", λ %zu/%zu", progress->iteration + 1,
                    settings_lambdas(&bar->archive->settings, &bar->archive->summary));
    double runs_done = (double)bar->place.index + (filling ? 1 : progress->fraction);
    console_progress(runs_done / (double)bar->place.count, label);
    return batch_signal() == 0;
}

static void say_shortfalls(const Archive *archive, const Run *run)
{
    size_t unsolved = 0;
    uint64_t samples = 0;
    for (size_t i = 0; i < run->iteration_count; i++) {
        unsolved += run->iterations[i].returned == 0;
        samples += run->iterations[i].steps;
    }
    if (run->infeasible_samples > 0)
        console_say("%s of the command's %s samples were infeasible, and are left out",
                    number_grouped(run->infeasible_samples).text, number_grouped(samples).text);
    if (unsolved > 0 && !run->partial)
        console_say("no feasible solution was found for %zu of the %zu λ; try more time or a "
                    "larger --penalty%s%s",
                    unsolved, run->iteration_count,
                    settings_solver(&archive->settings, archive->summary.kind) == SOLVER_SWEEP
                        ? ", or --solver da"
                        : "",
                    archive->summary.kind == PROBLEM_QUBO ? ", and check the constraint's constant"
                                                          : "");
    if (run->fill.outcome == FILL_TIMED_OUT)
        console_say("the fill stopped at its --fill-time of %g s, before it was done",
                    archive->settings.fill_seconds);
    size_t fitting = run_most_points(run->front.solution_size);
    if (run->fill.thinned)
        console_say("the front has more than %s points (%s) and was thinned evenly to %s",
                    number_grouped(size_min(archive->settings.max_points, fitting)).text,
                    fitting < archive->settings.max_points
                        ? "the most that a fill holds of so many bits"
                        : "--max-points",
                    number_grouped(run->front.count).text);
}

bool batch_search(const Problem *problem, Archive *archive, uint64_t seed, BatchPlace place,
                  Error *error)
{
    ProgressBar bar = {archive, place, 0};
    Observer observer = {show_progress, &bar, .wants_trace = false};
    Run *run = NULL;
    bool searched = search_run(problem, &archive->settings, seed, &observer, &run, error);
    console_clear_progress();
    if (!run)
        return false;
    say_shortfalls(archive, run);
    Error later;
    return archive_add(archive, run, searched ? error : &later) && searched;
}
