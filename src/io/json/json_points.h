/* Points in JSON. An array of them is an object with an array for each objective, "f1" onward,
 * which is shorter than tuples and reads as a data frame. Both always have at least two. */
#ifndef PARETOP_IO_JSON_JSON_POINTS_H
#define PARETOP_IO_JSON_JSON_POINTS_H

#include "front/point.h"
#include "io/json/json_access.h"
#include "io/json/json_writer.h"

/* "f1" for objective 0. */
const char *json_objective_key(size_t objective);

static inline size_t json_objective_count(size_t objectives)
{
    return objectives > 2 ? objectives : 2;
}

/* As members of the object that is open. */
void json_put_front(JsonWriter *out, const Point *points, size_t count, size_t objectives);

/* Checks that they are in order. The caller frees the points, even on failure. */
bool json_get_front(const json_t *object, size_t objectives, Front *front, Error *error);

/* One point or weighting, as an array of a number for each objective. */
void json_put_vector(JsonWriter *out, const char *key, const double *values, size_t objectives);
bool json_get_vector(const json_t *object, const char *key, size_t objectives, double *values,
                     Error *error);

/* An array that must have as many values as there are points. */
bool json_get_column(const json_t *object, const char *key, size_t rows, const json_t **column,
                     Error *error);

#endif
