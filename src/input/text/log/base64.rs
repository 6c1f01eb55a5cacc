//! Base64 is not read, as most words would pass for it. It is only named.

use crate::input::text::proof::sound_len;
use crate::map::Message;

pub const ADVICE: &str = "this looks like base64; convert it with `base64 -d`";

fn value(letter: u8) -> Option<u8> {
    match letter {
        b'A'..=b'Z' => Some(letter - b'A'),
        b'a'..=b'z' => Some(letter - b'a' + 26),
        b'0'..=b'9' => Some(letter - b'0' + 52),
        b'+' | b'-' => Some(62),
        b'/' | b'_' => Some(63),
        _ => None,
    }
}

/// Whether a word of `line` is a message or IEs in base64.
pub fn holds_data(line: &str) -> bool {
    // Bytes from E0 to F7 make the first letter one of these.
    let may_be_data = |word: &&[u8]| matches!(word, [b'4'..=b'9', _, _, _, ..]);
    line.as_bytes().split(|&letter| value(letter).is_none()).filter(may_be_data).any(|word| {
        let values: Vec<u8> = word.iter().copied().filter_map(value).collect();
        let bytes: Vec<u8> = (values.windows(2).zip([2, 4, 6, 0].into_iter().cycle()))
            .filter(|&(_, shift)| shift > 0)
            .map(|(pair, shift)| pair[0] << shift | pair[1] >> (6 - shift))
            .collect();
        let is_number = word.iter().all(u8::is_ascii_hexdigit);
        Message::parse(&bytes).is_ok() || !is_number && sound_len(&bytes) == bytes.len()
    })
}

/// Whether all of `line` has the look of base64, whatever it holds.
pub fn fills(line: &str) -> bool {
    let letters = line.trim_end_matches('=').as_bytes();
    let has = |kind: fn(&u8) -> bool| letters.iter().any(kind);
    line.len() >= 12
        && line.len().is_multiple_of(4)
        && letters.iter().all(|&letter| value(letter).is_some())
        && letters.iter().filter(|letter| !letter.is_ascii_hexdigit()).count() > line.len() / 4
        && has(u8::is_ascii_uppercase)
        && has(u8::is_ascii_lowercase)
        && (has(u8::is_ascii_digit) || letters.len() < line.len())
}
