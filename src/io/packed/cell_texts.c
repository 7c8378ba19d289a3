#include "io/packed/cell_texts.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/packed/xml_reader.h"

enum { ESCAPE_LENGTH = sizeof "_x000D_" - 1 };

void cell_texts_enter(CellTexts *texts, const char *element, bool opens)
{
    if ((element[0] == 'v' || element[0] == 't') && element[1] == '\0')
        texts->gathering = opens && !texts->phonetic;
    else if (strcmp(element, "rPh") == 0)
        texts->phonetic = opens;
}

static bool make_room(CellTexts *texts, size_t more, Error *error)
{
    size_t needed = texts->length + more + 1;
    if (needed >= UINT32_MAX)
        return error_set(error, "the workbook has too much text");
    return needed <= texts->capacity ||
           memory_reserve(&texts->block, &texts->capacity, needed, 1) || error_no_memory(error);
}

static bool append(CellTexts *texts, const char *piece, size_t length, Error *error)
{
    if (!make_room(texts, length, error))
        return false;
    memcpy(texts->block + texts->length, piece, length);
    texts->length += length;
    texts->block[texts->length] = '\0';
    return true;
}

bool cell_texts_gather(CellTexts *texts, const char *piece, size_t length, Error *error)
{
    return !texts->gathering || append(texts, piece, length, error);
}

const char *cell_texts_gathered(const CellTexts *texts)
{
    return texts->length > texts->start ? texts->block + texts->start : "";
}

/* Excel writes a carriage return as _x000D_. */
static bool is_escaped_control(const char *at)
{
    return strncmp(at, "_x00", 4) == 0 && (at[4] == '0' || at[4] == '1') && at[5] && at[6] == '_';
}

/* A cell stays on one line, so that a line's number is its row's. Returns the number of quotes. */
static size_t flatten(CellTexts *texts)
{
    size_t quotes = 0;
    char *out = texts->block + texts->start;
    for (const char *in = out; *in; in++) {
        bool escaped = is_escaped_control(in);
        quotes += *in == '"';
        *out++ = (char)(escaped || (unsigned char)*in < ' ' ? ' ' : *in);
        in += escaped ? ESCAPE_LENGTH - 1 : 0;
    }
    *out = '\0';
    texts->length = (size_t)(out - texts->block);
    return quotes;
}

static bool quote(CellTexts *texts, Error *error)
{
    size_t quotes = flatten(texts);
    if (!strpbrk(texts->block + texts->start, "\",;|"))
        return true;
    if (!make_room(texts, quotes + 2, error))
        return false;
    const char *first = texts->block + texts->start;
    const char *in = texts->block + texts->length;
    texts->length += quotes + 2;
    char *out = texts->block + texts->length;
    *out = '\0';
    *--out = '"';
    while (in > first) {
        char letter = *--in;
        *--out = letter;
        if (letter == '"')
            *--out = '"';
    }
    *--out = '"';
    return true;
}

bool cell_texts_keep(CellTexts *texts, CellText *kept, Error *error)
{
    const char *text = cell_texts_gathered(texts);
    *kept = *text ? (CellText)texts->start + 1 : 0;
    if (*kept == 0)
        return true;
    if (strpbrk(text, "\",;|_\t\n\r") && !quote(texts, error))
        return false;
    texts->start = ++texts->length;
    return true;
}

bool cell_texts_replace(CellTexts *texts, const char *other, CellText *kept, Error *error)
{
    cell_texts_discard(texts);
    return append(texts, other, strlen(other), error) && cell_texts_keep(texts, kept, error);
}

void cell_texts_discard(CellTexts *texts)
{
    texts->length = texts->start;
}

static bool open_shared(void *context, const char *name, const char **attributes, Error *error)
{
    (void)attributes, (void)error;
    cell_texts_enter(context, name, true);
    return true;
}

static bool close_shared(void *context, const char *name, Error *error)
{
    CellTexts *texts = context;
    cell_texts_enter(texts, name, false);
    if (strcmp(name, "si") != 0)
        return true;
    if (!memory_reserve(&texts->shared, &texts->shared_capacity, texts->shared_count + 1,
                        sizeof(CellText)))
        return error_no_memory(error);
    return cell_texts_keep(texts, &texts->shared[texts->shared_count++], error);
}

static bool gather_shared(void *context, const char *text, size_t length, Error *error)
{
    return cell_texts_gather(context, text, length, error);
}

bool cell_texts_read_shared(CellTexts *texts, PackedFile *strings, Progress progress, Error *error)
{
    return xml_read(strings, (XmlHandlers){open_shared, close_shared, gather_shared, texts},
                    progress, error);
}

void cell_texts_clear(CellTexts *texts)
{
    free(texts->block);
    free(texts->shared);
    *texts = (CellTexts){0};
}
