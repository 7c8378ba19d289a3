/* Walks through the words of a source, for the formats that are numbers between blanks. */
#ifndef PARETOP_IO_WORD_SCANNER_H
#define PARETOP_IO_WORD_SCANNER_H

#include "io/source_text.h"

/* A plain value that borrows its source: copy it to look ahead. */
typedef struct {
    const Source *source;
    const char *at;
    const char *line_start;
    size_t line;
    const char *word; /* the last one read */
    size_t word_length;
} Scanner;

Scanner scanner_start(const Source *source);

/* Moves to the next word of this line, or of any line that does not start with one of the
 * `comments` characters. False if there is none. */
bool scanner_more_on_line(Scanner *scanner);
bool scanner_more(Scanner *scanner, const char *comments);

void scanner_skip_line(Scanner *scanner);
size_t scanner_words_on_line(Scanner scanner);

/* Reads the next word of this line if it is `word`, in any case. */
bool scanner_accept(Scanner *scanner, const char *word);

/* Read the next word of this line. `what` names it in an error: "a mean". */
bool scanner_number(Scanner *scanner, const char *what, double *value, Error *error);
bool scanner_whole(Scanner *scanner, const char *what, size_t *value, Error *error);

/* Fails unless the line has no more words. */
bool scanner_end_line(Scanner *scanner, Error *error);

/* Reports how far the scanner is, once in many lines. False if the load is cancelled. */
bool scanner_report(const Scanner *scanner, Progress progress, Error *error);

/* Puts the place of the last word before the error's message. */
void scanner_blame(const Scanner *scanner, Error *error);

#define scanner_fail(scanner, error, ...) \
    (error_format(error, ERROR_FAILURE, __VA_ARGS__), scanner_blame(scanner, error), error_raised())

#endif
