#include "tui/tour_pages.h"

#include "base/memory.h"
#include "base/text.h"
#include "tui/front_shape.h"

enum { STEPS = 20000, FEW_STEPS = 2000, MANY_RUNS = 10, SEED = 1 };

static const struct {
    const char *label;
    Method method;
    Moves moves;
    uint64_t top, steps, runs;
} SEARCHES[TOUR_SEARCH_COUNT] = {
    [TOUR_FILLED] = {"tour: filled", METHOD_ITERATIVE, MOVES_EXCHANGE, 1000, STEPS, 1},
    [TOUR_UNIFORM] = {"tour: uniform", METHOD_UNIFORM, MOVES_EXCHANGE, 1, STEPS, 1},
    [TOUR_ITERATIVE] = {"tour: iterative", METHOD_ITERATIVE, MOVES_EXCHANGE, 1, STEPS, 1},
    [TOUR_TOP] = {"tour: top 1000", METHOD_ITERATIVE, MOVES_EXCHANGE, 1000, STEPS, 1},
    [TOUR_FLIP] = {"tour: flip", METHOD_ITERATIVE, MOVES_FLIP, 1000, STEPS, 1},
    [TOUR_MANY_ITERATIVE] = {"tour: iterative x10", METHOD_ITERATIVE, MOVES_EXCHANGE, 1, FEW_STEPS,
                             MANY_RUNS},
    [TOUR_THREE] = {"tour: three", METHOD_ITERATIVE, MOVES_FLIP, 1000, FEW_STEPS, 1},
    [TOUR_MANY_RANDOM] = {"tour: random x10", METHOD_RANDOM, MOVES_EXCHANGE, 1, FEW_STEPS,
                          MANY_RUNS},
};

ArchiveEntry *tour_entry(const App *app, TourSearch search)
{
    return archives_find(&app->archives, app->tour.serials[search]);
}

ArchiveEntry *tour_start_search(App *app, TourSearch search)
{
    Settings settings = settings_default();
    settings.method = SEARCHES[search].method;
    settings.moves = SEARCHES[search].moves;
    settings.top = SEARCHES[search].top;
    settings.steps = SEARCHES[search].steps;
    settings.runs = SEARCHES[search].runs;
    settings.fill = search == TOUR_FILLED || search == TOUR_THREE;
    settings.seed = (Seed){SEED, true};
    /* Only the first thread is traced, and others could take all of so few restarts. */
    settings.threads = search == TOUR_FLIP || search == TOUR_ITERATIVE ? 1 : app->settings.threads;
    Error error;
    ArchiveEntry *entry = run_queue_add(&app->queue, &settings, SEARCHES[search].label, &error);
    if (!entry) {
        app_say(app, STYLE_ERROR, "%s", error.message);
        return NULL;
    }
    entry->from_tour = true;
    app->tour.serials[search] = entry->serial;
    return entry;
}

static const Nondominated *front_of(const App *app, TourSearch search)
{
    return &entry_run(tour_entry(app, search))->front;
}

static double hypervolume_of(const App *app, TourSearch search)
{
    const ArchiveEntry *entry = tour_entry(app, search);
    return archives_hypervolume(&app->archives, entry, entry_run(entry));
}

static double gap_percent(const App *app, TourSearch search)
{
    return 100 * front_widest_gap(front_of(app, search));
}

static void add_hypervolume(const App *app, char *text, size_t size)
{
    text_append(text, size, " This front has %.4f of a possible 1.21.",
                hypervolume_of(app, TOUR_FILLED));
}

static void add_uniform(const App *app, char *text, size_t size)
{
    size_t count = front_of(app, TOUR_UNIFORM)->count;
    text_append(text, size,
                " They give %zu points, and the widest gap is %.0f%% of the front; even spacing "
                "would be %.0f%%.",
                count, gap_percent(app, TOUR_UNIFORM), 100.0 / (double)size_max(count - 1, 1));
}

static void add_rivals(const App *app, char *text, size_t size)
{
    double iterative = hypervolume_of(app, TOUR_ITERATIVE);
    double uniform = hypervolume_of(app, TOUR_UNIFORM);
    text_append(text, size,
                " Its widest gap is %.0f%% against %.0f%%, and its hypervolume %.4f against %.4f, "
                "so on this market %s is ahead.",
                gap_percent(app, TOUR_ITERATIVE), gap_percent(app, TOUR_UNIFORM), iterative,
                uniform, iterative > uniform ? "iterative" : "uniform");
}

static void add_top(const App *app, char *text, size_t size)
{
    text_append(text, size,
                " That gives %s points in place of %zu, but they crowd round each λ's best, and "
                "the widest gap is still %.0f%% of the front.",
                number_grouped(front_of(app, TOUR_TOP)->count).text,
                front_of(app, TOUR_ITERATIVE)->count, gap_percent(app, TOUR_TOP));
}

