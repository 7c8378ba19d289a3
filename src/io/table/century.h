/* The century of years that are written with two digits. */
#ifndef PARETOP_IO_TABLE_CENTURY_H
#define PARETOP_IO_TABLE_CENTURY_H

#include "base/calendar.h"

/* Moves dates by whole centuries, so that none is over ten years after `now` and, if that can be,
 * they only rise or only fall. */
void century_settle(Timestamp *times, size_t count, Timestamp now);

#endif
