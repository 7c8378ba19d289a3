/* UTF-8 text on its way to a terminal. All text inside the program is UTF-8, in any locale. */
#ifndef PARETOP_BASE_TEXT_H
#define PARETOP_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum { TEXT_REPLACEMENT = 0xfffd, TEXT_MAX_BYTES = 4 };

/* Reads one character and moves past it. A malformed byte reads as TEXT_REPLACEMENT. At the end
 * of the text it returns 0 and stays there. */
uint32_t text_decode(const char **cursor);

/* Writes one character, without a terminator, and returns its length. */
size_t text_encode(uint32_t character, char bytes[TEXT_MAX_BYTES]);

/* Whether LC_CTYPE, which main sets, is a UTF-8 locale. */
bool text_locale_is_utf8(void);

/* Copies what fits of `text`, made safe to show: control, direction-changing and malformed
 * characters become '?'. With `ascii`, so does any other that has no plain spelling: an accent
 * is dropped, and the Greek letters that the program uses are spelt out. */
void text_clean(char *clean, size_t size, const char *text, bool ascii);

/* The columns that a character or a cleaned text takes. */
size_t text_character_width(uint32_t character);
size_t text_width(const char *text);

/* As snprintf, for text that may be cut short. It never cuts a character in two. */
void text_format(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);
void text_append(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);

/* The ending of a regular noun after `count`: "s" or nothing. */
const char *text_plural(uint64_t count);

/* The edits, swaps of neighbours included, that turn one short word into another. */
size_t text_distance(const char *a, const char *b);

#endif
