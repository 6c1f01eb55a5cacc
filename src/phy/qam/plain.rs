//! The constellations as levels on an axis, and their demappers as searches over those levels.

use crate::Modulation;
use crate::phy::Complex;

/// Far beyond certainty, and far below where the decoders' sums would overflow.
pub(super) const MAX_SOFT_BIT: f32 = 1e20;

/// The I or the Q half of a constellation.
pub(super) struct Axis {
    pub bits: usize,
    /// Indexed by the half's bits.
    levels: Vec<f64>,
}

impl Axis {
    pub fn new(modulation: Modulation) -> Self {
        let levels: &[f64] = match modulation {
            Modulation::Qpsk => &[1.0, -1.0],
            Modulation::Qam16 => &[1.0, 3.0, -1.0, -3.0],
            Modulation::Qam64 => &[3.0, 1.0, 5.0, 7.0, -3.0, -1.0, -5.0, -7.0],
        };
        let levels = levels.iter().map(|level| level / Self::divisor(modulation)).collect();
        Self { bits: modulation.bits_per_symbol() / 2, levels }
    }

    /// What brings the levels ±1, ±3 and so on to a mean power of 1.
    pub fn divisor(modulation: Modulation) -> f64 {
        f64::sqrt(match modulation {
            Modulation::Qpsk => 2.0,
            Modulation::Qam16 => 10.0,
            Modulation::Qam64 => 42.0,
        })
    }

    /// The symbol whose bits are `label`.
    pub fn point(&self, label: usize) -> Complex {
        Complex::new(self.levels[label >> self.bits], self.levels[label % self.levels.len()])
    }

    /// Each label and its squared distance from `value`, less the `value²` that all share.
    fn distances(&self, value: f64) -> impl Iterator<Item = (u8, f64)> {
        (0..).zip(self.levels.iter().map(move |level| level * (level - 2.0 * value)))
    }

    pub fn nearest(&self, value: f64) -> u8 {
        self.distances(value).min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(label, _)| label)
    }

    pub fn soft_bits(&self, value: f64, sinr: f32) -> impl Iterator<Item = f32> {
        (0..self.bits).rev().map(move |shift| {
            let mut least = [f64::INFINITY; 2];
            for (label, distance) in self.distances(value) {
                let bit = usize::from(label >> shift & 1);
                least[bit] = least[bit].min(distance);
            }
            // An axis has power 1/2, so twice the variance of its error is 1/sinr.
            ((f64::from(sinr) * (least[1] - least[0])) as f32).clamp(-MAX_SOFT_BIT, MAX_SOFT_BIT)
        })
    }
}
