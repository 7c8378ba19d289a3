// Hypervolume against time beside pagmo's NSGA-II, one thread each.
//
// NSGA-II gets every advantage that is fair: each of its genomes decodes to a feasible portfolio,
// it uses our evaluation, and it is scored on all that it ever evaluated, not on its population.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <string>
#include <vector>

#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/population.hpp>

extern "C" {
#include "base/clock.h"
#include "front/hypervolume.h"
#include "io/load.h"
#include "problem/portfolio/portfolio_problem.h"
#include "support/case.h"
}

namespace
{

constexpr size_t repeats = 5;
constexpr size_t held = CONSTRAINTS_DEFAULT_HOLD;
constexpr std::array<double, 4> budgets = {0.01, 0.1, 1, 10};
using Scores = std::array<std::array<double, repeats>, budgets.size()>;

// A gene for each asset. The ten largest are held, and share the spare lots by their lead over
// the eleventh, squared so that concentrated portfolios are as easy to reach as even ones.
struct Genome {
    const Problem *problem = nullptr;
    Nondominated *seen = nullptr;

    pagmo::vector_double fitness(const pagmo::vector_double &genes) const
    {
        std::vector<uint16_t> order(genes.size());
        std::iota(order.begin(), order.end(), 0);
        std::nth_element(order.begin(), order.begin() + held, order.end(),
                         [&](uint16_t a, uint16_t b) { return genes[a] > genes[b]; });
        std::sort(order.begin(), order.begin() + held);
        std::array<double, held + 1> running = {0};
        for (size_t i = 0; i < held; i++)
            running[i + 1] = running[i] + std::pow(genes[order[i]] - genes[order[held]], 2) + 1e-30;
        double scale = double(problem->summary.total_lots - held) / running[held];
        std::array<Holding, held> holdings;
        for (size_t i = 0; i < held; i++) {
            long lots = 1 + std::lround(running[i + 1] * scale) - std::lround(running[i] * scale);
            holdings[i] = {order[i], uint16_t(lots)};
        }
        Point point = portfolio_objectives(problem, holdings.data());
        nondominated_insert(seen, point, nullptr, 0);
        return {point.f1, point.f2};
    }

    std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const
    {
        size_t assets = problem->summary.asset_count;
        return {pagmo::vector_double(assets, 0), pagmo::vector_double(assets, 1)};
    }

    pagmo::vector_double::size_type get_nobj() const
    {
        return 2;
    }
};

struct Port {
    Case made;
    Point *best;
    size_t count;

    double score(const Nondominated &front) const
    {
        Box frame = points_bounds(best, count);
        return hypervolume_scaled(front.points, front.count, 2, frame) /
               hypervolume_scaled(best, count, 2, frame);
    }
};

void run_nsga2(const Port &port, unsigned seed, Scores &scores)
{
    Nondominated seen = {};
    double began = clock_now();
    pagmo::population population(Genome{port.made.problem, &seen}, 100, seed);
    pagmo::nsga2 algorithm(1, 0.95, 10, 1.0 / double(port.made.problem->summary.asset_count), 20,
                           seed);
    for (size_t i = 0; i < budgets.size(); i++) {
        while (clock_now() - began < budgets[i])
            population = algorithm.evolve(population);
        scores[i][seed] = port.score(seen);
    }
    nondominated_clear(&seen);
}

// A fifth of the budget anneals, and the fill has most of the rest unless it is done sooner.
void run_ours(const Port &port, unsigned seed, Scores &scores, Scores &seconds)
{
    for (size_t i = 0; i < budgets.size(); i++) {
        Settings settings = case_settings(port.made.problem, METHOD_ITERATIVE, 0);
        settings.time.seconds = 0.2 * budgets[i];
        settings.top = 100;
        settings.fill = true;
        settings.fill_seconds = 0.7 * budgets[i];
        double began = clock_now();
        Run *run = case_run(port.made.problem, &settings, seed);
        seconds[i][seed] = clock_now() - began;
        scores[i][seed] = port.score(run->front);
        run_free(run);
    }
}

double median(std::array<double, repeats> values)
{
    std::sort(values.begin(), values.end());
    return values[repeats / 2];
}

bool compare(const std::string &folder, const std::string &name)
{
    Error error;
    Port port = {case_file((folder + "/orlib/" + name + ".txt").c_str()), nullptr, 0};
    if (!load_frontier((folder + "/fronts/" + name + ".csv").c_str(), &port.best, &port.count,
                       &error))
        return false;
    Scores theirs, ours, seconds;
    for (unsigned seed = 0; seed < repeats; seed++) {
        run_nsga2(port, seed, theirs);
        run_ours(port, seed, ours, seconds);
    }
    for (size_t i = 0; i < budgets.size(); i++)
        std::printf("%s %8g %10.6f %10.6f (%.3f s)\n", name.c_str(), budgets[i], median(theirs[i]),
                    median(ours[i]), median(seconds[i]));
    free(port.best);
    case_free(&port.made);
    return true;
}

} // namespace

int main()
{
    const char *folder = std::getenv("PARETOP_TEST_DATA");
    if (!folder || !*folder) {
        std::puts("NSGA-II: skipped, because PARETOP_TEST_DATA is not set");
        return 0;
    }
    std::puts("Hypervolume as a share of the best known, one thread\n"
              "       seconds    NSGA-II    paretop (time taken)");
    return compare(folder, "port1") && compare(folder, "port4") ? 0 : 1;
}
