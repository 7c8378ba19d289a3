/* A reference frontier: lines of return and variance, or a table with such headings. */
#ifndef PARETOP_IO_FRONTIER_FILE_H
#define PARETOP_IO_FRONTIER_FILE_H

#include "front/point.h"
#include "io/source_text.h"

/* Gives a front in minimised objectives, for the caller to free. Uses up the source's text. */
bool frontier_parse(Source *source, Point **points, size_t *count, Error *error);

#endif
