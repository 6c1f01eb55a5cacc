#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| wimax_mimo_ie_fuzz::targets::replay::run(input));
