// What the parts of the test program share.

#ifndef TEST_H
#define TEST_H

#include <mimo_ie.h>
#include <stdbool.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define SAME(a, b) (sizeof(a) == sizeof(b) && memcmp(&(a), &(b), sizeof(a)) == 0)

// Starts a case, which passes if all its checks hold.
void begin(const char *format, ...);
bool check(bool holds, const char *condition, const char *file, int line);

// On the heap and of the exact size, so that valgrind sees any access past the end.
struct bytes {
    uint8_t *data;
    size_t size;
};
struct bytes from_hex(const char *hex);

bool is_error(struct mimo_ie_error error, int32_t code, int32_t field, size_t expected,
              size_t found);

void test_vectors(const char *folder);
void test_arguments(void);
void test_members(void);
void test_maps(void);
void test_abi(void);

#endif
