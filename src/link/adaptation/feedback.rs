//! The 25 loadings that a station can ask for, from contribution C802.16e-05/052r3.

use std::fmt;

use super::MAX_STREAMS;
use super::scheme::{MODULATIONS, uniform};
use crate::{BitLoadingIndex, Modulation};

const UNIFORM_ENTRIES: usize = MODULATIONS.len() * MAX_STREAMS;
/// Entries 13 to 25 are these rows of the IE's table.
const UNEQUAL_ENTRIES: [u8; 13] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14];
const ENTRIES: usize = UNIFORM_ENTRIES + UNEQUAL_ENTRIES.len();
/// The default usage of a CQICH.
const CQI_BITS: usize = 6;

/// An entry of the feedback table: a stream count, and each stream's modulation.
///
/// ```
/// use wimax_mimo_ie::BitLoadingIndex;
/// use wimax_mimo_ie::link::adaptation::FeedbackIndex;
///
/// let last = FeedbackIndex::new(25).unwrap();
/// assert_eq!(last.bit_loading_index().get(), 14);
/// // The IE has two rows that a station cannot ask for.
/// assert_eq!(FeedbackIndex::from_bit_loading_index(BitLoadingIndex::new(13)?), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct FeedbackIndex(u8);

impl FeedbackIndex {
    /// Accepts 1 to 25.
    pub fn new(index: u8) -> Option<Self> {
        (1..=ENTRIES).contains(&index.into()).then_some(Self(index))
    }

    /// Every entry, in order.
    pub fn all() -> impl Iterator<Item = Self> {
        (1..).map_while(Self::new)
    }

    /// The entry with these modulations, strongest stream first.
    pub fn from_modulations(modulations: &[Modulation]) -> Option<Self> {
        Self::all().find(|index| index.modulations() == modulations)
    }

    /// The entry for a row of the IE's table. Rows 13 and 15 have none, and row 0 stands for twelve.
    pub fn from_bit_loading_index(index: BitLoadingIndex) -> Option<Self> {
        Self::from_modulations(index.modulations()?)
    }

    /// The number.
    pub const fn get(self) -> u8 {
        self.0
    }

    /// The modulation of each stream, strongest first.
    pub fn modulations(self) -> &'static [Modulation] {
        let row = usize::from(self.0 - 1);
        self.bit_loading_index().modulations().unwrap_or_else(|| {
            uniform(MODULATIONS[row % MODULATIONS.len()], row / MODULATIONS.len() + 1)
        })
    }

    /// The row of the IE's table that grants this loading: 0 for entries 1 to 12.
    pub fn bit_loading_index(self) -> BitLoadingIndex {
        let unequal = usize::from(self.0 - 1).checked_sub(UNIFORM_ENTRIES);
        unequal
            .and_then(|row| BitLoadingIndex::new(UNEQUAL_ENTRIES[row]).ok())
            .unwrap_or(BitLoadingIndex::UNIFORM)
    }
}

impl fmt::Display for FeedbackIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The size of a report in each of its two forms, where one CINR takes six bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FeedbackBits {
    /// A CINR for each stream.
    pub per_stream: usize,
    /// A feedback index and the mean CINR.
    pub indexed: usize,
}

impl FeedbackBits {
    /// The sizes for this many streams.
    pub const fn new(streams: usize) -> Self {
        let index_bits = ENTRIES.next_power_of_two().ilog2() as usize;
        Self { per_stream: streams.saturating_mul(CQI_BITS), indexed: index_bits + CQI_BITS }
    }
}
