//! Whether bytes with no frame around them start a burst, or something else that may wrap one.

use super::items::{self, Check, Direction, Item, MAC_HEADER_BYTES, PADDING};
use super::search;
use crate::input::Skipped;
use crate::map::{Message, seal};

/// A vendor's header passes the HCS one time in 256, so such an item needs the next one to agree.
/// `None` if more bytes are needed.
pub fn starts_sound_burst(bytes: &[u8], complete: bool) -> Option<bool> {
    let mut rest = &bytes[bytes.iter().take_while(|&&byte| byte == PADDING).count()..];
    for is_second in [false, true] {
        match items::check(rest, Direction::Unknown, complete) {
            _ if is_second && rest.first() == Some(&PADDING) => break,
            Check::Holds(item, _) if item.is_proven() => break,
            Check::Holds(_, length) => rest = &rest[length..],
            Check::Short if !complete => return None,
            _ => return Some(is_second && rest.is_empty()),
        }
    }
    Some(true)
}

/// Whether the bytes before the first message that a search finds are, or end in, a damaged item.
pub fn starts_damaged_burst(before: &[u8]) -> bool {
    match items::check(before, Direction::Unknown, true) {
        Check::Holds(_, length) => is_damaged_item(&before[length..]),
        _ => is_damaged_item(before),
    }
}

fn is_damaged_item(bytes: &[u8]) -> bool {
    items::claimed_by_map(bytes) == Some(bytes.len())
        || matches!(items::flipped_message(bytes, true), Check::Holds(..))
        || is_flipped_mac_pdu(bytes)
        || is_start_of_message(bytes)
}

fn is_flipped_mac_pdu(bytes: &[u8]) -> bool {
    let mut mended = bytes.to_vec();
    (0..8 * MAC_HEADER_BYTES.min(bytes.len())).any(|bit| {
        mended[bit / 8] ^= 0x80 >> (bit % 8);
        let check = items::check(&mended, Direction::Uplink, true);
        let is_burst = matches!(check, Check::Holds(Item::Other(Skipped::MacPdu), _))
            && starts_sound_burst(&mended, true) == Some(true);
        mended[bit / 8] ^= 0x80 >> (bit % 8);
        is_burst
    })
}

/// Whatever became of its length and its end, a MIMO IE shows in it.
fn is_start_of_message(bytes: &[u8]) -> bool {
    let mut message = bytes.to_vec();
    message.resize(Message::MAX_BYTES, 0);
    message[0] & 0xe8 == 0xe0 && seal(&mut message).is_ok() && search::has_mimo_ie(&message)
}
