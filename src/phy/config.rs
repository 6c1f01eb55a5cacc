//! What must be known about a burst, and is not in its MIMO IE.

use std::borrow::Cow;
use std::fmt;

use super::{
    BurstProfile, Code, CodeRate, Codebook, CodebookBits, CodebookError, DemuxBase, DiucTable, Spid,
};
use crate::{Encoding, Modulation, Mt, Nep};

/// What the allocation IE, the cell and the equipment decide. Start from `default()`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct BurstConfig {
    /// How layer 1 is coded.
    pub first_layer: FirstLayer,
    /// The burst's size in slots of 48 tones, 1 to [`MAX_SLOTS`](super::MAX_SLOTS). By default the
    /// fewest that fit every Nep and `payload_bytes`, and at least 4 without `payload_bytes`.
    pub slots: Option<usize>,
    /// The size of a payload that the burst must hold.
    pub payload_bytes: Option<usize>,
    /// The subpacket that Nep layers send.
    pub spid: Spid,
    /// The burst profiles of DIUC layers.
    pub diuc_table: DiucTable,
    /// Overrides the encoding that the IE resolves to.
    pub encoding: Option<Encoding>,
    /// The transmit antennas, Mt to 8. By default those of a custom codebook that the IE applies,
    /// 4 with a built-in codebook or antenna selection, and Mt otherwise.
    pub antennas: Option<usize>,
    /// The book that a codebook index picks from. An IE without that index uses none.
    pub codebook: CodebookChoice,
    /// Where the demux's formula starts counting.
    pub demux_base: DemuxBase,
    /// Which contribution's transmitter to follow.
    pub chain: Chain,
    /// Replaces Matrix B for Mt = 4 with the two-stream Alamouti code, which no IE can ask for.
    pub two_stream_alamouti: bool,
}

/// How layer 1 is coded. The default is CC, QPSK, rate 1/2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[non_exhaustive]
pub enum FirstLayer {
    /// No layer is randomized, coded or interleaved. All take this modulation, and their Nep or
    /// DIUC is ignored.
    Uncoded(Modulation),
    /// Blocks of a burst profile.
    Profile(BurstProfile),
    /// One turbo-coded packet.
    Nep(Nep),
}

impl Default for FirstLayer {
    fn default() -> Self {
        let (code, modulation, rate) = (Code::Cc, Modulation::Qpsk, CodeRate::Half);
        Self::Profile(BurstProfile { code, modulation, rate })
    }
}

/// Which codebook to precode with.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum CodebookChoice {
    /// The built-in book of 6 bits, or of 3 bits for two antennas.
    #[default]
    Standard,
    /// The built-in book of this size.
    Sized(CodebookBits),
    /// The user's own, which must be for the IE's Mt.
    Custom(Codebook),
}

impl CodebookChoice {
    /// A custom book comes back whatever its shape.
    pub(crate) fn book(&self, antennas: usize, mt: Mt) -> Result<Cow<'_, Codebook>, CodebookError> {
        let bits = match self {
            Self::Standard if antennas == 2 => CodebookBits::Three,
            Self::Standard => CodebookBits::Six,
            Self::Sized(bits) => *bits,
            Self::Custom(book) => return Ok(Cow::Borrowed(book)),
        };
        Codebook::standard(antennas, mt, bits).map(Cow::Owned)
    }
}

/// The transmitters that the contributions describe.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[non_exhaustive]
pub enum Chain {
    /// Demux, then interleave and map each stream (C802.16e-05/103r1).
    #[default]
    PerStream,
    /// As `PerStream`, and then stream p, from 0, moves cyclically p tones on (C802.16e-05/052r3).
    Shifted,
    /// Interleave each FEC block, then demux and map (the contribution of 2004-12-03).
    InterleaveFirst,
    /// Interleave and map, then deal symbols to the streams (C802.16m-07/269r1). Needs uniform
    /// loading.
    SymbolMapped,
}

impl Chain {
    pub(super) fn interleaves_first(self) -> bool {
        matches!(self, Self::InterleaveFirst | Self::SymbolMapped)
    }

    /// How many tones later the stream's symbols are sent.
    pub(super) fn shift(self, stream: usize) -> usize {
        if self == Self::Shifted { stream } else { 0 }
    }
}

impl fmt::Display for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::PerStream => "per-stream",
            Self::Shifted => "shifted",
            Self::InterleaveFirst => "interleave-first",
            Self::SymbolMapped => "symbol-mapped",
        })
    }
}
