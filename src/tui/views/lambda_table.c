#include "tui/views/lambda_table.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

/* Finding the gains merges the front once for each lambda. */
static const double MOST_MERGED_POINTS = 8e6;

enum { NUMBER, LAMBDA, ORIGIN, X, Y, GAIN, ADDED, STEPS, COLUMN_COUNT };

double *lambdas_gains(const Run *run)
{
    double added = 0;
    for (size_t i = 0; i < run->iteration_count; i++)
        added += (double)run->iterations[i].added_count;
    if (run->iteration_count == 0 || run->front.objectives > 2 ||
        added * (double)run->iteration_count > MOST_MERGED_POINTS)
        return NULL;
    double *gains = memory_array(run->iteration_count, sizeof(double));
    if (gains && run_gains(run, gains))
        return gains;
    free(gains);
    return NULL;
}

size_t lambdas_count(const App *app)
{
    const Run *run = app_run(app);
    const SearchProgress *progress = &app->queue.progress;
    bool in_hand = run_queue_is_showing(&app->queue, app->archives.shown) &&
                   (progress->phase == PHASE_CHOSEN || progress->phase == PHASE_ANNEALING) &&
                   progress->iteration == run->iteration_count;
    return run ? run->iteration_count + in_hand : 0;
}

const LambdaChoice *lambdas_choice(const App *app, size_t index)
{
    const Run *run = app_run(app);
    return index < run->iteration_count ? &run->iterations[index].choice
                                        : &app->queue.progress.choice;
}

static void describe_row(const App *app, size_t index, const double *gains,
                         NumberText cells[COLUMN_COUNT])
{
    const size_t size = sizeof cells->text;
    const Run *run = app_run(app);
    const LambdaChoice *choice = lambdas_choice(app, index);
    cells[NUMBER] = number_grouped(index + 1);
    text_format(cells[LAMBDA].text, size, "%.3f", choice->lambda.f1);
    text_format(cells[ORIGIN].text, size, "%s", ORIGIN_NAMES[choice->origin]);
    if (choice->origin == ORIGIN_MEAN || choice->origin == ORIGIN_NORMAL)
        text_format(cells[ORIGIN].text, size, "gap %zu-%zu",
                    size_min(choice->parents[0], choice->parents[1]) + 1,
                    size_max(choice->parents[0], choice->parents[1]) + 1);
    if (index >= run->iteration_count || run->iterations[index].returned == 0) {
        bool next = app->queue.state == JOB_WAITING;
        text_format(cells[X].text, size,
                    index < run->iteration_count ? "none"
                    : next                       ? "next"
                                                 : "…");
        return;
    }
    const Iteration *iteration = &run->iterations[index];
    Projection projection = app_projection(app);
    Position position = projection_apply(&projection, iteration->best);
    cells[X] = axis_value(projection.axes.x, position.x);
    cells[Y] = axis_value(projection.axes.y, position.y);
    if (gains)
        text_format(cells[GAIN].text, size, "%.4f", gains[index]);
    cells[ADDED] = number_grouped(iteration->added_count);
    cells[STEPS] = number_grouped(iteration->steps);
}

void lambdas_draw_table(const App *app, List *list, bool marked, Canvas canvas)
{
    bool portfolios = app_shows_portfolios(app);
    size_t count = lambdas_count(app);
    int width = portfolios ? 7 : 10;
    Column columns[COLUMN_COUNT] = {
        {"#", count < 100 ? 2 : 6, COLUMN_RIGHT},
        {"λ1", app->grid.ascii_text ? 7 : 5, COLUMN_RIGHT},
        {"origin", count < 20 ? 8 : 11, COLUMN_RIGHT},
        {!portfolios           ? "f1"
         : app->units.variance ? "variance"
                               : "risk",
         portfolios && app->units.variance ? 9 : width, COLUMN_RIGHT},
        {portfolios ? "return" : "f2", width, COLUMN_RIGHT},
        {"hv gain", 8, COLUMN_RIGHT},
        {"added", 7, COLUMN_RIGHT},
        {"steps", 12, COLUMN_RIGHT},
    };
    for (size_t i = LAMBDA; canvas.width >= 72 && i < COLUMN_COUNT; i++)
        columns[i].width += 2;
    if (app_objectives(app) > 2)
        columns[GAIN].title = "";
    columns_draw(list_heading(canvas_take_top(&canvas, 1)), columns, COLUMN_COUNT, STYLE_MUTED,
                 NULL);
    double *gains = lambdas_gains(app_run(app));
    size_t end = list_place(list, count, canvas);
    for (size_t i = list->top; i < end; i++) {
        NumberText cells[COLUMN_COUNT] = {0};
        const char *texts[COLUMN_COUNT];
        describe_row(app, i, gains, cells);
        for (size_t column = 0; column < COLUMN_COUNT; column++)
            texts[column] = cells[column].text;
        Canvas row = list_row(list, i, marked);
        columns_draw(row, columns, COLUMN_COUNT, STYLE_TEXT, texts);
        columns_draw(row, columns, 1, STYLE_LAMBDA, texts);
    }
    free(gains);
}

void lambdas_draw_reason(Canvas row, const char *prefix, size_t index, const LambdaChoice *choice,
                         size_t objectives)
{
    char reason[128];
    run_explain(choice, reason, sizeof reason);
    int x = canvas_format(row, 0, 0, STYLE_LAMBDA, "%sλ %zu", prefix, index + 1);
    for (size_t k = 0; k < objectives; k++)
        x = canvas_format(row, x, 0, STYLE_TEXT, "%s%.2f", k == 0 ? ": (" : ", ",
                          choice->lambda.f[k]);
    canvas_format(row, x, 0, STYLE_TEXT, "), %s", reason);
}
