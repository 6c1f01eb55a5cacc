//! A burst through a random channel and back to its payload.

use serde::{Deserialize, Serialize};

use super::setup::Setup;
use super::{BurstOptions, ChannelOptions, Provenance, ReplayError, Signal, quality};
use crate::Encoding;
use crate::capture::RecordError;
use crate::link::{self, Attempt, LoopbackConfig, StreamReport};

/// The flags of `loopback`. Those of the burst and the channel deserialize from the same object.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LoopbackOptions {
    /// The total transmit power on a tone over the noise at one receive antenna, in dB. By default
    /// there is no noise.
    pub snr: Option<f64>,
    /// How often the burst is sent; by default once.
    pub transmissions: usize,
    /// The burst flags.
    #[serde(flatten)]
    pub burst: BurstOptions,
    /// The channel flags.
    #[serde(flatten)]
    pub channel: ChannelOptions,
}

impl Default for LoopbackOptions {
    fn default() -> Self {
        Self {
            snr: None,
            transmissions: LoopbackConfig::default().transmissions,
            burst: BurstOptions::default(),
            channel: ChannelOptions::default(),
        }
    }
}

/// The result of one loopback.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Report {
    /// Where the IE was captured.
    #[serde(flatten)]
    pub provenance: Provenance,
    /// The line of a bare IE, where each of an input's IEs has a record.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// The IE, where each of an input's IEs has a record.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hex: Option<String>,
    /// Whether the payload came back whole.
    pub ok: bool,
    /// Absent with an error.
    #[serde(flatten)]
    pub trip: Option<Trip>,
    /// Why no burst was sent, where each of an input's IEs has a record.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<RecordError>,
    /// What a user should know beside the record.
    #[serde(skip)]
    pub notes: Vec<String>,
}

impl Report {
    pub(super) fn unsent(provenance: Provenance, error: RecordError) -> Self {
        let (line, hex, trip, notes) = (None, None, None, Vec::new());
        Self { provenance, line, hex, ok: false, trip, error: Some(error), notes }
    }
}

/// A burst that was sent, and what came back.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Trip {
    /// In the payload, after the last transmission.
    pub bit_errors: usize,
    /// Without padding.
    pub payload_bits: usize,
    /// The burst's size.
    pub slots: usize,
    /// How the layers reach the streams.
    pub encoding: Encoding,
    /// The transmit antennas.
    pub antennas: usize,
    /// The receive antennas.
    pub rx: usize,
    /// Null without noise.
    pub snr_db: Option<f64>,
    /// The seed of payload, fading and noise.
    pub seed: u64,
    /// As the last transmission arrived.
    #[serde(serialize_with = "quality::streams")]
    #[cfg_attr(feature = "schema", schemars(with = "Vec<quality::StreamQuality>"))]
    pub streams: Vec<StreamReport>,
    /// Each transmission in turn.
    #[serde(serialize_with = "quality::attempts")]
    #[cfg_attr(feature = "schema", schemars(with = "Vec<quality::Transmission>"))]
    pub transmissions: Vec<Attempt>,
}

/// Sends the burst that an IE announces to a receiver that knows only the IE, the options and the
/// channel.
pub fn loopback(signal: &Signal, options: &LoopbackOptions) -> Result<Report, ReplayError> {
    let (mut report, unused) = carry(signal, &Setup::new(&options.burst)?, options)?;
    report.notes.extend(unused);
    Ok(report)
}

/// The report, and apart from it the notes on options that did nothing for this IE.
pub(super) fn carry(
    signal: &Signal,
    setup: &Setup,
    options: &LoopbackOptions,
) -> Result<(Report, Vec<String>), ReplayError> {
    let request = setup.request(signal)?;
    let burst = request.plan()?;
    let payload = setup.payload_for(&burst);
    let config = LoopbackConfig {
        channel: options.channel.model(),
        snr_db: options.snr,
        rx: options.channel.rx,
        seed: options.burst.seed,
        transmissions: options.transmissions,
        harq_mode: signal.harq_mode,
    };
    let result = link::loopback(&burst, &payload, &config)?;

    let (ok, mut notes) = (result.bit_errors == 0, signal.notes.clone());
    if result.rx < result.streams.len() {
        notes.push(quality::TOO_FEW_ANTENNAS.into());
    }
    if !ok && result.transmissions.iter().all(|sent| sent.spid.get() > 0) {
        notes.extend(request.subpacket_note());
    }
    let trip = Trip {
        bit_errors: result.bit_errors,
        payload_bits: 8 * payload.len(),
        slots: burst.slots(),
        encoding: burst.encoding(),
        antennas: burst.antennas(),
        rx: result.rx,
        snr_db: options.snr,
        seed: config.seed,
        streams: result.streams,
        transmissions: result.transmissions,
    };
    let provenance = request.provenance(&burst);
    let report =
        Report { provenance, line: None, hex: None, ok, trip: Some(trip), error: None, notes };
    let mut unused = request.unused_options();
    unused.extend(options.channel.unused_options());
    Ok((report, unused))
}
