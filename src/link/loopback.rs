//! One payload through transmitter, channel and receiver.

use super::error::noise_variance;
use super::reception::differing_bits;
use super::{ChannelModel, Fading, LinkError};
use crate::phy::error::check_range;
use crate::phy::{Burst, Complex, Estimate, SoftBuffer, Spid};
use crate::{HarqMode, Modulation};

const MAX_TRANSMISSIONS: usize = 16;

/// The channel and the retransmissions of a [`loopback`]. Start from `default()`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LoopbackConfig {
    /// What each transmission's channel is drawn from.
    pub channel: ChannelModel,
    /// The total transmit power on a tone over the noise power at one receive antenna, -100 to
    /// 200 dB. By default there is no noise.
    pub snr_db: Option<f64>,
    /// The receive antennas, 1 to 8. By default as many as the burst has streams.
    pub rx: Option<usize>,
    /// Fixes the fading and the noise.
    pub seed: u64,
    /// How often the payload is sent, 1 to 16. All are made, even after one has succeeded.
    pub transmissions: usize,
    /// `CtcIr` advances the SPID with each transmission, and `Chase` repeats it.
    pub harq_mode: HarqMode,
}

impl Default for LoopbackConfig {
    fn default() -> Self {
        Self {
            channel: ChannelModel::default(),
            snr_db: None,
            rx: None,
            seed: 0,
            transmissions: 1,
            harq_mode: HarqMode::default(),
        }
    }
}

/// What the receiver made of a payload.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loopback {
    /// The number of receive antennas.
    pub rx: usize,
    /// The payload as decoded after the last transmission, without its padding.
    pub payload: Vec<u8>,
    /// The bits in which that differs from the payload sent.
    pub bit_errors: usize,
    /// Each transmission in turn.
    pub transmissions: Vec<Attempt>,
    /// Each stream of the last transmission.
    pub streams: Vec<StreamReport>,
}

/// The outcome of one transmission, combined with those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The subpacket that Nep layers sent.
    pub spid: Spid,
    /// The payload bits that were wrong afterwards.
    pub bit_errors: usize,
}

/// One stream at the equalizer's output.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StreamReport {
    /// The stream's constellation.
    pub modulation: Modulation,
    /// The RMS distance from the symbols sent, over the constellation's RMS amplitude.
    pub evm: f64,
    /// What the MMSE filter predicts for `-20·log10(evm)`. Always finite: without noise it is
    /// near 120 dB.
    pub sinr_db: f64,
    /// The equalized symbols.
    pub symbols: Vec<Complex>,
}

/// Sends a payload through a channel, drawn anew for each transmission, to a receiver
/// that knows only the plan, the channel and what its antennas hear.
pub fn loopback(
    burst: &Burst,
    payload: &[u8],
    config: &LoopbackConfig,
) -> Result<Loopback, LinkError> {
    let rx = config.rx.unwrap_or(burst.modulations().len());
    check_range("the number of transmissions", 1, MAX_TRANSMISSIONS, config.transmissions)?;
    let noise_variance = config.snr_db.map_or(Ok(0.0), noise_variance)?;

    let mut buffer = SoftBuffer::new(burst);
    let mut spid = burst.spid();
    let mut attempts = Vec::new();
    loop {
        let burst = burst.with_spid(spid);
        let packet = attempts.len() as u64;
        let fading = Fading::draw(&config.channel, burst.antennas(), rx, config.seed, packet)?;
        let bits = burst.stream_bits(payload)?;
        let mut tallies: Vec<_> = bits.iter().map(|_| Tally::new(burst.tones())).collect();
        let pieces = burst.pieces().zip(fading.estimates(&burst, &bits, &burst, noise_variance)?);
        let tallied = pieces.map(|(tones, piece)| {
            for (stream, (tally, estimates)) in tallies.iter_mut().zip(&piece).enumerate() {
                tally.add(&burst.symbols(&bits, stream, tones.clone()), estimates);
            }
            piece
        });
        buffer.combine_pieces(&burst, tallied);
        let mut decoded = buffer.decode();
        decoded.truncate(payload.len());

        let bit_errors = differing_bits(payload, &decoded);
        attempts.push(Attempt { spid, bit_errors });
        if attempts.len() == config.transmissions {
            let streams = (tallies.into_iter().zip(burst.modulations()))
                .map(|(tally, &modulation)| tally.report(modulation))
                .collect();
            return Ok(Loopback {
                rx,
                payload: decoded,
                bit_errors,
                transmissions: attempts,
                streams,
            });
        }
        if config.harq_mode == HarqMode::CtcIr {
            spid = spid.next();
        }
    }
}

#[cfg(feature = "replay")]
impl StreamReport {
    pub(crate) fn of(modulation: Modulation, sent: &[Complex], estimates: &[Estimate]) -> Self {
        let mut tally = Tally::new(estimates.len());
        tally.add(sent, estimates);
        tally.report(modulation)
    }
}

/// One stream's estimates so far.
struct Tally {
    symbols: Vec<Complex>,
    /// The summed power of their errors, as measured and as the filter predicts it.
    measured: f64,
    predicted: f64,
}

impl Tally {
    fn new(symbols: usize) -> Self {
        Self { symbols: Vec::with_capacity(symbols), measured: 0.0, predicted: 0.0 }
    }

    fn add(&mut self, sent: &[Complex], estimates: &[Estimate]) {
        for (sent, &Estimate { symbol, sinr }) in sent.iter().zip(estimates) {
            self.symbols.push(symbol);
            self.measured += (symbol - sent).norm_sqr();
            // I and Q have half of the power each.
            for sinr in sinr {
                self.predicted += 0.5 / f64::from(sinr.max(f32::MIN_POSITIVE));
            }
        }
    }

    fn report(self, modulation: Modulation) -> StreamReport {
        let count = self.symbols.len() as f64;
        StreamReport {
            modulation,
            evm: (self.measured / count).sqrt(),
            sinr_db: 10.0 * (count / self.predicted).log10(),
            symbols: self.symbols,
        }
    }
}
