//! The stretch of a burst on which suspects are tried.

use std::ops::Range;

use super::{Place, Stage};
use crate::phy::{Burst, Complex, ComplexMatrix, TONES_PER_SLOT, Transmission};
use crate::replay::receive::hearing::ROUNDING;
use crate::replay::receive::recording::Recording;
use crate::replay::receive::signals::{Signals, cut, errors};

/// Enough to tell any two suspects apart, and little enough to try a hundred.
const WINDOW_TONES: usize = 100 * TONES_PER_SLOT;

pub(super) struct Scene<'a> {
    pub burst: &'a Burst,
    pub gains: &'a ComplexMatrix,
    pub window: Range<usize>,
    /// This transmitter's burst: all of its bits, and its tones within the window. Its symbols are
    /// in the order in which they are sent.
    pub ours: Transmission,
    /// What the files should hold within the window.
    pub expected: Signals,
    /// What they hold.
    pub heard: Signals,
    /// The power of an error that counts as rounding.
    pub rounding: f64,
}

impl<'a> Scene<'a> {
    /// `None` if the files are as they should be, but for rounding.
    pub fn new(burst: &'a Burst, mut ours: Transmission, recording: &'a Recording) -> Option<Self> {
        let (gains, rounding) = (&recording.gains, ROUNDING * recording.power);
        let window = first_odd_window(&ours.antennas, recording, rounding)?;
        for (index, stream) in ours.streams.iter_mut().enumerate() {
            stream.symbols = burst.on_air(index, &stream.symbols, window.clone());
        }
        ours.space_time = cut(&ours.space_time, &window);
        ours.antennas = cut(&ours.antennas, &window);
        let (expected, heard) = (gains.mix(&ours.antennas), cut(&recording.tones, &window));
        Some(Self { burst, gains, window, ours, expected, heard, rounding })
    }

    pub fn symbols(&self) -> Signals {
        self.ours.streams.iter().map(|stream| stream.symbols.clone()).collect()
    }

    /// What the files would hold if the streams had these symbols.
    pub fn tones_of(&self, symbols: &Signals) -> Signals {
        self.gains.mix(&self.burst.precoder().mix(&self.burst.space_time_of(symbols)))
    }

    /// The negative log-likelihood of the files, if each is its `tones` plus noise of its own.
    pub fn misfit(&self, tones: &Signals) -> f64 {
        let count = self.window.len() as f64;
        let of_file = |(heard, tones): (&Vec<_>, &Vec<_>)| {
            let sum: f64 = errors(heard, tones).map(|error| error.max(self.rounding)).sum();
            count * (sum / count).ln()
        };
        self.heard.iter().zip(tones).map(of_file).sum()
    }

    /// What it costs, in nats, to name one tone of one file.
    pub fn tone_cost(&self) -> f64 {
        ((self.heard.len() * self.window.len()) as f64).ln()
    }

    /// The first tone with a good part of the largest difference. A fit is a little off everywhere.
    pub fn first_tone(&self, stage: Stage, ours: &Signals, theirs: &Signals) -> Option<Place> {
        let differences = ours.iter().zip(theirs).map(|(ours, theirs)| errors(ours, theirs));
        let largest = differences.clone().flatten().fold(0.0, f64::max);
        let firsts = differences.enumerate().filter_map(|(index, mut differences)| {
            Some((differences.position(|difference| difference > largest / 100.0)?, index))
        });
        let (tone, index) = firsts.min()?;
        Some(Place { stage, index, position: self.window.start + tone })
    }
}

/// The first window whose errors stand out from those of the quietest, or else the first of all.
fn first_odd_window(
    antennas: &[Vec<Complex>],
    recording: &Recording,
    rounding: f64,
) -> Option<Range<usize>> {
    let tones = antennas[0].len();
    let length = tones.min(WINDOW_TONES);
    let windows = (0..tones).step_by(length).map(|start| start.min(tones - length));
    let measured: Vec<_> = windows
        .map(|start| {
            let window = start..start + length;
            let expected = recording.gains.mix(&cut(antennas, &window));
            let errors = (recording.tones.iter().zip(&expected))
                .flat_map(|(heard, expected)| errors(&heard[window.clone()], expected))
                .map(|error| error.max(rounding));
            let (sum, peak) = (errors.clone().sum::<f64>(), errors.fold(0.0, f64::max));
            (window, sum, peak)
        })
        .collect();
    let least_sum = measured.iter().map(|&(_, sum, _)| sum).fold(f64::INFINITY, f64::min);
    let least_peak = measured.iter().map(|&(.., peak)| peak).fold(f64::INFINITY, f64::min);
    let is_odd =
        |&&(_, sum, peak): &&(_, f64, f64)| sum > 1.2 * least_sum || peak > 3.0 * least_peak;
    let first_inexact = || measured.iter().find(|&&(.., peak)| peak > rounding);
    measured.iter().find(is_odd).or_else(first_inexact).map(|(window, ..)| window.clone())
}
