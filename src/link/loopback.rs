//! One payload through transmitter, channel and receiver.

use super::error::noise_variance;
use super::reception::differing_bits;
use super::{ChannelModel, Fading, LinkError};
use crate::phy::error::check_range;
use crate::phy::{Burst, Complex, Estimate, SoftBuffer, Spid, StreamStages, Transmission};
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
        // Each stage of a large burst takes much memory, so each goes as soon as it can.
        let (sent, heard) = {
            let transmission = burst.transmit(payload)?;
            let heard = fading.carry(&transmission, &burst, noise_variance)?;
            let Transmission { streams, .. } = transmission;
            (streams, heard)
        };
        let estimates = heard.equalize(&burst);
        let evms: Vec<_> =
            sent.into_iter().zip(&estimates).map(|(sent, got)| evm(&sent, got)).collect();
        buffer.combine(&burst, &estimates)?;
        let mut decoded = buffer.decode();
        decoded.truncate(payload.len());

        let bit_errors = differing_bits(payload, &decoded);
        attempts.push(Attempt { spid, bit_errors });
        if attempts.len() == config.transmissions {
            let streams = (burst.modulations().iter().zip(evms).zip(estimates))
                .map(|((&modulation, evm), estimates)| report(modulation, evm, &estimates))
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

fn evm(sent: &StreamStages, estimates: &[Estimate]) -> f64 {
    let errors = estimates.iter().zip(&sent.symbols).map(|(got, sent)| got.symbol - sent);
    (errors.map(|error| error.norm_sqr()).sum::<f64>() / estimates.len() as f64).sqrt()
}

fn report(modulation: Modulation, evm: f64, estimates: &[Estimate]) -> StreamReport {
    // I and Q have half of the power each.
    let error_power = |sinr: f32| 0.5 / f64::from(sinr.max(f32::MIN_POSITIVE));
    let predicted: f64 = estimates.iter().flat_map(|estimate| estimate.sinr).map(error_power).sum();
    StreamReport {
        modulation,
        evm,
        sinr_db: 10.0 * (estimates.len() as f64 / predicted).log10(),
        symbols: estimates.iter().map(|estimate| estimate.symbol).collect(),
    }
}
