//! The receiver, for a channel whose noise may be unknown.
//!
//! The distance of the equalized symbols from the constellation gives a first estimate of the noise,
//! which is too low where symbols stray past their neighbours. So the payload is encoded again, and
//! what it leaves of the tones is the second. That one holds unless the decoder went wrong.

use super::recording::Recording;
use super::signals::error_power;
use crate::Modulation;
use crate::link::StreamReport;
use crate::phy::{Burst, Channel, Complex, Estimate, SoftBuffer, Transmission, qam};
use crate::replay::ReplayError;

/// The least noise that is estimated, over the signal's power.
const LEAST_NOISE: f64 = 1e-12;
/// A noise so low, over the signal's power, that the filter separates the streams fully.
const PROBE_NOISE: f64 = 1e-9;
/// An error below this share of the signal's power counts as rounding.
pub(super) const ROUNDING: f64 = 1e-6;
/// Noise makes the second estimate at most about 4 times the first.
const WIDEST_GAP: f64 = 8.0;

pub(super) struct Hearing {
    /// Each stream's symbols.
    pub estimates: Vec<Vec<Estimate>>,
    /// With its padding.
    pub payload: Vec<u8>,
    /// The noise power on a tone of one file, as given or estimated.
    pub noise: f64,
    /// The power that the payload, sent again, leaves of the tones.
    pub residue: f64,
    /// Whether noise explains that residue.
    pub is_codeword: bool,
}

impl Hearing {
    pub fn of(
        recording: &Recording,
        burst: &Burst,
        given_noise: Option<f64>,
    ) -> Result<Self, ReplayError> {
        let least = LEAST_NOISE * recording.power;
        let first = noise_around_constellations(recording, burst)?.max(least);
        let ceiling = WIDEST_GAP * first.max(ROUNDING * recording.power);
        let mut hearing = Self::at(recording, burst, given_noise.unwrap_or(first))?;
        if given_noise.is_none() && hearing.residue > 1.2 * first {
            let better = hearing.residue.min(WIDEST_GAP * first);
            drop(hearing);
            hearing = Self::at(recording, burst, better)?;
        }
        hearing.is_codeword = hearing.residue <= ceiling;
        let estimated = if hearing.is_codeword { hearing.residue.max(least) } else { first };
        hearing.noise = given_noise.unwrap_or(estimated);
        Ok(hearing)
    }

    fn at(recording: &Recording, burst: &Burst, noise: f64) -> Result<Self, ReplayError> {
        let estimates = equalize(recording, burst, noise)?;
        // Each stage of a long burst takes much memory, so each goes as soon as it can.
        let payload = {
            let mut buffer = SoftBuffer::new(burst);
            buffer.combine(burst, &estimates)?;
            buffer.decode()
        };
        let antennas = burst.transmit(&payload)?.antennas;
        let residue = error_power(&recording.tones, &recording.gains.mix(&antennas));
        Ok(Self { estimates, payload, noise, residue, is_codeword: true })
    }

    /// Each stream against the symbols of `sent`.
    pub fn streams(&self, sent: &Transmission) -> Vec<StreamReport> {
        let streams = self.estimates.iter().zip(&sent.streams);
        streams.map(|(got, sent)| StreamReport::of(sent.modulation, &sent.symbols, got)).collect()
    }
}

fn equalize(
    recording: &Recording,
    burst: &Burst,
    noise: f64,
) -> Result<Vec<Vec<Estimate>>, ReplayError> {
    Ok(burst.equalize(&recording.tones, &Channel::flat(recording.gains.clone()), noise)?)
}

/// The noise on the files that would put the symbols as far from their nearest points as they are.
fn noise_around_constellations(recording: &Recording, burst: &Burst) -> Result<f64, ReplayError> {
    let probe = PROBE_NOISE * recording.gains.0.norm_squared() / recording.gains.0.len() as f64;
    let streams = equalize(recording, burst, probe)?;
    let mut sum = 0.0;
    for (estimates, &modulation) in streams.iter().zip(burst.modulations()) {
        for (&Estimate { symbol, sinr }, point) in
            estimates.iter().zip(nearest(estimates, modulation))
        {
            let error = symbol - point;
            sum += error.re.powi(2) * f64::from(sinr[0]) + error.im.powi(2) * f64::from(sinr[1]);
        }
    }
    Ok(probe * sum / (streams.len() * burst.tones()) as f64)
}

/// The constellation's point for each estimate.
pub(super) fn nearest(estimates: &[Estimate], modulation: Modulation) -> Vec<Complex> {
    let symbols: Vec<_> = estimates.iter().map(|estimate| estimate.symbol).collect();
    qam::map(&qam::demap_hard(&symbols, modulation), modulation).expect("the symbols are whole")
}
