//! Someone else's antennas back to their payload.

mod departure;
mod hearing;
mod recording;
mod signals;

use serde::{Deserialize, Serialize};

pub use self::departure::{Departure, Stage};
use self::hearing::Hearing;
use self::recording::Recording;
use super::setup::{Request, Setup};
use super::{BurstOptions, Provenance, ReplayError, Signal, Source, quality, rounded};
use crate::Encoding;
use crate::link::{Simulation, StreamReport};
use crate::phy::{Burst, Complex, ComplexMatrix};

/// Files are taken for another array than the default only if they fit this well.
const CLEAN_FIT: f64 = 0.05;

/// The flags of `receive`. Those of the burst deserialize from the same object.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReceiveOptions {
    /// The prefix of the [IQ files](crate::phy::iq), or each file's tones. It is required.
    pub iq: Option<Source<Vec<Vec<Complex>>>>,
    /// A flat channel, with a row for each file and a column for each transmit antenna. By default
    /// each file is one transmit antenna.
    pub gains: Option<Source<ComplexMatrix>>,
    /// A transmit power of 1 over the noise on a tone of one file, in dB. By default it is
    /// estimated.
    pub snr: Option<f64>,
    /// The burst flags. The payload is what the files should carry.
    #[serde(flatten)]
    pub burst: BurstOptions,
}

/// What a set of IQ files carries.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Reception {
    /// Where the IE was captured.
    #[serde(flatten)]
    pub provenance: Provenance,
    /// The IE that the burst follows.
    pub hex: String,
    /// Whether there is no bit error and no departure. Null unless the payload was given.
    pub ok: Option<bool>,
    /// In the payload that was given; null without one.
    pub bit_errors: Option<usize>,
    /// Where the files first differ from this transmitter's signal by more than noise. Null if
    /// they do not, or if no payload was given.
    pub departure: Option<Departure>,
    /// The burst's size, which the files' length gives.
    pub slots: usize,
    /// How the layers reach the streams.
    pub encoding: Encoding,
    /// The transmit antennas.
    pub antennas: usize,
    /// The files.
    pub rx: usize,
    /// A transmit power of 1 over the noise on a tone of one file.
    pub snr_db: f64,
    /// Whether that was estimated rather than given.
    pub snr_estimated: bool,
    /// The EVM is against the symbols of the payload that was given, or else of the one decoded.
    #[serde(serialize_with = "quality::streams")]
    #[cfg_attr(feature = "schema", schemars(with = "Vec<quality::StreamQuality>"))]
    pub streams: Vec<StreamReport>,
    /// As decoded, with its padding; hex in JSON.
    #[serde(serialize_with = "as_hex")]
    #[cfg_attr(feature = "schema", schemars(with = "String"))]
    pub payload: Vec<u8>,
    /// What a user should know beside the record.
    #[serde(skip)]
    pub notes: Vec<String>,
}

fn as_hex<S: serde::Serializer>(bytes: &[u8], output: S) -> Result<S::Ok, S::Error> {
    output.serialize_str(&hex::encode(bytes))
}

/// Decodes the burst that an IE announces from the tones of a transmitter under test.
pub fn receive(signal: &Signal, options: &ReceiveOptions) -> Result<Reception, ReplayError> {
    options.snr.map_or(Ok(()), Simulation::check_snr)?;
    let noise = options.snr.map(|snr_db| 10_f64.powf(-snr_db / 10.0));
    let mut setup = Setup::new(&options.burst)?;
    let mut notes = Vec::new();
    let recording = Recording::read(options, &mut notes)?;
    setup.options.slots = Some(recording.slots(options.burst.slots)?);

    let default = setup.request(signal)?.plan()?;
    let (burst, hearing) = match recording.misfit(default.antennas()) {
        None => Hearing::of(&recording, &default, noise).map(|hearing| (default, hearing))?,
        Some(misfit) if options.burst.antennas.is_some() || options.gains.is_some() => {
            return Err(misfit);
        }
        Some(misfit) => {
            let files = recording.tones.len();
            notes.push(format!("there are {files} IQ files, so --antennas {files} is assumed"));
            setup.options.antennas = Some(files);
            hear_cleanly(&setup, signal, &recording, noise).ok_or(misfit)?
        }
    };
    let request = setup.request(signal)?;
    notes.extend(request.notes());
    notes.extend(remarks(&request, &burst, &recording, &hearing, options));

    let (mut bit_errors, mut departure) = (None, None);
    let sent = burst.transmit(setup.payload.as_ref().unwrap_or(&hearing.payload))?;
    let streams = hearing.streams(&sent);
    if let Some(payload) = &setup.payload {
        bit_errors = Some(signals::differing_bits(payload, &hearing.payload));
        departure = departure::find(&request, &burst, sent, &recording, &hearing);
        notes.extend(departure.as_ref().map(Departure::to_string));
    } else if !hearing.is_codeword {
        let note = "the payload does not give these tones again, so it may be wrong; with \
                    --payload, the output names the stage at fault";
        notes.push(note.into());
    }
    if bit_errors != Some(0) && departure.is_none() {
        notes.extend(request.subpacket_note());
    }
    Ok(Reception {
        provenance: request.provenance(&burst),
        hex: signal.hex.clone(),
        ok: bit_errors.map(|errors| errors == 0 && departure.is_none()),
        bit_errors,
        departure,
        slots: burst.slots(),
        encoding: burst.encoding(),
        antennas: burst.antennas(),
        rx: recording.tones.len(),
        snr_db: options.snr.unwrap_or(rounded(-10.0 * hearing.noise.log10(), 2)),
        snr_estimated: options.snr.is_none(),
        streams,
        payload: hearing.payload,
        notes,
    })
}

/// A missing or a stale file must not pass for another array.
fn hear_cleanly(
    setup: &Setup,
    signal: &Signal,
    recording: &Recording,
    noise: Option<f64>,
) -> Option<(Burst, Hearing)> {
    let burst = setup.request(signal).ok()?.plan().ok()?;
    let hearing = Hearing::of(recording, &burst, noise).ok()?;
    (hearing.residue < CLEAN_FIT * recording.power).then_some((burst, hearing))
}

fn remarks(
    request: &Request<'_>,
    burst: &Burst,
    recording: &Recording,
    hearing: &Hearing,
    options: &ReceiveOptions,
) -> Vec<String> {
    let mut notes = Vec::new();
    if let Some(allocated) = request.allocated_slots().filter(|&slots| slots != burst.slots()) {
        notes.push(format!(
            "the files hold {} slots, and the allocation {allocated}",
            burst.slots()
        ));
    }
    if recording.tones.len() < burst.modulations().len() {
        notes.push(quality::TOO_FEW_ANTENNAS.into());
    }
    if options.burst.seed != 0 {
        notes.push("--seed has no effect on receiving".into());
    }
    if options.snr.is_some() && hearing.is_codeword && hearing.residue > 4.0 * hearing.noise {
        let snr_db = -10.0 * hearing.residue.log10();
        notes.push(format!("the files' own SNR is about {snr_db:.0} dB, well below --snr"));
    }
    notes
}
