/* Words of a command line that a user can paste into a shell. */
#ifndef PARETOP_BASE_SHELL_WORD_H
#define PARETOP_BASE_SHELL_WORD_H

#include <stddef.h>

/* Appends a space and `word`, quoted for a shell if it needs that. */
void shell_append_word(char *text, size_t size, const char *word);

#endif
