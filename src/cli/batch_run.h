/* Searching and writing the result, for the commands that do either. */
#ifndef PARETOP_CLI_BATCH_RUN_H
#define PARETOP_CLI_BATCH_RUN_H

#include "cli/command.h"
#include "report/presentation.h"
#include "results/run_archive.h"

/* The whole of `paretop run`. */
bool batch_run_as(const Invocation *invocation, const Presentation *presentation, Error *error);

/* Writes runs as the invocation asks, and warns where the result may not be what the user means. */
bool batch_run_write(const Archive *archive, const Presentation *presentation,
                     const Invocation *invocation, Error *error);

#endif
