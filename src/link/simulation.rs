//! The packet error rate of one mode.

use std::ops::ControlFlow;

use super::error::noise_variance;
use super::monte_carlo::run_packets;
use super::signalling::{through_bytes, with_codeword};
use super::{ChannelModel, ErrorRate, Fading, LinkError};
use crate::phy::{Burst, BurstConfig, CodebookChoice, InputError, PlanError};
use crate::{CodebookIndex, Resolved};

/// Who decides how the outputs of the space-time matrix reach the antennas.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precoder {
    /// The IE, for all packets alike.
    #[default]
    Ie,
    /// Ideal beamforming on each tone, as [`Fading::beamformed`] gives it.
    Svd,
    /// The station picks each packet's [`best_codeword`](Fading::best_codeword). The base station
    /// writes it into the IE, and the station plans its reception from the IE's bytes.
    Search,
}

/// The link of a [`Simulation`], and when a point is done. Start from `default()`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SimulationConfig {
    /// What each packet's channel is drawn from.
    pub channel: ChannelModel,
    /// How packets are precoded.
    pub precoder: Precoder,
    /// The receive antennas, from the number of streams, which is the default, to 8.
    pub rx: Option<usize>,
    /// A point ends after this many packets, by default 10,000.
    pub max_packets: u64,
    /// It ends sooner once it has this many packet errors, by default 100. With 0 it never does.
    pub min_errors: u64,
    /// Fixes payloads, fading and noise.
    pub seed: u64,
}

impl Default for SimulationConfig {
    fn default() -> Self {
        Self {
            channel: ChannelModel::default(),
            precoder: Precoder::default(),
            rx: None,
            max_packets: 10_000,
            min_errors: 100,
            seed: 0,
        }
    }
}

/// Sends random packets through the reference transmitter, a fading channel and the receiver.
///
/// A packet has [`BurstConfig::payload_bytes`], or else fills the burst. It fails if any of its
/// bits is wrong.
#[derive(Clone, Debug)]
pub struct Simulation {
    resolved: Resolved,
    /// For a search, it holds the codebook as a custom one, which is then built only once.
    burst_config: BurstConfig,
    burst: Burst,
    config: SimulationConfig,
}

impl Simulation {
    /// Checks that the mode can be sent over this link.
    pub fn new(
        resolved: &Resolved,
        burst_config: &BurstConfig,
        config: &SimulationConfig,
    ) -> Result<Self, LinkError> {
        let mut burst_config = burst_config.clone();
        let burst = if config.precoder == Precoder::Search {
            let first = with_codeword(resolved, CodebookIndex::new(0).expect("0 is an index"));
            let burst = Burst::plan(&through_bytes(&first), &burst_config)?;
            let book = burst_config.codebook.book(burst.antennas(), resolved.mt());
            burst_config.codebook =
                CodebookChoice::Custom(book.map_err(PlanError::from)?.into_owned());
            burst
        } else {
            Burst::plan(resolved, &burst_config)?
        };
        let simulation = Self { resolved: *resolved, burst_config, burst, config: config.clone() };

        simulation.fading(0)?;
        let (streams, rx) = (simulation.burst.modulations().len(), simulation.rx());
        if streams > rx {
            return Err(LinkError::TooManyStreams { streams, rx });
        }
        if config.max_packets == 0 {
            return Err(InputError::Empty { what: "packet for each point" }.into());
        }
        Ok(simulation)
    }

    /// The plan that every packet follows, apart from its precoder.
    pub fn burst(&self) -> &Burst {
        &self.burst
    }

    /// The number of receive antennas.
    pub fn rx(&self) -> usize {
        self.config.rx.unwrap_or(self.burst.modulations().len())
    }

    /// The size of a packet.
    pub fn payload_bytes(&self) -> usize {
        self.burst_config.payload_bytes.unwrap_or(self.burst.capacity_bytes())
    }

    /// Counts packet errors at one SNR, and shows `progress` the count after each packet.
    ///
    /// It uses all threads of the current rayon pool, and gives the same result for any number of
    /// them. Every point meets the same channels.
    pub fn point(
        &self,
        snr_db: f64,
        mut progress: impl FnMut(ErrorRate) + Send,
    ) -> Result<ErrorRate, LinkError> {
        self.count_errors(snr_db, &mut |count| {
            progress(count);
            ControlFlow::Continue(())
        })
    }

    /// Refuses an SNR that [`point`](Self::point) would, so that a long run can fail at its start.
    pub fn check_snr(snr_db: f64) -> Result<(), LinkError> {
        noise_variance(snr_db).map(drop)
    }

    /// A break of `progress` ends the count.
    pub(crate) fn count_errors(
        &self,
        snr_db: f64,
        progress: &mut (dyn FnMut(ErrorRate) -> ControlFlow<()> + Send),
    ) -> Result<ErrorRate, LinkError> {
        let (mut count, mut outcome) = (ErrorRate::default(), Ok(()));
        let take = |bit_errors: Result<usize, LinkError>| {
            outcome = bit_errors.map(|bit_errors| count.record(bit_errors > 0));
            let enough = count.errors > 0 && count.errors == self.config.min_errors;
            if progress(count).is_break() || enough || outcome.is_err() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        run_packets(self.config.max_packets, |packet| self.bit_errors(packet, snr_db), take);
        outcome.map(|()| count)
    }

    fn bit_errors(&self, packet: u64, snr_db: f64) -> Result<usize, LinkError> {
        let (fading, burst, bytes) = (self.fading(packet)?, &self.burst, self.payload_bytes());
        match (self.config.precoder, &self.burst_config.codebook) {
            (Precoder::Search, CodebookChoice::Custom(book)) => {
                let ie = with_codeword(&self.resolved, fading.best_codeword(burst, book, snr_db)?);
                let meant = ie.resolve().expect("a codeword does not change what a mode means");
                let sender = Burst::plan(&meant, &self.burst_config)?;
                let station = Burst::plan(&through_bytes(&ie), &self.burst_config)?;
                fading.bit_errors(&sender, &station, bytes, snr_db)
            }
            (Precoder::Svd, _) => fading.beamformed().bit_errors(burst, burst, bytes, snr_db),
            _ => fading.bit_errors(burst, burst, bytes, snr_db),
        }
    }

    fn fading(&self, packet: u64) -> Result<Fading, LinkError> {
        let SimulationConfig { channel, seed, .. } = &self.config;
        Fading::draw(channel, self.burst.antennas(), self.rx(), *seed, packet)
    }
}
