//! The SNRs of a curve.

use std::fmt;
use std::str::FromStr;

use serde::de::{self, SeqAccess, Visitor, value::SeqAccessDeserializer};
use serde::{Deserialize, Deserializer};

use super::{ReplayError, rounded};
use crate::link::Simulation;

const MAX_POINTS: f64 = 10_000.0;

/// SNRs in dB. They parse from `FROM:TO:STEP` or one number, and also deserialize from a list.
#[derive(Clone, Debug, PartialEq)]
pub struct Snrs {
    pub(super) values: Vec<f64>,
    pub(super) note: Option<String>,
}

impl Snrs {
    /// The range that `default()` gives.
    pub const DEFAULT: &str = "0:30:2";

    /// Just these, in this order.
    pub fn new(values: Vec<f64>) -> Result<Self, ReplayError> {
        if values.is_empty() {
            return Err(ReplayError::option("expected at least one SNR"));
        }
        values.iter().copied().try_for_each(Simulation::check_snr)?;
        Ok(Self { values, note: None })
    }

    fn range(from: f64, to: f64, step: f64) -> Result<Self, ReplayError> {
        let refuse = |cause: String| Err(ReplayError::Option(cause));
        [from, to].into_iter().try_for_each(Simulation::check_snr)?;
        if !(step > 0.0 && step.is_finite()) {
            return refuse(format!("the SNR range needs a step above 0, found {step}"));
        }
        // MATLAB writes the step in the middle.
        let advice = (to > 0.0 && step > from)
            .then(|| format!("; for steps of {to} up to {step}, write {from}:{step}:{to}"));
        if from > to {
            let advice = advice.unwrap_or_default();
            return refuse(format!("the SNR range is empty, because {from} is above {to}{advice}"));
        }
        // 0.3 / 0.1 is just below 3, and 3 × 0.1 just above 0.3.
        let steps = ((to - from) / step + 1e-9).floor();
        if steps >= MAX_POINTS {
            return refuse(format!("the SNR range has more than {MAX_POINTS} points"));
        }
        let note = (steps == 0.0 && (from < to || advice.is_some())).then(|| {
            let advice = advice.unwrap_or_default();
            format!("--snr {from}:{to}:{step} is FROM:TO:STEP, and has only one point{advice}")
        });
        let snr = |n| (rounded(from + f64::from(n) * step, 9) + 0.0).min(to);
        Ok(Self { values: (0..=steps as u32).map(snr).collect(), note })
    }
}

impl Default for Snrs {
    fn default() -> Self {
        Self::DEFAULT.parse().expect("the default is a range")
    }
}

impl FromStr for Snrs {
    type Err = ReplayError;

    fn from_str(text: &str) -> Result<Self, ReplayError> {
        let numbers: Result<Vec<f64>, _> = text.split(':').map(|n| n.trim().parse()).collect();
        match numbers.as_deref() {
            Ok(&[only]) => Self::new(vec![only + 0.0]),
            Ok(&[from, to, step]) => Self::range(from, to, step),
            _ => Err(ReplayError::option(
                "expected FROM:TO:STEP in dB, such as 0:30:2, or one number",
            )),
        }
    }
}

impl<'de> Deserialize<'de> for Snrs {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(Forms)?.map_err(de::Error::custom)
    }
}

struct Forms;

impl<'de> Visitor<'de> for Forms {
    type Value = Result<Snrs, ReplayError>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SNRs in dB: \"FROM:TO:STEP\", a number or a list")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        Ok(text.parse())
    }

    fn visit_f64<E: de::Error>(self, only: f64) -> Result<Self::Value, E> {
        Ok(Snrs::new(vec![only]))
    }

    fn visit_i64<E: de::Error>(self, only: i64) -> Result<Self::Value, E> {
        self.visit_f64(only as f64)
    }

    fn visit_u64<E: de::Error>(self, only: u64) -> Result<Self::Value, E> {
        self.visit_f64(only as f64)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Self::Value, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(list)).map(Snrs::new)
    }
}
