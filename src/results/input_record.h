/* Where an archive's instance came from: its file and the options that it was read with, as text.
 * io/input_options.h makes one from ReadOptions, and turns it back. */
#ifndef PARETOP_RESULTS_INPUT_RECORD_H
#define PARETOP_RESULTS_INPUT_RECORD_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *name; /* of a long option; empty for the FILE itself */
    char *value;
} InputWord;

/* Owns its strings. Zeroed, the input is unknown. */
typedef struct {
    InputWord *words;
    size_t count, capacity;
} InputRecord;

/* These two return false if memory runs out. `copy` is cleared first. */
bool input_record_add(InputRecord *record, const char *name, const char *value);
bool input_record_copy(InputRecord *copy, const InputRecord *record);
void input_record_clear(InputRecord *record);

#endif
