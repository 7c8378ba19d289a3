#include "io/table/roster.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "model/market.h"

bool roster_add(Roster *roster, size_t row, size_t column, Error *error)
{
    const Sheet *sheet = roster->sheet;
    const char *name =
        row == SHEET_HEADINGS ? sheet_heading(sheet, column) : sheet_cell(sheet, row, column);
    if (*name == '\0')
        return sheet_fail(sheet, row, column, error, "the asset's name is missing");
    if (roster->count == MARKET_MAX_ASSETS)
        return sheet_fail(sheet, row, column, error, "there are more assets than the limit of %d",
                          MARKET_MAX_ASSETS);
    if (!memory_reserve(&roster->members, &roster->capacity, roster->count + 1, sizeof(Member)))
        return error_no_memory(error);
    roster->members[roster->count] = (Member){name, row, column, roster->count};
    roster->count++;
    return true;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const Member *)a)->name, ((const Member *)b)->name);
}

bool roster_seal(Roster *roster, Error *error)
{
    if (roster->count > 0)
        qsort(roster->members, roster->count, sizeof(Member), compare_names);
    for (size_t i = 1; i < roster->count; i++) {
        const Member *pair = &roster->members[i - 1];
        const Member *later = &pair[pair[1].index > pair[0].index];
        if (compare_names(&pair[0], &pair[1]) == 0)
            return sheet_fail(roster->sheet, later->row, later->column, error,
                              "the ticker '%.80s' is repeated", later->name);
    }
    return true;
}

const Member *roster_find(const Roster *roster, const char *name)
{
    Member key = {.name = name};
    return roster->count > 0
               ? bsearch(&key, roster->members, roster->count, sizeof(Member), compare_names)
               : NULL;
}

void roster_clear(Roster *roster)
{
    free(roster->members);
    *roster = (Roster){0};
}
