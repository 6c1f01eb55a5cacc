//! The MMSE filter from the normal equations, in arrays of fixed size.

use std::array::from_fn;
use std::ops::Range;

/// Forming GᵀG loses as many digits as the signal is above the noise. This leaves eight.
const MAX_SNR: f64 = 1e8;
/// Powers whose products neither overflow nor vanish.
const POWERS: Range<f64> = 1e-50..1e50;

/// Writes the transposed filter and returns each SINR, unless the plain filter is needed.
pub(super) fn filter<const N: usize>(
    g: &[[f64; N]],
    noise: f64,
    filter: &mut [[f64; N]],
) -> Option<[f32; N]> {
    let mut gram = [[0.0; N]; N];
    for row in g {
        for (sums, &factor) in gram.iter_mut().zip(row) {
            add_scaled(sums, row, factor);
        }
    }
    let signal: f64 = (0..N).map(|n| gram[n][n]).sum();
    if !(POWERS.contains(&signal) && POWERS.contains(&noise) && signal < MAX_SNR * noise) {
        return None;
    }
    (0..N).for_each(|n| gram[n][n] += noise);
    let inverse = invert(gram);

    let mut bias = [0.0; N];
    for (weights, row) in filter.iter_mut().zip(g) {
        let mut sums = [0.0; N];
        for (column, &factor) in inverse.iter().zip(row) {
            add_scaled(&mut sums, column, factor);
        }
        bias = from_fn(|n| bias[n] + sums[n] * row[n]);
        *weights = sums;
    }
    let unbias: [f64; N] =
        from_fn(|n| if bias[n] >= f64::MIN_POSITIVE { bias[n].recip() } else { 0.0 });
    for weights in filter {
        *weights = from_fn(|n| weights[n] * unbias[n]);
    }
    Some(from_fn(|n| (bias[n].max(0.0) / (noise * inverse[n][n])) as f32))
}

/// Gauss-Jordan elimination in place. A positive definite matrix needs no pivoting.
fn invert<const N: usize>(mut matrix: [[f64; N]; N]) -> [[f64; N]; N] {
    for n in 0..N {
        let scale = std::mem::replace(&mut matrix[n][n], 1.0).recip();
        let pivot = from_fn(|column| matrix[n][column] * scale);
        for row in &mut matrix {
            let factor = std::mem::take(&mut row[n]);
            add_scaled(row, &pivot, -factor);
        }
        matrix[n] = pivot;
    }
    matrix
}

fn add_scaled<const N: usize>(sums: &mut [f64; N], terms: &[f64; N], factor: f64) {
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += factor * term);
}
