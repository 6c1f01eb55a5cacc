//! The typed IE.

use super::list::{Filler, List};
use super::signal::SignalBits;
use super::{
    AllocationIndex, AntennaIndex, BitLoadingIndex, CodebookIndex, Context, CqichUsage, Diuc,
    FeedbackType, HarqMode, Matrix, Mt, Nep,
};

/// N_layer and CQICH_Num are two bits each.
pub(super) type UpToThree<T> = List<T, 3>;

/// A MIMO_Compact_DL-MAP_IE that cannot contradict itself.
///
/// Get one from [`decode`](crate::decode), or build it with [`change_mode`](Self::change_mode) or
/// [`keep_mode`](Self::keep_mode).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MimoIe {
    pub(super) mode: SignalBits,
    pub(super) extra_layers: UpToThree<ExtraLayer>,
    pub(super) extra_cqich: Option<UpToThree<ExtraCqich>>,
}

/// Mode Change, with the flags and indices that go with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
pub enum ModeSignal {
    /// Mode Change = 1. A flag is set exactly when its index is there.
    Change(Mode),
    /// Mode Change = 0. The flags say which of the connection's earlier indices apply.
    Keep(Flags),
}

/// The fields that follow Mode Change = 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(deny_unknown_fields, expecting = "an object with matrix and mt")
)]
pub struct Mode {
    /// The space-time matrix.
    pub matrix: Matrix,
    /// The number of its outputs.
    pub mt: Mt,
    /// Present when antenna grouping or selection applies.
    pub antenna_index: Option<AntennaIndex>,
    /// Present when codebook precoding applies.
    pub codebook_index: Option<CodebookIndex>,
    /// Present when adaptive bit loading applies.
    pub bit_loading_index: Option<BitLoadingIndex>,
}

/// Which techniques apply to this burst.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
pub struct Flags {
    /// Antenna grouping or selection.
    pub antenna_grouping_selection: bool,
    /// Precoding with a word of a codebook.
    pub codebook_precoding: bool,
    /// Adaptive bit loading. Layout `Baseline` has no such flag.
    pub adaptive_bit_loading: bool,
}

/// One of layers 2 to 4. Layer 1 is described by the preceding allocation IE.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
pub struct ExtraLayer {
    /// How the layer is coded.
    pub coding: LayerCoding,
    /// The layer's own CQICH; present exactly with the CQICH indicator.
    pub cqich_allocation_index: Option<AllocationIndex>,
}

/// The four bits that say how a layer is coded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
pub enum LayerCoding {
    /// In HARQ mode CTC IR.
    Nep(Nep),
    /// In HARQ mode Chase.
    Diuc(Diuc),
}

/// A further feedback channel for the station.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(
        deny_unknown_fields,
        expecting = "an object with feedback_type, allocation_index and usage"
    )
)]
#[repr(align(4))] // One load or store moves it.
pub struct ExtraCqich {
    /// What is reported on it.
    pub feedback_type: FeedbackType,
    /// Where it is.
    pub allocation_index: AllocationIndex,
    /// How its bits are used.
    pub usage: CqichUsage,
}

impl Filler for ExtraLayer {
    const FILLER: Self =
        Self { coding: LayerCoding::Nep(Nep::from_wire(0)), cqich_allocation_index: None };
}

impl Filler for ExtraCqich {
    const FILLER: Self = Self {
        feedback_type: FeedbackType::from_wire(0),
        allocation_index: AllocationIndex::from_wire(0),
        usage: CqichUsage::from_wire(0),
    };
}

/// Parts that no IE can hold together, in any context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Contradiction {
    /// More than three extra layers.
    #[error("extra_layers has room for 3 entries")]
    TooManyLayers,
    /// More than three extra CQICHs.
    #[error("extra_cqich has room for 3 entries")]
    TooManyCqich,
    /// One layer has a Nep and another a DIUC.
    #[error("extra_layers mixes nep and diuc, but one HARQ mode decides for all layers")]
    MixedCoding,
    /// The CQICH indicator is set, and a layer has no allocation index.
    #[error(
        "layer {layer} has no cqich_allocation_index, but extra_cqich sets the CQICH indicator"
    )]
    MissingLayerCqich {
        /// 2, 3 or 4.
        layer: u8,
    },
    /// The CQICH indicator is clear, and a layer has an allocation index.
    #[error(
        "layer {layer} has a cqich_allocation_index, so extra_cqich must be a list, if only an empty one"
    )]
    StrayLayerCqich {
        /// 2, 3 or 4.
        layer: u8,
    },
}

