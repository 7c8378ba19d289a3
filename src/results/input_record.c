#include "results/input_record.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

bool input_record_add(InputRecord *record, const char *name, const char *value)
{
    if (!memory_reserve(&record->words, &record->capacity, record->count + 1, sizeof(InputWord)))
        return false;
    InputWord word = {strdup(name), strdup(value)};
    if (word.name && word.value) {
        record->words[record->count++] = word;
        return true;
    }
    free(word.name);
    free(word.value);
    return false;
}

bool input_record_copy(InputRecord *copy, const InputRecord *record)
{
    input_record_clear(copy);
    for (size_t i = 0; i < record->count; i++)
        if (!input_record_add(copy, record->words[i].name, record->words[i].value))
            return false;
    return true;
}

void input_record_clear(InputRecord *record)
{
    for (size_t i = 0; i < record->count; i++) {
        free(record->words[i].name);
        free(record->words[i].value);
    }
    free(record->words);
    *record = (InputRecord){0};
}
