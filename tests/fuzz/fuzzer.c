/* libFuzzer's entry point. FUZZ_TARGET names the reader, and FUZZ_FOLDER an empty folder. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const char *name = getenv("FUZZ_TARGET");
    const char *folder = getenv("FUZZ_FOLDER");
    const FuzzTarget *target = FUZZ_TARGETS;
    while (name && target->name && strcmp(target->name, name) != 0)
        target++;
    char *text = calloc(length + 1, 1);
    if (!name || !folder || !target->name || !text) {
        fputs("set FUZZ_TARGET and FUZZ_FOLDER, or use `make fuzz`\n", stderr);
        exit(2);
    }
    target->run(folder, memcpy(text, bytes, length), length);
    free(text);
    return 0;
}
