#include "solver/kernel.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

const Kernel *const KERNELS[] = {
    &KERNEL_SCALAR,
#ifdef __x86_64__
    &KERNEL_AVX2,
    &KERNEL_AVX512,
#endif
    NULL,
};

const Kernel *kernel_choose(Error *error)
{
    const char *forced = getenv("PARETOP_SIMD");
    const Kernel *chosen = NULL;
    char usable[64] = "";
    for (const Kernel *const *kernel = KERNELS; *kernel; kernel++) {
        if (!(*kernel)->is_supported())
            continue;
        text_append(usable, sizeof usable, "%s%s", *usable ? ", " : "", (*kernel)->name);
        if (!forced || !*forced || strcmp(forced, (*kernel)->name) == 0)
            chosen = *kernel;
    }
    if (!chosen)
        error_format(error, ERROR_FAILURE, "PARETOP_SIMD is '%s', but this CPU runs only %s",
                     forced, usable);
    return chosen;
}
