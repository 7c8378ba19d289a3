#include "tui/views/view.h"

const View *const VIEWS[VIEW_COUNT] = {&DATA_VIEW, &FRONT_VIEW, &ANNEAL_VIEW, &RUNS_VIEW,
                                       &COMPARE_VIEW};
