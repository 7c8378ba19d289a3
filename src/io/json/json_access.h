/* Checked access to the members of a JSON object. A failure names the key and what was expected,
 * and the caller puts its own place before that. */
#ifndef PARETOP_IO_JSON_JSON_ACCESS_H
#define PARETOP_IO_JSON_JSON_ACCESS_H

#include <jansson.h>
#include <stdint.h>

#include "base/error.h"

/* For the caller to json_decref. `invalid` comes before the cause; `truncated` stands alone. */
json_t *json_parse(const char *text, size_t length, const char *path, const char *invalid,
                   const char *truncated, Error *error);

/* Texts, objects and arrays are borrowed from `object`, which may be any JSON value. */
bool json_get_text(const json_t *object, const char *key, const char **text, Error *error);
bool json_get_object(const json_t *object, const char *key, const json_t **member, Error *error);
bool json_get_array(const json_t *object, const char *key, const json_t **member, Error *error);
bool json_get_flag(const json_t *object, const char *key, bool *flag, Error *error);
bool json_get_number(const json_t *object, const char *key, double least, double most,
                     double *value, Error *error);
bool json_get_whole(const json_t *object, const char *key, uint64_t *value, Error *error);
bool json_get_size(const json_t *object, const char *key, size_t least, size_t most, size_t *value,
                   Error *error);
bool json_get_pair(const json_t *object, const char *key, double *first, double *second,
                   Error *error);

/* For any value. JSON does not tell 3 from 3.0, and other programs write either. */
bool json_is_whole(const json_t *value, uint64_t *whole);

/* The index of the member's text in `names`, which ends with NULL. */
bool json_get_choice(const json_t *object, const char *key, const char *const *names,
                     unsigned *choice, Error *error);

#endif
