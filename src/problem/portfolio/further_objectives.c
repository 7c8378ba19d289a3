#include "problem/portfolio/further_objectives.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "market/nearest_name.h"

enum { WORD_SIZE = 512 };

#define TURNOVER_STEPS 1e10

static void next_word(const char **list, char word[WORD_SIZE])
{
    *list += strspn(*list, " ");
    size_t length = strcspn(*list, ",");
    size_t kept = length;
    while (kept > 0 && (*list)[kept - 1] == ' ')
        kept--;
    text_format(word, WORD_SIZE, "%.*s", (int)kept, *list);
    *list += length + ((*list)[length] == ',');
}

static bool refuse_column(const Attributes *attributes, const char *name, Error *error)
{
    if (!attributes)
        return error_set(error, "the score '%s' must come from --attributes", name);
    char *names[ATTRIBUTES_MAX_COLUMNS];
    for (size_t i = 0; i < attributes->column_count; i++)
        names[i] = attributes->columns[i].name;
    error_format(error, ERROR_FAILURE, "there is no attribute called '%s'", name);
    return nearest_name_suggest(names, attributes->column_count, name, error);
}

static bool read_score(const ProblemSummary *summary, const char *name, FurtherObjective *objective,
                       Error *error)
{
    const AttributeColumn *column = attributes_find(summary->attributes, name);
    if (!column)
        return refuse_column(summary->attributes, name, error);
    if (column->groups || attributes_is_reserved(column->name))
        return error_set(error, "'%s' is no score", column->name);
    for (size_t asset = 0; asset < summary->asset_count; asset++)
        if (isnan(column->values[asset]))
            return error_set(error, "%s has no %s: give it one in the attributes, or --exclude it",
                             summary->assets[asset].name, column->name);
    *objective =
        (FurtherObjective){OBJECTIVE_SCORE, (size_t)(column - summary->attributes->columns)};
    return true;
}

static bool read_objective(ProblemSummary *summary, const char *word, Error *error)
{
    size_t index = summary->objective_count;
    FurtherObjective *objective = &summary->further[index];
    summary->maximised[index] = strncasecmp(word, "max:", 4) == 0;
    if (summary->maximised[index] || strncasecmp(word, "min:", 4) == 0)
        return read_score(summary, word + 4, objective, error);
    objective->kind = strcasecmp(word, FURTHER_KIND_NAMES[OBJECTIVE_HOLDINGS]) == 0
                          ? OBJECTIVE_HOLDINGS
                          : OBJECTIVE_TURNOVER;
    if (strcasecmp(word, FURTHER_KIND_NAMES[objective->kind]) != 0)
        return error_usage(
            error, "'%s' is not one of max:COLUMN, min:COLUMN, turnover and holdings", word);
    return objective->kind == OBJECTIVE_HOLDINGS ||
           attributes_find(summary->attributes, ATTRIBUTE_CURRENT) ||
           error_set(error,
                     "turnover needs the holdings of today: a column 'current' in --attributes");
}

static bool read_list(ProblemSummary *summary, const char *list, Error *error)
{
    char word[WORD_SIZE];
    for (size_t k = 0; k < 2; k++) {
        next_word(&list, word);
        if (strcasecmp(word, summary_objective_name(summary, k)) != 0)
            return error_usage(error, "a market's objectives start with risk,return");
    }
    for (; *list; summary->objective_count++) {
        if (summary->objective_count == MOST_OBJECTIVES)
            return error_usage(error, "there can be at most %d", MOST_OBJECTIVES);
        next_word(&list, word);
        if (!read_objective(summary, word, error))
            return false;
        const FurtherObjective *added = &summary->further[summary->objective_count];
        for (const FurtherObjective *earlier = &summary->further[2]; earlier < added; earlier++)
            if (earlier->kind == added->kind && earlier->column == added->column)
                return error_usage(error, "%s is there twice",
                                   summary_objective_name(summary, summary->objective_count));
    }
    return true;
}

bool further_objectives_read(ProblemSummary *summary, const char *list, Error *error)
{
    summary->objective_count = 2;
    if (!list || read_list(summary, list, error))
        return true;
    error_prefix(error, "--objectives: ");
    return false;
}

static const double *scores_of(const ProblemSummary *summary, size_t objective)
{
    FurtherObjective further = summary->further[objective];
    return further.kind == OBJECTIVE_SCORE ? summary->attributes->columns[further.column].values
                                           : NULL;
}

FurtherTerms further_terms_make(const ProblemSummary *summary, size_t objective, Arena *arena)
{
    FurtherTerms terms = {
        weighted_sum_make(summary, scores_of(summary, objective),
                          summary->maximised[objective] ? -1 : 1, summary->total_lots, arena),
        .counts_holdings = summary->further[objective].kind == OBJECTIVE_HOLDINGS};
    terms.is_turnover = summary->further[objective].kind == OBJECTIVE_TURNOVER;
    terms.per_unit = 1 / (terms.sum.units * (double)summary->total_lots);
    for (size_t asset = 0; terms.counts_holdings && !arena->failed && asset < summary->asset_count;
         asset++)
        terms.sum.slopes[asset] = terms.sum.thresholds[asset] = 0;
    return terms;
}

double further_terms_value(const FurtherTerms *terms, const ProblemSummary *summary,
                           const Holding *holdings)
{
    if (terms->counts_holdings)
        return (double)summary_held(summary, holdings);
    int64_t sum = weighted_sum_of(&terms->sum, holdings, summary->max_holdings) +
                  terms->sum.origin * (int64_t)summary->total_lots;
    double value = (double)sum / (terms->sum.units * (double)summary->total_lots);
    /* Current weights such as thirds are rounded, and must not part turnovers that are equal. */
    return terms->is_turnover ? round(value * TURNOVER_STEPS) / TURNOVER_STEPS : value;
}

double further_terms_change(const FurtherTerms *terms, Holding from, Holding to, size_t lots)
{
    if (terms->counts_holdings)
        return (to.lots == 0) - (from.lots == lots);
    return terms->per_unit * (double)(weighted_sum_change(&terms->sum, from, from.lots - lots) +
                                      weighted_sum_change(&terms->sum, to, to.lots + lots));
}

double further_objective_of_mark(const ProblemSummary *summary, size_t objective, bool current)
{
    const double *scores = scores_of(summary, objective);
    double held = current ? (double)summary->sold_count : 0;
    double weights = 0;
    double sum = 0;
    for (size_t asset = 0; asset < summary->asset_count; asset++) {
        double today = summary->assets[asset].current;
        double weight = current ? today : 1 / (double)summary->asset_count;
        held += weight > 0;
        weights += weight;
        sum += scores ? weight * scores[asset] : fmax(weight - today, 0);
    }
    if (scores)
        return (summary->maximised[objective] ? -sum : sum) / fmax(weights, 1e-300);
    return summary->further[objective].kind == OBJECTIVE_HOLDINGS ? held : sum;
}
