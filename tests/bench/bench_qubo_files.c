/* Loading and exporting large QUBO files: time beside a plain strtod pass over the same text, and
 * the peak memory of the process beside the file's size. */
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/random.h"
#include "bench/bench.h"
#include "io/load.h"
#include "io/qubo/qbsolv_folder.h"

enum { DENSE_BITS = 2200, REPEATS = 3 };

static FILE *create(const char *name)
{
    FILE *file = fopen(support_scratch(name).text, "w");
    require(file);
    return file;
}

static void write_dense_json(const char *name)
{
    FILE *file = create(name);
    Random random = {1};
    for (int objective = 1; objective <= 2; objective++) {
        fprintf(file, "%s\"coeffs_obj_%d\": [", objective == 1 ? "{" : ", ", objective);
        for (size_t i = 0; i < DENSE_BITS; i++) {
            for (size_t j = 0; j < DENSE_BITS; j++)
                fprintf(file, "%s%d",
                        j   ? ", "
                        : i ? "], ["
                            : "[",
                        j < i ? 0 : (int)random_below(&random, 201) - 100);
        }
        fputs("]]", file);
    }
    fputs("}\n", file);
    require(fclose(file) == 0);
}

/* Three edges from each node, to random others. */
static void write_graph(const char *name, size_t nodes, bool json)
{
    FILE *file = create(name);
    Random random = {2};
    for (size_t i = 0; json && i < nodes; i++)
        fprintf(file, "%s{\"id\": %zu}", i ? ", " : "{\"nodes\": [", i + 1);
    if (!json)
        fprintf(file, "%zu %zu\n", nodes, 3 * nodes);
    for (size_t edge = 0; edge < 3 * nodes; edge++) {
        size_t from = edge / 3 + 1;
        size_t to = (from + random_below(&random, nodes - 1)) % nodes + 1;
        int weight = random_below(&random, 2) ? 1 : -1;
        if (json)
            fprintf(file, "%s{\"weight\": %d, \"source\": %zu, \"target\": %zu}",
                    edge ? ", " : "], \"links\": [", weight, from, to);
        else
            fprintf(file, "%zu %zu %d\n", from, to, weight);
    }
    fputs(json ? "]}\n" : "", file);
    require(fclose(file) == 0);
}

/* The least that a simple reader does: it converts every number, and checks and keeps nothing. */
static double time_strtod(const char *path)
{
    double began = clock_now();
    char *text = support_read(path);
    double sum = 0;
    for (char *at = text; *(at += strcspn(at, "0123456789")) != '\0';)
        sum += strtod(at, &at);
    require(sum > 0);
    free(text);
    return clock_now() - began;
}

static Instance *load(const char *path)
{
    Error error;
    Instance *instance = load_instance(path, &(ReadOptions){0}, NULL, &error);
    require(instance);
    return instance;
}

static double time_export(const Instance *instance)
{
    Error error;
    Settings settings = settings_default();
    Problem *problem = problem_create(instance, &settings.constraints, "", NULL, &error);
    Outcome cleared = support_shell("rm -rf export");
    support_outcome_free(&cleared);
    double began = clock_now();
    require(problem && qbsolv_folder_write(problem, NULL, support_scratch("export").text, &error));
    double seconds = clock_now() - began;
    problem_free(problem);
    return seconds;
}

static void measure(const char *name, const char *path)
{
    double loads[REPEATS];
    double passes[REPEATS];
    double exports[REPEATS];
    struct stat status;
    struct rusage usage;
    for (size_t i = 0; i < REPEATS; i++) {
        double began = clock_now();
        Instance *instance = load(path);
        loads[i] = clock_now() - began;
        require(i > 0 || getrusage(RUSAGE_SELF, &usage) == 0);
        exports[i] = time_export(instance);
        instance_free(instance);
        passes[i] = time_strtod(path);
    }
    require(stat(path, &status) == 0);
    double seconds = bench_median(loads, REPEATS);
    printf("%-26s %7.1f %8.3f %9.2f %8.0f %9.3f\n", name, (double)status.st_size / 1e6, seconds,
           seconds / bench_median(passes, REPEATS), (double)usage.ru_maxrss * 1024 / 1e6,
           bench_median(exports, REPEATS));
}

/* In a process of its own, whose peak memory is this file's alone. */
static void measure_apart(const char *name, Path path)
{
    fflush(stdout);
    pid_t pid = fork();
    if (pid == 0) {
        measure(name, path.text);
        fflush(stdout);
        exit(0);
    }
    int status = 0;
    require(waitpid(pid, &status, 0) == pid && status == 0);
}

int main(void)
{
    printf("%-26s %7s %8s %9s %8s %9s\n", "QUBO files", "MB", "load, s", "x strtod", "peak, MB",
           "export, s");
    write_dense_json("dense.json");
    measure_apart("JSON, 2 x 2,200 dense bits", support_scratch("dense.json"));
    write_graph("small.txt", 100000, false);
    measure_apart("edges, 100,000 nodes", support_scratch("small.txt"));
    write_graph("large.txt", 1000000, false);
    measure_apart("edges, 1,000,000 nodes", support_scratch("large.txt"));
    write_graph("large.json", 1000000, true);
    measure_apart("networkx, 1,000,000 nodes", support_scratch("large.json"));
    if (bench_has_data("Gset"))
        measure_apart("Gset G81", support_data("gset/G81.txt"));
    return 0;
}
