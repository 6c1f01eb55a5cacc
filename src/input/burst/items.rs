//! Cuts a burst into its items, of which only HARQ-MAP messages are wanted.

use crate::input::{Fault, FaultKind, Skipped};
use crate::map::{MapErrorKind, Message};

const PADDING: u8 = 0xff;
const MAC_HEADER_BYTES: usize = 6;

pub enum Item<'a> {
    Message(&'a [u8]),
    /// A message, as far as it goes.
    Damaged(&'a [u8], Fault),
    /// The start of something else whose length cannot be right.
    Unknown(&'a [u8], Fault),
    Skipped(Skipped),
    /// Bytes that need no mention.
    Passed,
}

#[derive(Clone, Copy, Default)]
pub struct Splitter {
    /// Files of bytes do not mark where a burst ends, so there padding ends with its last `FF`.
    joined_bursts: bool,
    /// After damage no length can be trusted, and the next good CRC is looked for.
    search: Option<Search>,
}

#[derive(Clone, Copy)]
struct Search {
    /// The bytes left of the damaged item, as it was reported.
    claimed: Option<usize>,
}

impl Splitter {
    pub const JOINED_BURSTS: Self = Self { joined_bursts: true, search: None };

    pub fn one_burst(lost_start: bool) -> Self {
        Self { joined_bursts: false, search: lost_start.then_some(Search { claimed: None }) }
    }

    /// The item at the start of `bytes`, and how far to move on. `None` if there are no bytes, or
    /// too few and more may come.
    pub fn next<'a>(&mut self, bytes: &'a [u8], complete: bool) -> Option<(Item<'a>, usize)> {
        let first = *bytes.first()?;
        let starts_message = first >> 5 == 0b111 && first != PADDING;

        if let Some(Search { claimed }) = self.search {
            // Where the damaged item claimed to end, even a damaged message is believed.
            let found = starts_message
                && (claimed == Some(0)
                    || match Message::parse(bytes).map_err(|error| error.kind) {
                        Err(MapErrorKind::Truncated { .. }) if !complete => return None,
                        result => result.is_ok(),
                    });
            if !found {
                let claimed = claimed.and_then(|left| left.checked_sub(1));
                self.search = Some(Search { claimed });
                let is_news = claimed.is_none() && first != PADDING;
                let item =
                    if is_news { Item::Skipped(Skipped::ByteAfterDamage) } else { Item::Passed };
                return Some((item, 1));
            }
            self.search = None;
        }

        match first {
            PADDING => Some((Item::Passed, if self.joined_bursts { 1 } else { bytes.len() })),
            _ if starts_message => self.message(bytes, complete),
            _ => self.other(bytes, complete),
        }
    }

    fn message<'a>(&mut self, bytes: &'a [u8], complete: bool) -> Option<(Item<'a>, usize)> {
        let error = match Message::parse(bytes) {
            Ok(message) => {
                return Some((Item::Message(message.as_bytes()), message.as_bytes().len()));
            }
            Err(error) => error,
        };
        let extent = match error.kind {
            MapErrorKind::Truncated { .. } if !complete => return None,
            MapErrorKind::Truncated { .. } => bytes.len(),
            MapErrorKind::BadCrc { .. } => error.bit_offset / 8 + 4,
            _ if !complete && bytes.len() < Message::MIN_BYTES => return None,
            _ => bytes.len().min(Message::MIN_BYTES),
        };
        self.search = Some(Search { claimed: Some(extent - 1) });
        Some((Item::Damaged(&bytes[..extent], Fault::Message(error)), 1))
    }

    fn other<'a>(&mut self, bytes: &'a [u8], complete: bool) -> Option<(Item<'a>, usize)> {
        let low_11_bits = |at: usize| {
            let pair = bytes.get(at..)?.first_chunk()?;
            Some(usize::from(u16::from_be_bytes(*pair) & 0x7ff))
        };
        let (kind, name, least, length) = match bytes[0] {
            0x00..=0x7f => (Skipped::MacPdu, "MAC PDU", MAC_HEADER_BYTES, low_11_bits(1)),
            0x80..=0xbf => (Skipped::MacHeader, "MAC header", 0, Some(MAC_HEADER_BYTES)),
            _ => (Skipped::CompressedDlMap, "compressed DL-MAP", 2, low_11_bits(0)),
        };
        let (code, fault, extent) = match length {
            _ if !complete && bytes.len() < least => return None,
            Some(length) if length < least => {
                (FaultKind::BadBurst, format!("claims only {length} bytes"), bytes.len().min(least))
            }
            Some(length) if length <= bytes.len() => return Some((Item::Skipped(kind), length)),
            _ if !complete => return None,
            _ => (
                FaultKind::Truncated,
                format!("is cut short after {} bytes", bytes.len()),
                bytes.len(),
            ),
        };
        let cause =
            format!("{:#04x} starts no HARQ-MAP message but a {name}, which {fault}", bytes[0]);
        self.search = Some(Search { claimed: Some(extent - 1) });
        Some((Item::Unknown(&bytes[..extent], Fault::Input(code, cause)), 1))
    }
}
