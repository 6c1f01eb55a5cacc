//! What the first bytes of a message say, before its CRC has been checked.

use crate::map::{MAP_INDICATOR, Message};

const RESERVED: u8 = 0x08;
/// Where the length lies in the first two bytes.
const LENGTH_SHIFT: u32 = 2;
const LENGTH_FLIPS: [u16; 9] = [1, 2, 4, 8, 16, 32, 64, 128, 256];

pub fn has_indicator(first: u8) -> bool {
    first >> 5 == MAP_INDICATOR
}

/// Whether the indicator is right, or a flipped bit in it may hide a plausible header.
pub fn nearly_has_indicator(first: u8) -> bool {
    // Most bytes of a search come here, and a branch on them cannot be predicted.
    has_indicator(first) | matches!(first >> 5, 0b011 | 0b101 | 0b110) & (first & RESERVED == 0)
}

/// The length field of a message that would start `bytes`.
pub fn claimed_length(bytes: &[u8]) -> Option<usize> {
    Some(usize::from(u16::from_be_bytes(*bytes.first_chunk()?) >> LENGTH_SHIFT & 0x1ff))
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
    let (has_uplink, is_reserved) = (first & 0x10 != 0, first & RESERVED != 0);
    let fits_ies = 2 * ies <= len && (has_uplink || len <= Message::MIN_BYTES + 24 * ies);
    (fits_ies && !is_reserved).then_some(len)
}

/// The plausible sizes of a message that one flipped bit in its indicator or length would hide.
/// `first` must [nearly have the indicator](nearly_has_indicator).
pub fn hidden_lens([first, second, third]: [u8; 3]) -> impl Iterator<Item = usize> {
    let header = u16::from_be_bytes([first | MAP_INDICATOR << 5, second]);
    let flips = match has_indicator(first) {
        _ if first & RESERVED != 0 => &[][..],
        true => &LENGTH_FLIPS,
        false => &[0],
    };
    flips.iter().filter_map(move |flip| {
        let [first, second] = (header ^ flip << LENGTH_SHIFT).to_be_bytes();
        plausible_len(&[first, second, third])
    })
}
