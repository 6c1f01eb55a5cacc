//! Experiments that put the contributions' published claims to the test.
//!
//! ```
//! use wimax_mimo_ie::link::study::{Study, StudyConfig};
//!
//! let mut config = StudyConfig::default();
//! config.effort = 0.01;
//! let report = Study::Eigenmodes.run(&config, |_| {})?;
//!
//! // The published mean is 1.81.
//! let figure = &report.figures[0];
//! assert_eq!(figure.name, "2x2: mean singular value 1");
//! assert!((figure.value.unwrap() - 1.81).abs() < 0.06);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Every packet goes through the reference transmitter and receiver, and the receiver plans from
//! the IE's decoded bytes. All curves of a study meet the same channels. Uncertainties are 95 %
//! intervals from a jackknife over 20 batches of packets, which allows for that.

mod alamouti;
mod bench;
mod contests;
mod eigenmodes;
mod estimate;
mod packet_errors;
mod report;
mod scheduler;
mod series;
mod throughput;

use std::fmt;

pub use report::{Curve, Figure, Panel, Point, StudyReport};

use super::LinkError;
use super::error::check_quantity;
use bench::Bench;

/// One experiment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Study {
    /// Loading 6 + 2 bits against 4 + 4, with one layer.
    AblVertical,
    /// The same with two layers, and against open loop.
    AblHorizontal,
    /// One layer against two.
    VerticalHorizontal,
    /// The chain that shifts each stream by a tone, against the one that does not.
    CyclicShift,
    /// How far apart the singular values of a channel lie.
    Eigenmodes,
    /// Link adaptation over schemes 1 to 38 against 1 to 28, and against open loop.
    Throughput,
    /// Two Alamouti pairs on four antennas against precoded multiplexing.
    TwoStreamAlamouti,
}

/// How a study is run. Start from `default()`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StudyConfig {
    /// Fixes payloads, fading and noise.
    pub seed: u64,
    /// Scales the number of packets, 0.01 to 1000. Four times the effort halves the uncertainty.
    /// The default is 1.
    pub effort: f64,
}

impl Default for StudyConfig {
    fn default() -> Self {
        Self { seed: 0, effort: 1.0 }
    }
}

impl StudyConfig {
    /// Refuses what [`Study::run`] would, so that a caller can do so before it opens files.
    pub fn check(&self) -> Result<(), LinkError> {
        check_quantity("the effort", 0.01..=1000.0, "", self.effort)
    }
}

impl Study {
    /// Every study.
    pub const ALL: &[Self] = &[
        Self::AblVertical,
        Self::AblHorizontal,
        Self::VerticalHorizontal,
        Self::CyclicShift,
        Self::Eigenmodes,
        Self::Throughput,
        Self::TwoStreamAlamouti,
    ];

    /// The name on the command line and in JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Self::AblVertical => "abl-vertical",
            Self::AblHorizontal => "abl-horizontal",
            Self::VerticalHorizontal => "vertical-horizontal",
            Self::CyclicShift => "cyclic-shift",
            Self::Eigenmodes => "eigenmodes",
            Self::Throughput => "throughput",
            Self::TwoStreamAlamouti => "two-stream-alamouti",
        }
    }

    /// What the contribution claims.
    pub const fn claim(self) -> &'static str {
        match self {
            Self::AblVertical => "With one layer, adaptive bit loading gains over 2 dB",
            Self::AblHorizontal => {
                "With two layers, adaptive bit loading gains over 2 dB, and uniform closed loop is \
                 worse than open loop"
            }
            Self::VerticalHorizontal => {
                "Vertical encoding needs less SNR than horizontal, and its curve is steeper"
            }
            Self::CyclicShift => "Shifting each stream by a tone adds frequency diversity",
            Self::Eigenmodes => {
                "The strongest and the weakest eigenmode usually differ by over 9 dB, and by over \
                 17 dB for 4x4"
            }
            Self::Throughput => {
                "Ten unequal schemes gain 1 to 2.5 dB for 2x2 and 1 to 4 dB for 3x3; without them, \
                 closed loop gains only 0.5 dB at high SNR"
            }
            Self::TwoStreamAlamouti => {
                "Two-stream Alamouti clearly beats precoded multiplexing, and cyclic delay adds \
                 little to it"
            }
        }
    }

    /// Runs the study, and shows `progress` the share that is done, 0 to 1.
    ///
    /// It uses all threads of the current rayon pool, and gives the same report for any number
    /// of them.
    pub fn run(
        self,
        config: &StudyConfig,
        mut progress: impl FnMut(f64) + Send,
    ) -> Result<StudyReport, LinkError> {
        config.check()?;
        self.run_on(&mut Bench::new(config, &mut progress))
    }

    fn run_on(self, bench: &mut Bench<'_>) -> Result<StudyReport, LinkError> {
        let mut report = StudyReport::new(self, bench.config);
        match self {
            Self::AblVertical => contests::ABL_VERTICAL.run(bench, &mut report),
            Self::AblHorizontal => contests::ABL_HORIZONTAL.run(bench, &mut report),
            Self::VerticalHorizontal => contests::VERTICAL_HORIZONTAL.run(bench, &mut report),
            Self::CyclicShift => contests::CYCLIC_SHIFT.run(bench, &mut report),
            Self::Eigenmodes => eigenmodes::run(bench, &mut report),
            Self::Throughput => throughput::run(bench, &mut report),
            Self::TwoStreamAlamouti => alamouti::run(bench, &mut report),
        }?;
        Ok(report)
    }
}

/// Writes the [name](Study::name).
impl fmt::Display for Study {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
