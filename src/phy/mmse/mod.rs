//! The unbiased linear MMSE filter for y = G·x + noise, in real numbers.
//!
//! x is a space-time block's `[Re s; Im s]`. y is its samples: tone after tone, within a tone
//! antenna after antenna, and for each the real and then the imaginary part.
//!
//! [`plain`] defines the filter. [`fast`] finds the same one for four blocks at a time, where
//! rounding allows. Blocks that meet the same channel share a filter.

mod fast;
mod groups;
mod plain;

use std::array::from_fn;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x4};
use nalgebra::DMatrix;

use super::{Complex, Estimate, SpaceTimeCode, ToneGains};
use fast::LANES;
use groups::Groups;

/// Each stream's estimates, given the gains from the code's outputs.
pub(super) fn estimate(
    code: &SpaceTimeCode,
    received: &[Vec<Complex>],
    gains: &ToneGains,
    noise: f64,
) -> Vec<Vec<Estimate>> {
    let estimate = match code.weights().columns() {
        2 => estimate_at_best_level::<2>,
        4 => estimate_at_best_level::<4>,
        6 => estimate_at_best_level::<6>,
        8 => estimate_at_best_level::<8>,
        16 => estimate_at_best_level::<16>,
        _ => unreachable!("a space-time block has 1, 2, 3, 4 or 8 symbols"),
    };
    estimate(code, received, gains, noise)
}

fn estimate_at_best_level<const N: usize>(
    code: &SpaceTimeCode,
    received: &[Vec<Complex>],
    gains: &ToneGains,
    noise: f64,
) -> Vec<Vec<Estimate>> {
    let block = code.tones();
    let weights: Vec<[Complex; N]> =
        code.weights().0.row_iter().map(|row| from_fn(|column| row[column])).collect();
    let groups = Groups::new(gains, block);
    let mut streams: Vec<_> =
        (0..N / 2 / block).map(|_| vec![Estimate::default(); gains.tones()]).collect();
    let job = Job { weights: &weights, block, received, gains, noise };
    dispatch!(Level::new(), simd => job.run(simd, &groups, &mut streams));
    streams
}

/// `N` is the length of x. A matrix with a row for each entry of y is a slice of `[_; N]`.
struct Job<'a, const N: usize> {
    /// The rows of the code's W.
    weights: &'a [[Complex; N]],
    /// The tones of a block.
    block: usize,
    received: &'a [Vec<Complex>],
    gains: &'a ToneGains,
    noise: f64,
}

impl<const N: usize> Job<'_, N> {
    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, groups: &Groups, streams: &mut [Vec<Estimate>]) {
        let samples = 2 * self.block * self.gains.rows();
        let mut g = vec![[f64x4::splat(simd, 0.0); N]; samples];
        let (mut filters, mut filter) = (g.clone(), vec![[0.0; N]; samples]);
        for leaders in groups.leaders().chunks(LANES) {
            let starts = from_fn(|lane| leaders[lane.min(leaders.len() - 1)] * self.block);
            self.block_gains(simd, starts, &mut g);
            let sinrs = fast::filters(simd, &g, self.noise, &mut filters);
            for (lane, (&leader, sinr)) in leaders.iter().zip(&sinrs).enumerate() {
                copy_lane(if sinr.is_some() { &filters } else { &g }, lane, &mut filter);
                let sinr = sinr.unwrap_or_else(|| by_qr(&mut filter, self.noise));
                for member in groups.members(leader) {
                    self.apply(&filter, &sinr, member * self.block, streams);
                }
            }
        }
    }

    /// Writes G, with a lane for the block that starts at each of these tones.
    #[inline(always)]
    fn block_gains<S: Simd>(&self, simd: S, starts: [usize; LANES], g: &mut [[f64x4<S>; N]]) {
        let (rx, mut rows) = (self.gains.rows(), g.as_chunks_mut().0.iter_mut());
        for (tone, outputs) in self.weights.chunks_exact(self.gains.columns()).enumerate() {
            let matrices: [_; LANES] = from_fn(|lane| self.gains.on_tone(starts[lane] + tone));
            for (antenna, row) in (0..rx).zip(&mut rows) {
                let [mut re, mut im] = [[f64x4::splat(simd, 0.0); N]; 2];
                for (output, weights) in outputs.iter().enumerate() {
                    let gains: [_; LANES] = from_fn(|lane| matrices[lane][output * rx + antenna]);
                    let gain_re = f64x4::from_fn(simd, |lane| gains[lane].re);
                    let gain_im = f64x4::from_fn(simd, |lane| gains[lane].im);
                    for (n, weight) in weights.iter().enumerate() {
                        re[n] += gain_re * weight.re - gain_im * weight.im;
                        im[n] += gain_re * weight.im + gain_im * weight.re;
                    }
                }
                *row = [re, im];
            }
        }
    }

    /// Estimates the symbols of the block that starts at this tone.
    #[inline(always)]
    fn apply(
        &self,
        filter: &[[f64; N]],
        sinr: &[f32; N],
        start: usize,
        streams: &mut [Vec<Estimate>],
    ) {
        let (mut x, mut weights) = ([0.0; N], filter.as_chunks().0.iter());
        for tone in start..start + self.block {
            for (antenna, [re, im]) in self.received.iter().zip(&mut weights) {
                let y = antenna[tone];
                x = from_fn(|n| x[n] + re[n] * y.re + im[n] * y.im);
            }
        }
        // A block's length is a power of two, which makes these divisions cheap.
        let (shift, mask) = (self.block.trailing_zeros(), self.block - 1);
        for i in 0..N / 2 {
            streams[i >> shift][start + (i & mask)] = Estimate {
                symbol: Complex::new(x[i], x[N / 2 + i]),
                sinr: [sinr[i], sinr[N / 2 + i]],
            };
        }
    }
}

