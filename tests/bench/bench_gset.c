/* The whole program on Gset for one second, against published figures of Fujitsu's hardware. */
#include <math.h>
#include <string.h>
#include <sys/resource.h>

#include "base/clock.h"
#include "base/text.h"
#include "bench/bench.h"

enum { SEEDS = 5 };

typedef struct {
    double mean_cut;
    double most_seconds;
} Result;

static Result run_graph(const char *graph)
{
    char name[64];
    text_format(name, sizeof name, "gset/%s.txt", graph);
    Path path = support_data(name);
    Result result = {0, 0};
    double sum = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        double began = clock_now();
        Outcome outcome =
            support_shell("paretop run '%s' --time 1 --seed %d --format sets", path.text, seed);
        result.most_seconds = fmax(result.most_seconds, clock_now() - began);
        require(outcome.status == 0);
        sum -= strtod(outcome.out, NULL);
        support_outcome_free(&outcome);
    }
    result.mean_cut = sum / SEEDS;
    return result;
}

/* The better of the two generations' cuts at their 10 s setting. A cell may be empty. */
static double hardware_cut(const char *line)
{
    enum { SECOND_GENERATION = 3, THIRD_GENERATION = 7 };
    double best = 0;
    for (size_t column = 1; (line = strchr(line, ',')) != NULL; column++) {
        double value = strtod(++line, NULL);
        best = column == SECOND_GENERATION || column == THIRD_GENERATION ? fmax(best, value) : best;
    }
    return best;
}

int main(void)
{
    if (!bench_has_data("Gset"))
        return 0;
    printf("Gset with --time 1, mean cut of %d seeds. The hardware's figures are published ones, "
           "for 10 s on another machine\n",
           SEEDS);
    puts("graph      ours  hardware     ahead  longest process");
    char *table = support_read(support_data("gset/hardware.csv").text);
    char *rest = NULL;
    size_t graphs = 0;
    size_t level = 0;
    strtok_r(table, "\n", &rest);
    for (char *line; (line = strtok_r(NULL, "\n", &rest)) != NULL; graphs++) {
        double theirs = hardware_cut(line);
        line[strcspn(line, ",")] = '\0';
        Result ours = run_graph(line);
        level += ours.mean_cut >= theirs;
        printf("%-5s %9.1f %9.1f %+8.3f%% %7.2f s\n", line, ours.mean_cut, theirs,
               100 * (ours.mean_cut / theirs - 1), ours.most_seconds);
        fflush(stdout);
    }
    free(table);
    Result largest = run_graph("G81");
    struct rusage usage;
    require(getrusage(RUSAGE_CHILDREN, &usage) == 0);
    printf("G81   %9.1f %27.2f s\n", largest.mean_cut, largest.most_seconds);
    printf("level or ahead on %zu of %zu; the largest process took %.0f MB\n", level, graphs,
           (double)usage.ru_maxrss / 1024);
    return 0;
}
