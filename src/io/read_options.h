/* What the user can say about how to read an input. Zeroed, it leaves all to the readers. */
#ifndef PARETOP_IO_READ_OPTIONS_H
#define PARETOP_IO_READ_OPTIONS_H

#include "base/option.h"

/* A plain value. Its strings are borrowed from the command line. */
typedef struct {
    const char *means; /* with `covariance`, the two files of a market */
    const char *covariance;
    bool maximised[2]; /* the columns of a `sets` file */
} ReadOptions;

/* Describes ReadOptions. The option that an ERROR_UNCLEAR names is in here, and has choices. */
extern const Option READ_OPTIONS[];

/* Whether the options name the input themselves, so that no FILE is needed. */
bool read_options_name_input(const ReadOptions *options);

#endif
