//! Any bytes: the decoders agree, and what they accept encodes back to the same bits.

#![no_main]

use libfuzzer_sys::fuzz_target;
use wimax_mimo_ie_fuzz::{Settings, checks};

fuzz_target!(|input: &[u8]| {
    if let Some((settings, bytes)) = Settings::split(input) {
        checks::decoders_agree(bytes, settings.bit_offset, settings.context);
    }
});