#[inline(always)]
fn copy_lane<S: Simd, const N: usize>(from: &[[f64x4<S>; N]], lane: usize, to: &mut [[f64; N]]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = from_fn(|n| from[n].as_array()[lane % LANES]);
    }
}

/// Replaces G with the plain filter, transposed as the fast one is, and returns each SINR.
fn by_qr<const N: usize>(filter: &mut [[f64; N]], noise: f64) -> [f32; N] {
    let g = DMatrix::from_row_slice(filter.len(), N, filter.as_flattened());
    let plain = plain::Filter::new(&g, noise);
    filter.as_flattened_mut().copy_from_slice(plain.weights.as_slice());
    from_fn(|n| plain.sinr[n])
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_distr::{Distribution, StandardNormal};

    use super::*;
    use crate::phy::fec::testing::levels;

    /// Replaces G with the fast filter from one lane, beside others that cannot be worked out.
    fn in_lane<const N: usize>(level: Level, g: &mut [[f64; N]], noise: f64) -> Option<[f32; N]> {
        let lane = g.len() % LANES;
        dispatch!(level, simd => {
            let spread = |gain| f64x4::from_fn(simd, |n| if n == lane { gain } else { f64::NAN });
            let lanes: Vec<_> = g.iter().map(|row| row.map(spread)).collect();
            let mut filters = lanes.clone();
            let sinrs = fast::filters(simd, &lanes, noise, &mut filters);
            copy_lane(&filters, lane, g);
            sinrs[lane]
        })
    }

    fn compare<const N: usize>() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(N as u64);
        // From far too few samples to twice as many as needed, and from -60 to 50 dB.
        for samples in [1, N / 2, N, 2 * N] {
            for noise in [1e6, 1.0, 1e-2, 1e-5] {
                let mut g: Vec<[f64; N]> =
                    (0..samples).map(|_| from_fn(|_| StandardNormal.sample(&mut random))).collect();
                if noise == 1.0 {
                    g.iter_mut().for_each(|row| row[1] = 0.0);
                }
                let (mut fast, mut plain) = (g.clone(), g.clone());
                let found = in_lane(Level::new(), &mut fast, noise).unwrap();
                for level in levels() {
                    let mut other = g.clone();
                    assert!(in_lane(level, &mut other, noise) == Some(found) && other == fast);
                }
                for (found, expected) in found.into_iter().zip(by_qr(&mut plain, noise)) {
                    assert!((found - expected).abs() <= 1e-5 * expected, "{found} {expected}");
                }
                for (found, expected) in fast.as_flattened().iter().zip(plain.as_flattened()) {
                    assert!((found - expected).abs() < 1e-6 * (1.0 + expected.abs()));
                }
            }
        }
    }

    #[test]
    fn the_fast_filter_is_the_plain_one() {
        compare::<2>();
        compare::<4>();
        compare::<6>();
        compare::<8>();
        compare::<16>();
    }

    #[test]
    fn the_fast_filter_declines_what_it_would_round_badly() {
        for (gain, noise) in [(1.0, 0.0), (1.0, 1e-9), (1e-200, 1e-300), (1e200, 1e300), (0.0, 1.0)]
        {
            assert_eq!(in_lane(Level::new(), &mut [[gain; 2]], noise), None);
        }
    }
}
