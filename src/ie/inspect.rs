//! Table 101b, field by field, with every check in wire order. It finds faults and lists fields;
//! `unpack` reads the values.

use super::DecodeErrorKind::*;
use super::field::{EXTENSION_TYPE, HEADER_BITS, MIMO_SUBTYPE};
use super::window::Window;
use super::{
    Context, DecodeError, DecodeErrorKind, FeedbackType, Field, FieldRead, HarqMode, Layout,
    Matrix, MimoIe,
};

const LENGTH_POSITION: u8 = 8;

type Result<T = ()> = core::result::Result<T, DecodeError>;

/// `on_fault` hears of each fault that the walk can get past, and stops it by handing the fault
/// back. The callbacks are `dyn` so that a MAC stack links this once.
#[cold]
pub(super) fn inspect(
    bytes: &[u8],
    bit_offset: usize,
    context: Context,
    on_field: &mut dyn FnMut(FieldRead),
    on_fault: &mut dyn FnMut(DecodeError) -> Result,
) -> Result {
    let (window, start) = (Window::load(bytes, bit_offset), bit_offset);
    let mut inspector =
        Inspector { window, start, position: 0, end: HEADER_BITS, on_field, on_fault };
    inspector.header()?;
    inspector.body(context)?;
    inspector.padding()
}

/// Positions count in bits from the IE's first.
struct Inspector<'a> {
    window: Window,
    start: usize,
    position: u8,
    /// Where the IE ends, as far as is known.
    end: u8,
    on_field: &'a mut dyn FnMut(FieldRead),
    on_fault: &'a mut dyn FnMut(DecodeError) -> Result,
}

impl Inspector<'_> {
    fn header(&mut self) -> Result {
        match self.take(Field::Type)? {
            EXTENSION_TYPE => {}
            found => return Err(self.just_read(Field::Type, WrongType { found })),
        }
        match self.take(Field::Subtype)? {
            MIMO_SUBTYPE => {}
            found => return Err(self.just_read(Field::Subtype, WrongSubtype { found })),
        }
        let length = self.take(Field::Length)?;
        self.end = length * 8;
        if self.end > self.window.available {
            let fault = self.just_read(Field::Length, self.truncated());
            (self.on_fault)(fault)?;
        }
        if length < MimoIe::MIN_BYTES {
            return Err(self.just_read(Field::Length, self.too_short(MimoIe::MIN_BYTES)));
        }
        Ok(())
    }

    fn body(&mut self, context: Context) -> Result {
        let mode_change = self.take(Field::ModeChange)? == 1;
        let antenna = self.take(Field::AntennaGroupingSelection)? == 1;
        let codebook = self.take(Field::CodebookPrecoding)? == 1;
        let loading = self.take_if(context.layout == Layout::Abl, Field::AdaptiveBitLoading)? == 1;
        let extra_layers = self.take(Field::Layers)?;
        if mode_change {
            self.take_unless(Field::Matrix, Matrix::Reserved.code())?;
            self.take(Field::Mt)?;
            self.take_if(antenna, Field::AntennaIndex)?;
            self.take_if(codebook, Field::CodebookIndex)?;
            self.take_if(loading, Field::BitLoadingIndex)?;
        }
        for _ in 0..extra_layers {
            self.take(match context.harq_mode {
                HarqMode::CtcIr => Field::Nep,
                HarqMode::Chase => Field::Diuc,
            })?;
            self.take_if(context.cqich_indicator, Field::CqichAllocationIndex)?;
        }
        for _ in 0..self.take_if(context.cqich_indicator, Field::CqichNum)? {
            self.take_unless(Field::FeedbackType, FeedbackType::Reserved.code())?;
            self.take(Field::AllocationIndex)?;
            self.take(Field::Usage)?;
        }
        Ok(())
    }

    fn padding(&mut self) -> Result {
        let fields_end = self.position;
        let (expected_bytes, found_bytes) = (fields_end.div_ceil(8), self.end / 8);
        if found_bytes > expected_bytes {
            let kind = LengthTooLong { expected_bytes, found_bytes };
            let fault = self.fault(Field::Length, LENGTH_POSITION, kind);
            (self.on_fault)(fault)?;
        }
        let width = expected_bytes * 8 - fields_end;
        if width > 0
            && let found @ 1.. = self.take_bits(Field::Padding, width)?
        {
            let fault = self.fault(Field::Padding, fields_end, NonzeroPadding { found });
            (self.on_fault)(fault)?;
        }
        Ok(())
    }

    /// An absent field reads as 0.
    fn take_if(&mut self, present: bool, field: Field) -> Result<u8> {
        if present { self.take(field) } else { Ok(0) }
    }

    fn take_unless(&mut self, field: Field, reserved: u8) -> Result {
        let found = self.take(field)?;
        if found == reserved {
            let fault = self.just_read(field, ReservedValue { found });
            (self.on_fault)(fault)?;
        }
        Ok(())
    }

    fn take(&mut self, field: Field) -> Result<u8> {
        self.take_bits(field, field.width())
    }

    #[inline(never)]
    fn take_bits(&mut self, field: Field, width: u8) -> Result<u8> {
        let next = self.position + width;
        if next > self.end {
            return Err(self.fault(field, self.position, self.too_short(next.div_ceil(8))));
        }
        if next > self.window.available {
            return Err(self.fault(field, self.position, self.truncated()));
        }
        let value = (self.window.at(self.position) >> (64 - width)) as u8;
        let bit_offset = self.start.saturating_add(self.position.into());
        (self.on_field)(FieldRead { field, bit_offset, width, value });
        self.position = next;
        Ok(value)
    }

    fn truncated(&self) -> DecodeErrorKind {
        Truncated { expected_bits: self.end, found_bits: self.window.available }
    }

    fn too_short(&self, expected_bytes: u8) -> DecodeErrorKind {
        LengthTooShort { expected_bytes, found_bytes: self.end / 8 }
    }

    fn just_read(&self, field: Field, kind: DecodeErrorKind) -> DecodeError {
        self.fault(field, self.position - field.width(), kind)
    }

    fn fault(&self, field: Field, position: u8, kind: DecodeErrorKind) -> DecodeError {
        DecodeError { kind, field, bit_offset: self.start.saturating_add(position.into()) }
    }
}
