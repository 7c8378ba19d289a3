#include "io/table/roster.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "market/market.h"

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

static int compare_caseless(const void *a, const void *b)
{
    return strcasecmp(((const Member *)a)->name, ((const Member *)b)->name);
}

/* Names that differ only in case end up side by side. */
static int compare_names(const void *a, const void *b)
{
    int order = compare_caseless(a, b);
    return order != 0 ? order : strcmp(((const Member *)a)->name, ((const Member *)b)->name);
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

static bool needs_its_case(const Roster *roster, const Member *member)
{
    size_t place = (size_t)(member - roster->members);
    return (place > 0 && compare_caseless(member - 1, member) == 0) ||
           (place + 1 < roster->count && compare_caseless(member, member + 1) == 0);
}

const Member *roster_partner(const Roster *roster, const Member *member, const Roster *others)
{
    if (others->count == 0)
        return NULL;
    const Member *alike =
        bsearch(member, others->members, others->count, sizeof(Member), compare_caseless);
    if (!alike || !(needs_its_case(roster, member) || needs_its_case(others, alike)))
        return alike;
    return bsearch(member, others->members, others->count, sizeof(Member), compare_names);
}

void roster_clear(Roster *roster)
{
    free(roster->members);
    *roster = (Roster){0};
}
