#include "tui/views/lambda_table.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

/* Finding the gains merges the front once for each lambda. */
static const double MOST_MERGED_POINTS = 8e6;

enum { LEAST_VALUE_WIDTH = 6, MOST_VALUE_WIDTH = 10, ROOMY_WIDTH = 72 };

typedef enum { NUMBER, LAMBDA, ORIGIN, OBJECTIVE, GAIN, ADDED, STEPS } Content;

enum { MOST_COLUMNS = STEPS + MOST_OBJECTIVES };

typedef struct {
    Column columns[MOST_COLUMNS];
    Content contents[MOST_COLUMNS];
    size_t count;
    size_t first_objective; /* its column; the others follow */
} Table;

double *lambdas_gains(const App *app)
{
    const Run *run = app_run(app);
    double added = 0;
    for (size_t i = 0; i < run->iteration_count; i++)
        added += (double)run->iterations[i].added_count;
    if (run->iteration_count == 0 || run->front.objectives > 2 ||
        added * (double)run->iteration_count > MOST_MERGED_POINTS)
        return NULL;
    double *gains = memory_array(run->iteration_count, sizeof(double));
    if (gains && run_gains(run, archives_frame(&app->archives, app_summary(app)), gains))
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

static void add_column(Table *table, Content content, const char *title, int width)
{
    table->contents[table->count] = content;
    table->columns[table->count++] = (Column){title, width, COLUMN_RIGHT};
}

static void add_objectives(Table *table, const App *app, int width)
{
    table->first_objective = table->count;
    for (size_t k = 0; k < app_objectives(app); k++) {
        bool variance = k == 0 && app_shows_portfolios(app) && app->units.variance;
        add_column(table, OBJECTIVE,
                   variance ? "variance" : summary_objective_name(app_summary(app), k),
                   variance ? int_max(width, 9) : width);
    }
}

/* A narrow table loses its last columns, so many objectives go before the origin. */
static Table table_for(const App *app, size_t rows, int width)
{
    Table table = {0};
    int objectives = (int)app_objectives(app);
    int origin_width = rows < 20 ? 8 : 11;
    add_column(&table, NUMBER, "#", rows < 100 ? 2 : 6);
    if (objectives == 2) {
        add_column(&table, LAMBDA, "λ1", app->grid.ascii_text ? 7 : 5);
        add_column(&table, ORIGIN, "origin", origin_width);
        add_objectives(&table, app, app_shows_portfolios(app) ? 7 : MOST_VALUE_WIDTH);
        add_column(&table, GAIN, "hv gain", 8);
    } else {
        add_column(&table, LAMBDA, "λ in %", 4 * objectives - 1);
        int room = width - table.columns[NUMBER].width - 4 * objectives;
        add_objectives(&table, app,
                       int_clamp(room / objectives - 1, LEAST_VALUE_WIDTH, MOST_VALUE_WIDTH));
        add_column(&table, ORIGIN, "origin", origin_width);
    }
    add_column(&table, ADDED, "added", 7);
    add_column(&table, STEPS, "steps", 12);
    for (size_t i = 1; objectives == 2 && width >= ROOMY_WIDTH && i < table.count; i++)
        table.columns[i].width += 2;
    return table;
}

static NumberText describe_weights(const LambdaChoice *choice, size_t objectives)
{
    NumberText cell = {""};
    if (objectives == 2)
        text_format(cell.text, sizeof cell.text, "%.3f", choice->lambda.f1);
    for (size_t k = 0; objectives > 2 && k < objectives; k++)
        text_append(cell.text, sizeof cell.text, "%*.0f", k > 0 ? 4 : 3, 100 * choice->lambda.f[k]);
    return cell;
}

static NumberText describe_origin(const LambdaChoice *choice)
{
    NumberText cell = {""};
    if (choice->origin == ORIGIN_MEAN || choice->origin == ORIGIN_NORMAL)
        text_format(cell.text, sizeof cell.text, "gap %zu-%zu",
                    size_min(choice->parents[0], choice->parents[1]) + 1,
                    size_max(choice->parents[0], choice->parents[1]) + 1);
    else
        text_format(cell.text, sizeof cell.text, "%s", ORIGIN_NAMES[choice->origin]);
    return cell;
}

static NumberText describe_objective(const App *app, const Point *point, size_t objective,
                                     int width)
{
    Projection projection = projection_of_pair(app_summary(app), app->units,
                                               (ObjectivePair){objective, objective == 0});
    return axis_value_within(projection.axes.x, projection_x(&projection, point->f[objective]),
                             width);
}

static NumberText describe_cell(const App *app, const Table *table, size_t column, size_t index,
                                const double *gains)
{
    const Run *run = app_run(app);
    Content content = table->contents[column];
    NumberText cell = {""};
    if (content == NUMBER)
        return number_grouped(index + 1);
    if (content == LAMBDA)
        return describe_weights(lambdas_choice(app, index), app_objectives(app));
    if (content == ORIGIN)
        return describe_origin(lambdas_choice(app, index));
    if (index >= run->iteration_count || run->iterations[index].returned == 0) {
        const char *in_hand = app->queue.state == JOB_WAITING ? "next" : "…";
        if (column == table->first_objective)
            text_format(cell.text, sizeof cell.text, "%s",
                        index < run->iteration_count ? "none" : in_hand);
        return cell;
    }
    const Iteration *iteration = &run->iterations[index];
    if (content == OBJECTIVE)
        return describe_objective(app, &iteration->best, column - table->first_objective,
                                  table->columns[column].width);
    if (content != GAIN)
        return number_grouped(content == ADDED ? iteration->added_count : iteration->steps);
    if (gains)
        text_format(cell.text, sizeof cell.text, "%.4f", gains[index]);
    return cell;
}

void lambdas_draw_table(const App *app, List *list, bool marked, Canvas canvas)
{
    size_t count = lambdas_count(app);
    Canvas heading = list_heading(canvas_take_top(&canvas, 1));
    Table table = table_for(app, count, heading.width);
    columns_draw(heading, table.columns, table.count, STYLE_MUTED, NULL);
    double *gains = lambdas_gains(app);
    size_t end = list_place(list, count, canvas);
    for (size_t i = list->top; i < end; i++) {
        NumberText cells[MOST_COLUMNS];
        const char *texts[MOST_COLUMNS];
        for (size_t column = 0; column < table.count; column++) {
            cells[column] = describe_cell(app, &table, column, i, gains);
            texts[column] = cells[column].text;
        }
        Canvas row = list_row(list, i, marked);
        columns_draw(row, table.columns, table.count, STYLE_TEXT, texts);
        columns_draw(row, table.columns, 1, STYLE_LAMBDA, texts);
    }
    free(gains);
}

void lambdas_draw_reason(Canvas row, const char *prefix, size_t index, const LambdaChoice *choice,
                         size_t objectives)
{
    char reason[128];
    run_explain(choice, reason, sizeof reason);
    int x = canvas_format(row, 0, 0, STYLE_LAMBDA, "%sλ %zu", prefix, index + 1);
    char weights[64] = "";
    for (size_t k = 0; k < objectives; k++)
        text_append(weights, sizeof weights, "%s%.2f%s", k == 0 ? "(" : "", choice->lambda.f[k],
                    k + 1 < objectives ? ", " : "), ");
    bool fits =
        x + 2 + canvas_text_width(row, weights) + canvas_text_width(row, reason) <= row.width;
    canvas_format(row, x, 0, STYLE_TEXT, ": %s%s", fits || objectives == 2 ? weights : "", reason);
}
