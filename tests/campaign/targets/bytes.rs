//! Any bytes: the decoders agree, and what they accept encodes back to the same bits.

use super::Settings;
use crate::checks;

pub fn run(input: &[u8]) {
    if let Some((settings, bytes)) = Settings::split(input) {
        checks::decoders_agree(bytes, settings.bit_offset, settings.context);
    }
}
