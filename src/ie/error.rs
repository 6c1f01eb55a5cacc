//! Why bytes are not a well-formed IE.

use super::Field;

/// Where decoding found a fault, and what it is.
///
/// ```
/// use wimax_mimo_ie::{Context, Field, decode};
///
/// let error = decode(&[0xe1, 0x49, 0x14, 0x81], 0, Context::default()).unwrap_err();
/// assert_eq!((error.kind.code(), error.field), ("nonzero_padding", Field::Padding));
/// assert_eq!(error.to_string(), "Padding at bit 26: expected zeros, found 0b1");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{field} at bit {bit_offset}: {kind}")]
#[non_exhaustive]
pub struct DecodeError {
    /// The fault, with what was expected and found.
    pub kind: DecodeErrorKind,
    /// The field at fault.
    pub field: Field,
    /// That field's first bit, counted from the start of the input.
    pub bit_offset: usize,
}

/// A fault in an IE's bits. Sizes count from the IE's first bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeErrorKind {
    /// The input ends before the header does, or before Length bytes.
    #[error("expected {expected_bits} bits of IE, found {found_bits} before the input ends")]
    Truncated {
        /// The size of the header, or the size that Length gives.
        expected_bits: u8,
        /// What the input holds.
        found_bits: u8,
    },
    /// Type is not 7.
    #[error("expected 7 (extension), found {found}")]
    WrongType {
        /// The Type on the wire.
        found: u8,
    },
    /// Sub-type is not 1.
    #[error("expected 1 (MIMO), found {found}")]
    WrongSubtype {
        /// The Sub-type on the wire.
        found: u8,
    },
    /// The fields run past Length.
    #[error(
        "expected a Length of at least {expected_bytes} bytes, found {found_bytes}{}",
        if *found_bytes == 2 { " (with Length 2 this is a HARQ mode switch, not a MIMO IE)" } else { "" }
    )]
    LengthTooShort {
        /// What the fields need, up to the one at fault.
        expected_bytes: u8,
        /// The Length on the wire.
        found_bytes: u8,
    },
    /// Whole bytes remain inside Length. Lenient decoding steps over them.
    #[error("expected {expected_bytes} bytes for these fields, found {found_bytes}")]
    LengthTooLong {
        /// What the fields need.
        expected_bytes: u8,
        /// The Length on the wire.
        found_bytes: u8,
    },
    /// A padding bit is set. Lenient decoding goes on.
    #[error("expected zeros, found {found:#b}")]
    NonzeroPadding {
        /// The padding bits.
        found: u8,
    },
    /// Matrix 3 or feedback type 7. Lenient decoding keeps the value.
    #[error("expected a value below {found}, found {found}, which is reserved")]
    ReservedValue {
        /// The value on the wire.
        found: u8,
    },
}

impl DecodeErrorKind {
    /// The fault's name in JSON records and test vectors.
    pub const fn code(self) -> &'static str {
        match self {
            Self::Truncated { .. } => "truncated",
            Self::WrongType { .. } => "wrong_type",
            Self::WrongSubtype { .. } => "wrong_subtype",
            Self::LengthTooShort { .. } => "length_too_short",
            Self::LengthTooLong { .. } => "length_too_long",
            Self::NonzeroPadding { .. } => "nonzero_padding",
            Self::ReservedValue { .. } => "reserved_value",
        }
    }
}
