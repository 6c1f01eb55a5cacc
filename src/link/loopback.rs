//! One payload through transmitter, channel and receiver.

use std::ops::RangeInclusive;

use super::random::RayleighChannel;
use crate::phy::error::check_range;
use crate::phy::{
    Burst, Channel, Complex, Estimate, InputError, MAX_ANTENNAS, PayloadError, SoftBuffer, Spid,
    StreamStages, Transmission,
};
use crate::{HarqMode, Modulation};

const SNR_DB: RangeInclusive<f64> = -100.0..=200.0;
const MAX_TRANSMISSIONS: usize = 16;

/// The channel and the retransmissions of a [`loopback`]. Start from `default()`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LoopbackConfig {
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
        Self { snr_db: None, rx: None, seed: 0, transmissions: 1, harq_mode: HarqMode::default() }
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
    pub attempts: Vec<Attempt>,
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

/// Why a [`loopback`] did not run. Bit errors are a result, not an error.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LoopbackError {
    /// The SNR is out of range, or not a number.
    #[error("the SNR must be {} to {} dB, found {found}", SNR_DB.start(), SNR_DB.end())]
    Snr {
        /// The SNR asked for.
        found: f64,
    },
    /// The number of receive antennas or of transmissions is out of range.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The payload does not fit the burst.
    #[error(transparent)]
    Payload(#[from] PayloadError),
}

/// Sends a payload through flat Rayleigh fading, drawn anew for each transmission, to a receiver
/// that knows only the plan, the channel and what its antennas hear.
pub fn loopback(
    burst: &Burst,
    payload: &[u8],
    config: &LoopbackConfig,
) -> Result<Loopback, LoopbackError> {
    let rx = config.rx.unwrap_or(burst.modulations().len());
    check_range("the number of receive antennas", 1, MAX_ANTENNAS, rx)?;
    check_range("the number of transmissions", 1, MAX_TRANSMISSIONS, config.transmissions)?;
    let noise_variance = match config.snr_db {
        None => 0.0,
        Some(snr_db) if SNR_DB.contains(&snr_db) => 10_f64.powf(-snr_db / 10.0),
        Some(found) => return Err(LoopbackError::Snr { found }),
    };

    let mut channel = RayleighChannel::new(rx, noise_variance, config.seed);
    let mut buffer = SoftBuffer::new(burst);
    let mut spid = burst.spid();
    let mut attempts = Vec::new();
    loop {
        let burst = burst.with_spid(spid);
        let Transmission { streams: sent, antennas, .. } = burst.transmit(payload)?;
        let (gains, received) = channel.carry(&antennas);

        let estimates = burst.equalize(&received, &Channel::flat(gains), noise_variance)?;
        buffer.combine(&burst, &estimates)?;
        let mut decoded = buffer.decode();
        decoded.truncate(payload.len());

        let bit_errors =
            payload.iter().zip(&decoded).map(|(a, b)| (a ^ b).count_ones() as usize).sum();
        attempts.push(Attempt { spid, bit_errors });
        if attempts.len() == config.transmissions {
            let streams =
                sent.iter().zip(&estimates).map(|(sent, got)| report(sent, got)).collect();
            return Ok(Loopback { rx, payload: decoded, bit_errors, attempts, streams });
        }
        if config.harq_mode == HarqMode::CtcIr {
            spid = spid.next();
        }
    }
}

fn report(sent: &StreamStages, estimates: &[Estimate]) -> StreamReport {
    let count = estimates.len() as f64;
    let symbols: Vec<_> = estimates.iter().map(|estimate| estimate.symbol).collect();
    let measured: f64 = symbols.iter().zip(&sent.symbols).map(|(a, b)| (a - b).norm_sqr()).sum();
    // I and Q have half of the power each.
    let error_power = |sinr: f32| 0.5 / f64::from(sinr.max(f32::MIN_POSITIVE));
    let predicted: f64 = estimates.iter().flat_map(|estimate| estimate.sinr).map(error_power).sum();
    StreamReport {
        modulation: sent.modulation,
        evm: (measured / count).sqrt(),
        sinr_db: 10.0 * (count / predicted).log10(),
        symbols,
    }
}
