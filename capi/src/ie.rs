//! The IE as a C struct, to and from the typed value.

use wimax_mimo_ie::{self as codec, AllocationIndex, Diuc, LayerCoding, MimoIe, ModeSignal, Nep};

use crate::error::Result;
use crate::member::Members;
use crate::{code::Code, field::Field, mode::Mode};

/// Rises with each release that adds to this header. Do not run with an older library than the
/// header that you compiled with.
#[expect(dead_code, reason = "it is for the header")]
pub const API_VERSION: u32 = 1;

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
    pub fn checked(&self, context: codec::Context) -> Result<MimoIe> {
        self.check(context)?;
        self.typed(context).ok_or(Code::Other.into())
    }

    /// A context that has a place for the layers and CQICHs, if any has.
    pub fn fitting_context(&self) -> codec::Context {
        let harq_mode = match self.extra_layers.iter().any(|layer| layer.diuc != 0) {
            true => codec::HarqMode::Chase,
            false => codec::HarqMode::CtcIr,
        };
        codec::Context { layout: codec::Layout::Abl, harq_mode, cqich_indicator: true }
    }

    fn check(&self, context: codec::Context) -> Result<()> {
        let (chase, indicator) =
            (context.harq_mode == codec::HarqMode::Chase, context.cqich_indicator);
        let mut members = Members::default();
        members.flag(Field::ModeChange, &self.mode_change);
        members.within(Field::Layers, &self.layers, (1, 4), true);
        members.within(Field::CqichNum, &self.cqich_num, (0, 3), indicator);
        self.mode.check(&mut members, self.mode_change == 1);
        for (index, (layer, cqich)) in (0..3).zip(self.extra_layers.iter().zip(&self.extra_cqich)) {
            let (has_layer, has_cqich) = (index + 1 < self.layers, index < self.cqich_num);
            members.within(Field::Nep, &layer.nep, (0, 15), has_layer && !chase);
            members.within(Field::Diuc, &layer.diuc, (0, 15), has_layer && chase);
            members.within(
                Field::CqichAllocationIndex,
                &layer.cqich_allocation_index,
                (0, 63),
                has_layer && indicator,
            );
            members.within(Field::FeedbackType, &cqich.feedback_type, (0, 7), has_cqich);
            members.within(Field::AllocationIndex, &cqich.allocation_index, (0, 63), has_cqich);
            members.within(Field::Usage, &cqich.usage, (0, 3), has_cqich);
        }
        members.finish()
    }

    /// `Some` for whatever passes `check`.
    fn typed(&self, context: codec::Context) -> Option<MimoIe> {
        let mode = match self.mode_change {
            0 => ModeSignal::Keep(self.mode.flags()),
            _ => ModeSignal::Change(self.mode.typed()?),
        };
        let mut layers = [ExtraLayer::default().typed(context)?; 3];
        for (place, layer) in layers.iter_mut().zip(&self.extra_layers) {
            *place = layer.typed(context)?;
        }
        let mut channels = [ExtraCqich::default().typed()?; 3];
        for (place, cqich) in channels.iter_mut().zip(&self.extra_cqich) {
            *place = cqich.typed()?;
        }

        let layers = layers.get(..usize::from(self.layers).checked_sub(1)?)?;
        let channels = channels.get(..self.cqich_num.into())?;
        MimoIe::from_parts(mode, layers, context.cqich_indicator.then_some(channels)).ok()
    }
}

impl ExtraLayer {
    fn typed(self, context: codec::Context) -> Option<codec::ExtraLayer> {
        let index = AllocationIndex::new(self.cqich_allocation_index).ok()?;
        Some(codec::ExtraLayer {
            coding: match context.harq_mode {
                codec::HarqMode::CtcIr => LayerCoding::Nep(Nep::new(self.nep).ok()?),
                codec::HarqMode::Chase => LayerCoding::Diuc(Diuc::new(self.diuc).ok()?),
            },
            cqich_allocation_index: context.cqich_indicator.then_some(index),
        })
    }
}

impl ExtraCqich {
    fn typed(self) -> Option<codec::ExtraCqich> {
        Some(codec::ExtraCqich {
            feedback_type: codec::FeedbackType::from_code(self.feedback_type)?,
            allocation_index: AllocationIndex::new(self.allocation_index).ok()?,
            usage: codec::CqichUsage::from_code(self.usage)?,
        })
    }
}

impl From<&MimoIe> for Ie {
    fn from(typed: &MimoIe) -> Self {
        let (mode_change, mode) = match typed.mode() {
            ModeSignal::Change(mode) => (1, mode.into()),
            ModeSignal::Keep(flags) => (0, flags.into()),
        };
        let channels = typed.extra_cqich().unwrap_or_default();
        let (layers, cqich_num) = (typed.layers(), channels.len() as u8);
        let mut ie = Self { mode_change, mode, layers, cqich_num, ..Self::default() };
        for (place, layer) in ie.extra_layers.iter_mut().zip(typed.extra_layers()) {
            match layer.coding {
                LayerCoding::Nep(nep) => place.nep = nep.get(),
                LayerCoding::Diuc(diuc) => place.diuc = diuc.get(),
            }
            place.cqich_allocation_index =
                layer.cqich_allocation_index.map_or(0, AllocationIndex::get);
        }
        for (place, cqich) in ie.extra_cqich.iter_mut().zip(channels) {
            *place = ExtraCqich {
                feedback_type: cqich.feedback_type.code(),
                allocation_index: cqich.allocation_index.get(),
                usage: cqich.usage.code(),
            };
        }
        ie
    }
}
