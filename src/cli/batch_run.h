/* Searching and writing the result, for the commands that do either. */
#ifndef PARETOP_CLI_BATCH_RUN_H
#define PARETOP_CLI_BATCH_RUN_H

#include "cli/command.h"
#include "report/presentation.h"
#include "results/run_archive.h"

/* The whole of `paretop run`. */
bool batch_run_as(const Invocation *invocation, const Presentation *presentation, Error *error);

/* Says where a figure may not be in the unit that the user has in mind. */
void batch_run_warn_of_units(const Archive *archive, const Presentation *presentation);

#endif
