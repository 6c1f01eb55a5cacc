//! Any bytes: the typed codec and the raw view read the same fields and write the same bits.

use wimax_mimo_ie::decode_lenient;

use super::Settings;
use crate::checks;

pub fn run(input: &[u8]) {
    if let Some((Settings { context, bit_offset, .. }, bytes)) = Settings::split(input) {
        checks::raw_reads_the_same(bytes, bit_offset, context);
        if let Ok((decoded, _)) = decode_lenient(bytes, bit_offset, context) {
            checks::raw_writes_the_same(&decoded.ie, context);
        }
    }
}
