//! Where a burst's tones lie in frequency and time.

use std::ops::Range;

use super::SUBCARRIERS;
use crate::phy::TONES_PER_SLOT;

/// A bin is nine adjacent subcarriers, with a pilot in the middle.
const BIN: usize = 9;
const PILOT: usize = BIN / 2;
/// An AMC slot is two bins wide.
const AMC_WIDTH: usize = 2 * BIN;
const AMC_TONES: usize = AMC_WIDTH - 2;

/// A stand-in for one of the standard's subcarrier permutations.
///
/// Slots fill the 864 subcarriers, and then go on in later symbols. A space-time matrix has each
/// pair of its columns on one subcarrier in consecutive symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Allocation {
    /// A slot is 16 of 18 adjacent subcarriers by 3 symbols, and slots lie side by side.
    #[default]
    Amc,
    /// A slot's tones spread evenly over the band.
    Distributed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub subcarrier: usize,
    pub symbol: usize,
}

impl Place {
    /// In the first symbol.
    pub fn at_start(subcarrier: usize) -> Self {
        Self { subcarrier, symbol: 0 }
    }
}

impl Allocation {
    /// The place of each tone of some slots. `paired` is for a space-time matrix.
    pub(super) fn places(self, slots: Range<usize>, paired: bool) -> impl Iterator<Item = Place> {
        let first_slot: [_; TONES_PER_SLOT] = std::array::from_fn(|tone| self.place(tone, paired));
        let symbols = first_slot[TONES_PER_SLOT - 1].symbol + 1;
        let (step, abreast) = match self {
            Self::Amc => (AMC_WIDTH, SUBCARRIERS / AMC_WIDTH),
            Self::Distributed => (1, SUBCARRIERS * symbols / TONES_PER_SLOT),
        };
        slots.flat_map(move |slot| {
            let (right, later) = (slot % abreast * step, slot / abreast * symbols);
            first_slot.map(|Place { subcarrier, symbol }| Place {
                subcarrier: subcarrier + right,
                symbol: symbol + later,
            })
        })
    }

    /// The pilot of each bin that the burst touches.
    pub(super) fn pilots(self, slots: usize, paired: bool) -> impl Iterator<Item = usize> {
        let mut touched = [false; SUBCARRIERS / BIN];
        self.places(0..slots, paired).for_each(|place| touched[place.subcarrier / BIN] = true);
        (PILOT..).step_by(BIN).zip(touched).filter_map(|(pilot, touched)| touched.then_some(pilot))
    }

    /// The place of a tone of the first slot.
    fn place(self, tone: usize, paired: bool) -> Place {
        // A run is a tone, or a pair of them.
        let length = if paired { 2 } else { 1 };
        let (run, within) = (tone / length, tone % length);
        match self {
            Self::Amc => {
                let (bin, data) = (run % AMC_TONES / (BIN - 1), run % (BIN - 1));
                let subcarrier = bin * BIN + data + usize::from(data >= PILOT);
                Place { subcarrier, symbol: run / AMC_TONES * length + within }
            }
            Self::Distributed => {
                Place { subcarrier: run * length * SUBCARRIERS / TONES_PER_SLOT, symbol: within }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::Allocation::{Amc, Distributed};
    use super::*;

    fn places(allocation: Allocation, slots: usize, paired: bool) -> Vec<(usize, usize)> {
        allocation.places(0..slots, paired).map(|place| (place.subcarrier, place.symbol)).collect()
    }

    #[test]
    fn an_amc_slot_is_16_of_18_subcarriers_by_3_symbols() {
        let data = [0, 1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12, 14, 15, 16, 17];
        let slot = |right: usize, later: usize| {
            (0..3).flat_map(move |symbol| data.map(|tone| (tone + right, symbol + later)))
        };
        let places = places(Amc, 49, false);
        assert!(slot(0, 0).chain(slot(18, 0)).eq(places[..96].iter().copied()));
        assert!(slot(0, 3).eq(places[48 * 48..].iter().copied()));
        assert!(Amc.pilots(2, false).eq([4, 13, 22, 31]));
    }

    #[test]
    fn a_distributed_slot_spans_the_band() {
        assert!((0..864).step_by(18).map(|tone| (tone, 0)).eq(places(Distributed, 1, false)));
    }

    #[test]
    fn no_two_tones_share_a_place_and_pairs_share_a_subcarrier() {
        for allocation in [Amc, Distributed] {
            for paired in [false, true] {
                let places = places(allocation, 100, paired);
                assert_eq!(places.iter().collect::<HashSet<_>>().len(), 4800);
                assert!(places.iter().all(|&(subcarrier, _)| subcarrier < 864));
                let is_pair = |pair: &[(usize, usize)]| pair[1] == (pair[0].0, pair[0].1 + 1);
                assert!(places.chunks(2).all(|pair| is_pair(pair) == paired));
            }
        }
    }
}
