#include "io/json/json_access.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "io/source_text.h"

json_t *json_parse(const char *text, size_t length, const char *path, const char *invalid,
                   const char *truncated, Error *error)
{
    json_error_t fault;
    errno = 0;
    json_t *root = json_loadb(text, length, JSON_REJECT_DUPLICATES, &fault);
    if (root)
        return root;
    /* Jansson reports most failed allocations as bad syntax, or not at all. */
    if (errno == ENOMEM || fault.text[0] == '\0') {
        error_format(error, ERROR_FAILURE, "%s: out of memory", path);
        return NULL;
    }
    if ((size_t)fault.position >= length)
        error_format(error, ERROR_FAILURE, "%s", truncated);
    else
        error_format(error, ERROR_FAILURE, "%s: %s", invalid, fault.text);
    source_blame(path, (size_t)fault.line, size_max((size_t)fault.column, 1), error);
    return NULL;
}

static bool refuse(const json_t *object, const char *key, const char *expected, Error *error)
{
    if (!json_object_get(object, key))
        return error_set(error, "\"%s\" is missing", key);
    return error_set(error, "\"%s\" is not %s", key, expected);
}

bool json_get_text(const json_t *object, const char *key, const char **text, Error *error)
{
    *text = json_string_value(json_object_get(object, key));
    return *text || refuse(object, key, "a string", error);
}

bool json_get_object(const json_t *object, const char *key, const json_t **member, Error *error)
{
    *member = json_object_get(object, key);
    return json_is_object(*member) || refuse(object, key, "an object", error);
}

bool json_get_array(const json_t *object, const char *key, const json_t **member, Error *error)
{
    *member = json_object_get(object, key);
    return json_is_array(*member) || refuse(object, key, "an array", error);
}

bool json_get_flag(const json_t *object, const char *key, bool *flag, Error *error)
{
    const json_t *member = json_object_get(object, key);
    *flag = json_is_true(member);
    return json_is_boolean(member) || refuse(object, key, "true or false", error);
}

bool json_get_number(const json_t *object, const char *key, double least, double most,
                     double *value, Error *error)
{
    const json_t *member = json_object_get(object, key);
    *value = json_number_value(member);
    if (!json_is_number(member))
        return refuse(object, key, "a number", error);
    return (*value >= least && *value <= most) ||
           error_set(error, "\"%s\" cannot be %g", key, *value);
}

bool json_is_whole(const json_t *value, uint64_t *whole)
{
    double number = json_number_value(value);
    if (!json_is_number(value) || number < 0 || number >= 0x1p63 || number != floor(number))
        return false;
    *whole = json_is_integer(value) ? (uint64_t)json_integer_value(value) : (uint64_t)number;
    return true;
}

bool json_get_whole(const json_t *object, const char *key, uint64_t *value, Error *error)
{
    return json_is_whole(json_object_get(object, key), value) ||
           refuse(object, key, "a whole number", error);
}

bool json_get_size(const json_t *object, const char *key, size_t least, size_t most, size_t *value,
                   Error *error)
{
    uint64_t whole;
    if (!json_get_whole(object, key, &whole, error))
        return false;
    if (whole < least || whole > most)
        return error_set(error, "\"%s\" is not from %zu to %zu", key, least, most);
    *value = (size_t)whole;
    return true;
}

bool json_get_pair(const json_t *object, const char *key, double *first, double *second,
                   Error *error)
{
    return json_unpack(json_object_get(object, key), "[FF!]", first, second) == 0 ||
           refuse(object, key, "a pair of numbers", error);
}

bool json_get_choice(const json_t *object, const char *key, const char *const *names,
                     unsigned *choice, Error *error)
{
    const char *text;
    if (!json_get_text(object, key, &text, error))
        return false;
    for (*choice = 0; names[*choice]; ++*choice)
        if (strcmp(text, names[*choice]) == 0)
            return true;
    return error_set(error, "\"%s\" cannot be '%.40s'", key, text);
}
