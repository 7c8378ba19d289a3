/* The name that the user probably meant. */
#ifndef PARETOP_MARKET_NEAREST_NAME_H
#define PARETOP_MARKET_NEAREST_NAME_H

#include <stddef.h>

#include "base/error.h"

/* One that is the same but for case and punctuation, or a slip of the keys away, or that begins
 * with what was typed, as "SPX Index" does. NULL if there is none. */
const char *nearest_name(char *const *names, size_t count, const char *typed);

/* Adds "; did you mean ...?" to the error's message if a name is near. Yields false. */
bool nearest_name_suggest(char *const *names, size_t count, const char *typed, Error *error);

#endif
