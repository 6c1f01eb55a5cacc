//! The codec's errors as one C struct.

use wimax_mimo_ie::map::{MapError, MapErrorKind, Message};
use wimax_mimo_ie::{DecodeError, DecodeErrorKind, EncodeError, Problem};

use crate::{code::Code, field::Field};

pub type Result<T, E = Error> = core::result::Result<T, E>;

/// What went wrong, and where. What does not apply is 0.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Error {
    /// An `enum mimo_ie_code`.
    pub code: i32,
    /// An `enum mimo_ie_field`.
    pub field: i32,
    /// For a fault in bytes: the field's first bit, counted from the start of the input.
    pub bit_offset: usize,
    /// What would have been right. The code gives the unit, if it is not the field's value.
    pub expected: usize,
    /// What was there.
    pub found: usize,
}

impl Error {
    pub fn new(code: Code, field: Field) -> Self {
        Self { code: code as i32, field: field as i32, ..Self::default() }
    }

    pub fn values(self, expected: impl Into<usize>, found: impl Into<usize>) -> Self {
        Self { expected: expected.into(), found: found.into(), ..self }
    }

    fn at(self, field: Field, bit_offset: usize) -> Self {
        Self { field: field as i32, bit_offset, ..self }
    }

    pub fn reserved(field: Field, found: u8) -> Self {
        Self::new(Code::ReservedValue, field).values(0_u8, found)
    }
}

impl From<Code> for Error {
    fn from(code: Code) -> Self {
        Self::new(code, Field::None)
    }
}

impl From<DecodeErrorKind> for Error {
    fn from(kind: DecodeErrorKind) -> Self {
        use DecodeErrorKind::*;
        let (code, expected, found) = match kind {
            Truncated { expected_bits, found_bits } => (Code::Truncated, expected_bits, found_bits),
            WrongType { found } => (Code::WrongType, 7, found),
            WrongSubtype { found } => (Code::WrongSubtype, 1, found),
            LengthTooShort { expected_bytes, found_bytes } => {
                (Code::LengthTooShort, expected_bytes, found_bytes)
            }
            LengthTooLong { expected_bytes, found_bytes } => {
                (Code::LengthTooLong, expected_bytes, found_bytes)
            }
            NonzeroPadding { found } => (Code::NonzeroPadding, 0, found),
            ReservedValue { found } => (Code::ReservedValue, 0, found),
            _ => (Code::Other, 0, 0),
        };
        Self::from(code).values(expected, found)
    }
}

impl From<DecodeError> for Error {
    #[inline(never)]
    fn from(error: DecodeError) -> Self {
        Self::from(error.kind).at(error.field.into(), error.bit_offset)
    }
}

impl From<MapErrorKind> for Error {
    fn from(kind: MapErrorKind) -> Self {
        use MapErrorKind::*;
        let (code, expected, found): (_, usize, usize) = match kind {
            Truncated { expected_bytes, found_bytes } => {
                (Code::Truncated, 8 * usize::from(expected_bytes), 8 * usize::from(found_bytes))
            }
            NotHarqMap { found } => (Code::NotHarqMap, 7, found.into()),
            MessageTooShort { found_bytes } => {
                (Code::MessageTooShort, Message::MIN_BYTES, found_bytes.into())
            }
            BadCrc { expected, found } => (Code::BadCrc, expected as usize, found as usize),
            IePastEnd { expected_bits, found_bits } => {
                (Code::IePastEnd, expected_bits.into(), found_bits.into())
            }
            UnknownIeType => (Code::UnknownIeType, 0, 6),
            ExtensionTooShort { found_bytes } => (Code::ExtensionTooShort, 2, found_bytes.into()),
            UnusedBytes { found_bits } => (Code::UnusedBytes, 4, found_bits.into()),
            UnknownHarqMode { found } => (Code::UnknownHarqMode, 0, found.into()),
            Mimo(kind) => return kind.into(),
            _ => (Code::Other, 0, 0),
        };
        Self::from(code).values(expected, found)
    }
}

impl From<MapError> for Error {
    fn from(error: MapError) -> Self {
        Self::from(error.kind).at(error.field.into(), error.bit_offset)
    }
}

impl From<EncodeError> for Error {
    fn from(error: EncodeError) -> Self {
        match error {
            EncodeError::LoadingInBaseline => {
                Self::new(Code::StrayField, Field::AdaptiveBitLoading).values(0_u8, 1_u8)
            }
            EncodeError::BufferTooSmall { expected_bytes, found_bytes } => {
                Self::from(Code::BufferTooSmall).values(expected_bytes, found_bytes)
            }
            // A C struct is read in the encoder's own context, so its layers and CQICHs fit that.
            _ => Code::Other.into(),
        }
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        match problem {
            Problem::ReservedMatrix => Self::reserved(Field::Matrix, 3),
            Problem::MatrixStreams => Self::new(Code::MatrixStreams, Field::Mt).values(2_u8, 1_u8),
            Problem::LayerCount { layers, spatial_rate } => {
                Self::new(Code::LayerCount, Field::Layers).values(spatial_rate, layers)
            }
            Problem::LoadingMismatch { streams, spatial_rate, .. } => {
                Self::new(Code::LoadingMismatch, Field::BitLoadingIndex)
                    .values(spatial_rate, streams)
            }
            Problem::NoPreviousMode => Self::new(Code::NoPreviousMode, Field::ModeChange),
            Problem::NoPreviousIndex { index } => Self::new(Code::NoPreviousMode, index.into()),
            _ => Code::Other.into(),
        }
    }
}
