#include "problem/qubo/scalarise.h"

#include <string.h>

#include "base/memory.h"

QuboFactors qubo_weights(const Qubo *qubo, Weighting weighting, double penalty)
{
    QuboFactors weights = {.of[QUBO_G] = qubo_is_constrained(qubo) ? penalty : 0};
    for (size_t i = 0; i < qubo->objective_count; i++)
        weights.of[qubo_objective(i)] = weighting.f[i];
    return weights;
}

QuboFactors qubo_factors(const Qubo *qubo, Weighting weighting, double penalty, double unit)
{
    QuboFactors factors = qubo_weights(qubo, weighting, penalty);
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++)
        if (qubo_has(qubo, part))
            factors.of[part] = factors.of[part] / qubo->parts[part].per_value / unit;
    return factors;
}

Point qubo_point(const Qubo *qubo, const int64_t *values)
{
    Point point = {{0}};
    for (size_t i = 0; i < qubo->objective_count; i++)
        point.f[i] = qubo_value(qubo, qubo_objective(i), values[qubo_objective(i)]);
    return point;
}

bool qubo_is_dense(const Qubo *qubo)
{
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++)
        if (qubo_has(qubo, part) && !qubo->parts[part].starts)
            return true;
    return false;
}

JointRow joint_row(const Qubo *qubo, size_t bit)
{
    JointRow row = {.part_count = 0};
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++) {
        row.rows[part] = qubo_row(qubo, part, bit);
        row.part_count = row.rows[part].count > 0 ? part + 1 : row.part_count;
    }
    return row;
}

static size_t next_column(const JointRow *row, size_t part)
{
    size_t at = row->places[part];
    return at < row->rows[part].count ? row_column(row->rows[part], at) : SIZE_MAX;
}

bool joint_row_next(JointRow *row)
{
    size_t column = SIZE_MAX;
    for (size_t part = 0; part < row->part_count; part++)
        column = size_min(column, next_column(row, part));
    if (column == SIZE_MAX)
        return false;
    for (size_t part = 0; part < row->part_count; part++)
        row->units[part] =
            next_column(row, part) == column ? row->rows[part].units[row->places[part]++] : 0;
    row->column = column;
    return true;
}

static size_t weigh_dense_row(const Qubo *qubo, const QuboFactors *factors, size_t bit,
                              uint32_t *columns, double *values)
{
    memset(values, 0, qubo->bits * sizeof(double));
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++) {
        QuboRow row = qubo_row(qubo, part, bit);
        double factor = factors->of[part];
        for (size_t at = 0; factor != 0 && at < row.count; at++)
            values[row_column(row, at)] += factor * (double)row.units[at];
    }
    for (size_t column = 0; column < qubo->bits; column++)
        columns[column] = (uint32_t)column;
    return qubo->bits;
}

size_t qubo_weighted_row(const Qubo *qubo, const QuboFactors *factors, size_t bit,
                         uint32_t *columns, double *values)
{
    if (qubo_is_dense(qubo))
        return weigh_dense_row(qubo, factors, bit, columns, values);
    size_t count = 0;
    for (JointRow row = joint_row(qubo, bit); joint_row_next(&row); count++) {
        double value = 0;
        for (size_t part = 0; part < row.part_count; part++)
            value += factors->of[part] * (double)row.units[part];
        columns[count] = (uint32_t)row.column;
        values[count] = value;
    }
    return count;
}

size_t qubo_weighted_size(const Qubo *qubo)
{
    if (qubo_is_dense(qubo))
        return qubo->bits * qubo->bits;
    size_t size = 0;
    for (size_t bit = 0; bit < qubo->bits; bit++)
        for (JointRow row = joint_row(qubo, bit); joint_row_next(&row);)
            size++;
    return size;
}
