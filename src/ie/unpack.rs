//! The values in an IE's bits. This only notices that there is a fault; `inspect` names it.

use super::field::{EXTENSION_TYPE, HEADER_BITS, MIMO_SUBTYPE};
use super::list::{Filler, List};
use super::value::UpToThree;
use super::window::Window;
use super::{
    AllocationIndex, AntennaIndex, BitLoadingIndex, CodebookIndex, Context, CqichUsage, Decoded,
    Diuc, ExtraCqich, ExtraLayer, FeedbackType, Field, Flags, HarqMode, LayerCoding, Layout,
    Matrix, MimoIe, Mode, ModeSignal, Mt, Nep,
};

/// `require` gets each condition of a well-formed IE, and may stop the reading. The IE is
/// meaningless unless its fields lie within Length and within the input.
#[inline(always)]
pub(super) fn unpack<Stop>(
    bytes: &[u8],
    bit_offset: usize,
    context: Context,
    require: impl Fn(bool) -> Result<(), Stop>,
) -> Result<Decoded, Stop> {
    let window = Window::load(bytes, bit_offset);
    let mut header = Fields::at(window, 0);
    require(
        header.take(Field::Type) == EXTENSION_TYPE && header.take(Field::Subtype) == MIMO_SUBTYPE,
    )?;
    let bit_len = 8 * header.take(Field::Length);
    require(bit_len <= window.available)?;

    let mut fields = Fields::at(window, HEADER_BITS);
    let mode_change = fields.take(Field::ModeChange) == 1;
    let flags = Flags {
        antenna_grouping_selection: fields.take(Field::AntennaGroupingSelection) == 1,
        codebook_precoding: fields.take(Field::CodebookPrecoding) == 1,
        adaptive_bit_loading: fields
            .take_if(context.layout == Layout::Abl, Field::AdaptiveBitLoading)
            == Some(1),
    };
    let layer_count = fields.take(Field::Layers);
    let mode = if mode_change {
        require(fields.peek(Field::Matrix) != Matrix::Reserved.code())?;
        ModeSignal::Change(fields.mode(flags))
    } else {
        ModeSignal::Keep(flags)
    };

    let harq_mode = context.harq_mode;
    let ie = if context.cqich_indicator {
        let extra_layers = fields.list(layer_count, |fields| fields.layer(harq_mode, true));
        let cqich_count = fields.take(Field::CqichNum);
        fields = Fields::at(window, fields.position);
        let channels = fields.list(cqich_count, Fields::cqich);
        require(
            channels.parts().1.iter().all(|cqich| cqich.feedback_type != FeedbackType::Reserved),
        )?;
        MimoIe { mode, extra_layers, extra_cqich: Some(channels) }
    } else {
        let extra_layers = fields.list(layer_count, |fields| fields.layer(harq_mode, false));
        MimoIe { mode, extra_layers, extra_cqich: None }
    };

    let padding_bits = bit_len.wrapping_sub(fields.position);
    require(padding_bits < 8 && fields.bits & !(u64::MAX >> padding_bits) == 0)?;
    Ok(Decoded { ie, bit_len: bit_len.into() })
}

/// Reads up to 64 bits, field by field.
struct Fields {
    /// The next bit on top.
    bits: u64,
    /// From the IE's first bit.
    position: u8,
}

impl Fields {
    #[inline(always)]
    const fn at(window: Window, position: u8) -> Self {
        Self { bits: window.at(position), position }
    }

    #[inline(always)]
    fn mode(&mut self, flags: Flags) -> Mode {
        Mode {
            matrix: Matrix::from_wire(self.take(Field::Matrix)),
            mt: Mt::from_wire(self.take(Field::Mt)),
            antenna_index: self
                .take_if(flags.antenna_grouping_selection, Field::AntennaIndex)
                .map(AntennaIndex::from_wire),
            codebook_index: self
                .take_if(flags.codebook_precoding, Field::CodebookIndex)
                .map(CodebookIndex::from_wire),
            bit_loading_index: self
                .take_if(flags.adaptive_bit_loading, Field::BitLoadingIndex)
                .map(BitLoadingIndex::from_wire),
        }
    }

    #[inline(always)]
    fn layer(&mut self, harq_mode: HarqMode, cqich_indicator: bool) -> ExtraLayer {
        ExtraLayer {
            coding: match harq_mode {
                HarqMode::CtcIr => LayerCoding::Nep(Nep::from_wire(self.take(Field::Nep))),
                HarqMode::Chase => LayerCoding::Diuc(Diuc::from_wire(self.take(Field::Diuc))),
            },
            cqich_allocation_index: self
                .take_if(cqich_indicator, Field::CqichAllocationIndex)
                .map(AllocationIndex::from_wire),
        }
    }

    #[inline(always)]
    fn cqich(&mut self) -> ExtraCqich {
        ExtraCqich {
            feedback_type: FeedbackType::from_wire(self.take(Field::FeedbackType)),
            allocation_index: AllocationIndex::from_wire(self.take(Field::AllocationIndex)),
            usage: CqichUsage::from_wire(self.take(Field::Usage)),
        }
    }

    #[inline(always)]
    fn list<T: Filler>(&mut self, count: u8, read: impl Fn(&mut Self) -> T) -> UpToThree<T> {
        let place = |place| if place < count.into() { read(self) } else { T::FILLER };
        List::first(count, core::array::from_fn(place))
    }

    #[inline(always)]
    fn take_if(&mut self, present: bool, field: Field) -> Option<u8> {
        // Written so that it compiles to conditional moves.
        let value = self.peek(field);
        self.bits = if present { self.bits << field.width() } else { self.bits };
        self.position += u8::from(present) * field.width();
        present.then_some(value)
    }

    #[inline(always)]
    fn take(&mut self, field: Field) -> u8 {
        self.take_if(true, field).unwrap_or(0)
    }

    #[inline(always)]
    const fn peek(&self, field: Field) -> u8 {
        (self.bits >> (64 - field.width())) as u8
    }
}
