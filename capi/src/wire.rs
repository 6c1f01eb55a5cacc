//! A caller's IE, which may hold any bytes, to bits. Each member is checked as it is written: that
//! takes far less code than building a typed IE and encoding it.

use wimax_mimo_ie::steps::{Accept, Groups};
use wimax_mimo_ie::{self as codec, Field, HarqMode, Layout, MimoIe};

use crate::error::{Error, Result};
use crate::ie::{Ie, MAX_BYTES, least};
use crate::{code::Code, field};

const TYPE_AND_SUBTYPE: u8 = 0xe1;
const HEADER_BITS: usize = 12;

/// One IE, starting on a byte. It may have reserved values.
pub struct Wire {
    /// With a spare byte, so that a field can always be stored as two.
    bytes: [u8; MAX_BYTES + 1],
    /// The bits after the header.
    body_bits: usize,
}

impl Wire {
    pub const EMPTY: Self = Self { bytes: [0; _], body_bits: 0 };

    #[inline(never)]
    pub fn write(&mut self, ie: &Ie, context: codec::Context, error: &mut Error) -> Result {
        let mut put = |field, value: u8, present| self.put(field, value, present, error);
        let (mode, indicator) = (&ie.mode, context.cqich_indicator);
        let (change, chase) = (ie.mode_change != 0, context.harq_mode == HarqMode::Chase);
        put(Field::ModeChange, ie.mode_change, true);
        put(Field::AntennaGroupingSelection, mode.antenna_grouping_selection, true);
        put(Field::CodebookPrecoding, mode.codebook_precoding, true);
        put(Field::AdaptiveBitLoading, mode.adaptive_bit_loading, context.layout == Layout::Abl);
        put(Field::Layers, ie.layers, true);
        put(Field::Matrix, mode.matrix, change);
        put(Field::Mt, mode.mt, change);
        put(
            Field::AntennaIndex,
            mode.antenna_index,
            change & (mode.antenna_grouping_selection != 0),
        );
        put(Field::CodebookIndex, mode.codebook_index, change & (mode.codebook_precoding != 0));
        put(
            Field::BitLoadingIndex,
            mode.bit_loading_index,
            change & (mode.adaptive_bit_loading != 0),
        );
        for (number, layer) in (2..5).zip(&ie.extra_layers) {
            let present = number <= ie.layers;
            put(Field::Nep, layer.nep, present & !chase);
            put(Field::Diuc, layer.diuc, present & chase);
            put(Field::CqichAllocationIndex, layer.cqich_allocation_index, present & indicator);
        }
        put(Field::CqichNum, ie.cqich_num, indicator);
        for (number, cqich) in (1..4).zip(&ie.extra_cqich) {
            let present = number <= ie.cqich_num;
            put(Field::FeedbackType, cqich.feedback_type, present);
            put(Field::AllocationIndex, cqich.allocation_index, present);
            put(Field::Usage, cqich.usage, present);
        }
        let length = self.length() as u8;
        let [first, second, ..] = &mut self.bytes;
        (*first, *second) = (TYPE_AND_SUBTYPE, *second | length << 4);
        error.status()
    }

    /// A member that the wire has no place for must be 0, or a forgotten flag would drop it unseen.
    #[inline(never)]
    fn put(&mut self, field: Field, value: u8, present: bool, error: &mut Error) {
        if !present {
            if value != 0 {
                error.fail_with(Code::StrayField, field.into(), 0, value.into());
            }
            return;
        }
        let (width, min, position) = (field.width(), least(field), HEADER_BITS + self.body_bits);
        let nearest = value.max(min).min(min + (1 << width) - 1);
        if value != nearest {
            error.out_of_range(field.into(), nearest.into(), value.into());
        } else if let Some([high, low, ..]) = self.bytes.get_mut(position / 8..) {
            let bits = u32::from(value - min) << (16 - position % 8 - usize::from(width));
            (*high, *low) = (*high | (bits >> 8) as u8, bits as u8);
            self.body_bits += usize::from(width);
        }
    }

    /// In bytes.
    pub fn length(&self) -> usize {
        (HEADER_BITS + self.body_bits).div_ceil(8)
    }

    /// Changes no bit of `buffer` outside the IE, and on an error none.
    pub fn store(&self, buffer: &mut [u8], bit_offset: usize, error: &mut Error) -> Result {
        let (first, skipped) = (bit_offset / 8, bit_offset % 8);
        let (needed, size) = (first + self.length() + usize::from(skipped > 0), buffer.len());
        let Some(target) = buffer.get_mut(first..needed) else {
            return Err(error.fail_with(Code::BufferTooSmall, field::Field::None, needed, size));
        };
        // The last two bytes of the IE, and which of their bits it has.
        let (mut bits, mut mask) = (0_u32, 0_u32);
        for (index, (place, &byte)) in target.iter_mut().zip(&self.bytes).enumerate() {
            bits = bits << 8 | u32::from(byte);
            mask = mask << 8 | if index < self.length() { 0xff } else { 0 };
            *place = *place & !(mask >> skipped) as u8 | (bits >> skipped) as u8;
        }
        Ok(())
    }

    /// `Some` after a `write` that succeeded in this context.
    #[inline(always)]
    pub fn typed(&self, context: codec::Context) -> Option<MimoIe> {
        Some(
            Groups::cut_shared(&self.bytes, 0, context, Accept::Whole)
                .as_ref()?
                .values_shared(context)
                .ie,
        )
    }
}
