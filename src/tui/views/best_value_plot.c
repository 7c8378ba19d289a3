#include "tui/views/best_value_plot.h"

#include <math.h>

#include "base/text.h"
#include "plot/front_figure.h"
#include "tui/widgets/pane.h"

void best_value_plot_draw(const App *app, Canvas canvas)
{
    const ArchiveEntry *entry = app->archives.shown;
    const BestHistory *history = &entry->history;
    Projection projection = app_projection(app);
    double sense = projection.scale.x;
    if (history->count == 0 || history->run != entry_run_index(entry)) {
        char title[96];
        text_format(title, sizeof title, "Best value: %s",
                    axis_value(projection.axes.x, sense * app_front(app)->points[0].f1).text);
        pane_empty(
            canvas, title,
            "How it was reached is kept only for the latest run of an archive, and is not saved.");
        return;
    }
    bool live = run_queue_is_showing(&app->queue, entry);
    double end = fmax(live ? app->queue.progress.seconds : app_run(app)->seconds,
                      history->seconds[history->count - 1]);
    Viewport viewport = viewport_empty();
    viewport_include(&viewport, (Position){0, sense * history->values[0]});
    viewport_include(&viewport, (Position){end, sense * history->values[history->count - 1]});
    Chart chart = chart_open(
        canvas, viewport_padded(viewport),
        (Axes){{"seconds", false},
               {sense < 0 ? "best value (maximised)" : "best value (minimised)", false}});
    Position last = {history->seconds[0], sense * history->values[0]};
    for (size_t i = 1; i <= history->count; i++) {
        Position corner = {i < history->count ? history->seconds[i] : end, last.y};
        chart_line(&chart, last, corner, FIGURE_FRONT_PEN);
        if (i < history->count) {
            last = (Position){corner.x, sense * history->values[i]};
            chart_line(&chart, corner, last, FIGURE_FRONT_PEN);
        }
    }
    chart_point(&chart, last, CHART_CURSOR_PEN);
}
