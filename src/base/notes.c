#include "base/notes.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"

void notes_add(Notes *notes, NoteLevel level, const char *format, ...)
{
    if (!notes)
        return;
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    bool made = memory_reserve(&notes->items, &notes->capacity, notes->count + 1, sizeof(Note)) &&
                vasprintf(&text, format, arguments) >= 0;
    va_end(arguments);
    if (made)
        notes->items[notes->count++] = (Note){level, text};
    else
        notes->lost++;
}

void notes_clear(Notes *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        free(notes->items[i].text);
    free(notes->items);
    *notes = (Notes){0};
}
