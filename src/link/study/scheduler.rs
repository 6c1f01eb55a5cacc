//! A base station that adapts each packet's scheme, for the study of throughput.

use std::collections::HashMap;

use super::bench::{Scores, Signalled};
use crate::link::adaptation::{CinrReport, Policy, Scheme, SchemeSet};
use crate::link::{Fading, LinkError};
use crate::phy::{BurstConfig, Code, FirstLayer};

pub(super) const PACKET_BYTES: usize = 1000;
/// These distributed slots cover the band once.
const SOUNDING_SLOTS: usize = 18;

pub(super) struct Strategy {
    pub name: &'static str,
    pub schemes: SchemeSet,
    /// Fewer streams go straight to the first antennas.
    pub beamformed_from: usize,
    pub knowledge: Knowledge,
}

/// What the choice is made from.
pub(super) enum Knowledge {
    /// The fate of the packet itself: the fastest scheme that gets it through. One that has lost it
    /// is not tried again at a lower SNR.
    Hindsight,
    /// Each stream's CINRs, through a [`Policy`].
    Cinrs,
}

pub(super) struct Scheduler {
    modes: HashMap<Scheme, Signalled>,
    /// For each stream count from 1, what the station measures its CINRs on.
    soundings: Vec<Signalled>,
}

impl Scheduler {
    /// For a station with as many antennas.
    pub fn new(antennas: usize) -> Result<Self, LinkError> {
        let (mut modes, mut soundings) = (HashMap::new(), Vec::new());
        let schemes = (1..).map_while(Scheme::from_id);
        for scheme in schemes.filter(|scheme| scheme.modulations().len() <= antennas) {
            let mut config = BurstConfig {
                first_layer: FirstLayer::Profile(scheme.burst_profile(Code::Cc)),
                payload_bytes: Some(PACKET_BYTES),
                antennas: Some(antennas),
                ..BurstConfig::default()
            };
            modes.insert(scheme, Signalled::new(scheme.ie(), &config)?);
            if scheme.modulations().len() > soundings.len() {
                (config.slots, config.payload_bytes) = (Some(SOUNDING_SLOTS), None);
                soundings.push(Signalled::new(scheme.ie(), &config)?);
            }
        }
        Ok(Self { modes, soundings })
    }

    /// The bits a tone that get through one channel: for each strategy, at each of the rising SNRs.
    pub fn delivered(&self, fading: Fading, strategies: &[Strategy], snrs_db: &[f64]) -> Scores {
        let beamformed = fading.beamformed();
        // Strategies that make the same choice send the same packet.
        let mut fates = HashMap::new();
        let mut scores = vec![0.0; strategies.len() * snrs_db.len()];

        for (strategy, scores) in strategies.iter().zip(scores.chunks_mut(snrs_db.len())) {
            let beamforms = |streams: usize| streams >= strategy.beamformed_from;
            let channel = |streams| if beamforms(streams) { &beamformed } else { &fading };
            let mut candidates = self.slowest_first(strategy.schemes);

            for (point, &snr_db) in snrs_db.iter().enumerate().rev() {
                if let Knowledge::Cinrs = strategy.knowledge {
                    candidates = vec![self.select(strategy.schemes, &channel, snr_db)?];
                }
                while let Some(&scheme) = candidates.last() {
                    let streams = scheme.modulations().len();
                    let packet = (scheme, beamforms(streams), point);
                    let lost = match fates.get(&packet) {
                        Some(&lost) => lost,
                        None => self.modes[&scheme].loses(channel(streams), snr_db)?,
                    };
                    fates.insert(packet, lost);
                    if !lost {
                        scores[point] = scheme.bits_per_tone();
                        break;
                    }
                    candidates.pop();
                }
            }
        }
        Ok(scores)
    }

    fn slowest_first(&self, set: SchemeSet) -> Vec<Scheme> {
        let mut schemes: Vec<_> =
            set.schemes(Code::Cc).filter(|scheme| self.modes.contains_key(scheme)).collect();
        schemes.sort_by(|a, b| a.bits_per_tone().total_cmp(&b.bits_per_tone()));
        schemes
    }

    fn select<'a>(
        &self,
        schemes: SchemeSet,
        channel: &dyn Fn(usize) -> &'a Fading,
        snr_db: f64,
    ) -> Result<Scheme, LinkError> {
        let mut offers = Vec::new();
        for (streams, sounding) in (1..).zip(&self.soundings) {
            let cinrs = channel(streams).tone_cinrs_db(&sounding.station, snr_db)?;
            offers.push(CinrReport::per_tone(&cinrs).expect("the CINRs are in range"));
        }
        let report = offers.into_iter().reduce(CinrReport::merge).expect("there are antennas");
        let policy = Policy { schemes, packet_bytes: PACKET_BYTES, ..Policy::default() };
        Ok(policy.select(&report).expect("the policy is valid").scheme)
    }
}
