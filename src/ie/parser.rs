//! The one walk over Table 101b that strict and lenient decoding, inference and tracing share.

use super::DecodeErrorKind::*;
use super::field::{EXTENSION_TYPE, HEADER_BITS, MIMO_SUBTYPE};
use super::list::List;
use super::value::UpToThree;
use super::{
    AllocationIndex, AntennaIndex, BitLoadingIndex, CodebookIndex, Context, CqichUsage,
    DecodeError, DecodeErrorKind, Decoded, Diuc, ExtraCqich, ExtraLayer, FeedbackType, Field,
    FieldRead, Flags, HarqMode, LayerCoding, Layout, Matrix, MimoIe, Mode, ModeSignal, Mt, Nep,
};

const LENGTH_POSITION: u8 = 8;

type Result<T> = core::result::Result<T, DecodeError>;

/// Walks the IE at `bit_offset`. `on_fault` hears of each fault that the walk can get past, and
/// stops it by handing the fault back.
pub(super) fn parse(
    bytes: &[u8],
    bit_offset: usize,
    context: Context,
    on_field: impl FnMut(FieldRead),
    on_fault: impl FnMut(DecodeError) -> Result<()>,
) -> Result<Decoded> {
    let (window, available) = load_window(bytes, bit_offset);
    let mut parser = Parser {
        window,
        available,
        start: bit_offset,
        position: 0,
        end: HEADER_BITS,
        on_field,
        on_fault,
    };
    parser.header()?;
    let ie = parser.body(context)?;
    parser.padding()?;
    Ok(Decoded { ie, bit_len: parser.end.into() })
}

/// Length is at most 15 bytes, so at any offset an IE lies within one `u128`.
fn load_window(bytes: &[u8], bit_offset: usize) -> (u128, u8) {
    let bytes = bytes.get(bit_offset / 8..).unwrap_or_default();
    let window = bytes.first_chunk().copied().unwrap_or_else(|| {
        let mut padded = [0; 16];
        padded.iter_mut().zip(bytes).for_each(|(place, &byte)| *place = byte);
        padded
    });
    let skipped = bit_offset % 8;
    let available = (bytes.len().min(16) * 8).saturating_sub(skipped);
    (u128::from_be_bytes(window) << skipped, available as u8)
}

/// Positions count in bits from the IE's first.
struct Parser<OnField, OnFault> {
    /// The unread bits, the next one on top.
    window: u128,
    available: u8,
    start: usize,
    position: u8,
    /// Where the IE ends, as far as is known.
    end: u8,
    on_field: OnField,
    on_fault: OnFault,
}

