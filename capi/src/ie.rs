//! The IE as a C struct, to and from the typed value.

use wimax_mimo_ie::steps::Groups;
use wimax_mimo_ie::{self as codec, MimoIe};

use crate::error::{Error, Result};
use crate::mode::{Matrix, Mode};
use crate::{code::Code, field::Field, wire::Wire};

/// Rises with each release that adds to this header. Do not run with an older library than the
/// header that you compiled with.
#[allow(dead_code, reason = "it is for the header")]
pub const API_VERSION: u32 = 2;

/// The most bytes that an IE encodes to. Off a byte boundary, it touches one more.
pub const MAX_BYTES: usize = 13;
const _: () = assert!(MAX_BYTES == MimoIe::MAX_BYTES);

/// What the station reports on an extra CQICH.
#[repr(C)]
#[allow(dead_code, reason = "the header lists every value")]
pub enum FeedbackType {
    /// Default feedback, with antenna grouping.
    DefaultAntennaGrouping = 0,
    /// Default feedback, with antenna selection.
    DefaultAntennaSelection = 1,
    /// Default feedback, with a reduced codebook.
    DefaultReducedCodebook = 2,
    /// Quantized precoding weights.
    QuantizedPrecodingWeights = 3,
    /// The index of a precoding matrix.
    CodebookIndex = 4,
    /// The proposal gives this code both meanings.
    ChannelMatrixOrPowerControl = 5,
    /// Adaptive bit loading.
    AdaptiveBitLoading = 6,
    /// Only lenient decoding gives this.
    Reserved = 7,
}

/// How an extra CQICH's bits are used.
#[repr(C)]
#[allow(non_camel_case_types, reason = "the header then has the names that JSON has")]
#[allow(dead_code, reason = "the header lists every value")]
pub enum CqichUsage {
    /// A 6-bit CQI.
    Cqi_6bit = 0,
    /// A DIUC-CQI.
    DiucCqi = 1,
    /// A 3-bit CQI, even.
    Cqi_3bitEven = 2,
    /// A 3-bit CQI, odd.
    Cqi_3bitOdd = 3,
}

/// One of layers 2 to 4. Layer 1 is described by the allocation IE before this one.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct ExtraLayer {
    /// In CTC IR: the code of the encoder packet's size, 0 to 15.
    pub nep: u8,
    /// In Chase mode: the burst profile, 0 to 15.
    pub diuc: u8,
    /// With the CQICH indicator: the layer's own CQICH, 0 to 63.
    pub cqich_allocation_index: u8,
}

/// A further feedback channel for the station.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct ExtraCqich {
    /// An `enum mimo_ie_feedback_type`.
    pub feedback_type: u8,
    /// Its place in the feedback region, 0 to 63.
    pub allocation_index: u8,
    /// An `enum mimo_ie_cqich_usage`.
    pub usage: u8,
}

/// A MIMO Compact DL-MAP IE. Whatever is not on the wire is 0, so start from all zeros. The struct
/// has no padding: `memcmp` compares two.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Ie {
    /// 1 if `mode` is a new mode. With 0 it holds only its three flags, which say which of the
    /// connection's earlier indices apply.
    pub mode_change: u8,
    /// The mode, or its flags alone.
    pub mode: Mode,
    /// The number of layers, 1 to 4.
    pub layers: u8,
    /// Layers 2 and above: `layers - 1` entries.
    pub extra_layers: [ExtraLayer; 3],
    /// With the CQICH indicator: the entries in `extra_cqich`, 0 to 3.
    pub cqich_num: u8,
    /// The further feedback channels.
    pub extra_cqich: [ExtraCqich; 3],
}

impl Ie {
    /// `self` must be all zeros. Each member comes straight from the bits.
    #[inline(always)]
    pub fn fill(&mut self, groups: Groups, context: codec::Context) {
        groups.for_each_field(
            context,
            #[inline(always)]
            |field, entry, code| {
                if let Some(member) = self.member(field, entry) {
                    *member = code + least(field);
                }
            },
        );
    }

    /// The copy of `fill` that all but `mimo_ie_decode` share.
    #[inline(never)]
    pub fn fill_shared(&mut self, groups: &Groups, context: codec::Context) {
        self.fill(*groups, context);
    }

    #[inline(always)]
    fn member(&mut self, field: codec::Field, entry: usize) -> Option<&mut u8> {
        use codec::Field::*;
        Some(match field {
            ModeChange => &mut self.mode_change,
            AntennaGroupingSelection => &mut self.mode.antenna_grouping_selection,
            CodebookPrecoding => &mut self.mode.codebook_precoding,
            AdaptiveBitLoading => &mut self.mode.adaptive_bit_loading,
            Layers => &mut self.layers,
            Matrix => &mut self.mode.matrix,
            Mt => &mut self.mode.mt,
            AntennaIndex => &mut self.mode.antenna_index,
            CodebookIndex => &mut self.mode.codebook_index,
            BitLoadingIndex => &mut self.mode.bit_loading_index,
            Nep => &mut self.extra_layers.get_mut(entry)?.nep,
            Diuc => &mut self.extra_layers.get_mut(entry)?.diuc,
            CqichAllocationIndex => &mut self.extra_layers.get_mut(entry)?.cqich_allocation_index,
            CqichNum => &mut self.cqich_num,
            FeedbackType => &mut self.extra_cqich.get_mut(entry)?.feedback_type,
            AllocationIndex => &mut self.extra_cqich.get_mut(entry)?.allocation_index,
            Usage => &mut self.extra_cqich.get_mut(entry)?.usage,
            _ => return None,
        })
    }

    #[inline(always)]
    pub fn checked(&self, context: codec::Context, error: &mut Error) -> Result<MimoIe> {
        let mut wire = Wire::EMPTY;
        wire.write(self, context, error)?;
        wire.typed(context).ok_or_else(|| error.fail(Code::Other))
    }

    /// The codec writes reserved values for those who test decoders. A MAC must never send one.
    pub fn refuse_reserved(&self, error: &mut Error) -> Result {
        let (matrix, feedback) = (Matrix::Reserved as u8, FeedbackType::Reserved as u8);
        let (field, found) = if self.mode.matrix == matrix {
            (Field::Matrix, matrix)
        } else if self.extra_cqich.iter().any(|cqich| cqich.feedback_type == feedback) {
            (Field::FeedbackType, feedback)
        } else {
            return Ok(());
        };
        Err(error.fail_with(Code::ReservedValue, field, 0, found.into()))
    }

    /// A context that has a place for the layers and CQICHs, if any has.
    pub fn fitting_context(&self) -> codec::Context {
        let harq_mode = match self.extra_layers.iter().any(|layer| layer.diuc != 0) {
            true => codec::HarqMode::Chase,
            false => codec::HarqMode::CtcIr,
        };
        codec::Context { layout: codec::Layout::Abl, harq_mode, cqich_indicator: true }
    }
}

/// The value that a field's code 0 stands for.
#[inline(always)]
pub fn least(field: codec::Field) -> u8 {
    matches!(field, codec::Field::Layers | codec::Field::Mt).into()
}
