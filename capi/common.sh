# shellcheck shell=bash disable=SC2034,SC2046,SC2086  # Lists are split into words on purpose.
# What `check` and `cross` share. They run from the project's root.

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
header=capi/include/mimo_ie.h
released=capi/tests/released
strict=(-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror)

step() { printf -- '-- %s\n' "$1"; }
fail() { echo "$0: $1" >&2 && exit 1; }

functions() { grep -v '^ *//' $header | grep -oP 'mimo_ie_\w+(?=\()' | sort; }

# link_bare ARCHIVE PROGRAM FUNCTION...
# Links the functions, and what they use, into a program without a C library. A path to a panic
# would call `abort`, and the heap `malloc`: either would fail this link.
link_bare() {
    "${CROSS_COMPILE:-}ld" --gc-sections --entry="$3" $(printf -- '--require-defined=%s ' "${@:3}") \
        "$1" ${RUNTIME_STUBS:-} -o "$2"
}

# measure ARCHIVE LIMIT TITLE FUNCTION...
# Prints the bytes of code and constants. Unwind tables serve only debuggers and profilers.
measure() {
    local program=$1.elf bytes
    link_bare "$1" "$program" "${@:4}"
    bytes=$("${CROSS_COMPILE:-}size" -A "$program" |
        awk '/^\.(text|rodata|data|bss|got|ARM\.ex)/ { sum += $2 } END { print sum }')
    rm "$program"
    printf '%6d  %s\n' "$bytes" "$3"
    [[ $2 == - ]] || ((bytes <= $2)) || fail "that is over $2 bytes"
}

# measure_all ARCHIVE DECODE_LIMIT IE_LIMIT
measure_all() {
    local one_ie
    one_ie=$(functions | grep -v -e _map -e _name)
    measure "$1" "$2" "mimo_ie_decode" mimo_ie_decode
    measure "$1" "$3" "every function for one IE" $one_ie
    measure "$1" - "those and mimo_ie_map_walk" $one_ie mimo_ie_map_walk
    measure "$1" - "those and building messages" $(functions | grep -v _name)
    measure "$1" - "those and the names" $(functions)
}

# compile_tests OBJECT COMPILER FLAG...
# Today's tests and the released ones as one program, whose totals the released `main` prints.
compile_tests() {
    "${@:2}" -std=c99 -g "${strict[@]}" -Dmain=run_released_tests -r $released/*.c -o "$1.released"
    "${@:2}" -std=c99 -g "${strict[@]}" -Wno-missing-field-initializers -r capi/tests/*.c "$1.released" -o "$1"
}
