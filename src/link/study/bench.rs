//! What all studies run on: modes signalled as bytes, packets on all cores, sums by batch.

use std::ops::ControlFlow;

use super::StudyConfig;
use super::estimate::{BATCHES, Estimate};
use crate::link::monte_carlo::run_packets;
use crate::link::signalling::through_bytes;
use crate::link::{ChannelModel, Fading, LinkError};
use crate::phy::{Burst, BurstConfig};
use crate::{Builder, Mode};

/// What one packet adds to each of a measurement's quantities.
pub(super) type Scores = Result<Vec<f64>, LinkError>;

pub(super) struct Bench<'a> {
    pub config: &'a StudyConfig,
    progress: &'a mut (dyn FnMut(f64) + Send),
}

impl<'a> Bench<'a> {
    pub fn new(config: &'a StudyConfig, progress: &'a mut (dyn FnMut(f64) + Send)) -> Self {
        Self { config, progress }
    }

    /// A count at this effort. It fills every batch equally.
    pub fn scaled(&self, count: u64) -> u64 {
        ((count as f64 * self.config.effort).ceil() as u64).next_multiple_of(BATCHES as u64)
    }

    /// Says that `done` of the study's `steps` are done.
    pub fn report(&mut self, done: u64, steps: u64) {
        (self.progress)(done as f64 / steps as f64);
    }

    /// Scores each packet's channel, until `packets` are done or `stop` says so.
    pub fn measure(
        &mut self,
        array: Array,
        packets: u64,
        score: &(dyn Fn(Fading) -> Scores + Sync),
        stop: &mut (dyn FnMut(&mut Self, &Tally) -> bool + Send),
    ) -> Result<Tally, LinkError> {
        let (Array { model, antennas, rx }, seed) = (array, self.config.seed);
        let (mut tally, mut outcome) = (Tally::default(), Ok(()));
        let packet = |number| score(Fading::draw(&model, antennas, rx, seed, number)?);
        run_packets(packets, packet, |scores| {
            outcome = scores.map(|scores| tally.add(&scores));
            let batches_are_even = tally.packets.is_multiple_of(BATCHES as u64);
            match outcome.is_err() || (batches_are_even && stop(self, &tally)) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        outcome.map(|()| tally)
    }
}

/// The antennas at both ends, and the channel between them.
#[derive(Clone, Copy)]
pub(super) struct Array {
    pub model: ChannelModel,
    pub antennas: usize,
    pub rx: usize,
}

/// The sum of each quantity in each batch.
#[derive(Default)]
pub(super) struct Tally {
    pub packets: u64,
    sums: Vec<[f64; BATCHES]>,
}

impl Tally {
    pub fn sum(&self, quantity: usize) -> f64 {
        self.sums[quantity].iter().sum()
    }

    pub fn mean(&self, quantity: usize) -> Estimate {
        let packets = Estimate::sum(&[self.packets as f64 / BATCHES as f64; BATCHES]);
        Estimate::sum(&self.sums[quantity]).over(packets)
    }

    fn add(&mut self, scores: &[f64]) {
        let batch = (self.packets % BATCHES as u64) as usize;
        self.sums.resize(scores.len(), [0.0; BATCHES]);
        self.sums.iter_mut().zip(scores).for_each(|(sums, score)| sums[batch] += score);
        self.packets += 1;
    }
}

/// One mode at both ends of a link.
pub(super) struct Signalled {
    pub hex: String,
    sender: Burst,
    /// Planned from the IE's bytes.
    pub station: Burst,
    bytes: usize,
}

impl Signalled {
    pub fn new(ie: Builder<Mode>, config: &BurstConfig) -> Result<Self, LinkError> {
        const VALID: &str = "the studies' IEs are valid";
        let ie = ie.build().expect(VALID);
        let sender = Burst::plan(&ie.resolve().expect(VALID), config)?;
        Ok(Self {
            hex: ie.to_bytes(ie.context()).expect(VALID).to_string(),
            station: Burst::plan(&through_bytes(&ie), config)?,
            bytes: config.payload_bytes.unwrap_or(sender.capacity_bytes()),
            sender,
        })
    }

    /// Sends a packet, and says whether any of its bits arrives wrong.
    pub fn loses(&self, fading: &Fading, snr_db: f64) -> Result<bool, LinkError> {
        Ok(fading.bit_errors(&self.sender, &self.station, self.bytes, snr_db)? > 0)
    }
}
