//! Gray-coded QPSK, 16QAM and 64QAM with a mean power of 1.
//!
//! The first half of a symbol's bits gives I and the second half Q. The first bit of each half is
//! the sign, 0 for positive.
//!
//! ```
//! use wimax_mimo_ie::Modulation::Qam16;
//! use wimax_mimo_ie::phy::{Bits, Estimate, qam};
//!
//! let bits = Bits::from_element(0b0111_1000);
//! let symbols = qam::map(&bits, Qam16)?;
//! assert_eq!(qam::demap_hard(&symbols, Qam16), bits);
//!
//! let estimate = Estimate { symbol: symbols[0], sinr: [10.0; 2] };
//! let soft = qam::demap_soft(&[estimate], Qam16);
//! assert_eq!(soft.iter().map(|bit| bit.round()).collect::<Vec<_>>(), [16.0, -4.0, -16.0, -4.0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod plain;

mod fast;

use bitvec::field::BitField;
use bitvec::prelude::{BitSlice, Msb0};
use fearless_simd::Level;
use plain::Axis;

use super::error::check_multiple;
use super::fec::packed;
use super::{Bits, Complex, Estimate, InputError};
use crate::Modulation;

/// One symbol for every 2, 4 or 6 bits.
pub fn map(bits: &BitSlice<u8, Msb0>, modulation: Modulation) -> Result<Vec<Complex>, InputError> {
    check_multiple("bits", modulation.bits_per_symbol(), bits.len())?;
    let mut symbols = fast::map(&packed(bits), modulation);
    symbols.truncate(bits.len() / modulation.bits_per_symbol());
    Ok(symbols)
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

/// A max-log likelihood ratio for each bit. Positive means 0, and the size is at most 10²⁰.
pub fn demap_soft(estimates: &[Estimate], modulation: Modulation) -> Vec<f32> {
    fast::demap_soft(Level::new(), estimates, modulation)
}

/// The reference for [`demap_soft`]: a search over every level, in double precision.
pub fn demap_soft_plain(estimates: &[Estimate], modulation: Modulation) -> Vec<f32> {
    let axis = Axis::new(modulation);
    let mut soft = Vec::with_capacity(estimates.len() * modulation.bits_per_symbol());
    for &Estimate { symbol, sinr } in estimates {
        soft.extend(axis.soft_bits(symbol.re, sinr[0]));
        soft.extend(axis.soft_bits(symbol.im, sinr[1]));
    }
    soft
}
