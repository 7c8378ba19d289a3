/* An archive cut down to the picked solution of each run. */
#ifndef PARETOP_RESULTS_PICKED_ARCHIVE_H
#define PARETOP_RESULTS_PICKED_ARCHIVE_H

#include "results/pick.h"
#include "results/run_archive.h"

/* With `as_one`, it has one run, with the pick from all the runs' fronts together. Otherwise a run
 * in which nothing meets the target is left without points. Fails if all are. */
Archive *picked_archive_create(const Archive *archive, Pick pick, FigureBasis basis, bool as_one,
                               Error *error);

#endif
