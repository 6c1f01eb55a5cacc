//! The mapper by table, and the soft demapper in closed form on vectors.

use std::sync::LazyLock;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, f64x4};

use super::plain::{Axis, MAX_SOFT_BIT};
use crate::Modulation;
use crate::phy::{Complex, Estimate};

const LANES: usize = 8;

/// Estimates whose I and Q fill a vector.
const BATCH: usize = LANES / 2;

/// Keeps a value or an SINR finite in single precision, even after the formulas multiply it.
const MAX_VALUE: f32 = 1e30;

/// The symbols in `bytes`, and then a few of padding.
pub(super) fn map(bytes: &[u8], modulation: Modulation) -> Vec<Complex> {
    match modulation {
        Modulation::Qpsk => map_groups::<12>(bytes, &POINTS[0]),
        Modulation::Qam16 => map_groups::<6>(bytes, &POINTS[1]),
        Modulation::Qam64 => map_groups::<4>(bytes, &POINTS[2]),
    }
}

/// Each constellation's points by label, repeated to fill the table.
static POINTS: LazyLock<[[Complex; 64]; 3]> = LazyLock::new(|| {
    [Modulation::Qpsk, Modulation::Qam16, Modulation::Qam64].map(|modulation| {
        let axis = Axis::new(modulation);
        std::array::from_fn(|label| axis.point(label % (1 << modulation.bits_per_symbol())))
    })
});

/// Three bytes are a whole number of `SYMBOLS` in every modulation.
fn map_groups<const SYMBOLS: usize>(bytes: &[u8], points: &[Complex; 64]) -> Vec<Complex> {
    let symbols = |&[a, b, c]: &[u8; 3]| -> [Complex; SYMBOLS] {
        let word = usize::from(a) << 16 | usize::from(b) << 8 | usize::from(c);
        std::array::from_fn(|index| points[(word >> (24 - 24 / SYMBOLS * (index + 1))) % 64])
    };
    let (groups, rest) = bytes.as_chunks();
    let mut last = [0; 3];
    last[..rest.len()].copy_from_slice(rest);
    let mut mapped = Vec::with_capacity(groups.len() + 1);
    mapped.extend(groups.iter().map(symbols));
    mapped.push(symbols(&last));
    mapped.into_flattened()
}

pub(super) fn demap_soft(level: Level, estimates: &[Estimate], modulation: Modulation) -> Vec<f32> {
    let unit = Axis::divisor(modulation).recip() as f32;
    let mut soft = dispatch!(level, simd => match modulation {
        Modulation::Qpsk => demap_batches::<_, 1>(simd, estimates, unit),
        Modulation::Qam16 => demap_batches::<_, 2>(simd, estimates, unit),
        Modulation::Qam64 => demap_batches::<_, 3>(simd, estimates, unit),
    });
    soft.truncate(estimates.len() * modulation.bits_per_symbol());
    soft
}

/// Demaps axes of `BITS` bits, whose levels are odd multiples of `unit`. Pads the last batch.
#[inline(always)]
fn demap_batches<S: Simd, const BITS: usize>(
    simd: S,
    estimates: &[Estimate],
    unit: f32,
) -> Vec<f32> {
    let (batches, rest) = estimates.as_chunks::<BATCH>();
    let mut last = [Estimate::default(); BATCH];
    last[..rest.len()].copy_from_slice(rest);
    let mut soft = vec![[[0.0; LANES]; BITS]; batches.len() + 1];
    for (index, soft) in soft.iter_mut().enumerate() {
        let batch = batches.get(index).unwrap_or(&last);
        let symbols = |first: usize| {
            let [one, two] = [batch[first].symbol, batch[first + 1].symbol];
            [one.re, one.im, two.re, two.im]
        };
        let values =
            f64x4::load_array(simd, symbols(0)).narrow(f64x4::load_array(simd, symbols(2)));
        let values = (values * unit.recip()).clamp(-MAX_VALUE, MAX_VALUE);
        let weights = f32x8::from_fn(simd, |axis| batch[axis / 2].sinr[axis % 2]);
        let weights = weights.min(MAX_VALUE) * (4.0 * unit * unit);
        let mut ratios = margins::<S, BITS>(values);
        for ratio in &mut ratios {
            *ratio = (*ratio * weights).clamp(-MAX_SOFT_BIT, MAX_SOFT_BIT);
        }
        for (part, soft) in soft.iter_mut().enumerate() {
            let ratio =
                |lane: usize| ratios[(LANES * part + lane) % BITS][(LANES * part + lane) / BITS];
            f32x8::from_fn(simd, ratio).store_array(soft);
        }
    }
    soft.into_flattened().into_flattened()
}

