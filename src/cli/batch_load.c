#include "cli/batch.h"

#include <stdlib.h>

#include "base/paths.h"
#include "cli/console.h"

Instance *batch_load(const char *path, const ReadOptions *options, Error *error)
{
    char *demo = NULL;
    if (!path && !read_options_name_input(options)) {
        path = demo = paths_bundled(LOAD_DEMO);
        if (!demo) {
            error_format(error, ERROR_FAILURE, "the demo, %s, is not installed: name a FILE",
                         LOAD_DEMO);
            return NULL;
        }
        console_say("no FILE given: using the synthetic demo market");
    }
    Instance *instance = load_instance(path, options, NULL, error);
    if (instance)
        console_warn(&instance->notes);
    free(demo);
    return instance;
}

Problem *batch_problem(const Instance *instance, const Settings *settings, Error *error)
{
    Notes notes = {0};
    Problem *problem =
        problem_create(instance, &settings->constraints, settings->excluded, &notes, error);
    console_warn(&notes);
    notes_clear(&notes);
    return problem;
}
