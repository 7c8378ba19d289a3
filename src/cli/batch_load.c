#include "cli/batch.h"

#include <stdlib.h>

#include "base/paths.h"
#include "cli/console.h"

#define DEMO_ATTRIBUTES "data/synthetic-demo-attributes.csv"

static Instance *load_demo(ReadOptions options, Error *error)
{
    char *demo = paths_bundled(LOAD_DEMO);
    if (!demo) {
        error_format(error, ERROR_FAILURE, "the demo, %s, is not installed: name a FILE",
                     LOAD_DEMO);
        return NULL;
    }
    console_say("no FILE given: using the synthetic demo market");
    char *attributes = paths_bundled(DEMO_ATTRIBUTES);
    options.attributes = options.attributes ? options.attributes : attributes;
    Instance *instance = load_instance(demo, &options, NULL, error);
    free(attributes);
    free(demo);
    return instance;
}

Instance *batch_load(const char *path, const ReadOptions *options, Error *error)
{
    Instance *instance = path || read_options_name_input(options)
                             ? load_instance(path, options, NULL, error)
                             : load_demo(*options, error);
    if (instance)
        console_warn(&instance->notes);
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
