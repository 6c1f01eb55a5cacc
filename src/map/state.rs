//! What one message leaves in force for the next.

use core::fmt;

use super::CompactIe;
use crate::{Context, HarqMode, Layout};

/// What decides the layout of a cell's IEs. Start from `default()`, and keep one for each cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[non_exhaustive]
pub struct State {
    /// The layout of MIMO IEs. No message changes it.
    pub layout: Layout,
    /// Set by a format IE.
    pub cid_type: CidType,
    /// Set by a format IE.
    pub max_bands: MaxBands,
    /// Set by a HARQ mode switch.
    pub harq_mode: HarqMode,
}

/// How allocation IEs name their connection.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum CidType {
    /// By all 16 bits of its CID.
    Normal = 0,
    /// By 11 bits.
    #[default]
    Rcid11 = 1,
    /// By 7 bits.
    Rcid7 = 2,
    /// By 3 bits.
    Rcid3 = 3,
}

/// The number of logical AMC bands, which decides how a band AMC IE names them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
pub enum MaxBands {
    /// A bitmap of 4 bits.
    Three = 0,
    /// Indices of 4 bits, or a bitmap of 8.
    Six = 1,
    /// Indices of 4 bits, or a bitmap of 12.
    #[default]
    Twelve = 2,
    /// Indices of 8 bits, or a bitmap of 24.
    TwentyFour = 3,
}

impl State {
    pub(super) fn apply(&mut self, ie: &CompactIe) {
        match ie {
            CompactIe::Format(Some(format)) => {
                (self.cid_type, self.max_bands) = (format.cid_type, format.max_bands);
            }
            CompactIe::HarqModeSwitch(mode) => self.harq_mode = *mode,
            // A switch spelled out as bits is one all the same.
            CompactIe::Extension(extension) => {
                self.harq_mode = extension.harq_mode().unwrap_or(self.harq_mode);
            }
            _ => {}
        }
    }

    pub(super) const fn context(self, cqich_indicator: bool) -> Context {
        Context { layout: self.layout, harq_mode: self.harq_mode, cqich_indicator }
    }
}

impl CidType {
    pub(super) const fn from_wire(code: u8) -> Self {
        match code {
            0 => Self::Normal,
            1 => Self::Rcid11,
            2 => Self::Rcid7,
            _ => Self::Rcid3,
        }
    }
}

/// Writes the name in JSON.
impl fmt::Display for CidType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Normal => "normal",
            Self::Rcid11 => "rcid11",
            Self::Rcid7 => "rcid7",
            Self::Rcid3 => "rcid3",
        })
    }
}

impl MaxBands {
    /// Every value, in the order of the codes.
    pub const ALL: [Self; 4] = [Self::Three, Self::Six, Self::Twelve, Self::TwentyFour];

    /// The number of bands.
    pub const fn count(self) -> u8 {
        3 << self as u8
    }

    pub(super) const fn from_wire(code: u8) -> Self {
        match code {
            0 => Self::Three,
            1 => Self::Six,
            2 => Self::Twelve,
            _ => Self::TwentyFour,
        }
    }

    /// `None` where bands cannot be listed.
    pub(crate) const fn index_width(self) -> Option<u8> {
        match self {
            Self::Three => None,
            Self::Six | Self::Twelve => Some(4),
            Self::TwentyFour => Some(8),
        }
    }

    pub(crate) const fn bitmap_width(self) -> u8 {
        match self {
            Self::Three => 4,
            Self::Six => 8,
            Self::Twelve => 12,
            Self::TwentyFour => 24,
        }
    }
}
