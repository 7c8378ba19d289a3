#include "io/table/sheet/asset_names.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "market/market.h"

/* Where the name is, or belongs. Names that differ only in case are side by side. */
static size_t sorted_place(const AssetNames *names, const char *name)
{
    size_t low = 0;
    for (size_t high = names->count; low < high;) {
        size_t middle = (low + high) / 2;
        int order = strcasecmp(name, names->items[middle].name);
        if ((order != 0 ? order : strcmp(name, names->items[middle].name)) <= 0)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

const AssetName *asset_names_find(const AssetNames *names, const char *name)
{
    size_t at = sorted_place(names, name);
    return at < names->count && strcmp(names->items[at].name, name) == 0 ? &names->items[at] : NULL;
}

bool asset_names_add(AssetNames *names, const char *name, const Sheet *sheet, size_t row,
                     size_t column, Error *error)
{
    Place place = sheet_place(sheet, row, column);
    const AssetName *earlier = asset_names_find(names, name);
    if (*name == '\0')
        return place_fail(place, error, "the asset's name is missing");
    if (earlier) {
        bool elsewhere = earlier->place.path != place.path;
        return place_fail(place, error, "the ticker '%.80s' is repeated%s%s", name,
                          elsewhere ? "; it is also in " : "",
                          elsewhere ? earlier->place.path : "");
    }
    if (names->count == MARKET_MAX_ASSETS)
        return place_fail(place, error, "there are more assets than the limit of %d",
                          MARKET_MAX_ASSETS);
    if (!memory_reserve(&names->items, &names->capacity, names->count + 1, sizeof(AssetName)))
        return error_no_memory(error);
    size_t at = sorted_place(names, name);
    memmove(names->items + at + 1, names->items + at, (names->count - at) * sizeof(AssetName));
    names->items[at] =
        (AssetName){name, place, row == SHEET_HEADINGS ? column : row, names->count++};
    return true;
}

/* The only asset with that name in any case, or NULL. */
static const AssetName *find_caseless(const AssetNames *names, const char *name)
{
    const AssetName *found = NULL;
    size_t at = sorted_place(names, name);
    size_t count = 0;
    for (size_t i = at - size_min(at, 2); i < size_min(at + 2, names->count); i++) {
        bool alike = strcasecmp(names->items[i].name, name) == 0;
        found = alike ? &names->items[i] : found;
        count += alike;
    }
    return count == 1 ? found : NULL;
}

const AssetName *asset_names_match(const AssetNames *names, const AssetName *asset,
                                   const AssetNames *others)
{
    const AssetName *exact = asset_names_find(others, asset->name);
    return exact || !find_caseless(names, asset->name) ? exact : find_caseless(others, asset->name);
}
