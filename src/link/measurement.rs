//! What a station learns from the channel: each stream's CINR, and the best codeword.

use super::error::noise_variance;
use super::{Fading, LinkError};
use crate::phy::error::check_count;
use crate::phy::{Burst, Codebook};
use crate::{CodebookIndex, Modulation};

impl Fading {
    /// For each stream, the CINR after the MMSE filter on each of the burst's tones. It is at
    /// least -90 dB.
    pub fn tone_cinrs_db(&self, burst: &Burst, snr_db: f64) -> Result<Vec<Vec<f64>>, LinkError> {
        let mut cinrs = self.tone_cinrs(burst, snr_db)?;
        cinrs.iter_mut().flatten().for_each(|cinr| *cinr = 10.0 * cinr.max(1e-9).log10());
        Ok(cinrs)
    }

    fn tone_cinrs(&self, burst: &Burst, snr_db: f64) -> Result<Vec<Vec<f64>>, LinkError> {
        self.check_burst(burst)?;
        let noise = noise_variance(snr_db)?;
        let mut streams = vec![Vec::new(); burst.modulations().len()];
        for tones in burst.pieces() {
            let piece = burst.sinrs(&self.on_tones(burst, burst.precoder(), tones), noise);
            streams.iter_mut().zip(piece).for_each(|(stream, piece)| stream.extend(piece));
        }
        Ok(streams)
    }

    /// One CINR for each stream: that of a flat channel with the mean capacity of its tones.
    pub fn cinrs_db(&self, burst: &Burst, snr_db: f64) -> Result<Vec<f64>, LinkError> {
        let effective = |tones: &Vec<f64>| {
            let capacity = tones.iter().map(|cinr| cinr.ln_1p()).sum::<f64>() / tones.len() as f64;
            10.0 * capacity.exp_m1().max(f64::MIN_POSITIVE).log10()
        };
        Ok(self.tone_cinrs(burst, snr_db)?.iter().map(effective).collect())
    }

    /// The word that would serve this burst best in place of its own precoder.
    ///
    /// The station tries every word on the pilots of the burst's allocation, and takes the one with
    /// the least Chernoff bound on the errors of the streams' modulations. A loaded burst thus gets
    /// a word that favours its first stream, and a uniform one a word that balances them. In white
    /// noise all words are equal, and it takes the first.
    pub fn best_codeword(
        &self,
        burst: &Burst,
        book: &Codebook,
        snr_db: f64,
    ) -> Result<CodebookIndex, LinkError> {
        self.check_antennas("antennas in the codebook", book.antennas())?;
        let mt = burst.precoder().columns();
        check_count("columns in each codeword", mt, book.mt().get().into())?;
        let (pilots, noise) = (self.on_pilots(burst), noise_variance(snr_db)?);

        let candidates = if self.is_white() { 1 } else { usize::MAX };
        let bounds = book.words().iter().take(candidates).map(|word| {
            log_error_bound(&burst.sinrs(&pilots.times(word), noise), burst.modulations())
        });
        let indices = (0..).map_while(|index| CodebookIndex::new(index).ok());
        let best = indices.zip(bounds).min_by(|a, b| a.1.total_cmp(&b.1));
        Ok(best.expect("a codebook has a word").0)
    }
}

/// The logarithm of Σ exp(−CINR·d²/4) over streams and tones, where d is the constellation's least
/// distance. The sum itself would vanish at a high SNR.
fn log_error_bound(cinrs: &[Vec<f64>], modulations: &[Modulation]) -> f64 {
    let exponents = cinrs.iter().zip(modulations).flat_map(|(tones, modulation)| {
        let points = f64::from(1 << modulation.bits_per_symbol());
        tones.iter().map(move |cinr| -1.5 * cinr / (points - 1.0))
    });
    let largest = exponents.clone().fold(f64::MIN, f64::max);
    largest + exponents.map(|exponent| (exponent - largest).exp()).sum::<f64>().ln()
}
