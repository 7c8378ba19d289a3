#include "results/archive_text.h"

#include <inttypes.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

void archive_text_search(const Archive *archive, char *text, size_t size)
{
    const Settings *settings = &archive->settings;
    SolverKind solver = settings_solver(settings, archive->summary.kind);
    text_format(text, size, "%s", archive->foreign ? "by another solver" : "");
    if (archive->foreign)
        return;
    if (!summary_has_one_objective(&archive->summary))
        text_append(text, size, "%s, %zu lambdas, ", METHOD_NAMES[settings->method],
                    settings_lambdas(settings, &archive->summary));
    text_append(text, size, "top %" PRIu64 ", solver %s, ", settings->top, SOLVER_NAMES[solver]);
    if (solver != SOLVER_COMMAND)
        text_append(text, size, "%s moves, ", MOVES_NAMES[settings->moves]);
    if (settings->steps > 0)
        text_append(text, size, "%s step%s each", number_grouped(settings->steps).text,
                    text_plural(settings->steps));
    else
        text_append(text, size, "%g s", settings_seconds(settings, archive->summary.bits));
}

void archive_text_dates(const ProblemSummary *summary, char *text, size_t size)
{
    text[0] = '\0';
    if (summary->period_name[0] != '\0')
        text_format(text, size, "%s, %s to %s", summary->period_name,
                    calendar_text(summary->first_date).text,
                    calendar_text(summary->last_date).text);
}

void archive_text_test_period(const ProblemSummary *summary, char *text, size_t size)
{
    const TestPeriod *test = &summary->test;
    text[0] = '\0';
    if (test->periods == 0)
        return;
    text_format(text, size, "%s period%s, ", number_grouped(test->periods).text,
                text_plural(test->periods));
    if (summary->period_name[0] != '\0')
        text_append(text, size, "%s to %s", calendar_text(test->dates[1]).text,
                    calendar_text(test->dates[test->periods]).text);
    else
        text_append(text, size, "the last of the data");
}

void archive_text_limits(const Archive *archive, char *text, size_t size)
{
    const ProblemSummary *summary = &archive->summary;
    const Constraints *constraints = &archive->settings.constraints;
    text[0] = '\0';
    Limits limits;
    if (summary->kind != PROBLEM_PORTFOLIO ||
        !constraints_resolve_lots(constraints, &limits, NULL, &(Error){0}))
        return;
    size_t usual = summary->asset_count < CONSTRAINTS_DEFAULT_HOLD ? 1 : CONSTRAINTS_DEFAULT_HOLD;
    for (size_t k = 2; k < summary->objective_count; k++)
        usual = summary->further[k].kind == OBJECTIVE_HOLDINGS ? 1 : usual;
    size_t least = size_min(constraints->hold.most > 0 ? constraints->hold.least : usual,
                            summary->max_holdings);
    text_format(text, size, "hold %zu", least);
    if (least < summary->max_holdings)
        text_append(text, size, "..%zu", summary->max_holdings);
    text_append(text, size, ", each %g%% to %g%% in lots of %g%%",
                constraints_percent(&limits, limits.lots.least),
                constraints_percent(&limits, limits.lots.most), constraints_percent(&limits, 1));
    size_t bounded = 0;
    for (size_t i = 0; i < summary->limits.count; i++)
        bounded += summary->limits.items[i].from_attributes;
    if (bounded > 0)
        text_append(text, size, "; own bounds on %zu asset%s", bounded, text_plural(bounded));
    const char *rest = constraints->limits;
    LimitItem item;
    for (const char *between = "; "; *rest && limit_item_parse(&rest, &item, &(Error){0});
         between = ", ")
        text_append(text, size, "%s%.*s", between,
                    (int)(item.length + strcspn(item.what + item.length, ",")), item.what);
    if (archive->settings.excluded[0] != '\0')
        text_append(text, size, "; without %s", archive->settings.excluded);
}

const char *archive_text_unit(const ProblemSummary *summary, bool yearly)
{
    static const char *const units[][2] = {{"hourly", "an hour"},      {"daily", "a day"},
                                           {"weekly", "a week"},       {"monthly", "a month"},
                                           {"quarterly", "a quarter"}, {"yearly", "a year"}};
    if (yearly && summary->periods_per_year > 0)
        return "a year";
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (strcmp(summary->period_name, units[i][0]) == 0)
            return units[i][1];
    return "one period of the data";
}
