/* The whole program on QUBOs with known fronts: how much of each it finds, and how soon. */
#include <string.h>

#include "base/clock.h"
#include "base/memory.h"
#include "bench/bench.h"
#include "front/hypervolume.h"
#include "front/nondominated.h"

typedef struct {
    const char *name;
    const char *known; /* its front, under the data folder */
    const char *input; /* words for a shell, in which $d is that folder */
    size_t objectives;
    bool maximised; /* in the file of its front */
} Subject;

/* More than the rounding of the known fronts, and far less than the gaps in any. */
#define TOLERANCE 1e-9

static Nondominated read_front(const char *path, size_t objectives, double sign)
{
    char *text = support_read(path);
    Point *points = NULL;
    size_t count = 0;
    size_t capacity = 0;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        if (*line == '#')
            continue;
        require(memory_reserve(&points, &capacity, count + 1, sizeof(Point)));
        points[count] = (Point){{0}};
        for (size_t k = 0; k < objectives; k++)
            points[count].f[k] = sign * strtod(line, &line);
        count++;
    }
    Nondominated front = {.objectives = objectives};
    require(nondominated_insert_all(&front, points, NULL, count, 0));
    free(points);
    free(text);
    return front;
}

static size_t count_attained(const Nondominated *front, const Nondominated *by)
{
    size_t count = 0;
    for (size_t i = 0; i < front->count; i++) {
        Point point = front->points[i];
        for (size_t k = 0; k < front->objectives; k++)
            point.f[k] += TOLERANCE;
        count += nondominated_attaining(by, &point, 1) > 0;
    }
    return count;
}

typedef struct {
    double seconds[BENCH_REPEATS];
    double attained[BENCH_REPEATS];
    double hypervolume[BENCH_REPEATS]; /* over that of the known front */
    double beyond[BENCH_REPEATS];
    size_t ended; /* by themselves */
} Scores;

static void score_run(const Subject *subject, const char *flags, const Nondominated *known,
                      size_t repeat, Scores *scores)
{
    double began = clock_now();
    Outcome run = support_shell("d='%s'; paretop run %s %s --seed %zu --format sets >front.txt",
                                support_data("").text, subject->input, flags, repeat + 1);
    scores->seconds[repeat] = clock_now() - began;
    require(run.status == 0);
    scores->ended += !strstr(run.err, "--fill-time");
    support_outcome_free(&run);

    size_t objectives = subject->objectives;
    Nondominated found = read_front(support_scratch("front.txt").text, objectives, 1);
    Box frame = points_bounds(known->points, known->count);
    scores->attained[repeat] = (double)count_attained(known, &found);
    scores->beyond[repeat] = (double)(found.count - count_attained(&found, known));
    scores->hypervolume[repeat] =
        hypervolume_scaled(found.points, found.count, objectives, frame) /
        hypervolume_scaled(known->points, known->count, objectives, frame);
    nondominated_clear(&found);
}

static void measure(const Subject *subject, const char *flags)
{
    Nondominated known = read_front(support_data(subject->known).text, subject->objectives,
                                    subject->maximised ? -1 : 1);
    Scores scores = {.ended = 0};
    for (size_t repeat = 0; repeat < BENCH_REPEATS; repeat++)
        score_run(subject, flags, &known, repeat, &scores);
    double fewest = bench_quantile(scores.attained, BENCH_REPEATS, 0);
    printf("%-16s %6zu %8.1f%% %6.1f%% %7.0f %11.5f %8.5f %7.0f %8.2f %6.2f %6zu\n", subject->name,
           known.count, 100 * bench_median(scores.attained, BENCH_REPEATS) / (double)known.count,
           100 * fewest / (double)known.count, (double)known.count - fewest,
           bench_median(scores.hypervolume, BENCH_REPEATS),
           bench_quantile(scores.hypervolume, BENCH_REPEATS, 0),
           bench_median(scores.beyond, BENCH_REPEATS), bench_median(scores.seconds, BENCH_REPEATS),
           bench_quantile(scores.seconds, BENCH_REPEATS, 1), scores.ended);
    nondominated_clear(&known);
}

static void measure_all(const Subject *subjects, size_t count, const char *flags)
{
    printf("paretop run ... %s: the median and the worst of %d seeds\n", flags, BENCH_REPEATS);
    puts("                  known  attained   worst  missed hypervolume    worst  beyond  seconds"
         "  worst  ended");
    for (size_t i = 0; i < count; i++)
        measure(&subjects[i], flags);
}

#define ASSIGNMENT(name)                                                         \
    {                                                                            \
        name, "qubo/" name ".front", "\"$d\"qubo/" name "obj_con.json", 2, false \
    }
#define CUT(name, graph) " --cut \"$d\"cuts/" name "/graph" graph ".json"
#define THREE_CUTS(name) CUT(name, "1") CUT(name, "2") CUT(name, "3")

int main(void)
{
    static const Subject plane[] = {
        ASSIGNMENT("qapStr.25.0.1"),
        ASSIGNMENT("qapStr.25.n75.1"),
        ASSIGNMENT("qapStr.25.p75.1"),
        {"random1000", "qubo/random1000.front", "random1000.dat", 2, false},
    };
    static const Subject cuts[] = {
        {"heavy_hex_3", "cuts/heavy_hex_3.front", THREE_CUTS("heavy_hex_3"), 3, true},
        {"heavy_hex_4", "cuts/heavy_hex_4.front", THREE_CUTS("heavy_hex_4") CUT("heavy_hex_4", "4"),
         4, true},
    };
    if (!bench_has_data("The fill on QUBOs"))
        return 0;
    Outcome unpacked =
        support_shell("gzip -dc '%s' >random1000.dat", support_data("qubo/random1000.dat.gz").text);
    require(unpacked.status == 0);
    support_outcome_free(&unpacked);
    measure_all(plane, COUNT_OF(plane), "--time 0.5 --fill --fill-time 1.5");
    measure_all(cuts, COUNT_OF(cuts), "--time 0.05 --fill");
    return 0;
}
