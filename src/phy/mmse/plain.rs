//! The MMSE filter by QR decomposition, for any channel and any noise.

use nalgebra::DMatrix;

/// The least noise assumed, over the signal's power. It keeps every SINR finite.
const NOISE_FLOOR: f64 = 1e-12;

pub(super) struct Filter {
    /// The estimate of x is this times y.
    pub weights: DMatrix<f64>,
    /// For each entry of x.
    pub sinr: Vec<f32>,
}

impl Filter {
    /// `noise` is the variance of an entry of the noise over that of an entry of x. G may have any
    /// rank. An entry of x that G does not carry is estimated as 0, with an SINR of 0.
    pub fn new(gains: &DMatrix<f64>, noise: f64) -> Self {
        let (rows, unknowns) = gains.shape();
        // Dividing by this keeps the squares below in range, whatever the caller's units.
        let scale = gains.amax().max(noise.sqrt()).max(f64::MIN_POSITIVE);
        let gains = gains / scale;
        let signal = gains.norm_squared() / unknowns as f64;
        let sigma = (noise.sqrt() / scale).max((NOISE_FLOOR * signal).sqrt());
        if signal == 0.0 {
            return Self { weights: DMatrix::zeros(unknowns, rows), sinr: vec![0.0; unknowns] };
        }

        // With [G; σI] = [Q₁; Q₂]·R, the filter (GᵀG + σ²I)⁻¹Gᵀ is Q₂Q₁ᵀ/σ and its error has the
        // covariance Q₂Q₂ᵀ. Forming GᵀG instead would lose half of the digits.
        let mut stacked = gains.clone().resize_vertically(rows + unknowns, 0.0);
        stacked.rows_mut(rows, unknowns).fill_diagonal(sigma);
        let q = stacked.qr().q();
        let (q1, q2) = (q.rows(0, rows), q.rows(rows, unknowns));
        let mut weights = q2 * q1.transpose() / sigma;

        let sinr = weights.row_iter_mut().enumerate().map(|(entry, mut row)| {
            let bias = row.tr_dot(&gains.column(entry));
            let carried = bias * scale >= f64::MIN_POSITIVE;
            row *= if carried { (bias * scale).recip() } else { 0.0 };
            if carried { (bias / q2.row(entry).norm_squared()) as f32 } else { 0.0 }
        });
        Self { sinr: sinr.collect(), weights }
    }
}
