/* What the command line asks of the explorer. */
#ifndef PARETOP_TUI_EXPLORER_OPTIONS_H
#define PARETOP_TUI_EXPLORER_OPTIONS_H

#include "io/read_options.h"
#include "results/settings.h"

typedef enum { GLYPHS_AUTO, GLYPHS_AS_BRAILLE, GLYPHS_AS_BLOCKS, GLYPHS_AS_ASCII } GlyphChoice;

/* By value, ending with NULL. */
extern const char *const GLYPH_CHOICE_NAMES[];

typedef struct {
    const char *theme; /* NULL for the default */
    GlyphChoice glyphs;
    const char *frontier;
    double risk_free; /* for a year if the data's period is known, else for one period */
    bool yearly;
    ObjectivePair axes;
    bool tour;
} ExplorerOptions;

/* All of it is borrowed. */
typedef struct {
    const ExplorerOptions *options;
    const Settings *settings;
    const Settings *configured; /* as they stood before the flags */
    const ReadOptions *reading; /* for `files`, and not for any opened later */
    char *const *files;
    size_t file_count;
    FILE *keyboard;
    bool search_is_given; /* the flags say how to search, so nothing is filled unasked */
} ExplorerStart;

#endif
