//! What a stage says about an argument that it cannot take.

use super::Complex;
use crate::{Matrix, Mt};

/// An argument that does not fit a stage of the transmitter or the receiver.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InputError {
    /// There are too many or too few of something.
    #[error("expected {expected} {what}, found {found}")]
    Count {
        /// What was counted.
        what: &'static str,
        /// The count that fits.
        expected: usize,
        /// The count given.
        found: usize,
    },
    /// The input ends in the middle of a symbol, a period or a block.
    #[error("expected a multiple of {unit} {what}, found {found}")]
    Multiple {
        /// What was counted.
        what: &'static str,
        /// How many the stage takes at a time.
        unit: usize,
        /// The count given.
        found: usize,
    },
    /// A number is out of its range.
    #[error("{what} must be {min} to {max}, found {found}")]
    Range {
        /// What the number stands for.
        what: &'static str,
        /// The least value that fits.
        min: usize,
        /// The greatest value that fits.
        max: usize,
        /// The value given.
        found: usize,
    },
    /// There is none of something.
    #[error("expected at least one {what}")]
    Empty {
        /// What is missing.
        what: &'static str,
    },
    /// A value is infinite or not a number.
    #[error("every {what} must be finite")]
    NotFinite {
        /// What the value stands for.
        what: &'static str,
    },
    /// A power is negative, infinite or not a number.
    #[error("{what} must be finite and at least 0, found {found}")]
    Power {
        /// What the power stands for.
        what: &'static str,
        /// The value given.
        found: f64,
    },
    /// The reserved matrix, or Matrix B with one output.
    #[error("there is no matrix {matrix} for mt {mt}; A and C take mt 1 to 4, and B 2 to 4")]
    NoSuchMatrix {
        /// The matrix asked for.
        matrix: Matrix,
        /// Its outputs.
        mt: Mt,
    },
    /// A retransmission is not of the packet that the soft buffer holds.
    #[error("a retransmission needs the layers, codes and block sizes of the first transmission")]
    OtherBlocks,
}

pub(crate) type Checked = Result<(), InputError>;

pub(crate) fn check_count(what: &'static str, expected: usize, found: usize) -> Checked {
    if found == expected { Ok(()) } else { Err(InputError::Count { what, expected, found }) }
}

pub(crate) fn check_multiple(what: &'static str, unit: usize, found: usize) -> Checked {
    if found.is_multiple_of(unit) {
        Ok(())
    } else {
        Err(InputError::Multiple { what, unit, found })
    }
}

pub(crate) fn check_range(what: &'static str, min: usize, max: usize, found: usize) -> Checked {
    let fits = (min..=max).contains(&found);
    if fits { Ok(()) } else { Err(InputError::Range { what, min, max, found }) }
}

pub(crate) fn check_finite(what: &'static str, values: &[Complex]) -> Checked {
    let finite = values.iter().all(|value| value.is_finite());
    if finite { Ok(()) } else { Err(InputError::NotFinite { what }) }
}

pub(crate) fn check_power(what: &'static str, found: f64) -> Checked {
    if found.is_finite() && found >= 0.0 { Ok(()) } else { Err(InputError::Power { what, found }) }
}