/// For each bit, a quarter of the squared distance to the nearest level that has a 1 there, less
/// that to the nearest with a 0. The levels are ±1, ±3 and so on, which makes it piecewise linear.
#[inline(always)]
fn margins<S: Simd, const BITS: usize>(value: f32x8<S>) -> [f32x8<S>; 3] {
    let size = value.abs();
    let (twice, up_to_2) = (size + size, size.min(2.0));
    match BITS {
        1 => [value; 3],
        2 => [(twice - up_to_2).copysign(value), -size + 2.0, value],
        _ => {
            let (up_to_4, up_to_6) = (size.min(4.0), size.min(6.0));
            let (inner, outer) = (twice - up_to_2, twice - up_to_4 - up_to_6);
            [
                (inner + outer).copysign(value),
                up_to_6 - up_to_2 - twice + 6.0,
                -(size - 4.0).abs() + 2.0,
            ]
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::phy::Bits;
    use crate::phy::fec::testing::{Random, levels};
    use crate::phy::qam;

    const MODULATIONS: [Modulation; 3] = [Modulation::Qpsk, Modulation::Qam16, Modulation::Qam64];

    #[test]
    fn mapping_gives_the_plain_points_at_any_offset_and_length() {
        let bits = Bits::from_vec(Random::new(1).bytes(40));
        for modulation in MODULATIONS {
            let (axis, width) = (Axis::new(modulation), modulation.bits_per_symbol());
            for (start, symbols) in (0..9).flat_map(|start| (0..50).map(move |n| (start, n))) {
                let bits = &bits[start..start + symbols * width];
                let labels = bits.chunks(width).map(bitvec::field::BitField::load_be);
                let plain: Vec<_> = labels.map(|label| axis.point(label)).collect();
                assert_eq!(qam::map(bits, modulation).unwrap(), plain);
            }
        }
    }

    #[test]
    fn soft_bits_are_the_plain_ones_to_single_precision_at_every_level() {
        let mut random = Random::new(2);
        let mut draw = || Estimate {
            symbol: Complex::new(random.normal().into(), random.normal().into()),
            sinr: [(); 2].map(|()| 10f32.powf(2.0 * random.normal())),
        };
        for (modulation, count) in
            MODULATIONS.into_iter().flat_map(|m| [0, 1, 8, 1003].map(|n| (m, n)))
        {
            let estimates: Vec<_> = (0..count).map(|_| draw()).collect();
            let plain = qam::demap_soft_plain(&estimates, modulation);
            let best = qam::demap_soft(&estimates, modulation);
            assert_eq!(best.len(), plain.len());
            for (index, (fast, plain)) in best.iter().zip(plain).enumerate() {
                let axis = index / (modulation.bits_per_symbol() / 2);
                let sinr = estimates[axis / 2].sinr[axis % 2];
                assert!((fast - plain).abs() <= 1e-6 * (sinr + plain.abs()), "{fast} {plain}");
            }
            for level in levels() {
                assert_eq!(demap_soft(level, &estimates, modulation), best, "{level:?}");
            }
        }
    }

    #[test]
    fn extreme_estimates_give_the_plain_signs_and_stay_finite() {
        for modulation in MODULATIONS {
            for value in [0.05, -1e15, 1e300] {
                for sinr in [0.0, 1e-20, f32::MAX] {
                    let estimate =
                        [Estimate { symbol: Complex::new(value, -value), sinr: [sinr; 2] }];
                    let plain = qam::demap_soft_plain(&estimate, modulation);
                    for level in levels() {
                        for (fast, plain) in
                            demap_soft(level, &estimate, modulation).iter().zip(&plain)
                        {
                            assert!(fast.abs() <= MAX_SOFT_BIT, "{estimate:?}: {fast}");
                            assert_eq!(
                                fast.partial_cmp(&0.0),
                                plain.partial_cmp(&0.0),
                                "{estimate:?}"
                            );
                        }
                    }
                }
            }
        }
    }
}
