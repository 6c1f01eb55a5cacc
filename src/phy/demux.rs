//! Spreading coded bits over streams in proportion to their modulations.

use std::cmp::Reverse;

use bitvec::prelude::{BitSlice, Msb0};

use super::error::{check_count, check_multiple, check_range};
use super::fec::{pack, packed, unpack};
use super::{Bits, InputError};
use crate::Modulation;

const MAX_STREAMS: usize = 8;

/// Where the demux's formula starts counting. The proposal does not say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
pub enum DemuxBase {
    /// From 0, which makes uniform loading a plain serial-to-parallel conversion.
    #[default]
    Zero,
    /// From 1.
    One,
}

/// The proposal's demux. Each stream, highest modulation first, takes evenly spaced bits from those
/// still left. The pattern repeats with every symbol of the streams.
///
/// ```
/// use wimax_mimo_ie::Modulation::{Qam16, Qpsk};
/// use wimax_mimo_ie::phy::{Bits, Demux, DemuxBase};
///
/// let demux = Demux::new(&[Qam16, Qpsk], DemuxBase::Zero)?;
/// let bits: Bits = [false, true, false, false, true, false].into_iter().collect();
/// let streams = demux.split(&bits)?;
/// assert!(streams[0].not_any() && streams[1].all());
/// assert_eq!(demux.merge(&streams)?, bits);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Demux {
    positions: Vec<Vec<usize>>,
    period: usize,
}

impl Demux {
    /// A demux for 1 to 8 streams, in any order. Of equal streams the earlier is served first.
    pub fn new(modulations: &[Modulation], base: DemuxBase) -> Result<Self, InputError> {
        check_range("the number of streams", 1, MAX_STREAMS, modulations.len())?;
        let base = base as usize;
        let period = modulations.iter().map(|modulation| modulation.bits_per_symbol()).sum();
        let mut order: Vec<usize> = (0..modulations.len()).collect();
        order.sort_by_key(|&stream| Reverse(modulations[stream]));

        let mut left: Vec<usize> = (0..period).collect();
        let mut positions = vec![Vec::new(); modulations.len()];
        for stream in order {
            let q = modulations[stream].bits_per_symbol();
            // k = round(i·d) with d = left/q, halves rounding up.
            let k = |i| (2 * i * left.len() + q) / (2 * q);
            positions[stream] = (base..base + q).map(|i| left[k(i) - base]).collect();
            left.retain(|position| !positions[stream].contains(position));
        }
        Ok(Self { positions, period })
    }

    /// Deals whole symbols in turn, which is the same as mapping first and dealing afterwards.
    pub(super) fn by_symbol(modulation: Modulation, streams: usize) -> Self {
        let q = modulation.bits_per_symbol();
        let positions = (0..streams).map(|stream| (stream * q..(stream + 1) * q).collect());
        Self { positions: positions.collect(), period: streams * q }
    }

    pub(super) fn streams(&self) -> usize {
        self.positions.len()
    }

    /// For each stream, where in a period the bits of its symbol lie.
    pub(super) fn positions(&self) -> impl Iterator<Item = &[usize]> {
        self.positions.iter().map(Vec::as_slice)
    }

    /// The bits that make one symbol on every stream.
    pub(super) fn period(&self) -> usize {
        self.period
    }

    /// Each stream's bits. The input must give all streams the same whole number of symbols.
    pub fn split(&self, bits: &BitSlice<u8, Msb0>) -> Result<Vec<Bits>, InputError> {
        check_multiple("bits", self.period, bits.len())?;
        if self.streams() == 1 {
            let mut stream = Bits::from_vec(packed(bits).into_owned());
            stream.truncate(bits.len());
            return Ok(vec![stream]);
        }
        let bits = unpacked(bits);
        let streams = self.positions.iter().map(|positions| {
            let mut stream = vec![false; bits.len() / self.period * positions.len()];
            for (place, &position) in positions.iter().enumerate() {
                let periods = bits.chunks_exact(self.period);
                for (symbol, period) in stream.chunks_exact_mut(positions.len()).zip(periods) {
                    symbol[place] = period[position];
                }
            }
            pack(&stream)
        });
        Ok(streams.collect())
    }

    /// The inverse of [`split`](Self::split).
    pub fn merge(&self, streams: &[Bits]) -> Result<Bits, InputError> {
        let streams: Vec<_> = streams.iter().map(|stream| unpacked(stream)).collect();
        Ok(pack(&self.merge_any(&streams)?))
    }

    /// The inverse of [`split`](Self::split), for soft bits.
    pub fn merge_soft(&self, streams: &[Vec<f32>]) -> Result<Vec<f32>, InputError> {
        self.merge_any(streams)
    }

    fn merge_any<T: Copy + Default>(&self, streams: &[Vec<T>]) -> Result<Vec<T>, InputError> {
        let mut merged = vec![T::default(); self.symbols(streams)? * self.period];
        for (stream, positions) in streams.iter().zip(&self.positions) {
            for (place, &position) in positions.iter().enumerate() {
                let periods = merged.chunks_exact_mut(self.period);
                for (symbol, period) in stream.chunks_exact(positions.len()).zip(periods) {
                    period[position] = symbol[place];
                }
            }
        }
        Ok(merged)
    }

    /// The number of symbols that each stream holds, if they agree.
    fn symbols<T>(&self, streams: &[Vec<T>]) -> Result<usize, InputError> {
        check_count("streams", self.streams(), streams.len())?;
        check_multiple("bits in the first stream", self.positions[0].len(), streams[0].len())?;
        let symbols = streams[0].len() / self.positions[0].len();
        for (stream, positions) in streams.iter().zip(&self.positions) {
            check_count("bits to match the first stream", symbols * positions.len(), stream.len())?;
        }
        Ok(symbols)
    }
}

fn unpacked(bits: &BitSlice<u8, Msb0>) -> Vec<bool> {
    let mut unpacked = unpack(&packed(bits));
    unpacked.truncate(bits.len());
    unpacked
}
