#include "market/nearest_name.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

enum { LONGEST = 32 };

typedef struct {
    char text[LONGEST + 1];
    size_t length;
} Letters;

static Letters letters_of(const char *name)
{
    Letters letters = {"", 0};
    for (; *name && letters.length < LONGEST; name++) {
        unsigned char byte = (unsigned char)*name;
        if (byte >= 0x80 || isalnum(byte))
            letters.text[letters.length++] = (char)(byte >= 0x80 ? byte : tolower(byte));
    }
    return letters;
}

const char *nearest_name(char *const *names, size_t count, const char *typed)
{
    Letters wanted = letters_of(typed);
    size_t most_edits = (wanted.length > 1) + wanted.length / 6;
    size_t least = most_edits + 1;
    const char *nearest = NULL;
    const char *longer = NULL;
    for (size_t i = 0; i < count; i++) {
        Letters known = letters_of(names[i]);
        size_t edits = text_distance(wanted.text, known.text);
        if (edits < least) {
            least = edits;
            nearest = names[i];
        }
        if (!longer && wanted.length > 2 && strncmp(known.text, wanted.text, wanted.length) == 0)
            longer = names[i];
    }
    return longer && least > 0 ? longer : nearest;
}

bool nearest_name_suggest(char *const *names, size_t count, const char *typed, Error *error)
{
    const char *nearest = nearest_name(names, count, typed);
    if (nearest)
        text_append(error->message, sizeof error->message, "; did you mean '%s'?", nearest);
    return false;
}
