#include "search/search.h"

#include <stdlib.h>

#include "base/clock.h"
#include "base/memory.h"
#include "search/fill/fill.h"
#include "search/lambda.h"

#define REPORT_SECONDS 0.025

/* A preview is made many times for each lambda, so it evaluates no more solutions than this. */
enum { PREVIEW_TOP = 250 };

struct Search {
    const Problem *problem;
    const Settings *settings;
    const Observer *observer;
    SolverSetup setup;
    Solver *solver; /* until the last lambda is done */
    Run *run;
    SearchProgress progress;
    double counted_until; /* the moment up to which progress.seconds is counted */
    bool wants_fill;
    bool stopped;
};

static void count_time(Search *search)
{
    double now = clock_now();
    search->progress.seconds += now - search->counted_until;
    search->run->seconds = search->progress.seconds;
    search->counted_until = now;
}

/* Returns whether to go on. */
static bool report(Search *search, Phase phase)
{
    const Observer *observer = search->observer;
    search->progress.phase = phase;
    count_time(search);
    if (observer && !observer->report(observer->context, search, &search->progress))
        search->stopped = true;
    search->counted_until = clock_now();
    return !search->stopped;
}

static bool note_added(Iteration *iteration, const Nondominated *front, uint32_t tag)
{
    iteration->added = memory_array(nondominated_count_tag(front, tag), sizeof(Point));
    for (size_t i = 0; iteration->added && i < front->count; i++)
        if (front->tags[i] == tag)
            iteration->added[iteration->added_count++] = front->points[i];
    return iteration->added != NULL;
}

static bool record_iteration(Search *search)
{
    Run *run = search->run;
    uint32_t tag = (uint32_t)run->iteration_count;
    const BestSolutions *best = search->solver->best(search->solver, (size_t)search->settings->top);
    Iteration *iteration = best ? run_add_iteration(run) : NULL;
    if (!iteration)
        return false;
    iteration->choice = search->progress.choice;
    iteration->steps = search->solver->effort.steps;
    run->infeasible_samples += search->solver->effort.infeasible;
    if (best->count == 0)
        return true;
    iteration->solution = memory_copy(best->solutions, 1, run->front.solution_size);
    if (!iteration->solution)
        return false;
    iteration->returned = best->count;
    iteration->best = best->points[0];
    return nondominated_insert_all(&run->front, best->points, best->solutions, best->count, tag) &&
           note_added(iteration, &run->front, tag);
}

static bool solve(Search *search, Error *error)
{
    const Settings *settings = search->settings;
    SearchProgress *progress = &search->progress;
    double lambdas = (double)settings_lambdas(settings, &search->problem->summary);
    SolverCall call = {
        .weighting = progress->choice.weighting,
        .penalty = progress->choice.penalty,
        .seed = random_derive(search->run->seed, progress->iteration),
        .top = (size_t)settings->top,
        .steps = settings->steps,
        .seconds = settings_seconds(settings, search->problem->summary.bits) / lambdas,
    };
    Trace *trace = search->observer && search->observer->wants_trace ? &progress->trace : NULL;
    uint64_t steps_before = progress->steps;
    progress->trace.count = 0;
    Solver *solver = search->solver;
    solver->begin(solver, &call);
    do {
        if (!solver->advance(solver, REPORT_SECONDS, trace, error))
            return false;
        progress->steps = steps_before + solver->effort.steps;
        progress->fraction = ((double)progress->iteration + solver->effort.fraction) / lambdas;
        /* The last slice is reported too, since its trace is the one that reaches the cold end. */
    } while (report(search, PHASE_ANNEALING) && solver->effort.fraction < 1);
    return true;
}

static bool choose(Search *search)
{
    const Settings *settings = search->settings;
    LambdaChoice *choice = &search->progress.choice;
    search->progress.iteration = search->run->iteration_count;
    if (!lambda_choose(settings->method, (size_t)settings->lambdas, search->run, choice))
        return false;
    if (settings->moves == MOVES_FLIP && search->problem->least_violation > 0)
        choice->penalty = settings->penalty > 0 ? settings->penalty
                                                : problem_momc(search->problem, choice->weighting);
    return true;
}

static bool check_settings(const Search *search, Error *error)
{
    const SolverCommand *command = &search->settings->command;
    bool outside = search->setup.kind == SOLVER_COMMAND;
    if (!lambda_check(search->settings->method, search->problem->summary.objective_count, error))
        return false;
    if (outside && command->text[0] == '\0')
        return error_usage(error, "--solver command needs --solver-command");
    if (outside && command->from_saved_run)
        return error_set(error, "a command from a saved run is never run: give it again with "
                                "--solver-command if you trust it");
    return search->settings->moves != MOVES_FLIP ||
           problem_check_qubo(search->problem, outside ? "an outside solver" : "--moves flip",
                              error);
}

