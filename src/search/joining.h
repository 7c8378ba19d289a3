/* Putting runs that were made apart into one set. */
#ifndef PARETOP_SEARCH_JOINING_H
#define PARETOP_SEARCH_JOINING_H

#include "search/runset.h"

/* Whether `other` has the problem of `set` and every setting that bears on a run. The message
 * says how `other` differs. */
bool joining_check(const RunSet *set, const RunSet *other, Error *error);

/* Checks as above, then moves the runs of `other` into `set`, which keeps them in order of seed.
 * A run that is already there is dropped, with a warning. The result is what `paretop run` would
 * have made of those seeds. Either way the caller still frees `other`. */
bool joining_absorb(RunSet *set, RunSet *other, Notes *notes, Error *error);

#endif
