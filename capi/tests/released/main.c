// Tests the library through its header alone. The argument is the folder of the test vectors.

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "test.h"

static char name[200];
static unsigned cases, failures;
static bool failed;

void begin(const char *format, ...) {
    va_list values;
    va_start(values, format);
    vsnprintf(name, sizeof name, format, values);
    va_end(values);
    cases++;
    failed = false;
}

bool check(bool holds, const char *condition, const char *file, int line) {
    if (!holds && !failed) {
        fprintf(stderr, "%s:%d: %s: not true: %s\n", file, line, name, condition);
        failures++;
        failed = true;
    }
    return holds;
}

struct bytes from_hex(const char *hex) {
    struct bytes bytes = {malloc(strlen(hex) / 2), strlen(hex) / 2};
    CHECK(strlen(hex) % 2 == 0);
    for (size_t i = 0; i < bytes.size; i++) {
        CHECK(sscanf(hex + 2 * i, "%2hhx", &bytes.data[i]) == 1);
    }
    return bytes;
}

bool is_error(struct mimo_ie_error error, int32_t code, int32_t field, size_t expected,
              size_t found) {
    return error.code == code && error.field == field && error.expected == expected &&
           error.found == found;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s TESTVECTORS\n", argv[0]);
        return 2;
    }
    test_vectors(argv[1]);
    test_arguments();
    test_members();
    test_maps();
    test_abi();
    printf("%u passed, %u failed\n", cases - failures, failures);
    return failures != 0;
}
