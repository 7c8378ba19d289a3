/* The matrices of a QUBO side by side, and their weighted sum Q. Plain values, for any thread. */
#ifndef PARETOP_PROBLEM_QUBO_SCALARISE_H
#define PARETOP_PROBLEM_QUBO_SCALARISE_H

#include "front/point.h"
#include "problem/qubo/qubo.h"

/* A number for each part; 0 for one that the QUBO lacks. */
typedef struct {
    double of[QUBO_MAX_PARTS];
} QuboFactors;

/* What a value of 1 in each part adds to Q. */
QuboFactors qubo_weights(const Qubo *qubo, Weighting weighting, double penalty);

/* What a unit of each part adds to Q, in multiples of `unit`. */
QuboFactors qubo_factors(const Qubo *qubo, Weighting weighting, double penalty, double unit);

/* The objectives, from the values of all parts in units. */
Point qubo_point(const Qubo *qubo, const int64_t *values);

/* Whether any part is dense, so that the rows of Q have every column. */
bool qubo_is_dense(const Qubo *qubo);

/* Writes a row of Q, its linear term included, by rising column, and returns its length. The
 * columns do not depend on the factors, so a value may be 0. Both arrays need room for every
 * bit. */
size_t qubo_weighted_row(const Qubo *qubo, const QuboFactors *factors, size_t bit,
                         uint32_t *columns, double *values);

/* The sum of the lengths of those rows. */
size_t qubo_weighted_size(const Qubo *qubo);

/* One row of every part, walked together:
 *
 *     for (JointRow row = joint_row(qubo, bit); joint_row_next(&row);)
 *         use(row.column, row.units[part]); */
typedef struct {
    size_t column;
    int64_t units[QUBO_MAX_PARTS];
    QuboRow rows[QUBO_MAX_PARTS];
    size_t places[QUBO_MAX_PARTS];
    size_t part_count;
} JointRow;

JointRow joint_row(const Qubo *qubo, size_t bit);
bool joint_row_next(JointRow *row);

#endif
