#include "io/json/json_points.h"

#include "base/memory.h"

const char *json_objective_key(size_t objective)
{
    static const char *const keys[MOST_OBJECTIVES] = {"f1", "f2", "f3", "f4",
                                                      "f5", "f6", "f7", "f8"};
    return keys[objective];
}

void json_put_front(JsonWriter *out, const Point *points, size_t count, size_t objectives)
{
    for (size_t k = 0; k < json_objective_count(objectives); k++) {
        json_put_open_flat(out, json_objective_key(k), '[');
        for (size_t i = 0; i < count; i++)
            json_put_number(out, NULL, points[i].f[k]);
        json_put_close(out, ']');
    }
}

bool json_get_column(const json_t *object, const char *key, size_t rows, const json_t **column,
                     Error *error)
{
    if (!json_get_array(object, key, column, error))
        return false;
    return json_array_size(*column) == rows ||
           error_set(error, "\"%s\" has %zu values for %zu points", key, json_array_size(*column),
                     rows);
}

bool json_get_front(const json_t *object, size_t objectives, Front *front, Error *error)
{
    size_t rows = json_array_size(json_object_get(object, json_objective_key(0)));
    Point *points = front->points = memory_array(rows, sizeof(Point));
    if (!points)
        return error_no_memory(error);
    for (size_t k = 0; k < json_objective_count(objectives); k++) {
        const json_t *column;
        if (!json_get_column(object, json_objective_key(k), rows, &column, error))
            return false;
        for (size_t i = 0; i < rows; i++) {
            if (!json_is_number(json_array_get(column, i)))
                return error_set(error, "point %zu is not %s numbers", i + 1,
                                 objectives > 2 ? "all" : "two");
            points[i].f[k] = json_number_value(json_array_get(column, i));
        }
    }
    for (size_t i = 1; i < rows; i++)
        if (point_compare(&points[i - 1], &points[i]) >= 0 ||
            point_attains(points[i - 1], points[i]))
            return error_set(error, "point %zu is dominated or out of order", i + 1);
    front->count = rows;
    return true;
}

void json_put_vector(JsonWriter *out, const char *key, const double *values, size_t objectives)
{
    json_put_numbers(out, key, values, json_objective_count(objectives));
}

bool json_get_vector(const json_t *object, const char *key, size_t objectives, double *values,
                     Error *error)
{
    if (objectives <= 2)
        return json_get_pair(object, key, &values[0], &values[1], error);
    const json_t *array = json_object_get(object, key);
    for (size_t k = 0; k < objectives; k++) {
        if (json_array_size(array) != objectives || !json_is_number(json_array_get(array, k)))
            return error_set(error, "\"%s\" is not %zu numbers", key, objectives);
        values[k] = json_number_value(json_array_get(array, k));
    }
    return true;
}
