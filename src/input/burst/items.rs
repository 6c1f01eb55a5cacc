//! The items of a burst, and the check that each must pass before its length is believed.

use crc::{CRC_8_SMBUS, CRC_16_GENIBUS, CRC_32_BZIP2, Crc};

use super::search::Search;
use crate::input::Skipped;
use crate::map::{MapErrorKind, Message};

pub const PADDING: u8 = 0xff;
pub const MAC_HEADER_BYTES: usize = 6;
/// The most that a length field of 11 bits can say.
pub const MAX_ITEM_BYTES: usize = 2047;

static HCS: Crc<u8> = Crc::<u8>::new(&CRC_8_SMBUS);
static CRC_16: Crc<u16> = Crc::<u16>::new(&CRC_16_GENIBUS);
static CRC_32: Crc<u32> = Crc::<u32>::new(&CRC_32_BZIP2);

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Direction {
    Downlink,
    Uplink,
    #[default]
    Unknown,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Item {
    Message,
    Other(Skipped),
}

impl Item {
    /// Whether its check has 32 bits, and so does not hold by chance.
    pub fn is_proven(self) -> bool {
        matches!(self, Self::Message | Self::Other(Skipped::CompressedDlMap))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Check {
    /// With the item's size in bytes.
    Holds(Item, usize),
    Fails,
    /// More bytes could make it hold.
    Short,
}

impl Check {
    /// Tries another reading, once this one can no longer hold.
    fn or(self, complete: bool, other: impl FnOnce() -> Self) -> Self {
        match self {
            Self::Fails => other(),
            Self::Short if complete => {
                Some(other()).filter(|it| *it != Self::Fails).unwrap_or(self)
            }
            _ => self,
        }
    }
}

/// Checks the item that starts `bytes`. Unless they are `complete`, more may follow them.
pub fn check(bytes: &[u8], direction: Direction, complete: bool) -> Check {
    let Some(first) = bytes.first() else { return Check::Short };
    let is_private_map = first & 0b1100 == 0b1100;
    match (first >> 5, direction) {
        (0b111, _) => message(bytes).or(complete, || sub_map(bytes)),
        (0b110, Direction::Downlink) if is_private_map => private_map(bytes),
        (0b110, Direction::Downlink) => compressed_map(bytes),
        // The stronger check goes first. That of a private map is tried at every length.
        (0b110, Direction::Unknown) if is_private_map => {
            signalling_header(bytes).or(complete, || private_map(bytes))
        }
        (0b110, Direction::Unknown) => {
            compressed_map(bytes).or(complete, || signalling_header(bytes))
        }
        (0b100..=0b110, _) => signalling_header(bytes),
        _ => mac_pdu(bytes),
    }
}

pub fn starts_with_sound_item(bytes: &[u8]) -> bool {
    matches!(check(bytes, Direction::Unknown, true), Check::Holds(..))
}

/// Checks for a message with one flipped bit, which may be in its indicator or its length.
pub fn flipped_message(bytes: &[u8], complete: bool) -> Check {
    if let Some(hit) = Search::new(bytes).starting_before(1).next() {
        return Check::Holds(Item::Message, hit.bytes.len());
    }
    let mut mended = bytes[..bytes.len().min(Message::MAX_BYTES)].to_vec();
    let mut verdict = Check::Fails;
    for bit in 0..14.min(8 * mended.len()) {
        mended[bit / 8] ^= 0x80 >> (bit % 8);
        match message(&mended) {
            Check::Short if !complete => verdict = Check::Short,
            holds @ Check::Holds(..) => return holds,
            _ => {}
        }
        mended[bit / 8] ^= 0x80 >> (bit % 8);
    }
    verdict
}

/// The length field of a message or a compressed DL-MAP, unchecked.
pub fn claimed_by_map(bytes: &[u8]) -> Option<usize> {
    match bytes.first()? >> 5 {
        0b111 => super::claimed_length(bytes),
        0b110 => length_at(bytes, 5, 11),
        _ => None,
    }
}

fn message(bytes: &[u8]) -> Check {
    match Message::parse(bytes).map_err(|error| error.kind) {
        Ok(message) => Check::Holds(Item::Message, message.as_bytes().len()),
        Err(MapErrorKind::Truncated { .. }) => Check::Short,
        Err(_) => Check::Fails,
    }
}

fn sub_map(bytes: &[u8]) -> Check {
    sized(bytes, length_at(bytes, 3, 10), 4, Skipped::SubMap, |map| {
        map.split_last_chunk()
            .is_some_and(|(body, crc)| CRC_16.checksum(body).to_be_bytes() == *crc)
    })
}

fn compressed_map(bytes: &[u8]) -> Check {
    sized(bytes, length_at(bytes, 5, 11), 15, Skipped::CompressedDlMap, |map| {
        map.split_last_chunk()
            .is_some_and(|(body, crc)| CRC_32.checksum(body).to_be_bytes() == *crc)
    })
}

/// It has no length field, and ends with the first CRC that holds.
fn private_map(bytes: &[u8]) -> Check {
    const LEAST: usize = 9;
    let bytes = &bytes[..bytes.len().min(MAX_ITEM_BYTES)];
    let mut digest = CRC_16.digest();
    let length = (3..=bytes.len()).find(|&end| {
        digest.update(&bytes[end - 3..end - 2]);
        end >= LEAST && digest.clone().finalize().to_be_bytes() == bytes[end - 2..end]
    });
    match length {
        // So many tries often pass by chance, and must not swallow a message then.
        Some(length) if Search::new(&bytes[..length]).next().is_some() => Check::Fails,
        Some(length) => Check::Holds(Item::Other(Skipped::PrivateMap), length),
        None if bytes.len() < MAX_ITEM_BYTES => Check::Short,
        None => Check::Fails,
    }
}

fn signalling_header(bytes: &[u8]) -> Check {
    sized(bytes, Some(MAC_HEADER_BYTES), 0, Skipped::MacHeader, has_good_hcs)
}

pub fn has_good_hcs(bytes: &[u8]) -> bool {
    matches!(bytes.first_chunk::<MAC_HEADER_BYTES>(), Some([fields @ .., hcs]) if HCS.checksum(fields) == *hcs)
}

fn mac_pdu(bytes: &[u8]) -> Check {
    match signalling_header(bytes) {
        Check::Holds(..) => {
            sized(bytes, length_at(&bytes[1..], 5, 11), MAC_HEADER_BYTES, Skipped::MacPdu, |_| true)
        }
        unsound => unsound,
    }
}

fn sized(
    bytes: &[u8],
    length: Option<usize>,
    least: usize,
    kind: Skipped,
    holds: impl Fn(&[u8]) -> bool,
) -> Check {
    match length.map(|length| (length, bytes.get(..length))) {
        Some((length, _)) if length < least => Check::Fails,
        Some((length, Some(item))) if holds(item) => Check::Holds(Item::Other(kind), length),
        Some((_, Some(_))) => Check::Fails,
        _ => Check::Short,
    }
}

/// A field within the first two bytes.
fn length_at(bytes: &[u8], first_bit: u32, width: u32) -> Option<usize> {
    Some((u16::from_be_bytes(*bytes.first_chunk()?) << first_bit >> (16 - width)).into())
}
