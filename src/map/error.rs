//! Why a message was not read, or not written.

use super::{CidType, MapField, Message};
use crate::{DecodeError, DecodeErrorKind, EncodeError, HarqMode};

/// Where reading a message found a fault, and what it is.
///
/// ```
/// use wimax_mimo_ie::map::Message;
///
/// let error = Message::parse(&[0xe0, 0x1c, 0x00, 0, 0, 0, 0]).unwrap_err();
/// assert_eq!((error.kind.code(), error.bit_offset), ("bad_crc", 24));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{field} at bit {bit_offset}: {kind}")]
#[non_exhaustive]
pub struct MapError {
    /// The fault, with what was expected and found.
    pub kind: MapErrorKind,
    /// The field at fault.
    pub field: MapField,
    /// That field's first bit, counted from the start of the message.
    pub bit_offset: usize,
}

/// A fault in a message's bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MapErrorKind {
    /// The input ends before the header does, or before the message's length.
    #[error("expected {expected_bytes} bytes of message, found {found_bytes}")]
    Truncated {
        /// The size of the header, or the size that it gives.
        expected_bytes: u16,
        /// What the input holds.
        found_bytes: u16,
    },
    /// The first three bits are not set.
    #[error("expected 0b111, found {found:#05b}")]
    NotHarqMap {
        /// Those bits.
        found: u8,
    },
    /// The length leaves no room for the header and the CRC.
    #[error("expected at least {} bytes, found {found_bytes}", Message::MIN_BYTES)]
    MessageTooShort {
        /// The length on the wire.
        found_bytes: u16,
    },
    /// The CRC is not that of the bytes before it.
    #[error("expected {expected:08x}, found {found:08x}")]
    BadCrc {
        /// The CRC of the bytes.
        expected: u32,
        /// The CRC on the wire.
        found: u32,
    },
    /// An IE runs into the CRC.
    #[error("expected {expected_bits} more bits of IE, found {found_bits} before the CRC")]
    IePastEnd {
        /// What the field needs, or what an extension IE's Length asks for.
        expected_bits: u8,
        /// What is left.
        found_bits: u8,
    },
    /// An IE has the reserved type 6.
    #[error("type 6 is reserved and has no known size, so the rest cannot be read")]
    UnknownIeType,
    /// An extension IE's Length does not cover its own header.
    #[error("expected at least 2 bytes, found {found_bytes}")]
    ExtensionTooShort {
        /// The Length on the wire.
        found_bytes: u8,
    },
    /// More than padding follows the last IE, and no UL-MAP is appended.
    #[error("expected at most 4 bits of padding after the last IE, found {found_bits} bits")]
    UnusedBytes {
        /// What lies between the last IE and the CRC.
        found_bits: u16,
    },
    /// A HARQ mode switch names an unknown mode. It changes nothing, and the walk goes on.
    #[error("expected 0 (CTC IR) or 1 (Chase), found {found}")]
    UnknownHarqMode {
        /// The mode on the wire.
        found: u8,
    },
    /// A MIMO IE is malformed. The walk goes on by its Length.
    #[error(transparent)]
    Mimo(DecodeErrorKind),
}

impl MapErrorKind {
    /// The fault's name in JSON records.
    pub const fn code(self) -> &'static str {
        match self {
            Self::Truncated { .. } => "truncated",
            Self::NotHarqMap { .. } => "not_harq_map",
            Self::MessageTooShort { .. } => "message_too_short",
            Self::BadCrc { .. } => "bad_crc",
            Self::IePastEnd { .. } => "ie_past_end",
            Self::UnknownIeType => "unknown_ie_type",
            Self::ExtensionTooShort { .. } => "extension_too_short",
            Self::UnusedBytes { .. } => "unused_bytes",
            Self::UnknownHarqMode { .. } => "unknown_harq_mode",
            Self::Mimo(kind) => kind.code(),
        }
    }

    pub(super) const fn at(self, field: MapField, bit_offset: usize) -> MapError {
        MapError { kind: self, field, bit_offset }
    }
}

impl From<DecodeError> for MapError {
    fn from(error: DecodeError) -> Self {
        MapErrorKind::Mimo(error.kind).at(MapField::Mimo(error.field), error.bit_offset)
    }
}

/// Why an IE or a message was not written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// A number does not fit its field.
    #[error("{} must be 0 to {max}, found {found}", field.key())]
    Range {
        /// The field.
        field: MapField,
        /// The greatest value that fits.
        max: u32,
        /// The value given.
        found: u32,
    },
    /// A list is too short or too long.
    #[error("{} must have {min} to {max} entries, found {found}", field.key())]
    ListSize {
        /// The field that repeats.
        field: MapField,
        /// The fewest entries that fit.
        min: usize,
        /// The most entries that fit.
        max: usize,
        /// The entries given.
        found: usize,
    },
    /// The counts do not match the allocation mode and the bands.
    #[error("this allocation_mode with these bands needs {expected} counts, found {found}")]
    Counts {
        /// One in mode 0, one for each band in mode 1, else none.
        expected: usize,
        /// The counts given.
        found: usize,
    },
    /// Bands are listed where only a bitmap exists.
    #[error("with max_bands 3 the bands are a bitmap, not a list")]
    BandList,
    /// An extension's body would leave the IE short of a whole byte.
    #[error("body must have an odd number of nibbles, 1 to 27, found {found}")]
    BodySize {
        /// The nibbles given.
        found: usize,
    },
    /// The RCID is not of the CID type in force.
    #[error("the rcid does not fit the CID type in force, which is {cid_type}")]
    WrongRcid {
        /// The CID type in force.
        cid_type: CidType,
    },
    /// The size is not that of the HARQ mode in force.
    #[error("the size does not fit the HARQ mode in force, which is {harq_mode}")]
    WrongSize {
        /// The HARQ mode in force.
        harq_mode: HarqMode,
    },
    /// A MIMO IE does not fit what the IEs before it have set.
    #[error(transparent)]
    Mimo(#[from] EncodeError),
    /// The message would have more IEs than its header can count.
    #[error("a message has room for {} IEs", Message::MAX_IES)]
    TooManyIes,
    /// The message would be shorter than its header and CRC, or longer than its header can say.
    #[error("a message has {} to {} bytes, found {found}", Message::MIN_BYTES, Message::MAX_BYTES)]
    MessageSize {
        /// The bytes that it would have at least.
        found: usize,
    },
    /// The message would end past the buffer.
    #[error("expected a buffer of at least {expected_bytes} bytes, found {found_bytes}")]
    BufferTooSmall {
        /// What the message needs so far, with its CRC.
        expected_bytes: usize,
        /// The buffer's size.
        found_bytes: usize,
    },
}
