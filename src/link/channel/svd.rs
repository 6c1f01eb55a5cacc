//! A channel's eigenmodes, by one-sided Jacobi rotations.
//!
//! Beamforming needs only H·V = U·Σ, for every tone of every packet. Rotating H's columns until
//! they are orthogonal gives just that, in place and at any rank.

use crate::phy::Complex;

/// Columns count as orthogonal below this squared cosine.
const ORTHOGONAL: f64 = 1e-18;
/// A column with less than this share of the power is rounding error.
const NEGLIGIBLE: f64 = 1e-28;
/// Convergence is quadratic: eight columns take about six sweeps.
const MAX_SWEEPS: usize = 30;

/// Turns H, given column after column, into H·V with the strongest mode first. The columns' norms
/// are then the singular values.
pub(super) fn beamform(matrix: &mut [Complex], rows: usize) {
    let (columns, floor) = (matrix.len() / rows, NEGLIGIBLE * power(matrix));
    for _ in 0..MAX_SWEEPS {
        let mut settled = true;
        for first in 1..columns {
            let (left, rest) = matrix[(first - 1) * rows..].split_at_mut(rows);
            for right in rest.chunks_exact_mut(rows) {
                settled &= !rotate(left, right, floor);
            }
        }
        // One rotation is exact for two columns.
        if settled || columns == 2 {
            break;
        }
    }
}

pub(super) fn power(gains: &[Complex]) -> f64 {
    gains.iter().map(Complex::norm_sqr).sum()
}

/// Makes two columns orthogonal, with the stronger on the left. Returns whether they changed.
fn rotate(left: &mut [Complex], right: &mut [Complex], floor: f64) -> bool {
    let (a, b) = (power(left), power(right));
    let inner: Complex = left.iter().zip(&*right).map(|(l, r)| l.conj() * r).sum();
    let overlap = inner.norm_sqr();
    let skewed = a.min(b) > floor && overlap > ORTHOGONAL * a * b;
    if skewed {
        let half_gap = (a - b) / 2.0;
        let reach = half_gap + (half_gap * half_gap + overlap).sqrt().copysign(half_gap);
        let scale = (reach * reach + overlap).sqrt().recip();
        let (cos, sin) = (reach * scale, inner * scale);
        for (l, r) in left.iter_mut().zip(&mut *right) {
            (*l, *r) = (cos * *l + sin.conj() * *r, cos * *r - sin * *l);
        }
    }
    // The rotation strengthens the stronger column.
    if a < b {
        left.swap_with_slice(right);
    }
    skewed || a < b
}

#[cfg(test)]
mod tests {
    use nalgebra::DMatrix;

    use super::*;
    use crate::link::random::{PacketSeed, Purpose, gaussian};

    /// These three properties define U·Σ.
    #[test]
    fn modes_are_orthogonal_and_in_order_and_keep_the_channels_covariance_at_any_rank() {
        let mut generator = PacketSeed { seed: 1, packet: 0 }.generator(Purpose::Fading);
        let mut random =
            |rows, columns| DMatrix::from_fn(rows, columns, |_, _| gaussian(&mut generator, 1.0));
        for (rows, columns) in [(1, 1), (1, 4), (2, 2), (4, 2), (2, 4), (3, 3), (4, 4), (8, 8)] {
            for rank in (1..=rows.min(columns)).cycle().take(400) {
                let channel = random(rows, rank) * random(rank, columns);
                let mut modes = channel.clone();
                beamform(modes.as_mut_slice(), rows);

                let tolerance = 1e-8 * channel.norm_squared();
                let covariance = |matrix: &DMatrix<Complex>| matrix * matrix.adjoint();
                assert!((covariance(&modes) - covariance(&channel)).norm() < tolerance);
                let mut gram = covariance(&modes.adjoint());
                assert!((1..columns).all(|n| gram[(n, n)].re <= gram[(n - 1, n - 1)].re));
                gram.fill_diagonal(Complex::ZERO);
                assert!(gram.norm() < tolerance);
            }
        }
    }
}
