//! The packet error rate of an IE's burst, over a range of SNRs.

use std::fmt;
use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::setup::Setup;
use super::spelling::named;
use super::{BurstOptions, ChannelOptions, Provenance, ReplayError, Signal, Snrs, join};
use crate::link::{ErrorRate, Precoder, Simulation, SimulationConfig};
use crate::phy::{BurstProfile, FirstLayer};

/// The flags of `simulate`. Those of the burst and the channel deserialize from the same object.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SimulateOptions {
    /// The total transmit power on a tone over the noise at one receive antenna.
    pub snr: Snrs,
    /// The size of a packet; by default that of the payload, or what the burst holds.
    pub bytes: Option<NonZeroUsize>,
    /// How packets are precoded.
    #[serde(deserialize_with = "named")]
    pub precoder: Precoder,
    /// A point ends after this many packets.
    pub max_packets: NonZeroU64,
    /// It ends sooner once it has this many packet errors. With 0 it never does.
    pub min_errors: u64,
    /// The burst flags.
    #[serde(flatten)]
    pub burst: BurstOptions,
    /// The channel flags.
    #[serde(flatten)]
    pub channel: ChannelOptions,
}

impl Default for SimulateOptions {
    fn default() -> Self {
        let SimulationConfig { precoder, max_packets, min_errors, .. } = Default::default();
        Self {
            snr: Snrs::default(),
            bytes: None,
            precoder,
            max_packets: NonZeroU64::new(max_packets).expect("the default sends packets"),
            min_errors,
            burst: BurstOptions::default(),
            channel: ChannelOptions::default(),
        }
    }
}

/// A packet error curve that is ready to be measured. It displays as the curve's legend.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sweep {
    /// The link.
    pub simulation: Simulation,
    /// The SNRs to give to [`point`](Self::point), in dB.
    pub snrs: Vec<f64>,
    /// What a user should know beside the records.
    pub notes: Vec<String>,
    provenance: Provenance,
    first_layer: FirstLayer,
    precoder: Precoder,
}

/// One point of a packet error curve.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Point {
    /// Where the IE was captured.
    #[serde(flatten)]
    pub provenance: Provenance,
    /// The total transmit power on a tone over the noise at one receive antenna.
    pub snr_db: f64,
    /// The packets sent.
    pub packets: u64,
    /// The packets with at least one wrong bit.
    pub errors: u64,
    /// The packet error rate.
    pub per: f64,
    /// The lower end of its 95 % Wilson interval.
    pub per_low: f64,
    /// The upper end.
    pub per_high: f64,
}

/// Checks that an IE's burst can be sent over the link. No packet is sent yet.
pub fn simulate(signal: &Signal, options: &SimulateOptions) -> Result<Sweep, ReplayError> {
    let mut setup = Setup::new(&options.burst)?;
    setup.searches = options.precoder == Precoder::Search;
    let mut request = setup.request(signal)?;
    if let Some(bytes) = options.bytes
        && request.config.payload_bytes.replace(bytes.get()).is_some()
    {
        return Err(ReplayError::option("give either --bytes or a payload"));
    }
    let config = SimulationConfig {
        channel: options.channel.model(),
        precoder: options.precoder,
        rx: options.channel.rx,
        max_packets: options.max_packets.get(),
        min_errors: options.min_errors,
        seed: options.burst.seed,
    };
    let simulation = Simulation::new(&signal.resolved, &request.config, &config)?;

    let mut notes = request.notes();
    notes.extend(options.channel.unused_options().chain(options.snr.note.clone()));
    if setup.payload.is_some() {
        notes.push("only the payload's size counts: each packet has its own random bytes".into());
    }
    Ok(Sweep {
        provenance: request.provenance(simulation.burst()),
        simulation,
        snrs: options.snr.values.clone(),
        notes,
        first_layer: request.config.first_layer,
        precoder: options.precoder,
    })
}

impl Sweep {
    /// Measures one point on the current rayon pool, and shows `progress` the count so far.
    /// If that breaks, the point ends with the packets that it has.
    pub fn point(
        &self,
        snr_db: f64,
        mut progress: impl FnMut(ErrorRate) -> ControlFlow<()> + Send,
    ) -> Result<Point, ReplayError> {
        let count = self.simulation.count_errors(snr_db, &mut progress)?;
        let (per, (per_low, per_high)) = (count.rate(), count.interval());
        let (provenance, packets, errors) = (self.provenance.clone(), count.trials, count.errors);
        Ok(Point { provenance, snr_db, packets, errors, per, per_low, per_high })
    }
}

impl fmt::Display for Sweep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modulations = join(self.simulation.burst().modulations(), " + ");
        write!(f, "{} bytes, {modulations}, ", self.simulation.payload_bytes())?;
        match self.first_layer {
            FirstLayer::Profile(BurstProfile { code, rate, .. }) => write!(f, "{code} {rate}"),
            FirstLayer::Nep(nep) => write!(f, "Nep code {nep}"),
            FirstLayer::Uncoded(_) => f.write_str("uncoded"),
        }?;
        f.write_str(match self.precoder {
            Precoder::Ie => "",
            Precoder::Svd => ", SVD beamforming",
            Precoder::Search => ", codebook search",
        })
    }
}
