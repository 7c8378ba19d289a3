#include "io/load.h"

#include <stdlib.h>

#include "base/memory.h"
#include "io/orlib.h"

bool load_any(const char *path, const ReadOptions *options, const LoadMonitor *monitor,
              Loaded *loaded, Error *error)
{
    *loaded = (Loaded){load_instance(path, options, monitor, error), NULL};
    return loaded->instance != NULL;
}

Instance *load_instance(const char *path, const ReadOptions *options, const LoadMonitor *monitor,
                        Error *error)
{
    Instance *instance = memory_array(1, sizeof(Instance));
    if (!instance || !(instance->name = source_name(path))) {
        free(instance);
        (void)error_no_memory(error);
        return NULL;
    }
    Reading reading = {options, &instance->notes, {monitor, 0, 1}};
    Source source;
    if (source_read(&source, path, reading, error))
        instance->market = orlib_parse(&source, reading, error);
    source_clear(&source);
    if (instance->market)
        return instance;
    instance_free(instance);
    return NULL;
}
