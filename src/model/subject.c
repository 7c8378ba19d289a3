#include "model/subject.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

bool subject_copy(Subject *copy, const Subject *subject)
{
    *copy = *subject;
    copy->name = strdup(subject->name ? subject->name : "");
    copy->assets = memory_array(subject->asset_count, sizeof(Asset));
    bool copied = copy->name && copy->assets;
    for (size_t i = 0; copied && i < subject->asset_count; i++) {
        copy->assets[i] = subject->assets[i];
        copy->assets[i].name = strdup(subject->assets[i].name);
        copied = copy->assets[i].name != NULL;
    }
    if (!copied)
        subject_clear(copy);
    return copied;
}

void subject_clear(Subject *subject)
{
    for (size_t i = 0; subject->assets && i < subject->asset_count; i++)
        free(subject->assets[i].name);
    free(subject->assets);
    free(subject->name);
    *subject = (Subject){0};
}

size_t subject_solution_size(const Subject *subject)
{
    if (subject->kind == SUBJECT_PORTFOLIO)
        return subject->max_holdings * sizeof(Holding);
    return subject->kind == SUBJECT_QUBO ? bits_size(subject->bits) : 0;
}

size_t subject_held(const Subject *subject, const Holding *holdings)
{
    size_t held = 0;
    while (held < subject->max_holdings && holdings[held].lots > 0)
        held++;
    return held;
}
