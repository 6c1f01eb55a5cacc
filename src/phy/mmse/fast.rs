//! The MMSE filter from the normal equations, for a different channel in each lane of a vector.
//!
//! No multiplication is fused with an addition, so every processor gives the same numbers.

use std::array::from_fn;
use std::ops::Range;

use fearless_simd::f64x4;
use fearless_simd::prelude::*;

pub(super) const LANES: usize = 4;

/// Forming GᵀG loses as many digits as the signal is above the noise. This leaves eight.
const MAX_SNR: f64 = 1e8;
/// Powers whose products neither overflow nor vanish.
const POWERS: Range<f64> = 1e-50..1e50;

type Row<S, const N: usize> = [f64x4<S>; N];

/// Writes the transposed filters. Returns each lane's SINRs, unless it needs the plain filter.
#[inline(always)]
pub(super) fn filters<S: Simd, const N: usize>(
    simd: S,
    g: &[Row<S, N>],
    noise: f64,
    filters: &mut [Row<S, N>],
) -> [Option<[f32; N]>; LANES] {
    let zero = f64x4::splat(simd, 0.0);
    let mut gram = [[zero; N]; N];
    for row in g {
        for (sums, &factor) in gram.iter_mut().zip(row) {
            add_scaled(sums, row, factor);
        }
    }
    let mut signal = zero;
    for (n, row) in gram.iter_mut().enumerate() {
        signal += row[n];
        row[n] += noise;
    }
    invert(simd, &mut gram);

    let mut bias = [zero; N];
    for (weights, row) in filters.iter_mut().zip(g) {
        let mut sums = [zero; N];
        for (column, &factor) in gram.iter().zip(row) {
            add_scaled(&mut sums, column, factor);
        }
        for n in 0..N {
            bias[n] += sums[n] * row[n];
        }
        *weights = sums;
    }
    let mut sinrs = [[0.0; LANES]; N];
    for n in 0..N {
        let unbias = bias[n].simd_ge(f64::MIN_POSITIVE).select(bias[n].recip(), zero);
        for weights in filters.iter_mut() {
            weights[n] *= unbias;
        }
        sinrs[n] = (bias[n].max(0.0) / (gram[n][n] * noise)).to_array();
    }

    let signal = signal.to_array();
    let rounds_well =
        |signal| POWERS.contains(&signal) && POWERS.contains(&noise) && signal < MAX_SNR * noise;
    from_fn(|lane| rounds_well(signal[lane]).then(|| from_fn(|n| sinrs[n][lane] as f32)))
}

/// Gauss-Jordan elimination in place. A positive definite matrix needs no pivoting.
#[inline(always)]
fn invert<S: Simd, const N: usize>(simd: S, matrix: &mut [Row<S, N>; N]) {
    for n in 0..N {
        let scale = std::mem::replace(&mut matrix[n][n], f64x4::splat(simd, 1.0)).recip();
        let mut pivot = matrix[n];
        for entry in &mut pivot {
            *entry *= scale;
        }
        for row in matrix.iter_mut() {
            let factor = std::mem::replace(&mut row[n], f64x4::splat(simd, 0.0));
            add_scaled(row, &pivot, -factor);
        }
        matrix[n] = pivot;
    }
}

#[inline(always)]
fn add_scaled<S: Simd, const N: usize>(sums: &mut Row<S, N>, terms: &Row<S, N>, factor: f64x4<S>) {
    for (sum, &term) in sums.iter_mut().zip(terms) {
        *sum += factor * term;
    }
}
