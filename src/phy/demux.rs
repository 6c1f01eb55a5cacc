//! Spreading coded bits over streams in proportion to their modulations.

use std::cmp::Reverse;

use bitvec::field::BitField;
use bitvec::prelude::{BitSlice, Msb0};

use super::error::{check_count, check_multiple, check_range};
use super::{Bits, InputError};
use crate::Modulation;

/// So many streams keep one period within a `u64`.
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
    /// For each stream, where in a period the bits of its symbol lie.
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

    /// The bits that make one symbol on every stream.
    pub(super) fn period(&self) -> usize {
        self.period
    }

    /// Each stream's bits. The input must give all streams the same whole number of symbols.
    pub fn split(&self, bits: &BitSlice<u8, Msb0>) -> Result<Vec<Bits>, InputError> {
        check_multiple("bits", self.period, bits.len())?;
        let words: Vec<u64> = bits.chunks_exact(self.period).map(BitField::load_be).collect();
        let streams = self.positions.iter().map(|positions| {
            let mut stream = Bits::repeat(false, words.len() * positions.len());
            for (symbol, word) in stream.chunks_exact_mut(positions.len()).zip(&words) {
                let bits =
                    positions.iter().map(|position| word >> (self.period - 1 - position) & 1);
                symbol.store_be(bits.fold(0, |label, bit| label << 1 | bit));
            }
            stream
        });
        Ok(streams.collect())
    }

    /// The inverse of [`split`](Self::split).
    pub fn merge(&self, streams: &[Bits]) -> Result<Bits, InputError> {
        let mut words = vec![0_u64; self.symbols(streams, Bits::len)?];
        for (stream, positions) in streams.iter().zip(&self.positions) {
            for (symbol, word) in stream.chunks_exact(positions.len()).zip(&mut words) {
                let label: u64 = symbol.load_be();
                for (shift, position) in positions.iter().rev().enumerate() {
                    *word |= (label >> shift & 1) << (self.period - 1 - position);
                }
            }
        }
        let mut bits = Bits::repeat(false, words.len() * self.period);
        bits.chunks_exact_mut(self.period).zip(words).for_each(|(bits, word)| bits.store_be(word));
        Ok(bits)
    }

    /// The inverse of [`split`](Self::split), for soft bits.
    pub fn merge_soft(&self, streams: &[Vec<f32>]) -> Result<Vec<f32>, InputError> {
        let mut soft = vec![0.0; self.symbols(streams, Vec::len)? * self.period];
        for (stream, positions) in streams.iter().zip(&self.positions) {
            let periods = soft.chunks_exact_mut(self.period);
            for (symbol, period) in stream.chunks_exact(positions.len()).zip(periods) {
                positions.iter().zip(symbol).for_each(|(&position, &bit)| period[position] = bit);
            }
        }
        Ok(soft)
    }

    /// The number of symbols that each stream holds, if they agree.
    fn symbols<S>(&self, streams: &[S], bits: fn(&S) -> usize) -> Result<usize, InputError> {
        check_count("streams", self.streams(), streams.len())?;
        check_multiple("bits in the first stream", self.positions[0].len(), bits(&streams[0]))?;
        let symbols = bits(&streams[0]) / self.positions[0].len();
        for (stream, positions) in streams.iter().zip(&self.positions) {
            check_count("bits to match the first stream", symbols * positions.len(), bits(stream))?;
        }
        Ok(symbols)
    }
}
