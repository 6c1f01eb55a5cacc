// Runs today's tests and then the released ones. The argument is the folder of the test vectors,
// and standard input has what examples/base_station.c prints.

#include "building.h"

int run_released_tests(int argc, char **argv);

int main(int argc, char **argv) {
    test_building();
    test_refusals();
    test_base_station();
    return run_released_tests(argc, argv);
}
