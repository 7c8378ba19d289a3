/* Well-known formats that paretop does not write. Text under such a name would be a broken file. */
#ifndef PARETOP_REPORT_FOREIGN_FORMAT_H
#define PARETOP_REPORT_FOREIGN_FORMAT_H

#include "base/error.h"

/* Fails with ERROR_USAGE, and says what to do, if the path ends as one of them. NULL passes. */
bool foreign_format_check(const char *path, Error *error);

#endif
