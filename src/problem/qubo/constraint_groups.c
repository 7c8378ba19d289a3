#include "problem/qubo/constraint_groups.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "problem/qubo/constraint_forms.h"
#include "problem/summary.h"

static int compare_bits(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* Lists the bits that G joins to `first`. There are none if G does not mention it. */
static void collect(Component *component, size_t first, bool *grouped)
{
    component->size = 0;
    size_t done = 0;
    for (size_t bit = first;; bit = component->bits[done++]) {
        QuboRow row = qubo_row(component->qubo, QUBO_G, bit);
        for (size_t at = 0; at < row.count; at++) {
            size_t other = row_column(row, at);
            if (row.units[at] != 0 && !grouped[other]) {
                grouped[other] = true;
                component->bits[component->size++] = (uint32_t)other;
            }
        }
        if (done == component->size)
            break;
    }
    qsort(component->bits, component->size, sizeof(uint32_t), compare_bits);
}

/* The components share no bits, so G is least where each of them is. That least must be 0. */
static bool recognise(const Qubo *qubo, ConstraintGroups *found, bool *grouped)
{
    Component component = {.qubo = qubo, .bits = found->bits, .places = found->places};
    int64_t least = qubo->parts[QUBO_G].offset;
    for (size_t bit = 0; bit < qubo->bits; bit++) {
        if (grouped[bit])
            continue;
        collect(&component, bit, grouped);
        if (component.size == 0)
            continue;
        bool is_count = component_is_count(&component);
        if (!is_count && !component_is_permutation(&component))
            return false;
        found->groups[found->count++] = (BitGroup){is_count ? GROUP_COUNT : GROUP_PERMUTATION,
                                                   component.ones, component.size, component.bits};
        least += component.least;
        component.bits += component.size;
    }
    BitGroup free_bits = {GROUP_FREE, .bits = component.bits};
    for (size_t bit = 0; bit < qubo->bits; bit++)
        if (!grouped[bit])
            component.bits[free_bits.size++] = (uint32_t)bit;
    if (free_bits.size > 0)
        found->groups[found->count++] = free_bits;
    for (size_t group = 0; group < found->count; group++)
        for (size_t i = 0; i < found->groups[group].size; i++)
            found->places[found->groups[group].bits[i]].group = (uint32_t)group;
    return least == 0;
}

bool constraint_groups_find(const Qubo *qubo, ConstraintGroups **found)
{
    *found = NULL;
    if (!qubo_is_constrained(qubo))
        return true;
    ConstraintGroups *groups = memory_array(1, sizeof(ConstraintGroups));
    if (!groups)
        return false;
    groups->groups = memory_array(qubo->bits, sizeof(BitGroup));
    groups->bits = memory_array(qubo->bits, sizeof(uint32_t));
    groups->places = memory_array(qubo->bits, sizeof(BitPlace));
    bool *grouped = memory_array(qubo->bits, sizeof(bool));
    bool allocated = groups->groups && groups->bits && groups->places && grouped;
    if (allocated && recognise(qubo, groups, grouped))
        *found = groups;
    else
        constraint_groups_free(groups);
    free(grouped);
    return allocated;
}

void constraint_groups_free(ConstraintGroups *groups)
{
    if (!groups)
        return;
    free(groups->groups);
    free(groups->bits);
    free(groups->places);
    free(groups);
}

bool constraint_groups_exclude(const ConstraintGroups *groups, size_t i, size_t j)
{
    BitPlace a = groups->places[i];
    BitPlace b = groups->places[j];
    const BitGroup *group = &groups->groups[a.group];
    if (a.group != b.group || group->kind == GROUP_FREE)
        return false;
    return group->kind == GROUP_COUNT ? group->ones < 2 : a.row == b.row || a.column == b.column;
}

size_t group_column(const BitGroup *permutation, const void *solution, size_t row)
{
    const uint32_t *bits = permutation->bits + row * permutation->ones;
    size_t column = 0;
    while (column < permutation->ones && !bits_get(solution, bits[column]))
        column++;
    return column;
}

typedef enum { PERMUTATIONS, ONE_HOT_GROUPS, COUNTS, FIXED_BITS, FREE_BITS, HEADINGS } Heading;

static Heading heading_of(const BitGroup *group)
{
    if (group->kind != GROUP_COUNT)
        return group->kind == GROUP_FREE ? FREE_BITS : PERMUTATIONS;
    if (group->ones == 0 || group->ones == group->size)
        return FIXED_BITS;
    return group->ones == 1 ? ONE_HOT_GROUPS : COUNTS;
}

typedef struct {
    size_t groups, bits;
    size_t least_size, most_size;
    size_t least_ones, most_ones;
} Tally;

static void tally_add(Tally *tally, const BitGroup *group)
{
    bool first = tally->groups++ == 0;
    tally->bits += group->size;
    tally->least_size = first ? group->size : size_min(tally->least_size, group->size);
    tally->least_ones = first ? group->ones : size_min(tally->least_ones, group->ones);
    tally->most_size = size_max(tally->most_size, group->size);
    tally->most_ones = size_max(tally->most_ones, group->ones);
}

typedef struct {
    char text[48];
} RangeText;

static RangeText range_text(size_t least, size_t most)
{
    RangeText range = {""};
    text_format(range.text, sizeof range.text, "%zu", least);
    if (most > least)
        text_append(range.text, sizeof range.text, " to %zu", most);
    return range;
}

static void describe_heading(Heading heading, const Tally *tally, char *text, size_t size)
{
    RangeText sizes = range_text(tally->least_size, tally->most_size);
    RangeText ones = range_text(tally->least_ones, tally->most_ones);
    RangeText groups = {"a"};
    if (tally->groups > 1)
        groups = range_text(tally->groups, tally->groups);
    const char *plural = text_plural(tally->groups);
    if (heading == PERMUTATIONS)
        text_append(text, size, "%s permutation%s of %s", groups.text, plural, ones.text);
    else if (heading == ONE_HOT_GROUPS)
        text_append(text, size, "%s one-hot group%s of %s bits", groups.text, plural, sizes.text);
    else if (heading == COUNTS && tally->groups == 1)
        text_append(text, size, "exactly %s of %s bits", ones.text, sizes.text);
    else if (heading == COUNTS)
        text_append(text, size, "%s groups of %s bits with a fixed count", groups.text, sizes.text);
    else
        text_append(text, size, "%zu %s bit%s", tally->bits,
                    heading == FREE_BITS ? "free" : "fixed", text_plural(tally->bits));
}

void constraint_groups_describe(const ConstraintGroups *groups, char *text, size_t size)
{
    Tally tallies[HEADINGS] = {{0}};
    for (size_t i = 0; i < groups->count; i++)
        tally_add(&tallies[heading_of(&groups->groups[i])], &groups->groups[i]);
    text[0] = '\0';
    for (Heading heading = PERMUTATIONS; heading < HEADINGS; heading++) {
        if (tallies[heading].groups == 0)
            continue;
        text_append(text, size, "%s", *text ? ", " : "");
        describe_heading(heading, &tallies[heading], text, size);
    }
}
