/* The figures of one or more sheets, gathered by asset, before it is known what they are. */
#ifndef PARETOP_IO_TABLE_HISTORY_RAW_HISTORY_H
#define PARETOP_IO_TABLE_HISTORY_RAW_HISTORY_H

#include "io/table/layout/layout.h"
#include "io/table/sheet/asset_names.h"

/* Kinds of cell that an error may have to point to. */
typedef enum {
    WITH_PERCENT,
    WITHOUT_PERCENT,
    NOT_POSITIVE,
    BELOW_MINUS_ONE,
    EXAMPLE_KINDS
} ExampleKind;

typedef struct {
    Place place;
    double value;
    size_t series;
} ExampleCell;

/* How the figures of a series were written. */
typedef struct {
    Role role;
    bool percent_heading;
    bool named_by_heading;       /* so that --column would take its name */
    size_t percents, currencies; /* cells with such a sign */
    ExampleCell first[EXAMPLE_KINDS];
} Notation;

/* Owns its arrays. Empty when zeroed. With --percent, its figures are already fractions. */
typedef struct {
    History history;
    AssetNames names;
    Notation *notations; /* one for each series */
    size_t notation_capacity;
    size_t missing_codes;   /* cells that were left out as codes for a missing return */
    const char *code_words; /* what those were */
    const char *form;       /* of the last sheet, in words */
    DateOrder date_order;   /* the last that a sheet needed */
} RawHistory;

/* Adds the series of a layout, each in order of time. */
bool raw_history_add(RawHistory *raw, const Layout *layout, Error *error);
void raw_history_clear(RawHistory *raw);

#endif
