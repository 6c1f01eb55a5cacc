//! A message's frame: header, length and CRC.

use super::MapErrorKind::{BadCrc, MessageTooShort, NotHarqMap, Truncated};
use super::{MapError, MapField, WriteError};

pub(crate) const MAP_INDICATOR: u8 = 0b111;
pub(super) const HEADER_BITS: usize = 20;
pub(super) const CRC_BYTES: usize = 4;
const LENGTH_OFFSET: usize = 5;

static CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_BZIP2);

/// The bytes of one HARQ-MAP message, whose header and length are sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Message<'a> {
    bytes: &'a [u8],
    header: Header,
    ie_count: u8,
    crc: u32,
    computed_crc: u32,
}

/// The bits of a message's header that do not follow from its IEs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Header {
    /// Whether uplink IEs follow the downlink ones.
    pub ul_map_appended: bool,
    /// The reserved bit.
    pub reserved: bool,
}

impl<'a> Message<'a> {
    /// The size of a message with no IE.
    pub const MIN_BYTES: usize = 7;

    /// The most that the length field can say.
    pub const MAX_BYTES: usize = 511;

    /// The most that the count of downlink IEs can say.
    pub const MAX_IES: usize = 63;

    /// The message at the start of `bytes`, if its CRC is good. Other bytes may follow it.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, MapError> {
        let message = Self::parse_lenient(bytes)?;
        message.check_crc()?;
        Ok(message)
    }

    /// Like [`parse`](Self::parse), but accepts a bad CRC. Walking such a message changes no state.
    pub fn parse_lenient(bytes: &'a [u8]) -> Result<Self, MapError> {
        let truncated = |expected_bytes| {
            Truncated { expected_bytes, found_bytes: bytes.len() as u16 }
                .at(MapField::MessageLength, LENGTH_OFFSET)
        };
        if let Some(found) = bytes.first().map(|byte| byte >> 5)
            && found != MAP_INDICATOR
        {
            return Err(NotHarqMap { found }.at(MapField::MapIndicator, 0));
        }
        let &[first, second, third] = bytes.first_chunk().ok_or(truncated(3))?;
        let length = u16::from_be_bytes([first, second]) >> 2 & 0x1ff;

        let bytes = bytes.get(..length.into()).ok_or(truncated(length))?;
        let (covered, crc) =
            bytes.split_last_chunk().filter(|_| bytes.len() >= Self::MIN_BYTES).ok_or(
                MessageTooShort { found_bytes: length }.at(MapField::MessageLength, LENGTH_OFFSET),
            )?;
        Ok(Self {
            bytes,
            header: Header { ul_map_appended: first & 0x10 != 0, reserved: first & 0x08 != 0 },
            ie_count: (u16::from_be_bytes([second, third]) >> 4 & 0x3f) as u8,
            crc: u32::from_be_bytes(*crc),
            computed_crc: CRC.checksum(covered),
        })
    }

    /// The error that [`parse`](Self::parse) would have given for the CRC.
    pub const fn check_crc(&self) -> Result<(), MapError> {
        if self.crc == self.computed_crc {
            return Ok(());
        }
        Err(BadCrc { expected: self.computed_crc, found: self.crc }
            .at(MapField::Crc, self.crc_offset()))
    }

    /// The message, from its header to its CRC.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The header's flags.
    pub const fn header(&self) -> Header {
        self.header
    }

    /// The number of downlink IEs, as the header gives it.
    pub const fn ie_count(&self) -> usize {
        self.ie_count as usize
    }

    /// The CRC on the wire.
    pub const fn crc(&self) -> u32 {
        self.crc
    }

    /// In bits.
    pub(super) const fn crc_offset(&self) -> usize {
        (self.bytes.len() - CRC_BYTES) * 8
    }
}

/// Makes any 7 to 511 bytes a message that [`Message::parse`] accepts, by setting the indicator,
/// the length and the last four bytes. It is for bytes that were edited or mutated.
///
/// ```
/// use wimax_mimo_ie::map::{Message, seal};
///
/// let mut bytes = [0; 8];
/// seal(&mut bytes)?;
/// assert_eq!(Message::parse(&bytes)?.as_bytes().len(), 8);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn seal(bytes: &mut [u8]) -> Result<(), WriteError> {
    let length = bytes.len();
    let Some((covered @ [_, _, _, ..], crc)) =
        bytes.split_last_chunk_mut().filter(|_| length <= Message::MAX_BYTES)
    else {
        return Err(WriteError::MessageSize { found: length });
    };
    if let Some(start) = covered.first_chunk_mut() {
        let flags_and_count = u16::from_be_bytes(*start) & 0x1803;
        let framing = (u16::from(MAP_INDICATOR) << 13) + ((length as u16) << 2);
        *start = (flags_and_count + framing).to_be_bytes();
    }
    *crc = CRC.checksum(covered).to_be_bytes();
    Ok(())
}
