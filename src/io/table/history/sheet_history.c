#include "io/table/history/sheet_history.h"

#include <string.h>

#include "base/memory.h"
#include "base/repeated_warnings.h"
#include "base/text.h"
#include "io/table/layout/layout_finder.h"
#include "io/table/sheet/date_blocks.h"

enum { NOTES_COMPARED = 32 };

void notes_pass_on_once(const Notes *own, const char *where, Notes *notes, size_t *warnings)
{
    for (size_t i = 0; notes && i < own->count; i++) {
        const Note *note = &own->items[i];
        bool said = false;
        for (size_t j = 0; j < size_min(notes->count, NOTES_COMPARED); j++)
            said |= strstr(notes->items[j].text, note->text) != NULL;
        if (said)
            continue;
        if (note->level == NOTE_FACT && strncmp(note->text, "ignored", 7) != 0)
            notes_add(notes, NOTE_FACT, "%s", note->text);
        else
            notes_add(notes,
                      note->level == NOTE_FACT ? NOTE_FACT : repeated_warning_level(warnings),
                      "%s (first in %s)", note->text, where);
    }
}

static bool add_table(RawHistory *raw, const Sheet *sheet, bool one_asset, Reading reading,
                      Error *error)
{
    Layout layout;
    bool added = layout_find(&layout, sheet, one_asset, reading, error) &&
                 raw_history_add(raw, &layout, error);
    layout_clear(&layout);
    return added;
}

/* A block too short to show the order of its dates takes that of the blocks before it. */
static bool add_block(RawHistory *raw, const Sheet *block, Reading reading, size_t *warnings,
                      Error *error)
{
    char where[64];
    if (block->name)
        text_format(where, sizeof where, "%s", block->name);
    else
        text_format(where, sizeof where, "the block at column %zu", block->first_column + 1);
    if (block->height == 0) {
        notes_add(reading.notes, repeated_warning_level(warnings),
                  "ignored: %s, which has no figures", where);
        return true;
    }
    Notes own = {0};
    ReadOptions options = *reading.options;
    if (options.date_order == ORDER_AUTO && block->first_column > 0)
        options.date_order = raw->date_order;
    bool added = add_table(raw, block, block->name != NULL,
                           (Reading){&options, &own, reading.progress}, error);
    notes_pass_on_once(&own, where, reading.notes, warnings);
    notes_clear(&own);
    return added;
}

static bool add_blocks(RawHistory *raw, DateBlocks *blocks, Reading reading, Error *error)
{
    size_t warnings = 0;
    size_t before = raw->history.count;
    for (size_t i = 0; i < blocks->count; i++) {
        Sheet block = date_blocks_sheet(blocks, i);
        double share = (double)i / (double)blocks->count;
        if (!add_block(raw, &block, reading_part(reading, share, share), &warnings, error))
            return false;
    }
    repeated_warning_total(warnings, "warnings about single blocks", reading.notes);
    raw->form = "blocks side by side, each with its own dates";
    return raw->history.count > before ||
           error_set(error, "%s: no column holds prices or returns", blocks->sheet->cells.path);
}

bool sheet_history_add(RawHistory *raw, Sheet *sheet, bool one_asset, Reading reading, Error *error)
{
    DateBlocks blocks = {0};
    bool added = sheet_check_rows(sheet, error) && date_blocks_find(&blocks, sheet, error);
    if (added && blocks.count > 0) {
        added = add_blocks(raw, &blocks, reading, error);
    } else if (added) {
        sheet->name = one_asset ? NULL : ticker_above_dates(sheet);
        sheet_turn_if_needed(sheet, reading.notes);
        added = add_table(raw, sheet, one_asset, reading, error);
    }
    date_blocks_clear(&blocks);
    return added;
}
