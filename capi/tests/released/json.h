// The JSON of the test vectors as the library's structs. What is null or missing becomes 0.

#ifndef JSON_H
#define JSON_H

#include <cjson/cJSON.h>

#include "test.h"

#define get cJSON_GetObjectItemCaseSensitive

const char *text(const cJSON *object, const char *key);
size_t number(const cJSON *object, const char *key);
bool has(const cJSON *object, const char *key);

struct mimo_ie_context context_from(const cJSON *json);
struct mimo_ie ie_from(const cJSON *json);
// JSON has the modulations in place of the loading flag and index, which are left 0.
struct mimo_ie_resolved resolved_from(const cJSON *json);
uint8_t bits_per_symbol_from(const cJSON *modulations, int stream);

#endif
