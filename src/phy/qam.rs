//! Gray-coded QPSK, 16QAM and 64QAM with a mean power of 1.
//!
//! The first half of a symbol's bits gives I and the second half Q. The first bit of each half is
//! the sign, 0 for positive.

use bitvec::field::BitField;
use bitvec::prelude::{BitSlice, Msb0};

use super::error::check_multiple;
use super::{Bits, Complex, Estimate, InputError};
use crate::Modulation;

/// One symbol for every 2, 4 or 6 bits.
pub fn map(bits: &BitSlice<u8, Msb0>, modulation: Modulation) -> Result<Vec<Complex>, InputError> {
    check_multiple("bits", modulation.bits_per_symbol(), bits.len())?;
    let axis = Axis::new(modulation);
    let symbols = bits.chunks_exact(modulation.bits_per_symbol()).map(|bits| {
        let label = usize::from(bits.load_be::<u8>());
        Complex::new(axis.levels[label >> axis.bits], axis.levels[label % axis.levels.len()])
    });
    Ok(symbols.collect())
}

/// The bits of the constellation point nearest to each symbol.
pub fn demap_hard(symbols: &[Complex], modulation: Modulation) -> Bits {
    let axis = Axis::new(modulation);
    let mut bits = Bits::repeat(false, symbols.len() * modulation.bits_per_symbol());
    for (bits, symbol) in bits.chunks_exact_mut(modulation.bits_per_symbol()).zip(symbols) {
        bits.store_be(axis.nearest(symbol.re) << axis.bits | axis.nearest(symbol.im));
    }
    bits
}

/// A max-log likelihood ratio for each bit. Positive means 0.
pub fn demap_soft(estimates: &[Estimate], modulation: Modulation) -> Vec<f32> {
    let axis = Axis::new(modulation);
    let mut soft = Vec::with_capacity(estimates.len() * modulation.bits_per_symbol());
    for &Estimate { symbol, sinr } in estimates {
        soft.extend(axis.soft_bits(symbol.re, sinr[0]));
        soft.extend(axis.soft_bits(symbol.im, sinr[1]));
    }
    soft
}

/// The I or the Q half of a constellation.
struct Axis {
    bits: usize,
    /// Indexed by the half's bits.
    levels: Vec<f64>,
}

impl Axis {
    fn new(modulation: Modulation) -> Self {
        let (levels, power): (&[f64], f64) = match modulation {
            Modulation::Qpsk => (&[1.0, -1.0], 2.0),
            Modulation::Qam16 => (&[1.0, 3.0, -1.0, -3.0], 10.0),
            Modulation::Qam64 => (&[3.0, 1.0, 5.0, 7.0, -3.0, -1.0, -5.0, -7.0], 42.0),
        };
        let levels = levels.iter().map(|level| level / power.sqrt()).collect();
        Self { bits: modulation.bits_per_symbol() / 2, levels }
    }

    /// Each label and its squared distance from `value`, less the `value²` that all share.
    fn distances(&self, value: f64) -> impl Iterator<Item = (u8, f64)> {
        (0..).zip(self.levels.iter().map(move |level| level * (level - 2.0 * value)))
    }

    fn nearest(&self, value: f64) -> u8 {
        self.distances(value).min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(label, _)| label)
    }

    fn soft_bits(&self, value: f64, sinr: f32) -> impl Iterator<Item = f32> {
        (0..self.bits).rev().map(move |shift| {
            let mut least = [f64::INFINITY; 2];
            for (label, distance) in self.distances(value) {
                let bit = usize::from(label >> shift & 1);
                least[bit] = least[bit].min(distance);
            }
            // An axis has power 1/2, so twice the variance of its error is 1/sinr.
            (f64::from(sinr) * (least[1] - least[0])) as f32
        })
    }
}
