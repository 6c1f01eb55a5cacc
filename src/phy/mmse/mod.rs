//! The unbiased linear MMSE filter for y = G·x + noise, in real numbers.
//!
//! x is a space-time block's `[Re s; Im s]`. y is its samples: tone after tone, within a tone
//! antenna after antenna, and for each the real and then the imaginary part.
//!
//! [`plain`] defines the filter. [`fast`] finds the same one without the heap, where rounding allows.

mod fast;
mod plain;

use std::array::from_fn;

use nalgebra::DMatrix;

use super::{Complex, Estimate, SpaceTimeCode, ToneGains};

/// Enough to keep a filter for every subcarrier, so that later symbols reuse it.
const KEPT_FILTERS: usize = 1024;

/// Each stream's estimates, given the gains from the code's outputs.
pub(super) fn estimate(
    code: &SpaceTimeCode,
    received: &[Vec<Complex>],
    gains: &ToneGains,
    noise: f64,
) -> Vec<Vec<Estimate>> {
    let estimate = match code.weights().columns() {
        2 => estimate_blocks::<2>,
        4 => estimate_blocks::<4>,
        6 => estimate_blocks::<6>,
        8 => estimate_blocks::<8>,
        16 => estimate_blocks::<16>,
        _ => unreachable!("a space-time block has 1, 2, 3, 4 or 8 symbols"),
    };
    estimate(code, received, gains, noise)
}

/// `N` is the length of x. A matrix with a row for each entry of y is a slice of `[f64; N]`.
fn estimate_blocks<const N: usize>(
    code: &SpaceTimeCode,
    received: &[Vec<Complex>],
    gains: &ToneGains,
    noise: f64,
) -> Vec<Vec<Estimate>> {
    let (block, symbols) = (code.tones(), N / 2);
    let samples = 2 * block * gains.rows();
    let code: Vec<[Complex; N]> =
        code.weights().0.row_iter().map(|row| from_fn(|column| row[column])).collect();

    let kept = gains.matrices().min(KEPT_FILTERS);
    let mut made_for: Vec<(&[u32], [f32; N])> = vec![(&[], [0.0; N]); kept];
    let mut filters = vec![[0.0; N]; kept * samples];
    let mut g = vec![[0.0; N]; samples];
    let mut streams: Vec<_> =
        (0..symbols / block).map(|_| Vec::with_capacity(gains.tones())).collect();

    for (start, matrices) in (0..).step_by(block).zip(gains.of_tone().chunks_exact(block)) {
        let place = matrices[0] as usize % KEPT_FILTERS;
        let filter = &mut filters[place * samples..][..samples];
        let (known, sinr) = &mut made_for[place];
        if !known.iter().eq(matrices) {
            block_gains(&code, gains, matrices, &mut g);
            *sinr = fast::filter(&g, noise, filter).unwrap_or_else(|| by_qr(&g, noise, filter));
            *known = matrices;
        }

        let mut x = [0.0; N];
        let mut weights = filter.as_chunks().0.iter();
        for tone in start..start + block {
            for (antenna, [re, im]) in received.iter().zip(&mut weights) {
                let y = antenna[tone];
                x = from_fn(|n| x[n] + re[n] * y.re + im[n] * y.im);
            }
        }
        for (stream, first) in streams.iter_mut().zip((0..).step_by(block)) {
            stream.extend((first..first + block).map(|i| Estimate {
                symbol: Complex::new(x[i], x[symbols + i]),
                sinr: [sinr[i], sinr[symbols + i]],
            }));
        }
    }
    streams
}

/// Writes G for a block whose tones have these matrices.
fn block_gains<const N: usize>(
    code: &[[Complex; N]],
    gains: &ToneGains,
    matrices: &[u32],
    g: &mut [[f64; N]],
) {
    let (rx, mut rows) = (gains.rows(), g.as_chunks_mut().0.iter_mut());
    for (&number, outputs) in matrices.iter().zip(code.chunks_exact(code.len() / matrices.len())) {
        let matrix = gains.matrix(number);
        for (antenna, [re, im]) in (0..rx).zip(&mut rows) {
            let mut sum = [Complex::ZERO; N];
            for (output, weights) in outputs.iter().enumerate() {
                let gain = matrix[output * rx + antenna];
                sum = from_fn(|n| sum[n] + gain * weights[n]);
            }
            (*re, *im) = (from_fn(|n| sum[n].re), from_fn(|n| sum[n].im));
        }
    }
}

/// The plain filter, in the form of the fast one.
fn by_qr<const N: usize>(g: &[[f64; N]], noise: f64, filter: &mut [[f64; N]]) -> [f32; N] {
    let plain = plain::Filter::new(&DMatrix::from_row_slice(g.len(), N, g.as_flattened()), noise);
    filter.as_flattened_mut().copy_from_slice(plain.weights.as_slice());
    from_fn(|n| plain.sinr[n])
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_distr::{Distribution, StandardNormal};

    use super::*;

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
                let found = fast::filter(&g, noise, &mut fast).unwrap();
                for (found, expected) in found.into_iter().zip(by_qr(&g, noise, &mut plain)) {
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
            assert_eq!(fast::filter(&[[gain; 2]], noise, &mut [[0.0; 2]]), None);
        }
    }
}
