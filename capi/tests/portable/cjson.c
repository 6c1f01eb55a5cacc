// The part of cJSON's interface that the tests use, for processors that Debian has no cJSON for.
// It reads the test vectors and no more: well-formed JSON with integers, and no escapes resolved.

#include <cjson/cJSON.h>
#include <stdlib.h>
#include <string.h>

static void skip(const char **text, const char *characters) { *text += strspn(*text, characters); }

static char *parse_string(const char **text) {
    const char *start = ++*text;
    while (**text != '"') {
        *text += **text == '\\' ? 2 : 1;
    }
    size_t size = (size_t)((*text)++ - start);
    return memcpy(calloc(size + 1, 1), start, size);
}

static cJSON *parse(const char **text) {
    cJSON *item = calloc(1, sizeof *item), **next = &item->child;
    skip(text, " :");
    if (**text == '{' || **text == '[') {
        item->type = *(*text)++ == '{' ? cJSON_Object : cJSON_Array;
        while (skip(text, " ,"), !strchr("}]", **text)) {
            char *key = item->type == cJSON_Object ? parse_string(text) : NULL;
            *next = parse(text);
            (*next)->string = key;
            next = &(*next)->next;
        }
        ++*text;
    } else if (**text == '"') {
        item->type = cJSON_String;
        item->valuestring = parse_string(text);
    } else {
        item->type = **text == 't'   ? cJSON_True
                     : **text == 'f' ? cJSON_False
                     : **text == 'n' ? cJSON_NULL
                                     : cJSON_Number;
        item->valueint = atoi(*text);
        *text += strcspn(*text, ",}]");
    }
    return item;
}

cJSON *cJSON_Parse(const char *text) { return parse(&text); }

void cJSON_Delete(cJSON *item) {
    if (item) {
        cJSON_Delete(item->child);
        cJSON_Delete(item->next);
        free(item->string);
        free(item->valuestring);
        free(item);
    }
}

cJSON *cJSON_GetObjectItemCaseSensitive(const cJSON *object, const char *key) {
    cJSON *item = object ? object->child : NULL;
    while (item && !(item->string && strcmp(item->string, key) == 0)) {
        item = item->next;
    }
    return item;
}

cJSON *cJSON_GetArrayItem(const cJSON *array, int index) {
    cJSON *item = array ? array->child : NULL;
    while (item && index-- > 0) {
        item = item->next;
    }
    return item;
}

int cJSON_GetArraySize(const cJSON *array) {
    int size = 0;
    while (cJSON_GetArrayItem(array, size)) {
        size++;
    }
    return size;
}

char *cJSON_GetStringValue(const cJSON *item) { return item ? item->valuestring : NULL; }
cJSON_bool cJSON_IsNull(const cJSON *item) { return item && item->type == cJSON_NULL; }
cJSON_bool cJSON_IsNumber(const cJSON *item) { return item && item->type == cJSON_Number; }
cJSON_bool cJSON_IsString(const cJSON *item) { return item && item->type == cJSON_String; }
cJSON_bool cJSON_IsTrue(const cJSON *item) { return item && item->type == cJSON_True; }
