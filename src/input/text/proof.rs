//! How bytes show what they are: a message by its length and CRC, and a bare IE by `E1`, a Length
//! that fits its fields, and zero padding. Damage shows as a narrow miss of the same tests.
//!
//! A digit that slipped moves all that follows by half a byte, so misses are judged on `digits`:
//! values from 0 to 15.

use crate::input::burst::{Search, crc_is_one_bit_off};
pub(super) use crate::input::burst::{plausible_len, possible_len};
pub use crate::input::sequence::IE_START;
use crate::map::Message;
use crate::{CqichFit, Layout, MimoIe, infer_cqich};

pub fn to_bytes(digits: &[u8]) -> Vec<u8> {
    digits.chunks_exact(2).map(|pair| pair[0] << 4 | pair[1]).collect()
}

pub fn to_digits(bytes: &[u8]) -> impl Iterator<Item = u8> {
    bytes.iter().flat_map(|byte| [byte >> 4, byte & 0xf])
}

/// Text is searched by CRC alone: it has few bytes to pass by chance, and a message whose IEs are
/// faulty is just what people paste.
pub fn messages(bytes: &[u8]) -> Search<'_> {
    Search::new(bytes).by_crc_alone().doubting_headers()
}

/// The size of the IE at bit `at`, if it is sound in some context.
pub fn ie_len(bytes: &[u8], at: usize) -> Option<usize> {
    let byte = |index: usize| u32::from(bytes.get(at / 8 + index).copied().unwrap_or(0));
    let header = (byte(0) << 16 | byte(1) << 8 | byte(2)) >> (12 - at % 8) & 0xfff;
    let fits = |layout| infer_cqich(bytes, at, layout) != CqichFit::Neither;
    (header >> 4 == u32::from(IE_START) && (fits(Layout::Abl) || fits(Layout::Baseline)))
        .then_some(header as usize & 0xf)
}

/// The size of the sound IEs that lie back to back from bit `at`.
pub fn ies_len(bytes: &[u8], at: usize) -> usize {
    let mut len = 0;
    while let Some(next) = ie_len(bytes, at + 8 * len) {
        len += next;
    }
    len
}

/// The size of the sound messages, or else IEs, that `bytes` start with.
pub fn sound_len(bytes: &[u8]) -> usize {
    let mut len = 0;
    while let Ok(message) = Message::parse(&bytes[len..]) {
        len += message.as_bytes().len();
    }
    if len > 0 { len } else { ies_len(bytes, 0) }
}

/// Whether `bytes` are the first part of an IE.
pub fn is_cut_ie(bytes: &[u8]) -> bool {
    matches!(bytes, [IE_START] | [IE_START, _, ..])
        && bytes.get(1).is_none_or(|second| usize::from(second >> 4) > bytes.len())
}

/// Whether `digits` are an IE that is not sound. Where data `is_expected`, less is enough.
pub fn is_nearly_ie(digits: &[u8], is_expected: bool) -> bool {
    let mut bytes = to_bytes(digits);
    let Some(&len) = digits.get(2) else { return false };
    if bytes[0] == IE_START {
        let (len, sizes) = (usize::from(len), MimoIe::MIN_BYTES.into()..=MimoIe::MAX_BYTES);
        let len_fits = sizes.contains(&len) && digits.len().abs_diff(2 * len) <= 1;
        return is_expected || len_fits || [0, 8 * len].iter().any(|&at| ies_len(&bytes, at) > 0);
    }
    let is_one_bit_off = (std::mem::replace(&mut bytes[0], IE_START) ^ IE_START).is_power_of_two();
    is_expected && is_one_bit_off && ies_len(&bytes, 0) == bytes.len()
}

/// Whether `digits` are a message that is not sound, or start with one.
pub fn is_nearly_message(digits: &[u8], is_expected: bool) -> bool {
    let bytes = to_bytes(digits);
    let looks_so = plausible_len(&bytes).is_some_and(|len| {
        let holds_ie = || (5..digits.len().min(2 * len)).any(|at| ie_len(&bytes, 4 * at).is_some());
        is_expected || digits.len().abs_diff(2 * len) <= 2 || holds_ie()
    });
    looks_so || has_slipped_header(digits) || starts_with_flipped(&bytes, |_| true)
}

/// Whether one digit more, less or other among the first five would make `digits` a message.
fn has_slipped_header(digits: &[u8]) -> bool {
    if !(2 * Message::MIN_BYTES - 1..=2 * Message::MAX_BYTES + 1).contains(&digits.len()) {
        return false;
    }
    let mends = |at: usize, dropped: usize, added: &[u8]| {
        let mended = || digits[..at].iter().chain(added).chain(&digits[at + dropped..]).copied();
        let [first, second] =
            (mended().take(4).fold(0, |all, it| all << 4 | u16::from(it))).to_be_bytes();
        possible_len(first, second).map(|len| 2 * len) == Some(digits.len() + added.len() - dropped)
            && Message::parse(&to_bytes(&mended().collect::<Vec<_>>())).is_ok()
    };
    let replaced = usize::from(digits.len().is_multiple_of(2));
    (0..5).any(|at| mends(at, 1, &[]) || (0..16).any(|digit| mends(at, replaced, &[digit])))
}

/// Whether all of `bytes` would be a message, but for one bit.
pub fn is_flipped_message(bytes: &[u8]) -> bool {
    starts_with_flipped(bytes, |len| len == bytes.len())
}

fn starts_with_flipped(bytes: &[u8], may_have_len: impl Fn(usize) -> bool) -> bool {
    let Some(header) = bytes.first_chunk().copied().map(u16::from_be_bytes) else { return false };
    let flips = (2..16).map(|bit| header ^ 1 << bit);
    [header].into_iter().chain(flips).any(|mended| {
        let [first, second] = mended.to_be_bytes();
        match possible_len(first, second).filter(|&len| len <= bytes.len() && may_have_len(len)) {
            Some(len) if mended == header => crc_is_one_bit_off(&bytes[..len]),
            Some(len) => Message::parse(&[&[first, second], &bytes[2..len]].concat()).is_ok(),
            None => false,
        }
    })
}

/// Whether `bytes` are sound data once each word of `size` bytes is turned round.
pub fn is_swapped(bytes: &[u8], size: usize) -> bool {
    let turned: Vec<u8> = bytes.chunks(size).flat_map(|word| word.iter().rev()).copied().collect();
    let len = sound_len(&turned);
    len > 0 && (turned.len() - len < size || Message::parse(&turned).is_ok())
}

pub const SWAPPED: &str = "the bytes of each word are swapped; print single bytes, as `hexdump -C`, \
    `od -t x1` and gdb's `x/xb` do";
pub const SLIPPED: &str = "a digit is missing, doubled or mistyped";
