//! Table 319 of the proposal: Bit Loading Index to modulations, and back.

use core::fmt;

use super::BitLoadingIndex;
use Modulation::{Qam16, Qam64, Qpsk};

/// The constellation of one stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Modulation {
    /// 2 bits a symbol.
    #[cfg_attr(feature = "serde", serde(rename = "QPSK", alias = "qpsk"))]
    Qpsk,
    /// 4 bits a symbol.
    #[cfg_attr(feature = "serde", serde(rename = "16QAM", alias = "16qam"))]
    Qam16,
    /// 6 bits a symbol.
    #[cfg_attr(feature = "serde", serde(rename = "64QAM", alias = "64qam"))]
    Qam64,
}

impl Modulation {
    /// 2, 4 or 6.
    pub const fn bits_per_symbol(self) -> usize {
        match self {
            Qpsk => 2,
            Qam16 => 4,
            Qam64 => 6,
        }
    }
}

impl fmt::Display for Modulation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Qpsk => "QPSK",
            Qam16 => "16QAM",
            Qam64 => "64QAM",
        })
    }
}

const ROWS_FROM_INDEX_1: [&[Modulation]; 15] = [
    &[Qam16, Qpsk],
    &[Qam64, Qpsk],
    &[Qam64, Qam16],
    &[Qam16, Qpsk, Qpsk],
    &[Qam16, Qam16, Qpsk],
    &[Qam64, Qam16, Qam16],
    &[Qam64, Qam64, Qpsk],
    &[Qam64, Qam64, Qam16],
    &[Qam16, Qam16, Qpsk, Qpsk],
    &[Qam16, Qam16, Qam16, Qpsk],
    &[Qam64, Qam16, Qam16, Qpsk],
    &[Qam64, Qam64, Qam16, Qpsk],
    &[Qam64, Qam64, Qam16, Qam16],
    &[Qam64, Qam64, Qam64, Qpsk],
    &[Qam64, Qam64, Qam64, Qam16],
];

impl BitLoadingIndex {
    /// Index 0: each layer's own burst profile gives its modulation.
    pub const UNIFORM: Self = Self::from_wire(0);

    /// The modulation of each stream, strongest first, or `None` for uniform loading.
    pub fn modulations(self) -> Option<&'static [Modulation]> {
        let row = usize::from(self.get()).checked_sub(1)?;
        ROWS_FROM_INDEX_1.get(row).copied()
    }

    /// The index that signals these modulations, if the table has one. One to four equal
    /// modulations are [`UNIFORM`](Self::UNIFORM).
    ///
    /// ```
    /// use wimax_mimo_ie::{BitLoadingIndex, Modulation::*};
    ///
    /// assert_eq!(BitLoadingIndex::from_modulations(&[Qam64, Qpsk]).unwrap().get(), 2);
    /// assert_eq!(BitLoadingIndex::from_modulations(&[Qpsk, Qam64]), None);
    /// ```
    pub fn from_modulations(modulations: &[Modulation]) -> Option<Self> {
        let (first, rest) = modulations.split_first()?;
        if rest.len() < 4 && rest.iter().all(|other| other == first) {
            return Some(Self::UNIFORM);
        }
        (1..=15).map(Self::from_wire).find(|index| index.modulations() == Some(modulations))
    }
}