static void add_dent(const App *app, char *text, size_t size)
{
    const Nondominated *front = front_of(app, TOUR_FILLED);
    Dent dent;
    if (front_find_dent(front, &dent))
        text_append(text, size,
                    " Only %s of the %s points are best for some λ. Most of the rest need the "
                    "fill, which tries the neighbours of each point.",
                    number_grouped(dent.hull_count).text, number_grouped(front->count).text);
}

static void add_flip(const App *app, char *text, size_t size)
{
    text_append(text, size, " In as many steps, it reaches a hypervolume of %.4f against %.4f.",
                hypervolume_of(app, TOUR_FLIP), hypervolume_of(app, TOUR_TOP));
}

const TourPage TOUR_PAGES[] = {
    {"The market", SCOPE_DATA,
     .text = "These assets are made up. Each has a mean return and a risk. We must hold exactly "
             "ten of them, and we want much return for little risk. No portfolio is best at both."},
    {"What a front is", SCOPE_FRONT, DISPLAY_WITHOUT_LAMBDAS, TOUR_FILLED,
     .text = "Every point is a portfolio that no other one found beats on both risk and return. "
             "Together they are the Pareto front. Walk along it with the arrow keys and watch the "
             "holdings change."},
    {"Hypervolume", SCOPE_FRONT, DISPLAY_HYPERVOLUME, TOUR_FILLED,
     .text = "One number scores a front: the shaded area that it beats, with risk as variance. "
             "Each axis runs from 0 to 1 between the front's ends, and the area stops at 1.1.",
     .add_finding = add_hypervolume},
    {"Uniform λ", SCOPE_FRONT, DISPLAY_PLAIN, TOUR_UNIFORM,
     .text = "How is a front found? The annealer minimises one sum: λ1 times variance minus λ2 "
             "times return. Here ten λ are evenly spaced, and each keeps its best portfolio.",
     .add_finding = add_uniform},
    {"Iterative λ", SCOPE_ANNEAL, DISPLAY_STEPPED, TOUR_ITERATIVE,
     .text = "This method finds the two ends, and then aims at the widest gap with the mean of the "
             "λ around it. All places on the line of equal sum score alike; the annealer pushes it "
             "up and left. Press n for each λ, or Space for all."},
    {"Iterative against uniform", SCOPE_FRONT, DISPLAY_PLAIN, TOUR_ITERATIVE, TOUR_UNIFORM,
     "The numbered run is the iterative one. Both had ten λ and the same number of steps.",
     .add_finding = add_rivals},
    {"Why top matters", SCOPE_FRONT, DISPLAY_WITHOUT_OTHER, TOUR_TOP, TOUR_ITERATIVE,
     "In the last two runs each λ kept one portfolio. Now it keeps its best 1,000 (n_top in the "
     "paper).",
     .add_finding = add_top},
    {"Why there is a fill", SCOPE_FRONT, DISPLAY_DENT, TOUR_FILLED,
     .text = "This is a dent in the first front, close up. However a line of equal sum is tilted, "
             "it meets a rim before the cursor, so no λ has its optimum there.",
     .add_finding = add_dent},
    {"What penalties cost", SCOPE_FRONT, DISPLAY_PLAIN, TOUR_FLIP, TOUR_TOP,
     "So far every move kept the portfolio valid. The numbered run flips single bits, and pays a "
     "penalty for a broken constraint.",
     .add_finding = add_flip},
    {"Inside the annealer", SCOPE_ANNEAL, DISPLAY_TRACES, TOUR_FLIP,
     .text = "Every flip from a valid portfolio breaks a constraint: see the violation. While no "
             "flip is accepted the offset rises, and it is taken off the cost of each flip until "
             "one gets through."},
    {"Reading an EAF difference", SCOPE_COMPARE, DISPLAY_PLAIN, TOUR_MANY_ITERATIVE,
     TOUR_MANY_RANDOM,
     .text = "One run can be luck, so each method runs ten times. Its EAF (empirical attainment "
             "function) is the share of runs that match or beat a place. Shading marks where one "
             "side's is higher."},
    {"Three objectives", SCOPE_FRONT, DISPLAY_PLAIN, TOUR_THREE,
     .text = "This QUBO has three objectives, so its front is a surface: two on the axes, and the "
             "third as colour or digit. Press a to turn it, Tab for other plots, and F to keep a "
             "range of each objective."},
    {"Your turn", SCOPE_RUNS, DISPLAY_PLAIN, TOUR_FILLED,
     .text = "The tour's finished searches are listed here. Press o to open your own data, p to "
             "change the settings and ? for all keys. Enter ends the tour."},
};

const size_t TOUR_PAGE_COUNT = COUNT_OF(TOUR_PAGES);