// Inlined, the widths become constants and the parser stays in registers, which halves the time.
impl<OnField, OnFault> Parser<OnField, OnFault>
where
    OnField: FnMut(FieldRead),
    OnFault: FnMut(DecodeError) -> Result<()>,
{
    #[inline(always)]
    fn header(&mut self) -> Result<()> {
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
        if self.end > self.available {
            let fault = self.just_read(Field::Length, self.truncated());
            (self.on_fault)(fault)?;
        }
        if length < MimoIe::MIN_BYTES {
            return Err(self.just_read(Field::Length, self.too_short(MimoIe::MIN_BYTES)));
        }
        Ok(())
    }

    #[inline(always)]
    fn body(&mut self, context: Context) -> Result<MimoIe> {
        let mode_change = self.flag(Field::ModeChange)?;
        let flags = Flags {
            antenna_grouping_selection: self.flag(Field::AntennaGroupingSelection)?,
            codebook_precoding: self.flag(Field::CodebookPrecoding)?,
            adaptive_bit_loading: context.layout == Layout::Abl
                && self.flag(Field::AdaptiveBitLoading)?,
        };
        let extra_layer_count = self.take(Field::Layers)?;
        let mode = match mode_change {
            true => ModeSignal::Change(self.mode(flags)?),
            false => ModeSignal::Keep(flags),
        };
        let extra_layers = self.repeat(extra_layer_count, |parser| parser.layer(context))?;
        let extra_cqich = match self.take_if(context.cqich_indicator, Field::CqichNum)? {
            Some(count) => Some(self.repeat(count, Self::cqich)?),
            None => None,
        };
        Ok(MimoIe { mode, extra_layers, extra_cqich })
    }

    #[inline(always)]
    fn mode(&mut self, flags: Flags) -> Result<Mode> {
        Ok(Mode {
            matrix: Matrix::from_wire(self.take_unless(Field::Matrix, Matrix::Reserved.code())?),
            mt: Mt::from_wire(self.take(Field::Mt)?),
            antenna_index: self
                .take_if(flags.antenna_grouping_selection, Field::AntennaIndex)?
                .map(AntennaIndex::from_wire),
            codebook_index: self
                .take_if(flags.codebook_precoding, Field::CodebookIndex)?
                .map(CodebookIndex::from_wire),
            bit_loading_index: self
                .take_if(flags.adaptive_bit_loading, Field::BitLoadingIndex)?
                .map(BitLoadingIndex::from_wire),
        })
    }

    #[inline(always)]
    fn layer(&mut self, context: Context) -> Result<ExtraLayer> {
        Ok(ExtraLayer {
            coding: match context.harq_mode {
                HarqMode::CtcIr => LayerCoding::Nep(Nep::from_wire(self.take(Field::Nep)?)),
                HarqMode::Chase => LayerCoding::Diuc(Diuc::from_wire(self.take(Field::Diuc)?)),
            },
            cqich_allocation_index: self
                .take_if(context.cqich_indicator, Field::LayerAllocationIndex)?
                .map(AllocationIndex::from_wire),
        })
    }

    #[inline(always)]
    fn cqich(&mut self) -> Result<ExtraCqich> {
        let reserved = FeedbackType::Reserved.code();
        Ok(ExtraCqich {
            feedback_type: FeedbackType::from_wire(
                self.take_unless(Field::FeedbackType, reserved)?,
            ),
            allocation_index: AllocationIndex::from_wire(self.take(Field::AllocationIndex)?),
            usage: CqichUsage::from_wire(self.take(Field::Usage)?),
        })
    }

    #[inline(always)]
    fn padding(&mut self) -> Result<()> {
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

    #[inline(always)]
    fn repeat<T: Copy>(
        &mut self,
        count: u8,
        mut read: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<UpToThree<T>> {
        let mut list = List::EMPTY;
        for _ in 0..count {
            // A count has two bits, so there is always room.
            let _ = list.push(read(self)?);
        }
        Ok(list)
    }

    #[inline(always)]
    fn flag(&mut self, field: Field) -> Result<bool> {
        Ok(self.take(field)? == 1)
    }

    #[inline(always)]
    fn take_if(&mut self, present: bool, field: Field) -> Result<Option<u8>> {
        present.then(|| self.take(field)).transpose()
    }

    #[inline(always)]
    fn take_unless(&mut self, field: Field, reserved: u8) -> Result<u8> {
        let found = self.take(field)?;
        if found == reserved {
            let fault = self.just_read(field, ReservedValue { found });
            (self.on_fault)(fault)?;
        }
        Ok(found)
    }

    #[inline(always)]
    fn take(&mut self, field: Field) -> Result<u8> {
        self.take_bits(field, field.width())
    }

    #[inline(always)]
    fn take_bits(&mut self, field: Field, width: u8) -> Result<u8> {
        let next = self.position + width;
        if next > self.end {
            return Err(self.fault(field, self.position, self.too_short(next.div_ceil(8))));
        }
        if next > self.available {
            return Err(self.fault(field, self.position, self.truncated()));
        }
        let value = (self.window >> (128 - width)) as u8;
        let bit_offset = self.start.saturating_add(self.position.into());
        (self.on_field)(FieldRead { field, bit_offset, width, value });
        self.window <<= width;
        self.position = next;
        Ok(value)
    }

    fn truncated(&self) -> DecodeErrorKind {
        Truncated { expected_bits: self.end, found_bits: self.available }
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
