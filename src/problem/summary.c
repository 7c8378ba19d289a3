#include "problem/summary.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

bool summary_copy(ProblemSummary *copy, const ProblemSummary *summary)
{
    *copy = *summary;
    copy->name = strdup(summary->name ? summary->name : "");
    copy->assets = memory_array(summary->asset_count, sizeof(Asset));
    bool copied = copy->name && copy->assets;
    for (size_t i = 0; copied && i < summary->asset_count; i++) {
        copy->assets[i] = summary->assets[i];
        copy->assets[i].name = strdup(summary->assets[i].name);
        copied = copy->assets[i].name != NULL;
    }
    if (!copied)
        summary_clear(copy);
    return copied;
}

void summary_clear(ProblemSummary *summary)
{
    for (size_t i = 0; summary->assets && i < summary->asset_count; i++)
        free(summary->assets[i].name);
    free(summary->assets);
    free(summary->name);
    *summary = (ProblemSummary){0};
}

size_t summary_solution_size(const ProblemSummary *summary)
{
    if (summary->kind == PROBLEM_PORTFOLIO)
        return summary->max_holdings * sizeof(Holding);
    return summary->kind == PROBLEM_QUBO ? bits_size(summary->bits) : 0;
}

size_t summary_held(const ProblemSummary *summary, const Holding *holdings)
{
    size_t held = 0;
    while (held < summary->max_holdings && holdings[held].lots > 0)
        held++;
    return held;
}
