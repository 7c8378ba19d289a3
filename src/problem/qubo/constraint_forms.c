#include "problem/qubo/constraint_forms.h"

#include <math.h>

static int64_t term(const Component *component, size_t i, size_t j)
{
    return qubo_units(component->qubo, QUBO_G, i, j);
}

static bool has_only(const Component *component, size_t bit, int64_t linear, int64_t coupling)
{
    QuboRow row = qubo_row(component->qubo, QUBO_G, bit);
    size_t degree = 0;
    for (size_t at = 0; at < row.count; at++) {
        if (row.units[at] == 0 || row_column(row, at) == bit)
            continue;
        if (row.units[at] != coupling)
            return false;
        degree++;
    }
    return degree + 1 == component->size && term(component, bit, bit) == linear;
}

/* With like terms throughout, setting one more bit where k are set adds linear + k coupling. The
 * sum is least at one count alone if those steps rise and none is 0. */
bool component_is_count(Component *component)
{
    const uint32_t *bits = component->bits;
    int64_t linear = term(component, bits[0], bits[0]);
    int64_t coupling = component->size > 1 ? term(component, bits[0], bits[1]) : 1;
    for (size_t i = 0; i < component->size; i++)
        if (!has_only(component, bits[i], linear, coupling))
            return false;
    component->least = 0;
    component->ones = 0;
    int64_t step = linear;
    for (; step < 0 && component->ones < component->size; step += coupling, component->ones++)
        component->least += step;
    return coupling > 0 && (step > 0 || component->ones == component->size);
}

/* Takes the lowest bit for the corner, and its lowest neighbour to lie in the first row. */
static bool number_first_lines(const Component *component, size_t side)
{
    size_t corner = component->bits[0];
    QuboRow row = qubo_row(component->qubo, QUBO_G, corner);
    size_t beside = corner;
    BitPlace last = {0};
    for (size_t at = row_find(row, corner + 1); at < row.count; at++) {
        size_t bit = row_column(row, at);
        if (row.units[at] == 0)
            continue;
        beside = beside == corner ? bit : beside;
        if (bit == beside || term(component, bit, beside) != 0)
            component->places[bit].column = ++last.column;
        else
            component->places[bit].row = ++last.row;
    }
    return last.row + 1 == side && last.column + 1 == side;
}

/* Any other bit shares its row with a bit of the first column, and its column with one of the
 * first row. */
static void number_inner_bit(const Component *component, size_t bit)
{
    QuboRow row = qubo_row(component->qubo, QUBO_G, bit);
    BitPlace found = {0};
    for (size_t at = 0; at < row.count; at++) {
        BitPlace other = component->places[row_column(row, at)];
        if (row.units[at] != 0 && (other.row == 0) != (other.column == 0))
            found = (BitPlace){.row = other.row ? other.row : found.row,
                               .column = other.column ? other.column : found.column};
    }
    component->places[bit] = found;
}

static size_t index_of(const Component *component, size_t side, size_t bit)
{
    return component->places[bit].row * side + component->places[bit].column;
}

/* Puts each bit in its place. False if two claim the same one. */
static bool arrange(Component *component, size_t side)
{
    uint32_t *bits = component->bits;
    for (size_t i = 0; i < component->size; i++) {
        for (size_t place; (place = index_of(component, side, bits[i])) != i;) {
            uint32_t displaced = bits[place];
            if (index_of(component, side, displaced) == place)
                return false;
            bits[place] = bits[i];
            bits[i] = displaced;
        }
    }
    return true;
}

static int64_t row_coupling(const Component *grid, size_t row)
{
    return term(grid, grid->bits[row * grid->ones], grid->bits[row * grid->ones + 1]);
}

static int64_t column_coupling(const Component *grid, size_t column)
{
    return term(grid, grid->bits[column], grid->bits[grid->ones + column]);
}

static int64_t linear_at(const Component *grid, size_t row, size_t column)
{
    size_t bit = grid->bits[row * grid->ones + column];
    return term(grid, bit, bit);
}

static bool is_joined_to_its_lines(const Component *grid, size_t bit)
{
    BitPlace own = grid->places[bit];
    int64_t along_row = row_coupling(grid, own.row);
    int64_t along_column = column_coupling(grid, own.column);
    QuboRow row = qubo_row(grid->qubo, QUBO_G, bit);
    size_t degree = 0;
    for (size_t at = 0; at < row.count; at++) {
        if (row.units[at] == 0 || row_column(row, at) == bit)
            continue;
        BitPlace other = grid->places[row_column(row, at)];
        if (!(other.row == own.row && row.units[at] == along_row) &&
            !(other.column == own.column && row.units[at] == along_column))
            return false;
        degree++;
    }
    return degree == 2 * (grid->ones - 1) &&
           linear_at(grid, own.row, own.column) - linear_at(grid, own.row, 0) ==
               linear_at(grid, 0, own.column) - linear_at(grid, 0, 0);
}

/* An open interval. */
typedef struct {
    int64_t low, high;
} Interval;

static Interval intersection(Interval a, Interval b)
{
    return (Interval){a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high};
}

/* Each linear term is a row's share plus a column's, and a line is one-hot if its share lies
 * between minus its coupling and 0. The first column's share fixes all the others. */
static bool lines_can_be_one_hot(const Component *grid)
{
    Interval first_share = {INT64_MIN, INT64_MAX};
    for (size_t line = 0; line < grid->ones; line++) {
        int64_t in_row = linear_at(grid, line, 0);
        int64_t below_column = linear_at(grid, 0, 0) - linear_at(grid, 0, line);
        first_share =
            intersection(first_share, (Interval){in_row, in_row + row_coupling(grid, line)});
        first_share = intersection(
            first_share, (Interval){below_column - column_coupling(grid, line), below_column});
    }
    return first_share.low < first_share.high;
}

bool component_is_permutation(Component *component)
{
    size_t side = (size_t)lround(sqrt((double)component->size));
    if (side < 2 || side * side != component->size || !number_first_lines(component, side))
        return false;
    for (size_t i = 1; i < component->size; i++)
        if (index_of(component, side, component->bits[i]) == 0)
            number_inner_bit(component, component->bits[i]);
    if (!arrange(component, side))
        return false;
    component->ones = side;
    for (size_t i = 0; i < component->size; i++)
        if (!is_joined_to_its_lines(component, component->bits[i]))
            return false;
    component->least = 0;
    for (size_t line = 0; line < side; line++)
        component->least += linear_at(component, line, line);
    return lines_can_be_one_hot(component);
}
