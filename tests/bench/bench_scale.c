/* Time and memory against the size of the market. Each run is a process of its own. */
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/thread_pool.h"
#include "bench/bench.h"
#include "market/generator.h"
#include "search/background_job.h"

typedef enum { FIRST_SECONDS, STEP_SECONDS, POINTS, MEGABYTES, FIGURES } Figure;

typedef struct {
    size_t assets;
    size_t hold;
    double lot;
    double fill_seconds; /* 0 for no fill */
} Size;

/* As the explorer does: start a job and take its snapshots. */
static void follow_job(const Problem *problem, const Settings *settings, double began,
                       double *figures)
{
    int wake[2];
    Error error;
    require(pipe(wake) == 0);
    Job *job = job_start(&(JobRequest){problem, settings, 1, .wake_fd = wake[1]}, &error);
    require(job);
    Snapshot snapshot = {.state = JOB_RUNNING};
    for (char byte; snapshot.state == JOB_RUNNING && read(wake[0], &byte, 1) == 1;) {
        if (!job_take(job, &snapshot) || !snapshot.run)
            continue;
        figures[POINTS] = (double)snapshot.run->front.count;
        if (figures[FIRST_SECONDS] == 0 && figures[POINTS] > 0)
            figures[FIRST_SECONDS] = clock_now() - began;
        run_free(snapshot.run);
    }
    require(snapshot.state == JOB_DONE);
    figures[STEP_SECONDS] =
        settings->time.seconds * (double)pool_allowed_cpus() / (double)snapshot.progress.steps;
    job_free(job);
}

static void search(Size size, double *figures)
{
    Error error;
    Instance instance = {.market = generator_market(size.assets, 1, &error)};
    require(instance.market);
    Settings settings = settings_default();
    settings.constraints = (Constraints){{size.hold, size.hold}, size.lot, 1, size.lot, ""};
    settings.fill = size.fill_seconds > 0;
    settings.fill_seconds = size.fill_seconds;
    double began = clock_now();
    Problem *problem = problem_create(&instance, &settings.constraints, "", NULL, &error);
    require(problem);
    follow_job(problem, &settings, began, figures);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    figures[MEGABYTES] = (double)usage.ru_maxrss * 1024 / 1e6;
}

static void measure(Size size)
{
    double figures[FIGURES][BENCH_REPEATS];
    for (size_t i = 0; i < BENCH_REPEATS; i++) {
        double *shared = mmap(NULL, FIGURES * sizeof(double), PROT_READ | PROT_WRITE,
                              MAP_SHARED | MAP_ANONYMOUS, -1, 0);
        require(shared != MAP_FAILED);
        if (fork() == 0) {
            search(size, shared);
            _exit(0);
        }
        int status = 1;
        require(wait(&status) > 0 && status == 0);
        for (size_t figure = 0; figure < FIGURES; figure++)
            figures[figure][i] = shared[figure];
        munmap(shared, FIGURES * sizeof(double));
    }
    double step = 1e9 * bench_median(figures[STEP_SECONDS], BENCH_REPEATS);
    printf("%6zu %5zu %5g%% %7g %9.0f %8.0f %9.2f %7.0f %5.0f\n", size.assets, size.hold,
           100 * size.lot, size.fill_seconds,
           1e3 * bench_median(figures[FIRST_SECONDS], BENCH_REPEATS), step,
           step / (double)size.assets, bench_median(figures[POINTS], BENCH_REPEATS),
           bench_median(figures[MEGABYTES], BENCH_REPEATS));
    fflush(stdout);
}

int main(void)
{
    static const Size sizes[] = {
        {50, 10, 0.01, 0},   {500, 10, 0.01, 0},   {2000, 10, 0.01, 0},
        {5000, 10, 0.01, 0}, {2000, 50, 0.001, 0}, {2000, 50, 0.001, 5},
    };
    puts("Generated markets, 2 s of annealing: from the loaded market to the first snapshot with");
    puts("portfolios, one step on one thread, and the peak memory of the process");
    puts("assets  hold    lot  fill s  first ms  step ns  ns/asset  points    MB");
    fflush(stdout);
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        measure(sizes[i]);
    return 0;
}
