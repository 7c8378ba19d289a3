/* The text of an input: the one place where bytes are read and decoded. */
#ifndef PARETOP_IO_SOURCE_TEXT_H
#define PARETOP_IO_SOURCE_TEXT_H

#include "base/notes.h"
#include "base/progress.h"
#include "io/packed/unpack.h"
#include "io/read_options.h"

#define SOURCE_MAX_BYTES ((size_t)1 << 30)

enum { SOURCE_SHEET_SIZE = 128 };

/* Owns `text`: UTF-8 with no byte-order mark, "\n" for every line end and one NUL, at its end. */
typedef struct {
    const char *path; /* borrowed, for messages */
    char *text;
    size_t length;
    const char *charset; /* what it was decoded from */
    bool guessed;        /* nothing in the file confirms that */

    /* If the text was made from a workbook, --sheet has been used for that. */
    char sheet[SOURCE_SHEET_SIZE]; /* its name, or "" */
    bool has_dates;                /* some of its cells look like dates */
} Source;

/* What every reader is given beside its text. */
typedef struct {
    const ReadOptions *options;
    Notes *notes; /* may be NULL */
    Progress progress;
} Reading;

static inline Reading reading_part(Reading reading, double from, double to)
{
    reading.progress = progress_part(reading.progress, from, to);
    return reading;
}

/* Reads a file, or standard input for "-". It unpacks a packed file, and gives a workbook's sheet
 * as CSV. An empty or binary file is an error. With no options, for a file that --encoding does not
 * cover, comments in any code page pass. */
bool source_read(Source *source, const char *path, Reading reading, Error *error);

/* The same, but the files of an archive of several tables go to `several`, for the caller to clear,
 * and leave the source without text. */
bool source_read_any(Source *source, Package *several, const char *path, Reading reading,
                     Error *error);

/* The second half of that, for a source whose `text` still holds a file's bytes and a NUL.
 * `several` may be NULL. A failure clears the source. */
bool source_decode(Source *source, Package *several, Reading reading, Error *error);

void source_clear(Source *source);

/* Says which encoding it had, or which sheet it was. */
void source_note(const Source *source, Notes *notes);

/* A failure at a place, counted from 1. A column of 0 means the whole line. */
void source_blame(const char *path, size_t line, size_t column, Error *error);

/* A short name for titles, without folder or extension. NULL if memory runs out. */
char *source_name(const char *path);

#endif
