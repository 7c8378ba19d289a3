/* Another solver's samples as text: a row of 0 and 1 for each, with bit 0 first, bare or as Python
 * and NumPy print them. Inside brackets, a sample may go on over several lines. A plain value. */
#ifndef PARETOP_SOLVER_COMMAND_SAMPLE_PARSER_H
#define PARETOP_SOLVER_COMMAND_SAMPLE_PARSER_H

#include <stddef.h>

#include "base/error.h"

/* To start, set the first two members and zero the rest. */
typedef struct {
    size_t wanted;
    unsigned char *bits; /* borrowed room for that many, packed: the sample just read */

    size_t count;    /* of the sample in hand */
    size_t depth;    /* of brackets */
    bool miscounted; /* the fault is a sample of the wrong length */
    size_t lines;    /* that have ended */
    size_t column;   /* of the last byte taken, from 1. A fault is there, on line `lines` + 1 */
} SampleParser;

typedef enum { SAMPLE_READ, SAMPLE_NEEDS_TEXT, SAMPLE_FAULT } SampleStatus;

/* Reads on to the end of the next sample. The text holds whole lines, up to a NUL at `end` or a
 * line end just before it. */
SampleStatus sample_parser_next(SampleParser *parser, const char **at, const char *end,
                                Error *error);

/* After the last text: whatever that has left unfinished. */
SampleStatus sample_parser_finish(SampleParser *parser, Error *error);

#endif
