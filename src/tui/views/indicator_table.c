#include "tui/views/indicator_table.h"

#include "base/memory.h"
#include "base/text.h"
#include "report/statistics_text.h"
#include "tui/widgets/list.h"
#include "tui/widgets/pane.h"

enum { TEXT_WIDTH = 96 };

static StatisticsText spread_of(const Comparison *comparison, Side side, Measure measure)
{
    const Sample samples[] = {comparison_sample(comparison, SIDE_A, measure),
                              comparison_sample(comparison, SIDE_B, measure)};
    return statistics_text_mean(samples, COUNT_OF(samples), side);
}

int indicators_rows(const Comparison *comparison)
{
    return 1 + (int)(comparison->end_of_measures - comparison->first_measure);
}

void indicators_draw(const Comparison *comparison, Canvas canvas)
{
    int width = int_clamp((canvas.width - 32) / 2, 21, 26);
    char titles[2][COMPARISON_LABEL_SIZE + 8];
    for (size_t side = 0; side < 2; side++)
        text_format(titles[side], sizeof titles[side], "%c: %s", "AB"[side],
                    comparison -> sides[side].label);
    const Column columns[] = {{"mean ± sd", 11, COLUMN_LEFT},
                              {titles[SIDE_A], width, COLUMN_RIGHT},
                              {titles[SIDE_B], width, COLUMN_RIGHT},
                              {"Welch p", 8, COLUMN_RIGHT},
                              {canvas.width >= 100 ? "Mann-Whitney p" : "M-W p",
                               canvas.width >= 100 ? 15 : 8, COLUMN_RIGHT}};
    columns_draw(canvas_take_top(&canvas, 1), columns, COUNT_OF(columns), STYLE_HEADING, NULL);
    for (Measure i = comparison->first_measure; i < comparison->end_of_measures; i++) {
        columns_draw(canvas_take_top(&canvas, 1), columns, COUNT_OF(columns), STYLE_TEXT,
                     (const char *[]){MEASURE_TITLES[i], spread_of(comparison, SIDE_A, i).text,
                                      spread_of(comparison, SIDE_B, i).text,
                                      statistics_text_p_value(comparison->welch[i]).text,
                                      statistics_text_p_value(comparison->mann_whitney[i]).text});
    }
}

void indicators_draw_brief(const Comparison *comparison, Canvas row)
{
    int x = canvas_text(row, 0, 0, STYLE_MUTED, "mean hypervolume");
    for (int side = SIDE_A; side <= SIDE_B; side++) {
        x = canvas_text(row, x + 3, 0,
                        style_level(side == SIDE_A ? STYLE_A : STYLE_B, STYLE_LEVELS),
                        side == SIDE_A ? "A" : "B");
        x = canvas_text(row, x + 1, 0, STYLE_TEXT,
                        spread_of(comparison, (Side)side, MEASURE_HYPERVOLUME).text);
    }
}

void indicators_draw_page(const Comparison *comparison, Canvas canvas)
{
    indicators_draw(comparison, canvas_take_top(&canvas, indicators_rows(comparison) + 1));
    char text[64];
    text_format(text, sizeof text, "Runs: %zu of A and %zu of B.", comparison->sides[SIDE_A].runs,
                comparison->sides[SIDE_B].runs);
    pane_paragraph(&canvas, STYLE_TEXT, text);
    pane_paragraph(&canvas, STYLE_STRONG, comparison->verdict);
    for (size_t i = 0; i < comparison->notes.count; i++)
        pane_paragraph(&canvas, STYLE_WARNING, comparison->notes.items[i].text);
    canvas_take_top(&canvas, 1);
    canvas.width = int_min(canvas.width, TEXT_WIDTH);
    pane_paragraph(
        &canvas, STYLE_MUTED,
        "More hypervolume is better; here it is scaled to the ends that A and B reach. Epsilon and "
        "IGD+ measure the distance from the best "
        "that any run found, so less is better. A p below 0.05, by Welch's t-test or the "
        "Mann-Whitney test, means that luck is an unlikely cause of the difference.");
}
