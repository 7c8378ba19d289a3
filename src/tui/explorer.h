/* The interactive explorer, from the first frame to the last. For the main thread. */
#ifndef PARETOP_TUI_EXPLORER_H
#define PARETOP_TUI_EXPLORER_H

#include <stdio.h>

#include "base/notes.h"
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
} ExplorerStart;

typedef struct {
    int signal;  /* that ended it, or 0 */
    Notes notes; /* to be said now that the terminal is back; the caller clears them */
} ExplorerEnd;

bool explorer_run(const ExplorerStart *start, ExplorerEnd *end, Error *error);

#endif
