//! Where another transmitter's signal first differs from this one's.
//!
//! The files show only the last stage, and a fault at any stage changes all those after it. So the
//! fault is found by trial: each *suspect* is a way in which a transmitter could go wrong, with the
//! tones that it would give. A suspect's score is the log-likelihood of the files under Gaussian
//! noise of unknown power, less a cost for all that it is free to choose. The best score wins, and
//! the plain signal costs nothing, so that noise is not taken for a fault.

mod antennas;
mod bits;
mod scene;

use std::fmt;

use serde::Serialize;

use self::scene::Scene;
use super::hearing::Hearing;
use super::recording::Recording;
use super::signals::{Signals, error_power, power};
use crate::phy::{Burst, Transmission};
use crate::replay::join;
use crate::replay::setup::Request;

/// What every suspect costs, in nats: noise alone favours a given one once in e²⁰ bursts.
const SURPRISE: f64 = 20.0;
/// Scores that are this close belong to suspects that give the same tones.
const TIE: f64 = 1e-3;

/// A stage of the transmitter, named as in the record of `transmit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Stage {
    /// A layer's padded bytes.
    Payload,
    /// The same after the randomizer.
    Randomized,
    /// A layer's coded bits.
    Coded,
    /// A stream's bits as they leave the demux.
    Demuxed,
    /// The same as they enter the QAM mapper.
    Bits,
    /// A stream's symbols.
    Symbols,
    /// The outputs of the space-time matrix.
    SpaceTime,
    /// The tones of the antennas.
    Antennas,
}

/// The first place at which two transmitters differ.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Departure {
    /// The first stage that differs.
    pub stage: Stage,
    /// From 1: the layer up to `coded`, the stream up to `symbols`, and after that the file.
    pub index: usize,
    /// From 0: the bit up to `bits`, and after that the tone.
    pub position: usize,
    /// The simplest fault that explains the files, for people.
    pub cause: String,
}

impl fmt::Display for Departure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (stage, part, unit) = match self.stage {
            Stage::Payload => ("payload", "layer", "bit"),
            Stage::Randomized => ("randomized", "layer", "bit"),
            Stage::Coded => ("coded", "layer", "bit"),
            Stage::Demuxed => ("demuxed", "stream", "bit"),
            Stage::Bits => ("bits", "stream", "bit"),
            Stage::Symbols => ("symbols", "stream", "tone"),
            Stage::SpaceTime => ("space_time", "file", "tone"),
            Stage::Antennas => ("antennas", "file", "tone"),
        };
        let Self { index, position, cause, .. } = self;
        write!(f, "the signal departs at `{stage}`, {part} {index}, {unit} {position}: {cause}")
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    stage: Stage,
    /// From 0.
    index: usize,
    position: usize,
}

/// A fault, held against the files.
struct Suspect {
    place: Place,
    cause: String,
    /// Lower is better.
    score: f64,
    /// The power that it leaves unexplained.
    residue: f64,
}

impl Scene<'_> {
    /// A fault that would give these `tones` in the files, and has `freedom` nats of choice.
    fn suspect(
        &self,
        place: Place,
        cause: impl ToString,
        tones: &Signals,
        freedom: f64,
    ) -> Suspect {
        Suspect {
            place,
            cause: cause.to_string(),
            score: self.misfit(tones) + SURPRISE + freedom,
            residue: error_power(&self.heard, tones),
        }
    }
}

/// `sent` is this transmitter's signal for the payload that the files should carry.
pub(super) fn find(
    request: &Request<'_>,
    burst: &Burst,
    sent: Transmission,
    recording: &Recording,
    hearing: &Hearing,
) -> Option<Departure> {
    let scene = Scene::new(burst, sent, recording)?;
    let mut suspects = bits::suspects(&scene, request, hearing);
    suspects.extend(antennas::suspects(&scene, request));

    let best = suspects.iter().map(|suspect| suspect.score).fold(f64::INFINITY, f64::min);
    suspects.retain(|suspect| suspect.score <= best + TIE);
    suspects.sort_by_key(|suspect| suspect.place.stage);
    let first = suspects.first().filter(|_| best < scene.misfit(&scene.expected))?;

    let (Place { stage, index, position }, cause) = match first.residue > power(&scene.heard) / 2.0
    {
        true => (scene.first_tone(Stage::Antennas, &scene.expected, &scene.heard)?, riddle(&scene)),
        false => (first.place, join(suspects.iter().map(|suspect| &suspect.cause), ", or ")),
    };
    Some(Departure { stage, index: index + 1, position, cause })
}

fn riddle(scene: &Scene<'_>) -> String {
    let cause = "no single fault explains the files; check the IE, the flags and the gains";
    match 10.0 * (power(&scene.heard) / power(&scene.expected)).log10() {
        excess_db if excess_db.is_finite() && excess_db.abs() > 2.0 => {
            format!("{cause}, since their power is off by {excess_db:+.1} dB")
        }
        _ => cause.into(),
    }
}

/// Every other order of up to four things, and every swap of two among more.
fn reorderings(count: usize) -> Vec<Vec<usize>> {
    let mut orders = vec![Vec::from_iter(0..count)];
    for first in 0..count {
        let starts = if count <= 4 { orders.len() } else { 1 };
        for (start, second) in (0..starts).flat_map(|n| (first + 1..count).map(move |m| (n, m))) {
            let mut order = orders[start].clone();
            order.swap(first, second);
            orders.push(order);
        }
    }
    orders.split_off(1)
}

fn describe_order(things: &str, order: &[usize]) -> String {
    let moved: Vec<_> = (0..order.len()).filter(|&place| order[place] != place).collect();
    match moved[..] {
        [one, other] => format!("{things} {} and {} are swapped", one + 1, other + 1),
        _ => format!("the {things} come in the order {}", join(order.iter().map(|n| n + 1), ", ")),
    }
}
