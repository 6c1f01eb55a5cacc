//! The input around one IE, as an integer.

/// Length is at most 15 bytes, so at any offset an IE lies within one `u128`.
#[derive(Clone, Copy)]
pub(super) struct Window {
    /// The IE's first bit on top.
    bits: u128,
    /// How many of them are input. The others may be anything.
    pub available: u8,
}

impl Window {
    /// Input of under 16 bytes is loaded from both ends, which is far quicker than a loop.
    #[inline(always)]
    pub fn load(bytes: &[u8], bit_offset: usize) -> Self {
        let Some(bytes @ [first, ..]) = bytes.get(bit_offset / 8..) else {
            return Self { bits: 0, available: 0 };
        };
        let bytes = bytes.get(..16).unwrap_or(bytes);
        let (bit_len, skipped) = (8 * bytes.len() as u8, (bit_offset % 8) as u8);
        let (high, low) = if let Some([first, last]) = ends(bytes, u64::from_be_bytes) {
            (first, last << ((128 - bit_len) % 64))
        } else if let Some([first, last]) = ends(bytes, u32::from_be_bytes) {
            (first << 32 | last << (64 - bit_len), 0)
        } else if let Some([first, last]) = ends(bytes, u16::from_be_bytes) {
            (first << 48 | last << (64 - bit_len), 0)
        } else {
            (u64::from(*first) << 56, 0)
        };
        let bits = ((u128::from(high) << 64) + u128::from(low)) << skipped;
        Self { bits, available: bit_len - skipped }
    }

    /// The 64 bits from `position` on.
    pub const fn at(self, position: u8) -> u64 {
        (self.bits << position >> 64) as u64
    }
}

/// The first and the last `N` bytes, which may overlap.
#[inline(always)]
fn ends<const N: usize, Word: Into<u64>>(
    bytes: &[u8],
    word: fn([u8; N]) -> Word,
) -> Option<[u64; 2]> {
    Some([word(*bytes.first_chunk()?).into(), word(*bytes.last_chunk()?).into()])
}
