//! Sums over the tones of several streams or antennas.

use std::ops::Range;

use crate::phy::Complex;

/// Equally many tones for each stream, output, antenna or file.
pub(super) type Signals = Vec<Vec<Complex>>;

pub(super) fn cut(signals: &[Vec<Complex>], tones: &Range<usize>) -> Signals {
    signals.iter().map(|signal| signal[tones.clone()].to_vec()).collect()
}

/// The mean over all tones.
pub(super) fn power(signals: &[Vec<Complex>]) -> f64 {
    let sum: f64 = signals.iter().flatten().map(Complex::norm_sqr).sum();
    sum / signals.iter().map(Vec::len).sum::<usize>() as f64
}

/// The power of the difference on each tone.
pub(super) fn errors<'a>(
    one: &'a [Complex],
    other: &'a [Complex],
) -> impl Iterator<Item = f64> + Clone + 'a {
    one.iter().zip(other).map(|(one, other)| (one - other).norm_sqr())
}

/// The mean power of the difference.
pub(super) fn error_power(one: &[Vec<Complex>], other: &[Vec<Complex>]) -> f64 {
    let sum: f64 = one.iter().zip(other).flat_map(|(one, other)| errors(one, other)).sum();
    sum / one.iter().map(Vec::len).sum::<usize>() as f64
}

/// Compares as far as the shorter goes.
pub(super) fn differing_bits(one: &[u8], other: &[u8]) -> usize {
    one.iter().zip(other).map(|(a, b)| (a ^ b).count_ones() as usize).sum()
}
