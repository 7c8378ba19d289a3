/* Putting runs that were made apart into one archive. */
#ifndef PARETOP_RESULTS_MERGE_H
#define PARETOP_RESULTS_MERGE_H

#include "results/run_archive.h"

/* Whether `other` has the problem of `archive` and every setting that bears on a run. The message
 * says how `other` differs. */
bool merge_check(const Archive *archive, const Archive *other, Error *error);

/* Checks as above, then moves the runs of `other` into `archive`, which keeps them in order of
 * seed. A run that is already there is dropped, with a warning. The result is what `paretop run`
 * would have made of those seeds. Either way the caller still frees `other`. */
bool merge_into(Archive *archive, Archive *other, Notes *notes, Error *error);

#endif
