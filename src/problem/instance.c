#include "problem/instance.h"

#include <stdlib.h>

void instance_free(Instance *instance)
{
    if (!instance)
        return;
    free(instance->name);
    market_free(instance->market);
    attributes_free(instance->attributes);
    free(instance->objectives);
    qubo_free(instance->qubo);
    notes_clear(&instance->notes);
    free(instance);
}