impl MimoIe {
    /// The fewest bytes that an IE encodes to.
    pub(crate) const MIN_BYTES: u8 = 3;

    /// The most bytes that an IE encodes to.
    pub const MAX_BYTES: usize = 13;

    /// Joins parts into an IE. `extra_cqich` is `Some` exactly when the CQICH indicator is set.
    ///
    /// Unlike a [`Builder`](crate::Builder), this lets meaningless modes and reserved values
    /// through, for testing other decoders.
    pub fn from_parts(
        mode: ModeSignal,
        extra_layers: &[ExtraLayer],
        extra_cqich: Option<&[ExtraCqich]>,
    ) -> Result<Self, Contradiction> {
        let ie = Self {
            mode: SignalBits::new(mode),
            extra_layers: List::from_slice(extra_layers)
                .map_err(|_| Contradiction::TooManyLayers)?,
            extra_cqich: (extra_cqich.map(List::from_slice).transpose())
                .map_err(|_| Contradiction::TooManyCqich)?,
        };
        for (layer, extra) in (2..=4).zip(extra_layers) {
            if Some(extra.coding.harq_mode()) != ie.harq_mode() {
                return Err(Contradiction::MixedCoding);
            }
            match (extra.cqich_allocation_index, extra_cqich) {
                (None, Some(_)) => return Err(Contradiction::MissingLayerCqich { layer }),
                (Some(_), None) => return Err(Contradiction::StrayLayerCqich { layer }),
                _ => {}
            }
        }
        Ok(ie)
    }

    /// The new mode, or the flags that apply to the earlier one.
    #[inline]
    pub const fn mode(&self) -> ModeSignal {
        self.mode.get()
    }

    /// The three flags as they are on the wire.
    #[inline]
    pub const fn flags(&self) -> Flags {
        self.mode.flags()
    }

    /// The number of layers, 1 to 4.
    #[inline]
    pub fn layers(&self) -> u8 {
        self.extra_layers.len() as u8 + 1
    }

    /// Layers 2 and above.
    #[inline]
    pub fn extra_layers(&self) -> &[ExtraLayer] {
        &self.extra_layers
    }

    /// `None` without the CQICH indicator, and empty for a CQICH_Num of 0.
    #[inline]
    pub fn extra_cqich(&self) -> Option<&[ExtraCqich]> {
        self.extra_cqich.as_deref()
    }

    /// The HARQ mode that the layers need; `None` for one layer, which fits both.
    #[inline]
    pub fn harq_mode(&self) -> Option<HarqMode> {
        self.extra_layers.first().map(|layer| layer.coding.harq_mode())
    }

    /// A context of layout `Abl` in which the IE encodes.
    pub fn context(&self) -> Context {
        Context {
            harq_mode: self.harq_mode().unwrap_or_default(),
            cqich_indicator: self.extra_cqich.is_some(),
            ..Context::default()
        }
    }

    /// Whether an extra CQICH has feedback type 7, which strict decoding refuses.
    pub fn has_reserved_feedback_type(&self) -> bool {
        let mut channels = self.extra_cqich().unwrap_or_default().iter();
        channels.any(|cqich| cqich.feedback_type == FeedbackType::Reserved)
    }
}

impl ModeSignal {
    /// The mode, if Mode Change is 1.
    pub const fn change(self) -> Option<Mode> {
        match self {
            Self::Change(mode) => Some(mode),
            Self::Keep(_) => None,
        }
    }

    pub(super) const fn flags(self) -> Flags {
        match self {
            Self::Keep(flags) => flags,
            Self::Change(mode) => Flags {
                antenna_grouping_selection: mode.antenna_index.is_some(),
                codebook_precoding: mode.codebook_index.is_some(),
                adaptive_bit_loading: mode.bit_loading_index.is_some(),
            },
        }
    }
}

impl LayerCoding {
    #[inline]
    pub(super) const fn harq_mode(self) -> HarqMode {
        match self {
            Self::Nep(_) => HarqMode::CtcIr,
            Self::Diuc(_) => HarqMode::Chase,
        }
    }
}
