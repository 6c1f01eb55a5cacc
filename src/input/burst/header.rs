//! What the first bytes of a message say, before its CRC has been checked.

use crate::map::Message;

const INDICATOR: u8 = 0b111;
/// Where the indicator and the length lie in the first two bytes.
const INDICATOR_BITS: std::ops::Range<u32> = 13..16;
const LENGTH_BITS: std::ops::Range<u32> = 2..11;

pub fn has_indicator(first: u8) -> bool {
    first >> 5 == INDICATOR
}

/// Whether at most one bit of the indicator is wrong.
pub fn nearly_has_indicator(first: u8) -> bool {
    matches!(first >> 5, INDICATOR | 0b011 | 0b101 | 0b110)
}

/// The length field of a message that would start `bytes`.
pub fn claimed_length(bytes: &[u8]) -> Option<usize> {
    Some(usize::from(u16::from_be_bytes(*bytes.first_chunk()?) >> LENGTH_BITS.start & 0x1ff))
}

/// The size of a message that starts with these bytes, if one can.
pub fn possible_len(first: u8, second: u8) -> Option<usize> {
    let len = claimed_length(&[first, second])?;
    (has_indicator(first) && first != 0xff && len >= Message::MIN_BYTES).then_some(len)
}

/// The same, for a header that a real cell might send. About 1 in 50 random ones passes.
pub fn plausible_len(bytes: &[u8]) -> Option<usize> {
    let &[first, second, third] = bytes.first_chunk()?;
    let len = possible_len(first, second)?;
    let ies = usize::from(u16::from_be_bytes([second, third]) >> 4 & 0x3f);
    let (has_uplink, is_reserved) = (first & 0x10 != 0, first & 0x08 != 0);
    let fits_ies = 2 * ies <= len && (has_uplink || len <= Message::MIN_BYTES + 24 * ies);
    (fits_ies && !is_reserved).then_some(len)
}

/// The plausible sizes of a message that one flipped bit in its indicator or length would hide.
pub fn hidden_lens([first, second, third]: [u8; 3]) -> impl Iterator<Item = usize> {
    let bits = if has_indicator(first) { LENGTH_BITS } else { INDICATOR_BITS };
    bits.filter_map(move |bit| {
        let [first, second] = (u16::from_be_bytes([first, second]) ^ 1 << bit).to_be_bytes();
        plausible_len(&[first, second, third])
    })
}
