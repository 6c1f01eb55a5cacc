//! The codec's errors as one C struct. A call starts with a blank one and hands it down, which
//! takes far less code than handing five words up through each `?`.

use wimax_mimo_ie::map::{MapError, MapErrorKind, MapField, Message, WriteError};
use wimax_mimo_ie::{DecodeError, DecodeErrorKind, Problem};

use crate::{code::Code, field::Field};

/// The call's `Error` has the details.
pub struct Failed(());

pub type Result<T = ()> = core::result::Result<T, Failed>;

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
    /// The first failure stays, so a run of checks can end in one `status`.
    #[inline(never)]
    pub fn fail_with(&mut self, code: Code, field: Field, expected: usize, found: usize) -> Failed {
        if self.code == Code::Ok as i32 {
            *self = Self { code: code as i32, field: field as i32, expected, found, ..*self };
        }
        Failed(())
    }

    pub fn fail(&mut self, code: Code) -> Failed {
        self.fail_with(code, Field::None, 0, 0)
    }

    pub fn out_of_range(&mut self, field: Field, fitting: usize, found: usize) -> Failed {
        self.fail_with(Code::OutOfRange, field, fitting, found)
    }

    pub fn status(&self) -> Result {
        if self.code == Code::Ok as i32 { Ok(()) } else { Err(Failed(())) }
    }

    /// For an IE that was refused, and so has a fault.
    pub fn unreadable(&mut self, fault: Option<&DecodeError>) -> Failed {
        match fault {
            Some(fault) => self.malformed_ie(fault),
            None => self.fail(Code::Other),
        }
    }

    #[inline(never)]
    pub fn malformed_ie(&mut self, error: &DecodeError) -> Failed {
        self.bit_offset = error.bit_offset;
        self.malformed_field(error.field.into(), &error.kind)
    }

    #[inline(never)]
    fn malformed_field(&mut self, field: Field, kind: &DecodeErrorKind) -> Failed {
        use DecodeErrorKind::*;
        let (code, expected, found) = match *kind {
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
        self.fail_with(code, field, expected.into(), found.into())
    }

    #[inline(never)]
    pub fn malformed_map(&mut self, error: &MapError) -> Failed {
        use MapErrorKind::*;
        self.bit_offset = error.bit_offset;
        let field = error.field.into();
        let (code, expected, found): (_, usize, usize) = match error.kind {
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
            Mimo(ref kind) => return self.malformed_field(field, kind),
            _ => (Code::Other, 0, 0),
        };
        self.fail_with(code, field, expected, found)
    }

    pub fn meaningless(&mut self, problem: Problem) -> Failed {
        let (code, field, expected, found) = match problem {
            Problem::ReservedMatrix => (Code::ReservedValue, Field::Matrix, 0, 3),
            Problem::MatrixStreams => (Code::MatrixStreams, Field::Mt, 2, 1),
            Problem::LayerCount { layers, spatial_rate } => {
                (Code::LayerCount, Field::Layers, spatial_rate, layers)
            }
            Problem::LoadingMismatch { streams, spatial_rate, .. } => {
                (Code::LoadingMismatch, Field::BitLoadingIndex, spatial_rate, streams)
            }
            Problem::NoPreviousMode => (Code::NoPreviousMode, Field::ModeChange, 0, 0),
            Problem::NoPreviousIndex { index } => (Code::NoPreviousMode, index.into(), 0, 0),
            _ => (Code::Other, Field::None, 0, 0),
        };
        self.fail_with(code, field, expected.into(), found.into())
    }

    #[inline(never)]
    pub fn unwritable(&mut self, error: &WriteError) -> Failed {
        use {Code::*, WriteError::*};
        let (code, field, expected, found) = match *error {
            Range { field, max, found } => (OutOfRange, field.into(), max as usize, found as usize),
            ListSize { field: MapField::Band, max, found, .. } => {
                (OutOfRange, Field::Nband, max, found)
            }
            ListSize { max, found, .. } => (OutOfRange, Field::DataLength, max, found),
            BodySize { found } => (OutOfRange, Field::DataLength, found | 1, found),
            Counts { expected, found } => (OutOfRange, Field::Counts, expected, found),
            TooManyIes => {
                (Code::BufferTooSmall, Field::None, Message::MAX_IES + 1, Message::MAX_IES)
            }
            MessageSize { found } => {
                (Code::BufferTooSmall, Field::MessageLength, found, Message::MAX_BYTES)
            }
            WriteError::BufferTooSmall { expected_bytes, found_bytes } => {
                (Code::BufferTooSmall, Field::MessageLength, expected_bytes, found_bytes)
            }
            // A C struct is read in the writer's own state, so what it gives fits that.
            _ => (Other, Field::None, 0, 0),
        };
        self.fail_with(code, field, expected, found)
    }
}
