/* The texts of a workbook's cells, each ready to be a field of CSV, in one block. */
#ifndef PARETOP_IO_PACKED_CELL_TEXTS_H
#define PARETOP_IO_PACKED_CELL_TEXTS_H

#include <stdint.h>

#include "io/packed/unpack.h"

/* A place in the block. 0 is the empty text. */
typedef uint32_t CellText;

/* Owns its arrays. Empty when zeroed. */
typedef struct {
    char *block;
    size_t length, capacity;
    size_t start;     /* of the text being gathered */
    bool gathering;   /* inside an element that holds a value */
    bool phonetic;    /* inside a guide to pronunciation, which is no part of the text */
    CellText *shared; /* the strings that cells give by number */
    size_t shared_count, shared_capacity;
} CellTexts;

bool cell_texts_read_shared(CellTexts *texts, PackedFile *strings, Progress progress, Error *error);
void cell_texts_clear(CellTexts *texts);

/* For the XML handlers of a string or a cell: they gather what its <t> and <v> elements hold. */
void cell_texts_enter(CellTexts *texts, const char *element, bool opens);
bool cell_texts_gather(CellTexts *texts, const char *piece, size_t length, Error *error);

/* What has been gathered, valid until the next change. */
const char *cell_texts_gathered(const CellTexts *texts);

/* Each of these ends the gathering. The first keeps it as a field, the second keeps `other` in its
 * place, and the third keeps nothing. */
bool cell_texts_keep(CellTexts *texts, CellText *kept, Error *error);
bool cell_texts_replace(CellTexts *texts, const char *other, CellText *kept, Error *error);
void cell_texts_discard(CellTexts *texts);

static inline const char *cell_texts_at(const CellTexts *texts, CellText text)
{
    return text > 0 ? texts->block + text - 1 : "";
}

#endif
