//! Any bytes: the typed codec and the raw view read the same fields and write the same bits.

#![no_main]

use libfuzzer_sys::fuzz_target;
use wimax_mimo_ie::decode_lenient;
use wimax_mimo_ie_fuzz::{Settings, checks};

fuzz_target!(|input: &[u8]| {
    if let Some((Settings { context, bit_offset, .. }, bytes)) = Settings::split(input) {
        checks::raw_reads_the_same(bytes, bit_offset, context);
        if let Ok((decoded, _)) = decode_lenient(bytes, bit_offset, context) {
            checks::raw_writes_the_same(&decoded.ie, context);
        }
    }
});
