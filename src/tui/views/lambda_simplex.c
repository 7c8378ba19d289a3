#include "tui/views/lambda_simplex.h"

#include <math.h>

#include "tui/views/lambda_table.h"

static Position corner(size_t objective, size_t count)
{
    double angle = 2 * M_PI * (double)objective / (double)count;
    return (Position){sin(angle), cos(angle)};
}

static Position position_of(const LambdaChoice *choice, size_t count)
{
    Position position = {0, 0};
    for (size_t k = 0; k < count; k++) {
        position.x += choice->lambda.f[k] * corner(k, count).x;
        position.y += choice->lambda.f[k] * corner(k, count).y;
    }
    return position;
}

void lambda_simplex_draw(const App *app, size_t selected, Canvas canvas)
{
    size_t count = app_objectives(app);
    canvas_text(canvas_take_top(&canvas, 1), 0, 0, STYLE_MUTED,
                count == 3 ? "Each λ; at a corner, one objective counts"
                           : "Each λ, projected; a corner is one objective");
    Chart chart = {canvas, {{-1.5, 1.5}, {count == 3 ? -0.7 : -1.15, 1.15}}};
    for (size_t k = 0; k < count; k++)
        chart_line(&chart, corner(k, count), corner(k + 1, count),
                   (Pen){.style = STYLE_BORDER, .ascii = '.'});
    for (size_t i = 0; i <= selected; i++)
        chart_point(&chart, position_of(lambdas_choice(app, i), count),
                    i == selected ? CHART_CURSOR_PEN
                                  : (Pen){.style = STYLE_LAMBDA, .marker = U'●', .ascii = '@'});
    for (size_t k = 0; k < count; k++)
        chart_label(&chart, corner(k, count), STYLE_MUTED,
                    summary_objective_name(app_summary(app), k));
    for (size_t i = 0; i <= selected; i++)
        chart_label(&chart, position_of(lambdas_choice(app, i), count), STYLE_LAMBDA,
                    number_grouped(i + 1).text);
}