static bool run_lambdas(Search *search, Error *error)
{
    const Settings *settings = search->settings;
    search->solver = check_settings(search, error) ? solver_create(&search->setup, error) : NULL;
    bool healthy = search->solver != NULL;
    while (healthy && !search->stopped &&
           search->run->iteration_count < settings_lambdas(settings, &search->problem->summary)) {
        healthy = choose(search) || error_no_memory(error);
        if (healthy && report(search, PHASE_CHOSEN)) {
            bool solved = solve(search, error);
            healthy = (record_iteration(search) || error_no_memory(error)) && solved;
        }
    }
    solver_free(search->solver);
    search->solver = NULL;
    return healthy;
}

static bool run_fill(Search *search, Error *error)
{
    SearchProgress *progress = &search->progress;
    FillRecord *record = &search->run->fill;
    record->outcome = FILL_STOPPED;
    progress->fraction = 0;
    if (!report(search, PHASE_FILLING))
        return true;
    double began = progress->seconds;
    double reported = began;
    /* The fill's own anneals are many and short, which an outside solver is not made for. */
    SolverSetup setup = search->setup;
    if (setup.kind == SOLVER_COMMAND)
        setup.kind = search->problem->qubo ? SOLVER_SWEEP : SOLVER_DA;
    Fill *fill = fill_create(setup, search->settings, search->run, error);
    bool healthy = fill != NULL;
    while (healthy && !search->stopped && record->outcome == FILL_STOPPED) {
        healthy = fill_advance(fill) || error_no_memory(error);
        count_time(search);
        progress->fraction = (progress->seconds - began) / search->settings->fill_seconds;
        if (healthy && (fill_is_done(fill) || progress->fraction >= 1)) {
            record->outcome = fill_is_done(fill) ? FILL_COMPLETE : FILL_TIMED_OUT;
            progress->fraction = 1;
        } else if (progress->seconds - reported >= REPORT_SECONDS) {
            reported = progress->seconds;
            report(search, PHASE_FILLING);
        }
    }
    if (fill)
        fill_finish(fill);
    fill_free(fill);
    return healthy;
}

static bool open_search(Search *search, Error *error)
{
    size_t threads = (size_t)search->settings->threads;
    search->counted_until = clock_now();
    search->progress.seconds = search->run->seconds;
    search->setup = (SolverSetup){settings_solver(search->settings, search->problem->summary.kind),
                                  search->problem,
                                  search->settings->moves,
                                  kernel_choose(error),
                                  .most_top = (size_t)search->settings->top,
                                  .command = search->settings->command.text};
    if (!search->setup.kernel)
        return false;
    search->setup.pool = pool_create(threads > 0 ? threads : pool_allowed_cpus());
    return search->setup.pool || error_no_memory(error);
}

bool search_run(const Problem *problem, const Settings *settings, uint64_t seed,
                const Observer *observer, Run **run, Error *error)
{
    *run = run_create(seed, summary_solution_size(&problem->summary));
    if (!*run)
        return error_no_memory(error);
    (*run)->partial = true;
    (*run)->front.objectives = problem->summary.objective_count;
    Search search = {problem, settings, observer, .run = *run, .wants_fill = settings->fill};
    bool healthy = open_search(&search, error) &&
                   (!report(&search, PHASE_PREPARING) || run_lambdas(&search, error));
    if (healthy && !search.stopped && search.wants_fill)
        healthy = run_fill(&search, error);
    (*run)->partial = !healthy || search.stopped;
    count_time(&search);
    pool_free(search.setup.pool);
    return healthy;
}

bool search_fill(const Problem *problem, const Settings *settings, const Observer *observer,
                 Run *run, Error *error)
{
    if (run->front.solution_size != summary_solution_size(&problem->summary))
        return error_set(error, "that run is of another problem");
    Search search = {problem, settings, observer, .run = run};
    search.progress.iteration = run->iteration_count - (run->iteration_count > 0);
    bool healthy = open_search(&search, error) && run_fill(&search, error);
    count_time(&search);
    pool_free(search.setup.pool);
    return healthy;
}

Run *search_preview(Search *search)
{
    Run *preview = run_copy(search->run);
    if (!preview || search->progress.phase != PHASE_ANNEALING)
        return preview;
    /* Without the lambda in hand, the copy is still a true preview. */
    const BestSolutions *best = search->solver->best(search->solver, PREVIEW_TOP);
    if (best)
        nondominated_insert_all(&preview->front, best->points, best->solutions, best->count,
                                (uint32_t)preview->iteration_count);
    return preview;
}

void search_request_fill(Search *search)
{
    search->wants_fill = true;
}
