//! Tests of the IE codec. Expected values come from `testvectors/` and from `table`, a second
//! transcription of the proposal's table.

#![cfg(feature = "serde")]

mod builder;
mod checks;
mod decoding;
mod encoding;
mod exhaustive;
mod json;
mod loading;
mod properties;
mod raw;
mod resolution;
mod table;
mod values;
mod vectors;

fn bytes(hex: &str) -> Vec<u8> {
    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
    (0..hex.len()).step_by(2).map(byte).collect()
}
