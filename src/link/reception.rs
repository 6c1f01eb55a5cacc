//! A burst through one packet's channel, to the station's receiver, a piece at a time.

use std::ops::Range;

use nalgebra::DMatrix;

use super::error::noise_variance;
use super::{ErrorRate, Fading, LinkError};
use crate::phy::error::check_count;
use crate::phy::{Bits, Burst, Complex, ComplexMatrix, Estimate, Transmission, qam};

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
        let noise_variance = noise_variance(snr_db)?;
        self.check_burst(burst)?;
        let (signals, count) = match self.beamformed {
            true => (&sent.space_time, burst.precoder().columns()),
            false => (&sent.antennas, burst.antennas()),
        };
        check_count("signals in the transmission", count, signals.len())?;
        burst.check_signals("tones in the transmission", signals)?;

        let wires = ComplexMatrix(DMatrix::identity(count, count));
        let piece =
            |tones: Range<usize>| signals.iter().map(|own| own[tones.clone()].to_vec()).collect();
        Ok(burst.decode_pieces(self.carry(piece, &wires, burst, noise_variance)))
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
        let bits = sender.stream_bits(&payload)?;
        let pieces = self.estimates(sender, &bits, station, noise_variance(snr_db)?)?;
        Ok(differing_bits(&payload, &station.decode_pieces(pieces)))
    }

    /// The wrong hard decisions among the symbols of a full burst, before any decoding.
    pub(crate) fn symbol_errors(&self, burst: &Burst, snr_db: f64) -> Result<ErrorRate, LinkError> {
        let bits = burst.stream_bits(&self.seed.payload(burst.capacity_bytes()))?;
        let pieces = self.estimates(burst, &bits, burst, noise_variance(snr_db)?)?;
        let mut count = ErrorRate::default();
        for (tones, piece) in burst.pieces().zip(pieces) {
            for (stream, (estimates, &modulation)) in
                piece.iter().zip(burst.modulations()).enumerate()
            {
                let symbols: Vec<_> = estimates.iter().map(|estimate| estimate.symbol).collect();
                let decided = qam::map(&qam::demap_hard(&symbols, modulation), modulation)?;
                let sent = burst.symbols(&bits, stream, tones.clone());
                decided.iter().zip(&sent).for_each(|(got, sent)| count.record(got != sent));
            }
        }
        Ok(count)
    }

    /// What `station` makes of each piece, when `sender` sends these bits on its streams.
    pub(super) fn estimates(
        &self,
        sender: &Burst,
        bits: &[Bits],
        station: &Burst,
        noise_variance: f64,
    ) -> Result<impl Iterator<Item = Vec<Vec<Estimate>>>, LinkError> {
        self.check_burst(sender)?;
        self.check_burst(station)?;
        check_count("tones in the transmission", station.tones(), sender.tones())?;
        Ok(self.carry(
            |tones| sender.outputs(bits, tones),
            sender.precoder(),
            station,
            noise_variance,
        ))
    }

    /// Sends the `signals` of each piece through `precoder`, the channel and the equalizer.
    fn carry(
        &self,
        signals: impl Fn(Range<usize>) -> Vec<Vec<Complex>>,
        precoder: &ComplexMatrix,
        station: &Burst,
        noise_variance: f64,
    ) -> impl Iterator<Item = Vec<Vec<Estimate>>> {
        let mut noise = self.seed.noise(station.tones(), noise_variance);
        station.unshifted(station.pieces().map(move |tones| {
            let mut gains = self.on_tones(station, precoder, tones.clone());
            let mut received = gains.mix(&signals(tones.clone()));
            noise.add(&mut received);
            if precoder != station.precoder() {
                gains = self.on_tones(station, station.precoder(), tones);
            }
            station.equalize_tones(&received, &gains, noise_variance)
        }))
    }
}

/// Compares as far as the shorter goes.
pub(super) fn differing_bits(sent: &[u8], decoded: &[u8]) -> usize {
    sent.iter().zip(decoded).map(|(a, b)| (a ^ b).count_ones() as usize).sum()
}
