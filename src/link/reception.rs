//! A burst through one packet's channel, to the station's receiver.

use super::error::noise_variance;
use super::{ErrorRate, Fading, LinkError};
use crate::phy::error::check_count;
use crate::phy::{Burst, Complex, Estimate, SoftBuffer, ToneGains, Transmission, qam};

/// What the station knows before it equalizes.
pub(super) struct Heard {
    received: Vec<Vec<Complex>>,
    /// From the outputs of the space-time matrix.
    gains: ToneGains,
    noise_variance: f64,
}

impl Heard {
    pub fn equalize(self, burst: &Burst) -> Vec<Vec<Estimate>> {
        burst.equalize_outputs(&self.received, &self.gains, self.noise_variance)
    }
}

impl Fading {
    /// The payload, with its padding, that a station decodes if it expects `burst` and `sent`
    /// comes through this channel.
    ///
    /// The SNR is the total transmit power on a tone over the noise power at one receive antenna,
    /// -100 to 200 dB.
    pub fn receive(
        &self,
        sent: &Transmission,
        burst: &Burst,
        snr_db: f64,
    ) -> Result<Vec<u8>, LinkError> {
        let estimates = self.carry(sent, burst, noise_variance(snr_db)?)?.equalize(burst);
        let mut buffer = SoftBuffer::new(burst);
        buffer.combine(burst, &estimates)?;
        Ok(buffer.decode())
    }

    /// The wrong bits in this packet's random payload, when each end follows its own plan.
    pub(crate) fn bit_errors(
        &self,
        sender: &Burst,
        station: &Burst,
        bytes: usize,
        snr_db: f64,
    ) -> Result<usize, LinkError> {
        let payload = self.seed.payload(bytes);
        Ok(differing_bits(&payload, &self.receive(&sender.transmit(&payload)?, station, snr_db)?))
    }

    /// The wrong hard decisions among the symbols of a full burst, before any decoding.
    pub(crate) fn symbol_errors(&self, burst: &Burst, snr_db: f64) -> Result<ErrorRate, LinkError> {
        let sent = burst.transmit(&self.seed.payload(burst.capacity_bytes()))?;
        let estimates = self.carry(&sent, burst, noise_variance(snr_db)?)?.equalize(burst);
        let mut count = ErrorRate::default();
        for (stream, estimates) in sent.streams.iter().zip(estimates) {
            let symbols: Vec<_> = estimates.iter().map(|estimate| estimate.symbol).collect();
            let decided =
                qam::map(&qam::demap_hard(&symbols, stream.modulation), stream.modulation)?;
            decided.iter().zip(&stream.symbols).for_each(|(got, sent)| count.record(got != sent));
        }
        Ok(count)
    }

    pub(super) fn carry(
        &self,
        sent: &Transmission,
        burst: &Burst,
        noise_variance: f64,
    ) -> Result<Heard, LinkError> {
        let gains = self.on_tones(burst)?;
        let (signals, expected) = match self.beamformed {
            true => (&sent.space_time, burst.precoder().columns()),
            false => (&sent.antennas, burst.antennas()),
        };
        check_count("signals in the transmission", expected, signals.len())?;
        burst.check_signals("tones in the transmission", signals)?;

        let mut received = gains.mix(signals);
        if noise_variance > 0.0 {
            self.seed.add_noise(&mut received, noise_variance);
        }
        Ok(Heard { received, gains: self.precoded(gains, burst), noise_variance })
    }

    /// From the gains on a burst's tones to those from the outputs of its space-time matrix.
    pub(super) fn precoded(&self, gains: ToneGains, burst: &Burst) -> ToneGains {
        if self.beamformed { gains } else { gains.times(burst.precoder()) }
    }
}

/// Compares as far as the shorter goes.
pub(super) fn differing_bits(sent: &[u8], decoded: &[u8]) -> usize {
    sent.iter().zip(decoded).map(|(a, b)| (a ^ b).count_ones() as usize).sum()
}
