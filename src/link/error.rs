//! Why a link cannot be run.

use std::ops::RangeInclusive;

use crate::phy::{InputError, PayloadError, PlanError};

/// A setting that makes no sense. Wrong bits are a result, not an error.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// A quantity is out of its range, or not a number.
    #[error("{what} must be {min} to {max}{unit}, found {found}")]
    #[non_exhaustive]
    Range {
        /// What the number stands for.
        what: &'static str,
        /// The least value that fits.
        min: f64,
        /// The greatest value that fits.
        max: f64,
        /// Their unit with a space before it, if they have one.
        unit: &'static str,
        /// The value given.
        found: f64,
    },
    /// A linear receiver cannot separate more streams than it has antennas.
    #[error("{streams} streams need at least {streams} receive antennas, found {rx}")]
    TooManyStreams {
        /// The burst's streams.
        streams: usize,
        /// The receive antennas.
        rx: usize,
    },
    /// A count is out of range, or burst and channel do not fit each other.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The payload does not fit the burst.
    #[error(transparent)]
    Payload(#[from] PayloadError),
    /// The IE and the configuration make no burst.
    #[error(transparent)]
    Plan(#[from] PlanError),
}

pub(super) fn check_quantity(
    what: &'static str,
    range: RangeInclusive<f64>,
    unit: &'static str,
    found: f64,
) -> Result<(), LinkError> {
    let (min, max) = (*range.start(), *range.end());
    if range.contains(&found) {
        Ok(())
    } else {
        Err(LinkError::Range { what, min, max, unit, found })
    }
}

/// The noise power at one receive antenna, for a transmit power of 1.
pub(super) fn noise_variance(snr_db: f64) -> Result<f64, LinkError> {
    check_quantity("the SNR", -100.0..=200.0, " dB", snr_db)?;
    Ok(10_f64.powf(-snr_db / 10.0))
}
