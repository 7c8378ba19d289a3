/* Every fuzz target on its seeds, and on the same few thousand mutations of them each time. */
#include "support/support.h"

#include <glob.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "fuzz/targets.h"

enum { MUTATIONS = 1200, ROOM = 1 << 16, LONGEST_PIECE = 40 };

static size_t splice(char *text, size_t length, size_t at, size_t removed, const char *piece,
                     size_t added)
{
    char copy[LONGEST_PIECE];
    memcpy(copy, piece, added);
    memmove(text + at + added, text + at + removed, length - at - removed + 1);
    memcpy(text + at, copy, added);
    return length + added - removed;
}

static size_t mutate(Random *random, char *text, size_t length)
{
    static const char *const words[] = {
        "\n", ",",     ";",      "\"",  " ",  "-",         "0",
        "%",  "1e308", "1e-320", "NaN", "\r", "\t",        "99999999999999999999",
        "#",  "\xff",  "[",      "}",   "=",  "2024-02-30"};
    size_t at = random_below(random, length + 1);
    size_t span = size_min(1 + random_below(random, LONGEST_PIECE), length - at);
    const char *word = words[random_below(random, COUNT_OF(words))];
    char byte = (char)random_below(random, 256);
    switch (random_below(random, 8)) {
    case 0:
        return splice(text, length, at, length - at, "", 0);
    case 1:
        return splice(text, length, at, span, "", 0);
    case 2:
        return splice(text, length, random_below(random, length + 1), 0, text + at, span);
    case 3:
        return splice(text, length, at, span > 0, &byte, 1);
    case 4:
        return splice(text, length, at, span > 0, &"0123456789"[at % 10], 1);
    default:
        return splice(text, length, at, span % 2, word, strlen(word));
    }
}

static size_t read_seed(const char *path, char text[ROOM])
{
    char *seed = support_read(path);
    size_t length = strlen(seed);
    require(length < ROOM / 2);
    memcpy(text, seed, length + 1);
    free(seed);
    return length;
}

/* An editor's line ends change nothing, and a NUL in the middle of a text is always damage. */
static void check_seed(const FuzzTarget *target, const char *folder, const char *path)
{
    char text[ROOM];
    size_t length = read_seed(path, text);
    if (!target->run(folder, text, length))
        fail_msg("%s was refused", path);
    for (size_t at = length; at-- > 0;)
        if (text[at] == '\n')
            length = splice(text, length, at, 0, "\r", 1);
    if (!target->run(folder, text, length))
        fail_msg("%s was refused with CR LF line ends", path);
    text[length / 2] = '\0';
    if (target->run(folder, text, length))
        fail_msg("%s was accepted with a NUL in it", path);
}

static void survives_mutations(void **state)
{
    const FuzzTarget *target = *state;
    Path folder = support_scratch(target->name);
    require(mkdir(folder.text, 0700) == 0);
    Path pattern = support_source(target->seeds);
    text_append(pattern.text, sizeof pattern.text, "/*");
    glob_t seeds;
    require(glob(pattern.text, 0, NULL, &seeds) == 0 && seeds.gl_pathc > 0);
    for (size_t i = 0; i < seeds.gl_pathc; i++)
        check_seed(target, folder.text, seeds.gl_pathv[i]);
    Random random = {1};
    size_t accepted = 0;
    char text[ROOM];
    for (size_t i = 0; i < MUTATIONS; i++) {
        size_t length = read_seed(seeds.gl_pathv[i % seeds.gl_pathc], text);
        for (size_t edits = 1 + random_below(&random, 3); edits > 0; edits--)
            length = mutate(&random, text, length);
        accepted += target->run(folder.text, text, length);
    }
    globfree(&seeds);
    size_t usual = target->accepted_percent * MUTATIONS / 100;
    assert_in_range(accepted, usual - usual / 3, usual + usual / 3);
}

int main(void)
{
    int failures = 0;
    for (const FuzzTarget *target = FUZZ_TARGETS; target->name; target++) {
        FuzzTarget own = *target;
        const struct CMUnitTest tests[] = {{target->name, survives_mutations, NULL, NULL, &own}};
        failures += cmocka_run_group_tests(tests, NULL, NULL);
    }
    return failures;
}
