#![no_main]

use libfuzzer_sys::{fuzz_mutator, fuzz_target};
use wimax_mimo_ie_fuzz::{mutators, targets};

fuzz_target!(|input: &[u8]| targets::typed_raw::run(input));

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutators::ie(data, size, max_size, seed)
});
