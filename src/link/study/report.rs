//! What a study hands back: headline figures, and the curves that they are read from.

use serde::Serialize;

use super::estimate::Estimate;
use super::{Study, StudyConfig};

/// The results of one study.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct StudyReport {
    /// The study's name.
    pub study: &'static str,
    /// What the contribution claims.
    pub claim: &'static str,
    /// The link that was simulated, in a line.
    pub setup: String,
    /// The seed of the run.
    pub seed: u64,
    /// The effort of the run.
    pub effort: f64,
    /// The numbers that bear on the claim.
    pub figures: Vec<Figure>,
    /// The data, grouped for plotting.
    pub panels: Vec<Panel>,
}

/// One number and how well it is known.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Figure {
    /// What was measured. No two figures of a study have the same name.
    pub name: String,
    /// Absent if the run had too few packets to give it.
    pub value: Option<f64>,
    /// Half the width of the 95 % interval. Absent if the run had too few packets to give it.
    pub uncertainty: Option<f64>,
    /// `dB`, `%`, or empty for a plain number.
    pub unit: &'static str,
}

/// Curves that share their axes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Panel {
    /// What the curves have in common.
    pub title: String,
    /// The quantity and unit of x.
    pub x_label: &'static str,
    /// The quantity and unit of y.
    pub y_label: &'static str,
    /// Whether y is best shown on a logarithmic scale.
    pub logarithmic: bool,
    /// The curves.
    pub curves: Vec<Curve>,
}

/// One quantity against another.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Curve {
    /// What sets it apart from the panel's other curves.
    pub name: String,
    /// Whether it is something that the contribution claims to improve on.
    pub baseline: bool,
    /// The IE that announced all its packets, if one did.
    pub hex: Option<String>,
    /// In the order of x.
    pub points: Vec<Point>,
}

/// One measurement.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Point {
    /// What was set.
    pub x: f64,
    /// What was measured.
    pub y: f64,
    /// The lower end of the 95 % interval of y.
    pub low: f64,
    /// The upper end.
    pub high: f64,
    /// The packets behind it, each with a channel of its own.
    pub packets: u64,
}

impl StudyReport {
    pub(super) fn new(study: Study, config: &StudyConfig) -> Self {
        Self {
            study: study.name(),
            claim: study.claim(),
            setup: String::new(),
            seed: config.seed,
            effort: config.effort,
            figures: Vec::new(),
            panels: Vec::new(),
        }
    }

    pub(super) fn add_figure(&mut self, name: String, estimate: Estimate, unit: &'static str) {
        let known = |number: f64| number.is_finite().then_some(number);
        let value = known(estimate.value());
        let uncertainty = value.and(known(estimate.uncertainty()));
        self.figures.push(Figure { name, value, uncertainty, unit });
    }
}

impl Point {
    pub(super) fn new(x: f64, y: Estimate, packets: u64) -> Self {
        let (y, uncertainty) = (y.value(), y.uncertainty());
        Self { x, y, low: y - uncertainty, high: y + uncertainty, packets }
    }

    /// For a quantity that cannot be negative.
    pub(super) fn non_negative(x: f64, y: Estimate, packets: u64) -> Self {
        let point = Self::new(x, y, packets);
        Self { low: point.low.max(0.0), ..point }
    }
}
