//! The Compact DL-MAP IEs. Numbers that the crate only carries are plain integers, and the writer
//! checks their widths.

use super::{Bands, CidType, Cqich, Harq, MaxBands, Rcid, Size, Values};
use crate::ie::field::MIMO_SUBTYPE;
use crate::{Diuc, HarqMode, MimoIe};

/// The codes of the Type field.
pub(super) mod ie_type {
    pub const NORMAL: u8 = 0;
    pub const BAND_AMC: u8 = 1;
    pub const SAFETY: u8 = 2;
    pub const DIUC: u8 = 3;
    pub const FORMAT: u8 = 4;
    pub const ACK_BITMAP: u8 = 5;
    pub const EXTENSION: u8 = crate::ie::field::EXTENSION_TYPE;
}

/// The DIUC that announces an [`ExtendedDiuc`].
pub(super) const DIUC_ESCAPE: u8 = 15;

/// One IE of a message's downlink part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CompactIe {
    /// Type 0.
    Normal(Normal),
    /// Type 1.
    BandAmc(BandAmc),
    /// Type 2.
    Safety(Safety),
    /// Type 3 with DIUC 0 to 14.
    Diuc(DiucBurst),
    /// Type 3 with DIUC 15.
    ExtendedDiuc(ExtendedDiuc),
    /// Type 4. `None` keeps the format.
    Format(Option<Format>),
    /// Type 5.
    AckBitmap(AckBitmap),
    /// Type 7, sub-type 1 and Length 2.
    HarqModeSwitch(HarqMode),
    /// Type 7, sub-type 1 and Length 3 or more.
    Mimo(MimoIe),
    /// Any other IE of type 7, malformed MIMO IEs and switches to unknown modes among them.
    Extension(Extension),
}

impl CompactIe {
    /// The connection that an allocation IE names. An extended DIUC names none.
    pub const fn rcid(&self) -> Option<Rcid> {
        match self {
            Self::Normal(Normal { rcid, .. })
            | Self::BandAmc(BandAmc { rcid, .. })
            | Self::Safety(Safety { rcid, .. })
            | Self::Diuc(DiucBurst { rcid, .. }) => Some(*rcid),
            _ => None,
        }
    }

    /// The downlink HARQ control, which exactly the allocation IEs have: types 0 to 3.
    pub fn harq(&self) -> Option<Harq> {
        self.controls().map(|(&harq, _)| harq)
    }

    /// The CQICH control, which exactly the allocation IEs have.
    pub fn cqich(&self) -> Option<Cqich> {
        self.controls().map(|(_, &cqich)| cqich)
    }

    const fn controls(&self) -> Option<(&Harq, &Cqich)> {
        match self {
            Self::Normal(Normal { harq, cqich, .. })
            | Self::BandAmc(BandAmc { harq, cqich, .. })
            | Self::Safety(Safety { harq, cqich, .. })
            | Self::Diuc(DiucBurst { harq, cqich, .. })
            | Self::ExtendedDiuc(ExtendedDiuc { harq, cqich, .. }) => Some((harq, cqich)),
            _ => None,
        }
    }
}

/// An allocation of normal subchannels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Normal {
    /// The connection.
    pub rcid: Rcid,
    /// Layer 1's coding and size.
    pub size: Size,
    /// The HARQ control.
    pub harq: Harq,
    /// The CQICH control.
    pub cqich: Cqich,
    /// Present with UL append.
    pub uplink: Option<NormalUplink>,
}

impl Normal {
    /// An allocation with no HARQ control, CQICH or uplink part.
    pub fn new(rcid: Rcid, size: Size) -> Self {
        Self { rcid, size, harq: Harq::default(), cqich: Cqich::default(), uplink: None }
    }
}

/// The uplink allocation appended to a [`Normal`] one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NormalUplink {
    /// The coding and size.
    pub size: Size,
    /// The HARQ control.
    pub harq: Harq,
}

/// An allocation of AMC bands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BandAmc {
    /// The connection.
    pub rcid: Rcid,
    /// Layer 1's coding and size.
    pub size: Size,
    /// Which bands.
    pub bands: Bands,
    /// 2 bits.
    pub allocation_mode: u8,
    /// Numbers of subchannels: one in mode 0, one for each band in mode 1, else none.
    pub counts: Values,
    /// The HARQ control.
    pub harq: Harq,
    /// The CQICH control.
    pub cqich: Cqich,
    /// The 3 reserved bits, in wire order.
    pub reserved: u8,
}

/// An allocation of safety subchannels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Safety {
    /// The connection.
    pub rcid: Rcid,
    /// Layer 1's coding and size.
    pub size: Size,
    /// The first bin.
    pub bin_offset: u8,
    /// The HARQ control.
    pub harq: Harq,
    /// The CQICH control.
    pub cqich: Cqich,
    /// Present with UL append.
    pub uplink: Option<SafetyUplink>,
}

/// The uplink allocation appended to a [`Safety`] one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SafetyUplink {
    /// The coding and size.
    pub size: Size,
    /// The first bin.
    pub bin_offset: u8,
    /// The HARQ control.
    pub harq: Harq,
}

/// An allocation with a burst profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DiucBurst {
    /// Layer 1's burst profile, 0 to 14.
    pub diuc: Diuc,
    /// The connection.
    pub rcid: Rcid,
    /// The number of subchannels.
    pub subchannels: u8,
    /// The code for repetition; 2 bits.
    pub repetition: u8,
    /// The HARQ control.
    pub harq: Harq,
    /// The CQICH control.
    pub cqich: Cqich,
    /// The 3 reserved bits, in wire order.
    pub reserved: u8,
}

/// An allocation IE that carries bytes in place of a connection and a size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ExtendedDiuc {
    /// 4 bits.
    pub extended_diuc: u8,
    /// Up to 15 bytes.
    pub data: Values,
    /// The HARQ control.
    pub harq: Harq,
    /// The CQICH control.
    pub cqich: Cqich,
    /// 1 bit.
    pub reserved: u8,
}

/// A new format configuration.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Format {
    /// In force from the next IE on.
    pub cid_type: CidType,
    /// 5 bits.
    pub safety_pattern: u8,
    /// 2 bits.
    pub amc_subchannel_type: u8,
    /// In force from the next IE on.
    pub max_bands: MaxBands,
    /// 5 bits.
    pub broadcast_symbols: u8,
    /// 6 bits.
    pub dl_amc_symbols: u8,
    /// 6 bits.
    pub ul_amc_symbols: u8,
}

/// The acknowledgements of uplink HARQ bursts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AckBitmap {
    /// Up to 15 bytes.
    pub data: Values,
    /// 1 bit.
    pub reserved: u8,
}

/// An extension IE, as bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Extension {
    /// 5 bits.
    pub subtype: u8,
    /// The nibbles after Length. They are odd in number, since the header has three.
    pub body: Values,
}

impl Extension {
    /// The mode, if these bits are a switch to a known one.
    pub(super) fn harq_mode(&self) -> Option<HarqMode> {
        match (self.subtype, &*self.body) {
            (MIMO_SUBTYPE, [0]) => Some(HarqMode::CtcIr),
            (MIMO_SUBTYPE, [1]) => Some(HarqMode::Chase),
            _ => None,
        }
    }
}
