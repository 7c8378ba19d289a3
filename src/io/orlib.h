/* OR-Library's portfolio files: n, then n means and deviations, then "i j correlation". */
#ifndef PARETOP_IO_ORLIB_H
#define PARETOP_IO_ORLIB_H

#include "io/source_text.h"
#include "market/market.h"

/* Whether the text starts as such a file does, even if it is damaged further on. */
bool orlib_recognises(const Source *source);

/* The assets are named A1, A2 and so on. */
Market *orlib_parse(const Source *source, Reading reading, Error *error);

#endif
