//! What earlier IEs of the map, and the equipment, decide about this one.

use core::fmt;

/// What must be known to read or write the IE, and is not in it.
///
/// The default is layout [`Abl`](Layout::Abl), HARQ mode [`CtcIr`](HarqMode::CtcIr) and no CQICH
/// indicator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct Context {
    /// Whether the equipment implements the adaptive bit loading proposal.
    pub layout: Layout,
    /// Set by the last HARQ mode switch.
    pub harq_mode: HarqMode,
    /// Set by the allocation IE that precedes this one.
    pub cqich_indicator: bool,
}

/// Which version of the IE's table applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Layout {
    /// With the Adaptive Bit Loading flag and the Bit Loading Index.
    #[default]
    Abl,
    /// Without them: the table that the proposal amends. Unverified.
    Baseline,
}

/// Decides whether layers 2 to 4 carry a Nep or a DIUC.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum HarqMode {
    /// Turbo code with incremental redundancy: layers carry a Nep.
    #[default]
    CtcIr,
    /// Generic Chase combining: layers carry a DIUC.
    Chase,
}

/// Writes the name in JSON.
impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Abl => "abl",
            Self::Baseline => "baseline",
        })
    }
}

/// Writes the name in JSON.
impl fmt::Display for HarqMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::CtcIr => "ctc_ir",
            Self::Chase => "chase",
        })
    }
}
