//! What each fuzz target asserts. `fuzz/` runs these under libFuzzer, and `cargo test` replays what
//! it has found.

pub mod bytes;
pub mod capture;
pub mod loopback;
pub mod message;
pub mod replay;
pub mod structured;
pub mod text;
pub mod typed_raw;

use wimax_mimo_ie::{Context, HarqMode, Layout};

/// The first byte of an unstructured input, which says how to read the rest. `fuzz/make-corpus`
/// writes the same bits.
#[derive(Clone, Copy)]
pub struct Settings {
    pub context: Context,
    pub bit_offset: usize,
    pub lenient: bool,
    pub infer: bool,
}

impl Settings {
    pub fn split(input: &[u8]) -> Option<(Self, &[u8])> {
        let (&byte, rest) = input.split_first()?;
        let bit = |place: u8| byte >> place & 1 == 1;
        let context = Context {
            layout: if bit(0) { Layout::Baseline } else { Layout::Abl },
            harq_mode: if bit(1) { HarqMode::Chase } else { HarqMode::CtcIr },
            cqich_indicator: bit(2),
        };
        let bit_offset = usize::from(byte >> 3 & 7);
        Some((Self { context, bit_offset, lenient: bit(6), infer: bit(7) }, rest))
    }
}
